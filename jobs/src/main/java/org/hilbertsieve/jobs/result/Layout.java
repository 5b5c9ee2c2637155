package org.hilbertsieve.jobs.result;

import org.apache.hadoop.fs.Path;

/**
 * The names in a result folder and in its work folder. The work folder is a hidden sibling, on the same file system, so
 * that one rename publishes a result.
 */
record Layout(Path folder, Path work) {
    static final String SUMMARY = "summary.json";
    static final String REPORT = "report.html";
    static final String SUCCESS = "_SUCCESS";
    static final String RUN_PREFIX = "run-";

    static Layout of(Path folder) {
        return new Layout(folder, Store.child(folder.getParent(), "." + folder.getName() + ".hilbert-sieve"));
    }

    /** Exists from the moment at which a staged result is whole until it is in place. */
    Path journal() {
        return new Path(work, "commit");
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
}
