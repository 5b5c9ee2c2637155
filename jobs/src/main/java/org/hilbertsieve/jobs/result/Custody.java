package org.hilbertsieve.jobs.result;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.apache.hadoop.fs.Path;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.jobs.HadoopPaths;
import org.slf4j.LoggerFactory;

/**
 * One run's hold on an output folder. It begins by clearing up after earlier runs, and allows one commit: a second
 * would stage files where a late run still looks for those of the first.
 */
final class Custody {
    private static final int MAX_MENDS = 3;

    private final Store store;
    private final Layout layout;
    private final WriterLock lock;
    private final Set<String> warnings;
    /** The journals that this process has worked on. Should it lose its claim, it clears up after them. */
    private final List<Journal> journals = new ArrayList<>();

    private EarlierResult found = EarlierResult.NONE;

    private Custody(Store store, Layout layout, WriterLock lock, Set<String> warnings) {
        this.store = store;
        this.layout = layout;
        this.lock = lock;
        this.warnings = warnings;
    }

    static Custody take(Store store, Layout layout, Progress progress) throws IOException {
        return take(store, layout, progress, List.of());
    }

    /** @param late the journals of which this process may have taken a step after it lost its claim */
    private static Custody take(Store store, Layout layout, Progress progress, List<Journal> late) throws IOException {
        Set<String> warnings = new TreeSet<>();
        for (int attempt = 0; ; attempt++) {
            Custody custody = new Custody(store, layout, WriterLock.acquire(store, layout, progress), warnings);
            custody.journals.addAll(late);
            boolean ready = false;
            try {
                ready = custody.finishPending(progress) && custody.inspect(late, attempt < MAX_MENDS);
                if (ready) {
                    return custody;
                }
            } catch (IOException | RuntimeException e) {
                custody.blameLostClaim(e);
                throw e;
            } finally {
                if (!ready) {
                    custody.release();
                }
            }
        }
    }

    Path staged() {
        return layout.staged(lock.id());
    }

    Path attempts() {
        return layout.attempts(lock.id());
    }

    /** The folder as it was when this hold began. */
    EarlierResult found() {
        return found;
    }

    /** What was pending or wrong, and what was done about it. */
    List<String> warnings() {
        return List.copyOf(warnings);
    }

    /**
     * Commits the staged files to a folder that holds {@code earlier}.
     *
     * @param renewed the tables whose staged rows take the place of the earlier ones, even where the mode appends
     */
    void commit(Journal.Mode mode, EarlierResult earlier, Set<String> renewed) throws IOException {
        Predicate<String> outdated = file -> renewed.stream().anyMatch(table -> file.startsWith(table + "/"));
        store.write(new Path(staged(), Layout.SUCCESS), "");
        Map<String, Long> files = store.files(staged());
        Map<String, Long> added = EarlierResult.rowFiles(files);
        for (String file : added.keySet()) {
            if (earlier.files().containsKey(file)) {
                throw new IllegalStateException(file + " is in the earlier result too, but must have a new name");
            }
        }
        // A result that is only ever swapped whole cannot disagree with itself.
        if (!store.renamesAtomically() || files.containsKey(Layout.LEDGER)) {
            Manifest manifest = new Manifest(new TreeMap<>(added), new TreeMap<>());
            if (mode != Journal.Mode.REPLACE) {
                earlier.rowFiles().forEach((file, size) -> {
                    if (!outdated.test(file)) {
                        manifest.rowFiles().put(file, size);
                    }
                });
            }
            for (String name : Layout.TEXTS) {
                store.read(new Path(staged(), name))
                        .ifPresent(text -> manifest.texts().put(name, text));
            }
            store.write(new Path(staged(), Manifest.nextName(earlier.files().keySet())), manifest.toJson());
        }
        List<String> obsolete = earlier.files().keySet().stream()
                .filter(file -> !files.containsKey(file))
                .filter(file -> mode == Journal.Mode.REPLACE
                        || Manifest.isName(file)
                        || Layout.TEXTS.contains(file)
                        || outdated.test(file))
                .toList();
        if (!carryOut(new Journal(mode, lock.id(), added, obsolete))) {
            throw new UserException(HadoopPaths.display(layout.folder()) + " or its work folder was changed during the"
                    + " commit, so the new result was given up. Run again.");
        }
    }

