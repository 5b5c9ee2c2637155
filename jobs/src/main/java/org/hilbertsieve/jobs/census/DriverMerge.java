package org.hilbertsieve.jobs.census;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.census.CensusPlan;
import org.hilbertsieve.core.census.Outline;
import org.hilbertsieve.core.census.Remainder;
import org.hilbertsieve.core.census.Seam;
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
        JavaRDD<Parcel<Seam>> seams = leases.cached(seams(outlines));
        long[] edges = seams
                .mapPartitions(own -> {
                    long[] sum = {0};
                    own.forEachRemaining(seam -> sum[0] += seam.open().edges());
                    return List.of(sum[0]).iterator();
                })
                .collect()
                .stream()
                .mapToLong(Long::longValue)
                .toArray();
        Remainder remainder = new Remainder(open);
        collect(
                "Merging in the driver",
                seams,
                part -> 2L * Integer.BYTES * edges[part],
                (part, seam) -> remainder.join(seam));
        collect(
                "Adding up the subspaces in the driver",
                outlines.map(tile -> new Parcel<>(tile.open().open())),
                tile -> 2L * Long.BYTES * open[tile],
                remainder::add);
        return MergeOutcome.inDriver(remainder, Arrays.stream(edges).sum());
    }

    private JavaRDD<Parcel<Seam>> seams(JavaRDD<Parcel<Outline>> outlines) {
        int tasks = (int) (1 + plan.cutEdges() / CUT_EDGES_PER_TASK);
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
            String step, JavaRDD<Parcel<T>> rdd, IntToLongFunction bytes, BiConsumer<Integer, T> taker) {
        int partitions = rdd.getNumPartitions();
        for (int first = 0, end; first < partitions; first = end) {
            progress.report(step + ": " + 100L * first / partitions + "% done");
            long size = bytes.applyAsLong(first);
            for (end = first + 1; end < partitions && size + bytes.applyAsLong(end) <= batchBytes; end++) {
                size += bytes.applyAsLong(end);
            }
            List<Parcel<T>>[] batch =
                    rdd.collectPartitions(IntStream.range(first, end).toArray());
            for (int i = 0; i < batch.length; i++) {
                for (Parcel<T> parcel : batch[i]) {
                    taker.accept(first + i, parcel.open());
                }
            }
        }
    }
}
