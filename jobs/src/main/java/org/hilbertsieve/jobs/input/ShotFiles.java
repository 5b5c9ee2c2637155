package org.hilbertsieve.jobs.input;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.GlobExpander;
import org.apache.hadoop.fs.GlobPattern;
import org.apache.hadoop.fs.Path;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.jobs.HadoopPaths;
import org.hilbertsieve.jobs.JobContext;

/** The files that {@code --input} names, each once, with the partition values in their paths. */
public final class ShotFiles {
    private static final Pattern WILDCARD = Pattern.compile("[*?\\[{\\\\]");
    private static final int MAX_DEPTH = 40;

    /** A file, and its folders' values from the outermost on, still escaped. */
    public record Entry(FileStatus status, Map<String, String> partition) {
        public Path path() {
            return status.getPath();
        }

        public String name() {
            return HadoopPaths.display(path());
        }
    }

    private final List<Entry> entries;
    private final List<Entry> listed;
    private final Map<String, String> earlierTypes;

    private ShotFiles(List<Entry> entries, List<Entry> listed, Map<String, String> earlierTypes) {
        this.earlierTypes = earlierTypes;
        this.entries = entries;
        this.listed = listed;
    }

    /**
     * Lists files, folders and globs without Spark. A name that exists is never taken for a glob. Folders and globs
     * leave out names that start with a dot or an underscore.
     */
    public static ShotFiles list(JobContext context, List<String> inputs) {
        return list(context, inputs, false);
    }

    /** As {@link #list}, but a folder may be empty and a glob may match nothing: files have yet to arrive. */
    public static ShotFiles listArrived(JobContext context, List<String> inputs) {
        return list(context, inputs, true);
    }

    private static ShotFiles list(JobContext context, List<String> inputs, boolean mayBeEmpty) {
        if (inputs.isEmpty()) {
            throw new UserException("No input was given. Name a file, folder or glob with --input.");
        }
        Map<String, Entry> found = new LinkedHashMap<>();
        for (String input : inputs) {
            Path path = HadoopPaths.qualified("--input", input, context.hadoop());
            try {
                for (Entry entry : list(path.getFileSystem(context.hadoop()), input, path, mayBeEmpty)) {
                    found.putIfAbsent(identity(entry.path()), entry);
                }
            } catch (IOException e) {
                throw new UserException(
                        "--input " + input + " cannot be listed: " + e.getMessage()
                                + ". Check the path and its rights.",
                        e);
            }
        }
        List<Entry> entries = List.copyOf(found.values());
        return new ShotFiles(entries, entries, Map.of());
    }

    public long bytes() {
        return entries.stream().mapToLong(entry -> entry.status().getLen()).sum();
    }

    public List<FileStatus> files() {
        return entries.stream().map(Entry::status).toList();
    }

    /** Some of the files. Their partition columns keep the types that the whole list gives them. */
    public ShotFiles only(Predicate<FileStatus> wanted) {
        return new ShotFiles(
                entries.stream().filter(entry -> wanted.test(entry.status())).toList(), listed, earlierTypes);
    }

    /**
     * The same files, to be added to a result whose columns have these types, in Spark's catalog spelling. A type that is
     * found from the values is then no narrower than before.
     */
    public ShotFiles after(Map<String, String> types) {
        return new ShotFiles(entries, listed, types);
    }

    Map<String, String> earlierTypes() {
        return earlierTypes;
    }

    List<Entry> entries() {
        return entries;
    }

    List<Entry> listed() {
        return listed;
    }

    /** Spark's rule, by which {@code _step=1} is a partition and not hidden. */
    static boolean hidden(String name) {
        return name.startsWith(".") || (name.startsWith("_") && !name.contains("=")) || name.endsWith("._COPYING_");
    }

