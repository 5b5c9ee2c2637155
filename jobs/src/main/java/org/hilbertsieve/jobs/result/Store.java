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
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.PathIsNotEmptyDirectoryException;

/**
 * The file operations of the commit protocol, with the loose ends of Hadoop's specification tied: a rename or delete
 * that returns false is an error, and a rename never lands inside an existing folder. The local disk goes through
 * java.nio, because Hadoop's local rename falls back to copying and its delete checks for emptiness in a separate step.
 */
class Store {
    private static final Set<String> ATOMIC_RENAME = Set.of("file", "hdfs", "webhdfs", "swebhdfs");

    private final FileSystem fs;
    private final String scheme;

    Store(Path path, Configuration hadoop) throws IOException {
        FileSystem found = path.getFileSystem(hadoop);
        this.fs = found instanceof ChecksumFileSystem checked ? checked.getRawFileSystem() : found;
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
        return ATOMIC_RENAME.contains(scheme);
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

    String read(Path file) throws IOException {
        try (InputStream in = fs.open(file)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    /** Creates or replaces a file, and its folders. */
    void write(Path file, String text) throws IOException {
        if (isLocal()) {
            Files.createDirectories(onDisk(file.getParent()));
        }
        try (OutputStream out = isLocal() ? Files.newOutputStream(onDisk(file)) : fs.create(file, true)) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        }
    }

    /** Renames to a name that must be free. */
    void rename(Path from, Path to) throws IOException {
        if (exists(to)) {
            throw new IOException("cannot rename " + from + ": " + to + " exists");
        }
        if (isLocal()) {
            Files.createDirectories(onDisk(to.getParent()));
            Files.move(onDisk(from), onDisk(to), StandardCopyOption.ATOMIC_MOVE);
        } else if (!fs.mkdirs(to.getParent()) || !fs.rename(from, to)) {
            throw new IOException("cannot rename " + from + " to " + to);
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
