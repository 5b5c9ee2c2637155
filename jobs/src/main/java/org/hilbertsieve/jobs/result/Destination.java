package org.hilbertsieve.jobs.result;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.jobs.Failures;
import org.hilbertsieve.jobs.HadoopPaths;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.Parallel;

/** An output folder that this run has locked, recovered and found fit to write. */
final class Destination {
    private static final String RESTART = " Add --overwrite once to start again.";

    private final Store store;
    private final Layout layout;
    private final Output output;
    private final Custody custody;
    private final boolean append;
    private final EarlierResult earlier;
    private final Set<String> renewed = new HashSet<>();

    private Destination(Store store, Layout layout, Output output, Custody custody, boolean append) {
        this.store = store;
        this.layout = layout;
        this.output = output;
        this.custody = custody;
        this.append = append;
        this.earlier = custody.found();
    }

    static Destination claim(JobContext context, Output output, boolean append) {
        context.progress().report("Opening the output");
        Path folder = HadoopPaths.qualified("--output", output.path(), context.hadoop());
        try {
            return claim(new Store(folder, context.hadoop()), folder, output, append, context.progress());
        } catch (IOException e) {
            throw Failures.mendable(e)
                    .orElse(new UserException(
                            "--output " + output.path() + " cannot be written (" + e + "). The folder and its parent,"
                                    + " where the result is staged, must be writable. Choose another --output.",
                            e));
        }
    }

    static Destination claim(Store store, Path typed, Output output, boolean append, Progress progress)
            throws IOException {
        Path folder = HadoopPaths.real(typed);
        if (store.isFile(folder)) {
            throw new UserException("--output " + output.path() + " is a file. Name a new or empty folder.");
        }
        if (folder.isRoot() || (store.isLocal() && cannotBeRenamed(Store.onDisk(folder)))) {
            throw new UserException("--output " + output.path() + " is a root, a mount point or the working folder,"
                    + " which a result cannot replace. Name a folder inside it.");
        }
        Layout layout = Layout.of(folder);
        Destination destination = new Destination(store, layout, output, Custody.take(store, layout, progress), append);
        try {
            destination.check(destination.earlier);
            return destination;
        } catch (UserException e) {
            destination.release();
            throw e;
        }
    }

    Path folder() {
        return layout.folder();
    }

    Output.Format format() {
        return output.format();
    }

    Path checkpoints() {
        return layout.checkpoints();
    }

    Path stagedTable(String name) {
        return new Path(custody.staged(), name);
    }

    Path attempts() {
        return custody.attempts();
    }

    /** Moves files into a staged table, and marks it as whole, as Spark does. */
    void adopt(String table, List<Path> files) throws IOException {
        Path folder = stagedTable(table);
        try {
            store.makeFolder(folder);
            Parallel.map(files, file -> {
                store.rename(file, new Path(folder, file.getName()));
                return file;
            });
            store.write(new Path(folder, Layout.SUCCESS), "");
        } catch (IOException | UncheckedIOException e) {
            custody.blameLostClaim(e);
            throw e;
        }
    }

    /** Hadoop writes a checksum file beside each file on a local disk. */
    void dropChecksums(String table) throws IOException {
        for (FileStatus file : store.list(stagedTable(table))) {
            if (file.getPath().getName().matches("\\..*\\.crc")) {
                store.delete(file.getPath());
            }
        }
    }

    List<String> tablesWith(List<String> written) {
        return Stream.concat(appends() ? earlier.tables().stream() : Stream.empty(), written.stream())
                .distinct()
                .toList();
    }

