package org.hilbertsieve.jobs.postselect;

/** What became of a row. */
enum Verdict {
    KEPT,
    REJECTED,
    INVALID
}
