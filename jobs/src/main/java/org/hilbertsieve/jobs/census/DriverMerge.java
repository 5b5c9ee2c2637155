package org.hilbertsieve.jobs.census;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.census.CensusPlan;
import org.hilbertsieve.core.census.Outline;
import org.hilbertsieve.core.census.Remainder;
import org.hilbertsieve.core.census.Seam;
import org.hilbertsieve.core.census.SizeCounts;
import org.hilbertsieve.jobs.runner.Parcel;
import scala.Tuple2;

/** Merges in the driver. Executors pair the borders, and the driver takes their results a few partitions at a time. */
final class DriverMerge {
    private static final long CUT_EDGES_PER_TASK = 1 << 21;

    private final Progress progress;
    private final Leases leases;
    private final CensusPlan plan;
    private final long batchBytes;

    DriverMerge(Progress progress, Leases leases, CensusPlan plan, Capacity capacity) {
        this.progress = progress;
        this.leases = leases;
        this.plan = plan;
        this.batchBytes = capacity.collectedBytes();
    }

    /** Takes outlines that the driver already has, in the order of their tiles. */
    static MergeOutcome run(List<Outline> outlines) {
        Remainder remainder = new Remainder(
                outlines.stream().mapToInt(tile -> tile.open().count()).toArray());
        List<Seam> seams = Seam.between(outlines);
        seams.forEach(remainder::join);
        outlines.forEach(outline -> remainder.add(outline.tile(), outline.open()));
        return MergeOutcome.inDriver(
                remainder, seams.stream().mapToLong(Seam::edges).sum());
    }

    /** @param open the number of open components in each tile */
    MergeOutcome run(JavaRDD<Parcel<Outline>> outlines, int[] open) {
        progress.report("Pairing the borders of tiles along " + plan.cutEdges() + " edges");
        int tasks = (int) (1 + plan.cutEdges() / CUT_EDGES_PER_TASK);
        // A task for each tile would spend more on its start than on its few borders.
        JavaRDD<Parcel<Outline>> bundled =
                outlines.coalesce(Math.max(tasks, outlines.context().defaultParallelism()));
        JavaRDD<Parcel<Seam>> seams = leases.cached(seams(bundled, tasks));
        long[] edges = sums(seams.map(seam -> seam.open().edges()));
        Remainder remainder = new Remainder(open);
        collect("Merging in the driver", seams, part -> 2L * Integer.BYTES * edges[part], remainder::join);
        JavaRDD<Parcel<Outline>> bare = bundled.map(tile -> new Parcel<>(
                new Outline(tile.open().tile(), new SizeCounts(), tile.open().open(), List.of())));
        long[] components = sums(bare.map(tile -> tile.open().open().count()));
        collect(
                "Adding up the subspaces in the driver",
                bare,
                part -> 2L * Long.BYTES * components[part],
                tile -> remainder.add(tile.tile(), tile.open()));
        return MergeOutcome.inDriver(remainder, Arrays.stream(edges).sum());
    }

    /** One for each partition. */
    private static long[] sums(JavaRDD<Integer> counts) {
        return counts
                .glom()
                .map(own -> own.stream().mapToLong(Integer::longValue).sum())
                .collect()
                .stream()
                .mapToLong(Long::longValue)
                .toArray();
    }

    private static JavaRDD<Parcel<Seam>> seams(JavaRDD<Parcel<Outline>> outlines, int tasks) {
        return outlines.flatMapToPair(outline -> outline.open().borders().stream()
                        .map(border -> new Tuple2<>(border.key(), new Parcel<>(border)))
                        .iterator())
                .groupByKey(tasks)
                .map(pair -> {
                    Iterator<Parcel<Outline.Border>> sides = pair._2().iterator();
                    return new Parcel<>(
                            Seam.of(sides.next().open(), sides.next().open()));
                });
    }

    private <T extends Serializable> void collect(
            String step, JavaRDD<Parcel<T>> rdd, IntToLongFunction bytes, Consumer<T> taker) {
        int partitions = rdd.getNumPartitions();
        for (int first = 0, end; first < partitions; first = end) {
            progress.report(step + ": " + 100L * first / partitions + "% done");
            long size = bytes.applyAsLong(first);
            for (end = first + 1; end < partitions && size + bytes.applyAsLong(end) <= batchBytes; end++) {
                size += bytes.applyAsLong(end);
            }
            for (List<Parcel<T>> partition :
                    rdd.collectPartitions(IntStream.range(first, end).toArray())) {
                partition.forEach(parcel -> taker.accept(parcel.open()));
            }
        }
    }
}