    /** Whatever fails after another run took over fails for that reason, so this throws the better error. */
    void blameLostClaim(Exception failure) {
        try {
            lock.check();
        } catch (IOException e) {
            failure.addSuppressed(e);
        }
    }

    /** Never fails: whatever stays behind, the next run clears. */
    void release() {
        try {
            boolean lost;
            try (lock) {
                lost = !lock.isHeld();
            }
            if (!store.exists(layout.journal(lock.id()))) {
                store.delete(layout.run(lock.id()));
                store.deleteIfEmpty(layout.work());
            }
            if (lost && !journals.isEmpty() && !store.renamesAtomically()) {
                take(store, layout, Progress.SILENT, journals).release();
            }
        } catch (IOException | UserException e) {
            LoggerFactory.getLogger(Custody.class).warn("Could not clear {}", layout.work(), e);
        }
    }

    /** Finishes the commits of dead runs. Returns false if that used up this hold's one commit. */
    private boolean finishPending(Progress progress) throws IOException {
        lock.fenceOthers();
        for (String run : lock.others()) {
            Optional<Journal> journal = Journal.read(store, layout.journal(run));
            if (journal.isPresent()) {
                announcePending(progress);
                journals.add(journal.get());
                notePending(new Commit(store, layout, lock, run, journal.get()).finish());
            }
        }
        Optional<Journal> versionOne = Journal.readVersionOne(store, layout);
        if (versionOne.isPresent()) {
            announcePending(progress);
            notePending(carryOut(versionOne.get()));
            store.delete(layout.sharedJournal());
            return false;
        }
        for (String run : lock.others()) {
            store.delete(layout.run(run));
        }
        return true;
    }

    /** Looks at the folder. Returns false if undoing what a late writer did used up this hold's one commit. */
    private boolean inspect(List<Journal> late, boolean mayMend) throws IOException {
        found = EarlierResult.inspect(store, layout.folder());
        Manifest manifest = found.manifest();
        if (manifest == null || store.renamesAtomically()) {
            return true;
        }
        // A large file is copied in parts, and the last request of such a copy succeeds without its source.
        for (Journal journal : late) {
            for (String file : journal.added().keySet()) {
                if (!manifest.rowFiles().containsKey(file)) {
                    store.delete(layout.inResult(file));
                }
            }
            for (String table : Commit.tables(journal.added().keySet())) {
                store.deleteIfEmpty(layout.inResult(table));
            }
            found = EarlierResult.inspect(store, layout.folder());
        }
        return !mayMend || !mend();
    }

    private boolean mend() throws IOException {
        Manifest manifest = found.manifest();
        List<String> changes = found.changedDescriptions();
        if (manifest == null || changes.isEmpty() || !found.changedRows().isEmpty()) {
            return false;
        }
        for (Map.Entry<String, String> text : manifest.texts().entrySet()) {
            store.write(new Path(staged(), text.getKey()), text.getValue());
        }
        commit(Journal.Mode.MEND, found, Set.of());
        warnings.add("The files of " + HadoopPaths.display(layout.folder()) + " disagreed with its rows ("
                + String.join(", ", changes) + "), as they can after a paused run wakes. The rows were whole, and this"
                + " run restored those files.");
        return true;
    }

    private boolean carryOut(Journal journal) throws IOException {
        Commit commit = new Commit(store, layout, lock, lock.id(), journal);
        commit.begin();
        journals.add(journal);
        return commit.finish();
    }

    private static void announcePending(Progress progress) {
        progress.report("Finishing the pending commit of an earlier run");
    }

    private void notePending(boolean placed) {
        warnings.add("An earlier run's commit to " + HadoopPaths.display(layout.folder())
                + " was pending, and this run "
                + (placed ? "finished it." : "gave it up, because that folder or the staged files had changed."));
    }
}
