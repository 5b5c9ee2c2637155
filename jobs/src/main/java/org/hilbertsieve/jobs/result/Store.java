package org.hilbertsieve.jobs.result;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.PathIsNotEmptyDirectoryException;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.hdfs.web.WebHdfsFileSystem;
import org.hilbertsieve.jobs.HadoopPaths;

/**
 * The file operations of the commit protocol, with the loose ends of Hadoop's specification tied: a rename or delete
 * that returns false is an error, and a rename never lands inside an existing folder. The local disk goes through
 * java.nio, because Hadoop's local rename falls back to copying and its delete checks for emptiness in a separate step.
 */
class Store {
    private final FileSystem fs;
    private final String scheme;

    Store(Path path, Configuration hadoop) throws IOException {
        this.fs = HadoopPaths.rawFileSystem(path, hadoop);
        this.scheme = path.toUri().getScheme();
    }

    /** As {@code new Path(parent, name)}, which takes a colon in the name for a scheme. */
    static Path child(Path parent, String name) {
        return new Path(parent, new Path(null, null, name));
    }

    static java.nio.file.Path onDisk(Path path) {
        return java.nio.file.Path.of(path.toUri().getPath());
    }

    boolean isLocal() {
        return scheme.equals("file");
    }

    /** Whether a folder is renamed in one step. Object stores copy it file by file. */
    boolean renamesAtomically() {
        return isLocal() || fs instanceof DistributedFileSystem || fs instanceof WebHdfsFileSystem;
    }

    boolean exists(Path path) throws IOException {
        return fs.exists(path);
    }

    boolean isFile(Path path) throws IOException {
        return exists(path) && fs.getFileStatus(path).isFile();
    }

    /** The entries of a folder, which are none if it is missing. */
    List<FileStatus> list(Path folder) throws IOException {
        try {
            return List.of(fs.listStatus(folder));
        } catch (FileNotFoundException e) {
            return List.of();
        }
    }

    /** The size of each file in a folder and in the folders directly inside it, by its path from there. */
    Map<String, Long> files(Path folder) throws IOException {
        return files(folder, name -> true);
    }

    /** As {@link #files(Path)}, but only some of the inner folders are listed. */
    Map<String, Long> files(Path folder, Predicate<String> wanted) throws IOException {
        Map<String, Long> files = new TreeMap<>();
        for (FileStatus entry : list(folder)) {
            String name = entry.getPath().getName();
            if (!entry.isDirectory()) {
                files.put(name, entry.getLen());
            } else if (wanted.test(name)) {
                list(entry.getPath())
                        .forEach(file -> files.put(name + "/" + file.getPath().getName(), file.getLen()));
            }
        }
        return files;
    }

    FSDataInputStream open(Path file) throws IOException {
        return fs.open(file);
    }

    /** Empty if there is no such file. */
    Optional<String> read(Path file) throws IOException {
        try (InputStream in = open(file)) {
            return Optional.of(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (FileNotFoundException e) {
            // The local disk throws this for a file that it refuses to open, too.
            if (exists(file)) {
                throw e;
            }
            return Optional.empty();
        }
    }

    void makeFolder(Path folder) throws IOException {
        if (isLocal()) {
            Files.createDirectories(onDisk(folder));
        } else if (!fs.mkdirs(folder)) {
            throw new IOException("cannot make " + folder);
        }
    }

    /** Creates or replaces a file, and its folders. */
    void write(Path file, String text) throws IOException {
        write(file, text.getBytes(StandardCharsets.UTF_8));
    }

    void write(Path file, byte[] content) throws IOException {
        try (OutputStream out = create(file)) {
            out.write(content);
        }
    }

    /** Creates or replaces a file, and its folders. */
    OutputStream create(Path file) throws IOException {
        if (!isLocal()) {
            return fs.create(file, true);
        }
        Files.createDirectories(onDisk(file.getParent()));
        return Files.newOutputStream(onDisk(file));
    }

    /**
     * Fails if the source is gone. Where renames are atomic it also fails if the target's folder is gone, or the target
     * is a folder that holds anything. Onto a file, it may fail or replace it.
     */
    void rename(Path from, Path to) throws IOException {
        if (renamesAtomically()) {
            renameAtomically(from, to, Options.Rename.NONE);
        } else if (!fs.mkdirs(to.getParent()) || !fs.rename(from, to)) {
            throw new IOException("cannot rename " + from + " to " + to);
        }
    }

    /** Moves a file over another, whose name is never absent meanwhile. Does nothing if the source is gone. */
    void replace(Path from, Path to) throws IOException {
        try {
            if (renamesAtomically()) {
                renameAtomically(from, to, Options.Rename.OVERWRITE);
                return;
            }
            // Read whole first: an object store would publish a stream that broke off.
            byte[] content;
            try (InputStream in = open(from)) {
                content = in.readAllBytes();
            }
            write(to, content);
            delete(from);
        } catch (IOException e) {
            if (exists(from)) {
                throw e;
            }
        }
    }

    @SuppressWarnings("deprecation") // Its successor, FileContext, opens a client that nothing can close.
    void renameAtomically(Path from, Path to, Options.Rename option) throws IOException {
        if (fs instanceof DistributedFileSystem hdfs) {
            hdfs.rename(from, to, option);
        } else if (fs instanceof WebHdfsFileSystem web) {
            web.rename(from, to, option);
        } else {
            Files.move(onDisk(from), onDisk(to), StandardCopyOption.ATOMIC_MOVE);
        }
    }

    /** Deletes a file or a whole folder, if it exists. */
    void delete(Path path) throws IOException {
        if (!fs.delete(path, true) && exists(path)) {
            throw new IOException("cannot delete " + path);
        }
    }

    /** Returns whether the folder was empty, and so is gone. */
    boolean deleteIfEmpty(Path folder) throws IOException {
        try {
            return isLocal()
                    ? Files.deleteIfExists(onDisk(folder))
                    : list(folder).isEmpty() && fs.delete(folder, false);
        } catch (DirectoryNotEmptyException | PathIsNotEmptyDirectoryException e) {
            return false;
        }
    }
}
