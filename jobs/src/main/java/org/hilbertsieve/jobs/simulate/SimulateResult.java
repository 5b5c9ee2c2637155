package org.hilbertsieve.jobs.simulate;

import java.util.List;
import org.hilbertsieve.jobs.JobResult;
import org.hilbertsieve.jobs.Summary;

/**
 * What a simulation gave. The summary holds {@code initial}, {@code steps}, {@code shots} (over all steps),
 * {@code shots_per_step}, {@code trajectories} (null without noise), {@code subspace_size}, and {@code per_step}: a list
 * of {@code step}, {@code ideal_states}, {@code norm}, {@code shots}, {@code in_subspace} and, while steps times qubits
 * is at most 20,000, {@code occupation}, the ideal probability of a 1 on each qubit from qubit 0 on.
 *
 * @param shots the shots of all steps together
 * @param steps every step, or of a run with more than 1,000, evenly spaced ones that end with the last
 */
public record SimulateResult(Summary summary, long shots, int subspaceSize, List<Step> steps) implements JobResult {
    /**
     * The figures after one step.
     *
     * @param idealStates the states whose ideal probability is 1e-20 or more
     * @param norm the sum of the ideal probabilities, before they are scaled to 1
     * @param inSubspace the shots that lie in the initial state's subspace
     */
    public record Step(int step, int idealStates, double norm, long shots, long inSubspace) {}
}
