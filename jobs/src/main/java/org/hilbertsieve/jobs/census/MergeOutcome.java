package org.hilbertsieve.jobs.census;

import org.hilbertsieve.core.census.Remainder;

/**
 * A finished merge, with its figures for the summary.
 *
 * @param edges the edges between open components that it started from
 * @param rounds the rounds on executors, of which an earlier run had finished {@code resumedRounds}
 */
record MergeOutcome(Merged merged, long edges, int rounds, int resumedRounds) {
    static final MergeOutcome NOTHING = new MergeOutcome(Merged.InDriver.NOTHING, 0, 0, 0);

    static MergeOutcome inDriver(Remainder remainder, long edges) {
        return new MergeOutcome(new Merged.InDriver(remainder), edges, 0, 0);
    }
}
