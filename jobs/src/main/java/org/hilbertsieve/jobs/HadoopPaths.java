package org.hilbertsieve.jobs;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.text.SourceText;

/** Turns the paths that users type into Hadoop's. */
public final class HadoopPaths {
    private static final Pattern SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]*:/.*", Pattern.DOTALL);

    private HadoopPaths() {}

    /** A colon, as in a time of day, starts no scheme unless a slash follows it. */
    public static boolean hasScheme(String typed) {
        return SCHEME.matcher(typed).matches();
    }

    /** The path's file system, without the checksum files that Hadoop keeps on a local disk. */
    public static FileSystem rawFileSystem(Path path, Configuration hadoop) throws IOException {
        FileSystem fs = path.getFileSystem(hadoop);
        return fs instanceof ChecksumFileSystem checked ? checked.getRawFileSystem() : fs;
    }

    /** The absolute path with its scheme. */
    public static Path qualified(String option, String typed, Configuration hadoop) {
        try {
            if (typed.isEmpty()) {
                throw new IllegalArgumentException("it is empty");
            }
            Path path = hasScheme(typed) ? new Path(typed) : new Path(null, null, typed);
            return path.getFileSystem(hadoop).makeQualified(path);
        } catch (IOException | RuntimeException e) {
            throw Failures.unsuitableJdk(e)
                    .orElseGet(() -> new UserException(
                            option + " " + UserException.quote(typed) + " is no path that Hadoop can open: "
                                    + e.getMessage()
                                    + ". Check its spelling, and that the connector for its scheme is on the class path.",
                            e));
        }
    }

    /** A qualified path with local symbolic links resolved, even those whose target does not exist yet. */
    public static Path real(Path path) throws IOException {
        if (!"file".equals(path.toUri().getScheme())) {
            return path;
        }
        return new Path(
                "file",
                null,
                real(java.nio.file.Path.of(path.toUri().getPath())).toString());
    }

    private static java.nio.file.Path real(java.nio.file.Path path) throws IOException {
        try {
            return path.toRealPath();
        } catch (NoSuchFileException e) {
            return Files.isSymbolicLink(path)
                    ? real(path.resolveSibling(Files.readSymbolicLink(path)))
                    : real(Objects.requireNonNull(path.getParent())).resolve(path.getFileName());
        }
    }

    /** A path as a user would type it: a local one has no scheme. */
    public static String display(Path path) {
        return "file".equals(path.toUri().getScheme()) ? path.toUri().getPath() : path.toString();
    }

    /** Reads a model's source from the driver's own disk, where a pipe works too, or else from a Hadoop path. */
    public static SourceText readSource(String option, String typed, Supplier<Configuration> hadoop) {
        try (InputStream in = open(option, typed, hadoop)) {
            return SourceText.read(typed, in);
        } catch (FileNotFoundException | NoSuchFileException e) {
            throw new UserException(option + " " + typed + ": there is no such file. Check the path.", e);
        } catch (IOException e) {
            throw new UserException(
                    option + " " + typed + " cannot be read: " + e.getMessage() + ". Name a readable file.", e);
        }
    }

    private static InputStream open(String option, String typed, Supplier<Configuration> hadoop) throws IOException {
        if (!hasScheme(typed) && Files.exists(java.nio.file.Path.of(typed))) {
            return Files.newInputStream(java.nio.file.Path.of(typed));
        }
        Path path = qualified(option, typed, hadoop.get());
        return path.getFileSystem(hadoop.get()).open(path);
    }
}
