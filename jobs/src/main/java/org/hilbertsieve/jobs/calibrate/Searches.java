package org.hilbertsieve.jobs.calibrate;

import java.util.List;
import java.util.Optional;
import org.hilbertsieve.core.state.State;

/**
 * How chi did at one depth. After sampling, the incomplete subspaces and the longest path are only those that were met.
 *
 * @param failed searches that missed their subspace's representative
 * @param falseRejections with initial states: members of their subspaces that post-selection would throw away
 * @param incomplete the representatives of the subspaces that hold a failed search, ascending
 * @param maxDepth the most steps that a search took
 */
public record Searches(int mu, Rate failed, Optional<Rate> falseRejections, List<State> incomplete, int maxDepth) {
    /** What a recommendation goes by. A failed search does no harm if the initial state's fails in the same way. */
    public Rate harm() {
        return falseRejections.orElse(failed);
    }
}
