package org.hilbertsieve.jobs.census;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.census.CensusPlan;
import org.hilbertsieve.core.census.Outline;
import org.hilbertsieve.core.census.SizeCounts;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.Runners;
import org.hilbertsieve.jobs.Summary;
import org.hilbertsieve.jobs.census.CensusJob.Merge;
import org.hilbertsieve.jobs.runner.Parcel;
import org.hilbertsieve.jobs.runner.Runner;
import org.hilbertsieve.jobs.runner.TaskRunner;
import org.hilbertsieve.jobs.runner.TaskSite;
import org.jspecify.annotations.Nullable;

/**
 * Runs a plan: a task labels each tile, the borders of tiles are paired, and what they join is merged. Every task gives
 * the same answer whenever it runs, and nothing is counted by side effect, so Spark may repeat any of them.
 */
final class GraphEngine {
    private static final int MAX_COLLECTED_TILES = 4096;

    /** This many vertices and edges are labelled in less time than Spark takes to start. */
    private static final long QUICK_WORK = 1L << 28;

    private final JobContext context;
    private final Leases leases;
    private final CensusPlan plan;
    private final @Nullable Path folder;

    /** @param folder where to keep checkpoints; null if no tables are written */
    GraphEngine(JobContext context, Leases leases, CensusPlan plan, @Nullable Path folder) {
        this.context = context;
        this.leases = leases;
        // Tiles that an earlier run has labelled are worth more than a better cut.
        this.plan = folder != null && Checkpoints.exist(folder, context.hadoop(), plan) ? plan : plan.thinned();
        this.folder = folder;
    }

    FoundSubspaces run(Merge asked, Runner where, Capacity capacity, Summary summary) {
        boolean quick = plan.vertices() + plan.edges() <= QUICK_WORK;
        TaskRunner runner = Runners.choose(context, where, quick);
        boolean onSpark = runner.kind() == Runner.SPARK;
        boolean held = asked != Merge.GRAPHFRAMES
                && capacity.holdsOutlines(plan.cutEdges(), onSpark)
                && (!onSpark || plan.tiles() <= MAX_COLLECTED_TILES);
        if (!held) {
            Runners.needSpark(
                    context,
                    where,
                    asked == Merge.GRAPHFRAMES
                            ? "GraphFrames runs on Spark"
                            : "the tiles' borders are too large for one JVM");
        }
        if (!quick) {
            new CostEstimate(plan, !held, folder).announce(context, summary);
        }
        Labeller labeller =
                new Labeller(plan, folder == null ? null : Checkpoints.open(folder, context.hadoop(), plan));
        return held ? gather(labeller, runner) : shuffle(labeller, asked, capacity);
    }

    /** Pairs and merges in the driver, which takes no further Spark job. */
    private FoundSubspaces gather(Labeller labeller, TaskRunner runner) {
        Totals totals = new Totals();
        List<Outline> outlines = new ArrayList<>();
        runner.run(labelling(), (Integer tile, TaskSite site) -> labeller.label(tile, site::hadoop), tiles(), tile -> {
            totals.add(tile);
            Outline whole = tile.outline();
            outlines.add(new Outline(whole.tile(), new SizeCounts(), whole.open(), whole.borders()));
        });
        return subspaces(totals, Merge.LOCAL, DriverMerge.run(outlines), runner.kind() == Runner.SPARK);
    }

    /** Leaves the outlines with the executors, and only then sees where the remainder fits. */
    private FoundSubspaces shuffle(Labeller labeller, Merge asked, Capacity capacity) {
        context.progress().report(labelling());
        Labeller.Shared shared = labeller.broadcast(context, leases);
        // Partition t holds tile t.
        JavaRDD<Parcel<Labeller.Labelled>> labelled = context.sparkContext()
                .parallelize(tiles(), plan.tiles())
                .map(tile -> new Parcel<>(shared.labeller().label(tile, shared::hadoop)));
        Totals totals = (plan.cutEdges() == 0 ? labelled : leases.cached(labelled))
                .map(tile -> new Parcel<>(new Totals().add(tile.open())))
                .reduce((sum, more) -> new Parcel<>(sum.open().add(more.open())))
                .open();
        JavaRDD<Parcel<Outline>> outlines =
                labelled.map(tile -> new Parcel<>(tile.open().outline()));
        int[] open = IntStream.range(0, plan.tiles()).map(totals.open::get).toArray();
        long components = totals.openComponents();
        if (asked == Merge.LOCAL && components > capacity.driverComponents()) {
            throw new UserException(
                    "--merge local would hold " + components + " components in the driver, which has room for "
                            + capacity.driverComponents() + ". Use --merge auto, or give the driver more memory."
                            + " With the same --output, that run starts from the tiles that this one labelled.");
        }
        MergeOutcome outcome;
        if (components == 0) {
            outcome = MergeOutcome.NOTHING;
        } else if (asked == Merge.LOCAL
                || (asked == Merge.AUTO && components <= capacity.usualDriverComponents(folder != null))) {
            outcome = new DriverMerge(context.progress(), leases, plan, capacity).run(outlines, open);
        } else {
            outcome = new MergeRounds(context, leases, capacity, shared)
                    .run(
                            outlines,
                            open,
                            asked == Merge.AUTO ? null : new GraphFramesMerge(context.spark(), leases, folder));
        }
        return subspaces(totals, asked == Merge.AUTO ? Merge.LOCAL : asked, outcome, true);
    }

    private FoundSubspaces subspaces(Totals totals, Merge merge, MergeOutcome outcome, boolean onSpark) {
        Map<String, Object> graph = new LinkedHashMap<>();
        graph.put("block_qubits", plan.blockQubits());
        graph.put("blocks", plan.blocks());
        graph.put("tiles", plan.tiles());
        graph.put("vertices", plan.vertices());
        graph.put("edges", plan.edges());
        graph.put("cut_edges", plan.cutEdges());
        graph.put("remainder_vertices", totals.openComponents());
        graph.put("remainder_edges", outcome.edges());
        graph.put("rounds", outcome.rounds());
        graph.put("on_spark", onSpark);
        Map<String, Object> figures = new LinkedHashMap<>();
        figures.put("engine", CensusJob.Engine.GRAPH.toString());
        figures.put("merge", merge.toString());
        figures.put("graph", graph);
        figures.put("resumed_tiles", totals.resumed);
        figures.put("resumed_rounds", outcome.resumedRounds());
        return new GraphSubspaces(plan, totals.closed, outcome.merged(), figures, onSpark);
    }

    private String labelling() {
        return "Labelling " + plan.blocks() + " blocks in " + plan.tiles() + " tiles";
    }

    private List<Integer> tiles() {
        return IntStream.range(0, plan.tiles()).boxed().toList();
    }

    /** The figures of some tiles. */
    private static final class Totals implements Serializable {
        private static final long serialVersionUID = 1L;

        final SizeCounts closed = new SizeCounts();
        final Int2IntOpenHashMap open = new Int2IntOpenHashMap();
        int resumed;

        Totals add(Labeller.Labelled tile) {
            closed.addAll(tile.outline().closed());
            open.put(tile.outline().tile(), tile.outline().open().count());
            resumed += tile.resumed() ? 1 : 0;
            return this;
        }

        long openComponents() {
            return open.values().intStream().asLongStream().sum();
        }

        /** Changes and returns the larger of the two. */
        Totals add(Totals other) {
            if (other.open.size() > open.size()) {
                return other.add(this);
            }
            closed.addAll(other.closed);
            open.putAll(other.open);
            resumed += other.resumed;
            return this;
        }
    }
}
