package org.hilbertsieve.core.sieve;

import java.io.Serializable;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.observables.GroupSums;
import org.hilbertsieve.core.observables.Load;
import org.hilbertsieve.core.observables.Observables;
import org.jspecify.annotations.Nullable;

/** The figures of some rows. Tallies of tasks, and of incremental runs, add up. */
public final class Tally implements Serializable {
    public static final int MAX_GROUPS = 100_000;

    private static final long serialVersionUID = 1L;

    /** By the values of the grouping columns: each a Long, Double, Boolean, String or null. */
    public final Map<List<@Nullable Object>, Counts> groups = new HashMap<>();

    /** The weight of rejected shots that break a law, by its formula. */
    public final Map<String, Weight> broken = new LinkedHashMap<>();

    /** The weight of rejected shots that some number of repeats of the circuit could give. */
    public final Weight onePass = new Weight();

    /** By the same keys, for the groups that have a valid row, if the run has anything to observe. */
    public final Map<List<@Nullable Object>, GroupSums> observed = new HashMap<>();

    public final Distances distances = new Distances();

    /** What limits the groups, besides {@link #MAX_GROUPS}. */
    public Load load = Observables.NONE.load();

    public long keptRows;
    public long rejectedRows;
    public long invalidRows;

    /** Whether chi rejected a shot whose subspace was too costly to build. */
    public boolean unchecked;

    /** Whether chi was the test for any initial state. */
    public boolean searched;

    /** Of a sample of the valid rows: the size of their weights, and how much of it fits as read and when mirrored. */
    public double sampled;

    public double sampledFitting;
    public double sampledFittingMirrored;

    public Counts group(List<@Nullable Object> key) {
        return groups.computeIfAbsent(key, unseen -> new Counts());
    }

    /** @param initial that of the group's first row */
    GroupSums observed(List<@Nullable Object> key, @Nullable String initial) {
        return observed.computeIfAbsent(key, unseen -> new GroupSums(initial));
    }

    Weight broken(String formula) {
        return broken.computeIfAbsent(formula, unseen -> new Weight());
    }

    public Counts total() {
        Counts total = new Counts();
        groups.values().forEach(total::add);
        return total;
    }

    public void add(Tally other) {
        load = other.load.observables() > load.observables() ? other.load : load;
        other.groups.forEach((key, counts) -> {
            // One group too many is enough for the refusal, and the driver must not hold them all.
            if (groups.size() <= Math.min(MAX_GROUPS, load.mostGroups())) {
                group(key).add(counts);
                GroupSums sums = other.observed.get(key);
                if (sums != null) {
                    observed(key, sums.initial()).add(sums);
                }
            }
        });
        distances.add(other.distances);
        other.broken.forEach((formula, weight) -> broken(formula).add(weight));
        onePass.add(other.onePass);
        keptRows += other.keptRows;
        rejectedRows += other.rejectedRows;
        invalidRows += other.invalidRows;
        unchecked |= other.unchecked;
        searched |= other.searched;
        sampled += other.sampled;
        sampledFitting += other.sampledFitting;
        sampledFittingMirrored += other.sampledFittingMirrored;
    }

    public void checkGroupCount() {
        if (load.mostGroups() < MAX_GROUPS) {
            load.check(groups.size());
        } else if (groups.size() > MAX_GROUPS) {
            throw new UserException("The rows fall into more than " + MAX_GROUPS + " groups, the most that a summary"
                    + " lists. Name coarser columns in --group-by, or group kept/ yourself afterwards.");
        }
    }
}
