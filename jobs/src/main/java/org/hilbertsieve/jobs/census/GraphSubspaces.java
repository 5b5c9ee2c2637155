package org.hilbertsieve.jobs.census;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.hilbertsieve.core.census.CensusPlan;
import org.hilbertsieve.core.census.Components;
import org.hilbertsieve.core.census.SizeCounts;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.jobs.Summary;
import org.hilbertsieve.jobs.census.Merged.Stretch;
import org.hilbertsieve.jobs.result.ResultWriter;
import org.hilbertsieve.jobs.runner.TaskRunner;

/**
 * A census by the graph engine. For tables, tasks label their tiles again, which costs less than keeping them.
 *
 * @param closed the subspaces that lie within one tile
 */
record GraphSubspaces(
        CensusPlan plan, SizeCounts closed, Merged merged, Map<String, Object> figures, boolean ranOnSpark)
        implements FoundSubspaces {
    private static final long WORK_PER_TASK = 1 << 24;

    @Override
    public SortedMap<BigInteger, BigInteger> sizes() {
        SortedMap<BigInteger, BigInteger> all = new TreeMap<>();
        new SizeCounts()
                .addAll(closed)
                .addAll(merged.sizes())
                .toMap()
                .forEach((size, count) -> all.put(BigInteger.valueOf(size), BigInteger.valueOf(count)));
        return all;
    }

    @Override
    public void describe(Summary summary) {
        figures.forEach(summary::put);
    }

    @Override
    public void writeSubspaces(
            ResultWriter writer, TaskRunner runner, CensusRows rows, boolean withFrozen, long count) {
        CensusPlan tiles = plan;
        Merged.Lookup lookup = merged.lookup();
        List<Stretch> whole = IntStream.range(0, plan.tiles())
                .mapToObj(tile -> new Stretch(tile, 0, plan.states(tile), null))
                .toList();
        CensusRows.writeSubspaces(writer, merged.splits(runner, deal(whole, count)), (own, out, site) -> {
            for (Stretch stretch : own) {
                Components found = tiles.label(stretch.tile()).subspaces(lookup.open(stretch));
                for (int i = 0; i < found.count(); i++) {
                    if (withFrozen || found.sizes()[i] > 1) {
                        rows.addSubspace(out, State.of(tiles.qubits(), found.least()[i]), found.sizes()[i]);
                    }
                }
            }
        });
    }

    /** Tiles differ widely in their states, so each is cut into stretches. */
    @Override
    public void writeLabels(ResultWriter writer, TaskRunner runner, CensusRows rows) {
        CensusPlan tiles = plan;
        Merged.Lookup lookup = merged.lookup();
        int qubits = plan.qubits();
        List<Stretch> cut = new ArrayList<>();
        for (int tile = 0; tile < plan.tiles(); tile++) {
            for (long first = 0; first < plan.states(tile); first += CensusRows.PER_TASK) {
                cut.add(new Stretch(tile, first, Math.min(CensusRows.PER_TASK, plan.states(tile) - first), null));
            }
        }
        CensusRows.writeLabels(writer, merged.splits(runner, deal(cut, plan.states())), (own, out, site) -> {
            for (Stretch stretch : own) {
                tiles.label(stretch.tile())
                        .states(lookup.open(stretch), stretch.first(), stretch.count())
                        .forEachRemaining(one -> rows.addLabel(
                                out, State.of(qubits, one.state()), State.of(qubits, one.representative())));
            }
        });
    }

    /** A small table becomes one file. */
    private List<ArrayList<Stretch>> deal(List<Stretch> stretches, long rows) {
        long all = stretches.size();
        long tasks =
                Math.min(all, Math.max(CensusRows.tasks(4 * rows), (plan.vertices() + plan.edges()) / WORK_PER_TASK));
        return LongStream.range(0, tasks)
                .mapToObj(task -> new ArrayList<>(
                        stretches.subList((int) (task * all / tasks), (int) ((task + 1) * all / tasks))))
                .toList();
    }
}