    void protect(Collection<Path> inputs) {
        try {
            for (Path input : inputs) {
                if (HadoopPaths.real(input).toString().startsWith(folder() + "/")) {
                    throw new UserException("--output " + output.path() + " holds the input "
                            + HadoopPaths.display(input) + ", and a result never replaces what it is made from."
                            + " Choose an --output outside the input.");
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void stage(String name, String text) {
        try {
            store.write(new Path(custody.staged(), name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void stage(String name, ResultWriter.Content content) {
        try (OutputStream out = store.create(new Path(custody.staged(), name))) {
            content.writeTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** What was pending or wrong in the folder, and did not stop this run. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>(custody.warnings());
        if (!appends() && !earlier.changedRows().isEmpty()) {
            warnings.add("The earlier result in " + HadoopPaths.display(folder()) + " disagreed with its summary ("
                    + firstOf(earlier.changedRows()) + ").");
        }
        return warnings;
    }

    /** The text as it was checked when the folder was claimed: a late writer may have changed the file since. */
    Optional<String> earlier(String name) {
        if (appends() && !earlier.texts().containsKey(Layout.LEDGER)) {
            throw refusal("holds a result that was not made with --incremental, so what it read is unknown." + RESTART);
        }
        return appends() ? Optional.ofNullable(earlier.texts().get(name)) : Optional.empty();
    }

    /** Counts only where the manifest does not vouch for the result, so rows that were merely repacked pass. */
    void expectRows(Map<String, Long> expected) {
        if (!appends() || earlier.isAsCommitted()) {
            return;
        }
        for (String table : earlier.tables()) {
            Long wanted = expected.get(table);
            OptionalLong rows = wanted == null ? OptionalLong.empty() : RowCounts.of(store, layout, earlier, table);
            if (wanted != null && rows.isPresent() && rows.getAsLong() != wanted) {
                List<String> changes = new ArrayList<>(earlier.changedRows());
                changes.addAll(earlier.changedDescriptions());
                throw refusal("disagrees with itself: " + table + "/ has " + rows.getAsLong() + " rows, but its runs"
                        + " recorded " + wanted + (changes.isEmpty() ? "" : " (" + firstOf(changes) + ")")
                        + ". Nothing was added. Restore the files as they were, or add --overwrite once to start again"
                        + " from the input files that are there now.");
            }
        }
    }

    /** Lets a staged table take the place of the earlier one, even in a result that is added to. */
    void renew(String table) {
        renewed.add(table);
    }

    void publish() {
        try {
            EarlierResult now = EarlierResult.inspect(store, folder());
            if (append && (now.ours() != earlier.ours() || !now.rowFiles().equals(earlier.rowFiles()))) {
                throw refusal("changed while this run added to it. Run again.");
            }
            if (!appends()) {
                check(now);
            }
            custody.commit(appends() ? Journal.Mode.APPEND : Journal.Mode.REPLACE, now, renewed);
        } catch (IOException e) {
            custody.blameLostClaim(e);
            throw Failures.mendable(e)
                    .orElse(new UserException(
                            "--output " + output.path() + " did not take the new result (" + e + "). No earlier result"
                                    + " was harmed. Remove the cause, and run again.",
                            e));
        } catch (UserException e) {
            custody.blameLostClaim(e);
            throw e;
        }
    }

    void release() {
        custody.release();
    }

    private boolean appends() {
        return append && earlier.ours();
    }

    private void check(EarlierResult found) {
        if (append && found.ours()) {
            if (!found.isMarkedWhole()) {
                throw refusal("has no " + Layout.SUCCESS + ", so it may lack rows and cannot be added to." + RESTART);
            }
        } else if (!found.isReplaceable()) {
            throw refusal("is not empty: it holds "
                    + UserException.quote(found.foreign().get(0))
                    + ", which Hilbert Sieve did not write, and even --overwrite replaces only its own results."
                    + " Move that away, or choose another --output.");
        } else if (!found.isEmpty() && !output.overwrite()) {
            throw refusal("is not empty: it holds an earlier result."
                    + " Add --overwrite to replace it, or choose another --output.");
        }
    }

    /** A refused run prints no warnings, so they join its error. */
    private UserException refusal(String why) {
        UserException refusal =
                new UserException(Stream.concat(Stream.of("--output " + output.path() + " " + why), warnings().stream())
                        .collect(Collectors.joining(" ")));
        custody.blameLostClaim(refusal);
        return refusal;
    }

    private static String firstOf(List<String> changes) {
        return changes.get(0) + (changes.size() > 1 ? ", and " + (changes.size() - 1) + " more files differ" : "");
    }

    private static boolean cannotBeRenamed(java.nio.file.Path folder) throws IOException {
        if (!Files.exists(folder)) {
            return false;
        }
        return Files.isSameFile(folder, java.nio.file.Path.of(""))
                || (folder.getFileSystem().supportedFileAttributeViews().contains("unix")
                        && !Files.getAttribute(folder, "unix:dev")
                                .equals(Files.getAttribute(folder.getParent(), "unix:dev")));
    }
}
