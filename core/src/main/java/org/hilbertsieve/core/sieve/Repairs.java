package org.hilbertsieve.core.sieve;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hilbertsieve.core.observables.GroupSums;
import org.hilbertsieve.core.observables.Observables;
import org.jspecify.annotations.Nullable;

/**
 * All that decides the repair of a row, besides its shot and its ticket.
 *
 * @param odds for each group, as {@link GroupSums#odds} gives them; even for a group that is not here
 */
public record Repairs(RepairRule rule, long seed, Map<List<@Nullable Object>, double[]> odds) implements Serializable {
    public static final Repairs LEAST = new Repairs(RepairRule.LEAST, 0, Map.of());

    /** @param tallies of all rows so far, which the weighted rule learns from */
    public static Repairs of(RepairRule rule, long seed, Observables observables, List<Tally> tallies) {
        Map<List<@Nullable Object>, GroupSums> groups = new HashMap<>();
        for (Tally tally : rule == RepairRule.WEIGHTED ? tallies : List.<Tally>of()) {
            tally.observed.forEach((key, sums) ->
                    groups.computeIfAbsent(key, unseen -> new GroupSums(null)).add(sums));
        }
        Map<List<@Nullable Object>, double[]> odds = new HashMap<>();
        groups.forEach((key, sums) -> odds.put(key, sums.odds(observables)));
        return new Repairs(rule, seed, odds);
    }
}
