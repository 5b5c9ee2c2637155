package org.hilbertsieve.jobs.result;

import java.util.List;
import org.apache.hadoop.fs.Path;

/**
 * The names in a result folder and in its work folder. The work folder is a hidden sibling, on the same file system, so
 * that one rename publishes a result.
 */
record Layout(Path folder, Path work) {
    static final String SUMMARY = "summary.json";
    static final String REPORT = "report.html";
    static final String MATRIX = "matrix.npz";
    static final String LEDGER = "_incremental.json";
    static final String SUCCESS = "_SUCCESS";
    static final String CLAIM = "claim";
    static final String RUN_PREFIX = "run-";

    /** The files that every commit writes anew under the same names. */
    static final List<String> TEXTS = List.of(LEDGER, REPORT, SUMMARY);

    static Layout of(Path folder) {
        return new Layout(folder, Store.child(folder.getParent(), "." + folder.getName() + ".hilbert-sieve"));
    }

    /** Whether a file, named from the result folder, holds rows of a table. */
    static boolean holdsRows(String file) {
        return file.matches("(?s)[^/]+/(part-.*|[^._].*\\.(parquet|csv))");
    }

    Path inResult(String file) {
        return Store.child(folder, file);
    }

    Path checkpoints() {
        return new Path(work, "checkpoints");
    }

    Path run(String id) {
        return new Path(work, RUN_PREFIX + id);
    }

    Path staged(String id) {
        return new Path(run(id), "result");
    }

    /** Where tasks write files, of which some then join the staged result. */
    Path attempts(String id) {
        return new Path(run(id), "attempts");
    }

    Path claim(String id) {
        return new Path(run(id), CLAIM);
    }

    /** The journal before it counts. */
    Path draft(String id) {
        return new Path(run(id), "commit");
    }

    /** Exists from the moment at which a staged result is whole until it is in place. */
    Path journal(String id) {
        return new Path(run(id), "journal");
    }

    /** Where a commit renames what it takes out of the result. It is made once, before the journal. */
    Path aside(String id) {
        return new Path(run(id), "aside");
    }

    /** The one journal of format version 1, which all runs shared. */
    Path sharedJournal() {
        return new Path(work, "commit");
    }
}
