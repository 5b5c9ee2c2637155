package org.hilbertsieve.jobs.calibrate;

import java.io.Serializable;
import java.util.HashSet;
import java.util.Set;
import org.hilbertsieve.core.state.State;

/** What the searches of one depth came to, over some of the starts. */
final class SearchOutcomes implements Serializable {
    private static final long serialVersionUID = 1L;

    final Set<State> incomplete = new HashSet<>();
    long failed;
    long rejected;
    int maxDepth;

    /** Adds another's figures to this one. */
    void add(SearchOutcomes other) {
        incomplete.addAll(other.incomplete);
        failed += other.failed;
        rejected += other.rejected;
        maxDepth = Math.max(maxDepth, other.maxDepth);
    }
}
