package org.hilbertsieve.jobs.census;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.io.Serializable;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.census.CensusPlan;
import org.hilbertsieve.core.census.Components;
import org.hilbertsieve.core.census.Outline;
import org.hilbertsieve.core.census.Remainder;
import org.hilbertsieve.core.census.Seam;
import org.hilbertsieve.core.census.SizeCounts;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.census.CensusJob.Merge;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Runs a plan on Spark: a task labels each tile, a shuffle pairs the borders of tiles, and what they join is merged.
 * Every task gives the same answer whenever it runs, and nothing is counted by side effect, so Spark may repeat any.
 */
final class GraphEngine {
    private static final long HEAP_PER_ITEM = 100;

    /** Keeps what the driver collects within the default of {@code spark.driver.maxResultSize}. */
    private static final long MAX_LOCAL_ITEMS = 50_000_000;

    private static final long CUT_EDGES_PER_TASK = 1 << 22;

    /** A tile's outline, and whether an earlier run made it. */
    private record Labelled(Outline outline, boolean resumed) implements Serializable {}

    private final JobContext context;
    private final Leases leases;
    private final CensusPlan plan;
    private final @Nullable Path folder;

    /** @param folder where to keep checkpoints, if anywhere */
    GraphEngine(JobContext context, Leases leases, CensusPlan plan, @Nullable Path folder) {
        this.context = context;
        this.leases = leases;
        this.plan = plan;
        this.folder = folder;
    }

    /** The most vertices and edges together that this JVM merges itself. */
    static long localLimit() {
        return Math.min(MAX_LOCAL_ITEMS, Runtime.getRuntime().maxMemory() / HEAP_PER_ITEM);
    }

    Findings run(Merge asked, long localLimit) {
        context.progress().report("Labelling " + plan.blocks() + " blocks in " + plan.tiles() + " tiles");
        Broadcast<Parcel<CensusPlan>> shared = leases.broadcast(context.sparkContext(), plan);
        JavaRDD<Parcel<Labelled>> labelled = label(shared);
        Totals totals = labelled.map(tile -> new Parcel<>(new Totals(tile.open())))
                .reduce((sum, more) -> new Parcel<>(sum.open().add(more.open())))
                .open();
        int[] open = IntStream.range(0, plan.tiles()).map(totals.open::get).toArray();
        long vertices = IntStream.of(open).asLongStream().sum();
        long edges = 0;
        Merge merge = asked == Merge.AUTO ? Merge.LOCAL : asked;
        Merged merged = new Merged(new SizeCounts(), () -> tiles().map(tile -> new Parcel<>(Components.NONE)));
        if (vertices > 0) {
            context.progress().report("Pairing the borders of tiles");
            JavaRDD<Parcel<Outline>> outlines = labelled.map(tile -> new Parcel<>(tile.open().outline));
            JavaRDD<Parcel<Seam>> seams = leases.cached(seams(outlines));
            edges = seams.map(seam -> (long) seam.open().edges()).fold(0L, Long::sum);
            merge = choose(asked, vertices, edges, localLimit);
            context.progress().report("Merging " + vertices + " components along " + edges + " edges (" + merge + ")");
            merged = merge == Merge.LOCAL
                    ? mergeLocally(outlines, seams)
                    : new GraphFramesMerge(context.spark(), leases, folder, edges).run(outlines, seams, open);
        }
        Map<String, Object> figures = new LinkedHashMap<>();
        figures.put("engine", CensusJob.Engine.GRAPH.toString());
        figures.put("merge", merge.toString());
        figures.put("graph", describe(vertices, edges));
        figures.put("resumed_tiles", totals.resumed);
        return new GraphFindings(shared, totals.closed, merged, figures);
    }

    private Map<String, Object> describe(long remainderVertices, long remainderEdges) {
        Map<String, Object> graph = new LinkedHashMap<>();
        graph.put("block_qubits", plan.blockQubits());
        graph.put("blocks", plan.blocks());
        graph.put("tiles", plan.tiles());
        graph.put("vertices", plan.vertices());
        graph.put("edges", plan.edges());
        graph.put("cut_edges", plan.cutEdges());
        graph.put("remainder_vertices", remainderVertices);
        graph.put("remainder_edges", remainderEdges);
        return graph;
    }

