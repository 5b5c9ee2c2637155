package org.hilbertsieve.jobs.result;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.jobs.Failures;
import org.hilbertsieve.jobs.HadoopPaths;
import org.hilbertsieve.jobs.JobContext;
import org.slf4j.LoggerFactory;

/** An output folder that this run has locked, recovered and found fit to write. */
final class Destination {
    private final Store store;
    private final Layout layout;
    private final Output output;
    private final WriterLock lock;
    private final Commit commit;
    private final boolean append;
    private EarlierResult earlier = new EarlierResult(false, false, List.of(), List.of());

    private Destination(Store store, Layout layout, Output output, WriterLock lock, boolean append) {
        this.store = store;
        this.layout = layout;
        this.output = output;
        this.lock = lock;
        this.commit = new Commit(store, layout);
        this.append = append;
    }

    static Destination claim(JobContext context, Output output, boolean append) {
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
        Destination destination =
                new Destination(store, layout, output, WriterLock.acquire(store, layout, progress), append);
        try {
            destination.lock.fenceOthers();
            destination.commit.finish();
            destination.lock.sweep();
            destination.earlier = destination.checkFolder();
            return destination;
        } catch (IOException | RuntimeException e) {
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
        return new Path(layout.staged(lock.id()), name);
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
            store.write(new Path(layout.staged(lock.id()), name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Optional<String> earlier(String name) {
        Path file = new Path(folder(), name);
        try {
            if (appends() && !store.exists(file)) {
                throw new UserException("--output " + output.path() + " holds a result that was not made with"
                        + " --incremental, so what it read is unknown. Add --overwrite once to start again.");
            }
            return appends() ? Optional.of(store.read(file)) : Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void publish() throws IOException {
        store.write(new Path(layout.staged(lock.id()), Layout.SUCCESS), "");
        if (checkFolder().ours() != earlier.ours() && append) {
            throw new UserException("--output " + output.path() + " changed while this run added to it. Run again.");
        }
        lock.check();
        commit.publish(lock.id(), appends() ? Commit.Mode.APPEND : Commit.Mode.REPLACE);
    }

    /** Never fails: whatever stays behind, the next run clears. */
    void release() {
        try {
            boolean pending;
            try (lock) {
                pending = commit.isPending(lock.id());
            }
            if (!pending) {
                store.delete(layout.run(lock.id()));
                store.deleteIfEmpty(layout.work());
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(Destination.class).warn("Could not clear {}", layout.work(), e);
        }
    }

    private boolean appends() {
        return append && earlier.ours();
    }

    private EarlierResult checkFolder() throws IOException {
        EarlierResult found = EarlierResult.inspect(store, folder());
        String name = "--output " + output.path();
        if (append && found.ours()) {
            if (!found.whole()) {
                throw new UserException(name + " has no " + Layout.SUCCESS + ", so it may lack rows and cannot be"
                        + " added to. Add --overwrite once to start again.");
            }
        } else if (!found.isReplaceable()) {
            throw new UserException(name + " is not empty: it holds "
                    + UserException.quote(found.foreign().get(0))
                    + ", which Hilbert Sieve did not write, and even --overwrite replaces only its own results."
                    + " Move that away, or choose another --output.");
        } else if (!found.isEmpty() && !output.overwrite()) {
            throw new UserException(name + " is not empty: it holds an earlier result."
                    + " Add --overwrite to replace it, or choose another --output.");
        }
        return found;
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
