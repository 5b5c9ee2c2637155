package org.hilbertsieve.jobs.result;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** The local disk, until a given step. It can also behave as an object store does, a file at a time. */
final class FaultyStore extends Store {
    private static final Configuration HADOOP = new Configuration();

    private final boolean atomic;
    private final boolean recovers;
    private final Thread owner = Thread.currentThread();
    private int stepsLeft = Integer.MAX_VALUE;

    /** @param recovers whether only one step fails, as on a full disk, or all later ones too, as after a kill */
    FaultyStore(boolean atomic, boolean recovers) throws IOException {
        super(new Path("file:///"), HADOOP);
        this.atomic = atomic;
        this.recovers = recovers;
    }

    void failAfter(int steps) {
        stepsLeft = steps;
    }

    boolean hasFailed() {
        return stepsLeft < 0;
    }

    @Override
    boolean renamesAtomically() {
        return atomic;
    }

    @Override
    void write(Path file, String text) throws IOException {
        step();
        super.write(file, text);
    }

    @Override
    void rename(Path from, Path to) throws IOException {
        step();
        if (atomic) {
            super.rename(from, to);
        } else {
            super.write(to, read(from));
            delete(from);
        }
    }

    @Override
    void delete(Path path) throws IOException {
        // The test's process lives on, so let the claim go, as it would with a dead one.
        if (!path.getName().equals("claim")) {
            if (!isFile(path)) {
                for (FileStatus entry : list(path)) {
                    delete(entry.getPath());
                }
            }
            step();
        }
        super.delete(path);
    }

    private void step() throws IOException {
        if (Thread.currentThread() == owner && --stepsLeft < 0 && (!recovers || stepsLeft == -1)) {
            throw new IOException("injected");
        }
    }
}
