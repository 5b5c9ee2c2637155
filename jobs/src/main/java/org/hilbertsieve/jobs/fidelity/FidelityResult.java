package org.hilbertsieve.jobs.fidelity;

import java.util.List;
import org.hilbertsieve.core.simulation.Scores;
import org.hilbertsieve.jobs.JobResult;
import org.hilbertsieve.jobs.Summary;
import org.jspecify.annotations.Nullable;

/**
 * The scores of every input in every group. The summary holds {@code inputs}, {@code group_columns} and {@code groups}:
 * a list of {@code input}, the group's columns, {@code shots}, {@code negative_weight}, {@code fidelity},
 * {@code hellinger} and {@code total_variation}. With a model it also holds {@code subspace_size}, and each group
 * {@code baseline_fidelity}, {@code baseline_hellinger} and {@code baseline_total_variation}. Any score may be null.
 *
 * @param groups by input, then ascending; every input has the same groups
 */
public record FidelityResult(Summary summary, List<String> inputs, List<String> groupColumns, List<Group> groups)
        implements JobResult {
    /**
     * One input in one group.
     *
     * @param values the group's value in each of its columns: a long, a double, text or null
     * @param shots the sum of the weights
     * @param negativeWeight the part of that sum, zero or less, that the scores leave out
     * @param scores null if the group has no shots, or no ideal distribution
     * @param baseline the scores of uniform noise in the subspace, given a model
     */
    public record Group(
            String input,
            List<@Nullable Object> values,
            double shots,
            double negativeWeight,
            @Nullable Scores scores,
            @Nullable Scores baseline) {}
}