    private static List<Entry> list(FileSystem fs, String input, Path path, boolean mayBeEmpty) throws IOException {
        List<FileStatus> matches = new ArrayList<>(existing(fs, path));
        Path root = path;
        if (matches.isEmpty() && WILDCARD.matcher(path.toUri().getPath()).find()) {
            while (root.getParent() != null && existing(fs, root).isEmpty()) {
                root = root.getParent();
            }
            String pattern =
                    path.toUri().getPath().substring(root.toUri().getPath().length());
            for (String alternative : GlobExpander.expand(pattern)) {
                matches.addAll(glob(fs, input, root, alternative));
            }
            if (matches.isEmpty() && !mayBeEmpty) {
                throw new UserException("--input " + input + " matches no file. Check the pattern.");
            }
        } else if (matches.isEmpty()) {
            throw new UserException("--input " + input + ": there is no such file or folder. Check the path.");
        } else if (matches.get(0).isFile()) {
            root = path.getParent();
        }
        List<FileStatus> files = new ArrayList<>();
        for (FileStatus match : matches) {
            collect(fs, match, 0, files);
        }
        if (files.isEmpty() && !mayBeEmpty) {
            throw new UserException("--input " + input + " holds no files, apart from any whose names start with"
                    + " '.' or '_'. Name a file or folder of shots.");
        }
        int rootDepth = root.depth();
        return files.stream()
                .map(file -> new Entry(file, Partitions.inPath(file.getPath(), rootDepth)))
                .toList();
    }

    /** Hadoop's own globbing fails in any folder that holds a name with a colon. */
    private static List<FileStatus> glob(FileSystem fs, String input, Path root, String pattern) throws IOException {
        List<FileStatus> level = existing(fs, root);
        for (String part : pattern.split("/")) {
            if (part.isEmpty()) {
                continue;
            }
            GlobPattern glob;
            try {
                glob = new GlobPattern(part);
            } catch (RuntimeException e) {
                throw new UserException("--input " + input + " is neither a file nor a valid glob. Check the path.", e);
            }
            List<FileStatus> next = new ArrayList<>();
            for (FileStatus folder : level) {
                for (FileStatus child : folder.isDirectory() ? children(fs, folder) : List.<FileStatus>of()) {
                    String name = child.getPath().getName();
                    if (glob.matches(name) && (!hidden(name) || name.charAt(0) == part.charAt(0))) {
                        next.add(child);
                    }
                }
            }
            level = next;
        }
        return level;
    }

    private static void collect(FileSystem fs, FileStatus status, int depth, List<FileStatus> files)
            throws IOException {
        if (!status.isDirectory()) {
            files.add(status);
            return;
        }
        String folder = HadoopPaths.display(status.getPath());
        if (depth > MAX_DEPTH) {
            throw new UserException(folder + " lies more than " + MAX_DEPTH
                    + " folders deep. Remove the link that loops, or name the files with a glob.");
        }
        List<FileStatus> all = children(fs, status);
        List<FileStatus> visible =
                all.stream().filter(child -> !hidden(child.getPath().getName())).toList();
        if (names(all).containsAll(List.of("summary.json", "report.html", "_SUCCESS"))
                || (names(all).containsAll(List.of("summary.json", "_SUCCESS"))
                        && visible.stream().anyMatch(FileStatus::isDirectory))) {
            visible = visible.stream().filter(FileStatus::isDirectory).toList();
            if (visible.size() > 1) {
                String example = names(visible).contains("kept")
                        ? "kept"
                        : names(visible).get(visible.size() - 1);
                throw new UserException(folder + " is a result with the tables " + String.join(", ", names(visible))
                        + ". Name one of them, such as " + folder + "/" + example + ".");
            }
        }
        for (FileStatus child : visible) {
            collect(fs, child, depth + 1, files);
        }
    }

    private static List<String> names(List<FileStatus> files) {
        return files.stream().map(file -> file.getPath().getName()).toList();
    }

    private static List<FileStatus> children(FileSystem fs, FileStatus folder) throws IOException {
        return Arrays.stream(fs.listStatus(folder.getPath()))
                .sorted(Comparator.comparing(child -> child.getPath().getName()))
                .toList();
    }

    private static List<FileStatus> existing(FileSystem fs, Path path) throws IOException {
        try {
            return List.of(fs.getFileStatus(path));
        } catch (FileNotFoundException e) {
            return List.of();
        }
    }

    /** A local file is the same file under any link to it. */
    private static String identity(Path path) throws IOException {
        return "file".equals(path.toUri().getScheme())
                ? new java.io.File(path.toUri().getPath()).getCanonicalPath()
                : path.toString();
    }
}
