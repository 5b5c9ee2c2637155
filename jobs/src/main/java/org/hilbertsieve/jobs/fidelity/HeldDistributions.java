package org.hilbertsieve.jobs.fidelity;

import java.io.IOException;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hilbertsieve.core.sieve.ShotBatch;
import org.hilbertsieve.core.simulation.Fidelity;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.fidelity.Distributions.Table;
import org.hilbertsieve.jobs.fidelity.Distributions.Totals;
import org.hilbertsieve.jobs.input.FileShots;
import org.hilbertsieve.jobs.input.ShotSplit;
import org.hilbertsieve.jobs.input.SplitReader;
import org.hilbertsieve.jobs.runner.TaskRunner;
import org.hilbertsieve.jobs.runner.TaskSite;
import org.jspecify.annotations.Nullable;

/** Distributions that this JVM holds: the weight of each state in each group. */
record HeldDistributions(Map<List<@Nullable String>, Map<State, Double>> groups)
        implements Distributions, Serializable {
    /** A table that tasks read by themselves. */
    record FileTable(JobContext context, TaskRunner runner, FileShots shots, BitOrder order) implements Table {
        @Override
        public boolean varies(String column) {
            return sum(TableSource.IDEAL, List.of(column), shots.notes().width())
                            .totals()
                            .size()
                    > 1;
        }

        @Override
        public Distributions sum(String name, List<String> keys, int width) {
            SplitReader.Plan plan = shots.plan(keys, null, false);
            boolean mirrored = order == BitOrder.Q0_LAST;
            HeldDistributions all = new HeldDistributions(new HashMap<>());
            runner.run(
                    "Reading " + name,
                    (ShotSplit split, TaskSite site) -> read(name, new SplitReader(plan, split, site), mirrored),
                    shots.splits(context, runner),
                    part -> part.groups.forEach((key, weights) -> {
                        Map<State, Double> sums = all.group(key);
                        weights.forEach((state, weight) -> sums.merge(state, weight, Double::sum));
                    }));
            if (!all.totals().values().stream().allMatch(sums -> Double.isFinite(sums.positive() - sums.negative()))) {
                throw Distributions.overflow(name);
            }
            return all;
        }
    }

    @Override
    public Map<List<@Nullable String>, Totals> totals() {
        Map<List<@Nullable String>, Totals> totals = new HashMap<>();
        groups.forEach((key, weights) -> totals.put(
                key,
                new Totals(
                        weights.values().stream()
                                .mapToDouble(weight -> Math.max(0, weight))
                                .sum(),
                        weights.values().stream()
                                .mapToDouble(weight -> Math.min(0, weight))
                                .sum())));
        return totals;
    }

    @Override
    public Comparison asIdeal(Fidelity measure, Grouping grouping) {
        return new HeldComparison(measure, grouping, probabilities());
    }

    /** Of the groups and states that have any. */
    Map<List<@Nullable String>, Map<State, Double>> probabilities() {
        Map<List<@Nullable String>, Map<State, Double>> scaled = new HashMap<>();
        totals().forEach((key, sums) -> group(key).forEach((state, weight) -> {
            if (weight > 0) {
                scaled.computeIfAbsent(key, unseen -> new HashMap<>()).put(state, weight / sums.positive());
            }
        }));
        return scaled;
    }

    private Map<State, Double> group(List<@Nullable String> key) {
        Map<State, Double> weights = groups.computeIfAbsent(key, unseen -> new HashMap<>());
        Grouping.checkCount(groups.size());
        return weights;
    }

    private static HeldDistributions read(String name, SplitReader reader, boolean mirrored) throws IOException {
        HeldDistributions read = new HeldDistributions(new HashMap<>());
        Map<Integer, Map<State, Double>> byNumber = new HashMap<>();
        try (reader) {
            ShotBatch batch = reader.batch();
            while (reader.next()) {
                for (int row = 0; row < batch.size(); row++) {
                    String fault = batch.shots().fault(batch.shotOf(row));
                    fault = fault == null ? batch.weightFault(row) : fault;
                    if (fault != null) {
                        throw Distributions.badRow(name, reader.place(row), fault);
                    }
                    byNumber.computeIfAbsent(
                                    batch.groupOf(row), group -> read.group(Grouping.spell(batch.groupKey(group))))
                            .merge(batch.shots().state(batch.shotOf(row), mirrored), batch.weight(row), Double::sum);
                }
            }
        }
        return read;
    }
}
