package org.hilbertsieve.jobs.result;

import java.io.IOException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * Puts a whole staged result in place. The journal is the point of no return: before it a kill leaves the old result
 * untouched, and after it every step can be repeated, so the next holder of the lock finishes the work.
 */
final class Commit {
    /** How the staged files meet those in the folder. */
    enum Mode {
        REPLACE,
        APPEND
    }

    private static final String JOURNAL_VERSION = "1";

    private final Store store;
    private final Layout layout;

    Commit(Store store, Layout layout) {
        this.store = store;
        this.layout = layout;
    }

    void publish(String run, Mode mode) throws IOException {
        Path draft = new Path(layout.run(run), "commit");
        store.write(draft, String.join(" ", JOURNAL_VERSION, mode.name(), run));
        store.rename(draft, layout.journal());
        finish();
    }

    boolean isPending() throws IOException {
        return store.exists(layout.journal());
    }

    /** Whether the pending commit is this run's, whose staged files must then stay. */
    boolean isPending(String run) throws IOException {
        return isPending() && store.read(layout.journal()).endsWith(" " + run);
    }

    /** Carries out the journal, if there is one. */
    void finish() throws IOException {
        if (!isPending()) {
            return;
        }
        String[] entry = store.read(layout.journal()).split(" ", -1);
        if (entry.length != 3 || !entry[0].equals(JOURNAL_VERSION)) {
            throw new IOException(layout.journal() + " was written by a later release, which must finish its commit");
        }
        // The staged _SUCCESS moves last, so without it there is nothing left to do.
        if (store.exists(new Path(layout.staged(entry[2]), Layout.SUCCESS))) {
            if (Mode.valueOf(entry[1]) == Mode.REPLACE) {
                replace(entry[2]);
            } else if (store.exists(layout.folder())) {
                moveIn(layout.staged(entry[2]));
            }
        }
        store.delete(layout.checkpoints());
        store.delete(layout.journal());
    }

    private void replace(String run) throws IOException {
        if (store.renamesAtomically()) {
            if (store.exists(layout.folder())) {
                // Somebody may have used the folder since this run checked it. If so, the staged result gives way.
                if (!EarlierResult.inspect(store, layout.folder()).isReplaceable()) {
                    return;
                }
                Path replaced = new Path(layout.run(run), "replaced");
                store.delete(replaced);
                store.rename(layout.folder(), replaced);
            }
            store.rename(layout.staged(run), layout.folder());
            return;
        }
        Path cleared = new Path(layout.run(run), "cleared");
        if (!store.exists(cleared)) {
            store.delete(new Path(layout.folder(), Layout.SUCCESS));
            store.delete(layout.folder());
            store.write(cleared, "");
        }
        moveIn(layout.staged(run));
    }

    /** Moves file by file. The folder has no {@code _SUCCESS} meanwhile. */
    private void moveIn(Path staged) throws IOException {
        Path success = new Path(layout.folder(), Layout.SUCCESS);
        store.delete(success);
        moveFiles(staged, layout.folder());
        store.rename(new Path(staged, Layout.SUCCESS), success);
    }

    private void moveFiles(Path from, Path to) throws IOException {
        for (FileStatus entry : store.list(from)) {
            Path target = Store.child(to, entry.getPath().getName());
            if (entry.isDirectory()) {
                moveFiles(entry.getPath(), target);
            } else if (!target.equals(new Path(layout.folder(), Layout.SUCCESS))) {
                store.delete(target);
                store.rename(entry.getPath(), target);
            }
        }
    }
}