    /** Partition t holds t. */
    private JavaRDD<Integer> tiles() {
        return context.sparkContext()
                .parallelize(IntStream.range(0, plan.tiles()).boxed().toList(), plan.tiles());
    }

    private JavaRDD<Parcel<Labelled>> label(Broadcast<Parcel<CensusPlan>> shared) {
        Broadcast<Parcel<TileCheckpoints>> checkpoints = folder == null
                ? null
                : leases.broadcast(context.sparkContext(), TileCheckpoints.open(folder, context.hadoop(), plan));
        JavaRDD<Parcel<Labelled>> labelled = tiles().map(tile -> {
            Optional<Outline> earlier = checkpoints == null
                    ? Optional.empty()
                    : checkpoints.value().open().earlier(tile);
            if (earlier.isPresent()) {
                return new Parcel<>(new Labelled(earlier.get(), true));
            }
            Outline outline = shared.value().open().label(tile).outline();
            if (checkpoints != null) {
                checkpoints.value().open().save(outline);
            }
            return new Parcel<>(new Labelled(outline, false));
        });
        return plan.cutEdges() == 0 ? labelled : leases.cached(labelled);
    }

    private JavaRDD<Parcel<Seam>> seams(JavaRDD<Parcel<Outline>> outlines) {
        int tasks = (int) Math.min(plan.tiles(), 1 + plan.cutEdges() / CUT_EDGES_PER_TASK);
        return outlines.flatMapToPair(outline -> outline.open().borders().stream()
                        .map(border -> new Tuple2<>(key(border), new Parcel<>(border)))
                        .iterator())
                .groupByKey(tasks)
                .map(pair -> {
                    Iterator<Parcel<Outline.Border>> sides = pair._2().iterator();
                    return new Parcel<>(
                            Seam.of(sides.next().open(), sides.next().open()));
                });
    }

    /** The same for both sides of a border and for no other, and mixed so that borders spread evenly over tasks. */
    private static long key(Outline.Border border) {
        long low = Math.min(border.tile(), border.neighbour());
        return HashCommon.murmurHash3(low << Integer.SIZE | Math.max(border.tile(), border.neighbour()));
    }

    private static Merge choose(Merge asked, long vertices, long edges, long localLimit) {
        boolean fits = vertices + edges <= localLimit;
        if (asked == Merge.LOCAL && !fits) {
            throw new UserException("--merge local would hold " + vertices + " components and " + edges
                    + " edges in the driver, which has room for " + localLimit + " in all. Use --merge auto or"
                    + " graphframes" + (localLimit < MAX_LOCAL_ITEMS ? ", or give the driver more memory." : "."));
        }
        return asked != Merge.AUTO ? asked : fits ? Merge.LOCAL : Merge.GRAPHFRAMES;
    }

    private Merged mergeLocally(JavaRDD<Parcel<Outline>> outlines, JavaRDD<Parcel<Seam>> seams) {
        List<Components> open = outlines
                .map(outline -> new Parcel<>(outline.open().open()))
                .collect()
                .stream()
                .map(Parcel::open)
                .toList();
        Remainder remainder =
                new Remainder(open, seams.collect().stream().map(Parcel::open).toList());
        return new Merged(remainder.sizes(), () -> {
            Broadcast<Parcel<Remainder>> shared = leases.broadcast(context.sparkContext(), remainder);
            return tiles().map(tile -> new Parcel<>(shared.value().open().subspacesOf(tile)));
        });
    }

    /** The figures of some tiles. */
    private static final class Totals implements Serializable {
        private static final long serialVersionUID = 1L;

        final SizeCounts closed = new SizeCounts();
        final Int2IntOpenHashMap open = new Int2IntOpenHashMap();
        int resumed;

        Totals(Labelled tile) {
            closed.addAll(tile.outline.closed());
            open.put(tile.outline.tile(), tile.outline.open().count());
            resumed = tile.resumed ? 1 : 0;
        }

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
