package org.hilbertsieve.jobs.shots;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;

/** Opens input files. */
final class Storage {
    private static final int THREADS = 16;

    private Storage() {}

    /** Local files are read without Hadoop's checksum files, whose names cannot hold a colon. */
    static FSDataInputStream open(Path path, Configuration hadoop) throws IOException {
        FileSystem fs = path.getFileSystem(hadoop);
        return (fs instanceof LocalFileSystem local ? local.getRaw() : fs).open(path);
    }

    static Content.Bytes bytes(Path path, Configuration hadoop) {
        return offset -> {
            FSDataInputStream in = open(path, hadoop);
            try {
                in.seek(offset);
            } catch (IOException e) {
                in.close();
                throw e;
            }
            return in;
        };
    }

    /** Looks at many files at once, which hides an object store's latency. The first failure in order is thrown. */
    static <T, R> List<R> inParallel(List<T> files, Function<T, R> look) {
        ExecutorService pool = Executors.newFixedThreadPool(THREADS);
        try {
            List<Future<R>> pending = files.stream()
                    .map(file -> pool.submit(() -> look.apply(file)))
                    .toList();
            List<R> results = new ArrayList<>();
            for (Future<R> result : pending) {
                results.add(result.get());
            }
            return results;
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted while reading the input", e);
        } finally {
            pool.shutdownNow();
        }
    }
}
