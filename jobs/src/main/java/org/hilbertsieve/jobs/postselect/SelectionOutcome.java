package org.hilbertsieve.jobs.postselect;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hilbertsieve.core.sieve.Filter;
import org.hilbertsieve.core.sieve.Tally;
import org.jspecify.annotations.Nullable;

/**
 * All that the summary says of the shots. An incremental result stores it, to add later runs to.
 *
 * @param groupBy the names of the values in each of the tally's group keys
 * @param subspaceSize null if the subspace was too costly to build, or if each row has its own
 * @param uniform the observables' values for noise in a subspace, by the initial state that a group's sums name
 * @param orderIsFixed whether the format, not the user, said which end of a shot is bit 0
 */
record SelectionOutcome(
        Tally tally,
        List<String> groupBy,
        @Nullable BigInteger subspaceSize,
        Filter filter,
        Map<String, double[]> uniform,
        String inputFormat,
        String inputBitOrder,
        boolean orderIsFixed) {

    static SelectionOutcome none() {
        return new SelectionOutcome(new Tally(), List.of(), null, Filter.UNKNOWN, Map.of(), "none", "none", false);
    }

    /** Kept, rejected and invalid rows together. */
    long rows() {
        return tally.keptRows + tally.rejectedRows + tally.invalidRows;
    }

    /** The keys of the groups, in the order in which they are listed. */
    List<List<@Nullable Object>> sortedGroups() {
        return groupBy.isEmpty()
                ? List.of(List.of())
                : tally.groups.keySet().stream()
                        .sorted(SelectionOutcome::compareKeys)
                        .toList();
    }

    /** A new map from the names of the grouping columns to a group's values. */
    Map<String, @Nullable Object> named(List<@Nullable Object> key) {
        Map<String, @Nullable Object> group = new LinkedHashMap<>();
        for (int column = 0; column < groupBy.size(); column++) {
            group.put(groupBy.get(column), key.get(column));
        }
        return group;
    }

    /** Numbers by value, then everything else as text, then null. */
    private static int compareKeys(List<@Nullable Object> left, List<@Nullable Object> right) {
        int order = 0;
        for (int i = 0; i < left.size() && order == 0; i++) {
            Object a = left.get(i);
            Object b = right.get(i);
            if (a == null || b == null) {
                order = Boolean.compare(a == null, b == null);
            } else if (a instanceof Number && b instanceof Number) {
                order = new BigDecimal(a.toString()).compareTo(new BigDecimal(b.toString()));
            } else {
                order = Boolean.compare(b instanceof Number, a instanceof Number);
                order = order != 0 ? order : a.toString().compareTo(b.toString());
            }
        }
        return order;
    }
}
