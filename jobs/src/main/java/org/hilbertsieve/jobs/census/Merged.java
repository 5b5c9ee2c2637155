package org.hilbertsieve.jobs.census;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.hilbertsieve.core.census.Components;
import org.hilbertsieve.core.census.Remainder;
import org.hilbertsieve.core.census.SizeCounts;
import org.hilbertsieve.jobs.runner.Parcel;
import org.hilbertsieve.jobs.runner.SparkRunner;
import org.hilbertsieve.jobs.runner.Splits;
import org.hilbertsieve.jobs.runner.TaskRunner;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** The subspaces that span tiles. */
interface Merged {
    /**
     * A stretch of the states of one tile.
     *
     * @param open for each open component of the tile, the subspace of which it is a part; null where the {@link Lookup} has that
     */
    record Stretch(
            int tile, long first, long count, @Nullable Components open) implements Serializable {}

    /** Gives a task the {@code open} of its stretches. */
    interface Lookup extends Serializable {
        Components open(Stretch stretch);
    }

    SizeCounts sizes();

    Lookup lookup();

    /** @param tasks the stretches of each task, whose {@code open} is null */
    Splits<ArrayList<Stretch>> splits(TaskRunner runner, List<ArrayList<Stretch>> tasks);

    /** The outcome of a merge in the driver. */
    record InDriver(SizeCounts sizes, Lookup lookup) implements Merged {
        static final InDriver NOTHING = new InDriver(new SizeCounts(), stretch -> Components.NONE);

        InDriver(Remainder remainder) {
            this(remainder.sizes(), stretch -> remainder.subspacesOf(stretch.tile()));
        }

        @Override
        public Splits<ArrayList<Stretch>> splits(TaskRunner runner, List<ArrayList<Stretch>> tasks) {
            return runner.over(tasks);
        }
    }

    /**
     * The outcome of a merge in rounds, which stays with the executors.
     *
     * @param byTile partition t has one element, the {@code open} of tile t
     */
    record OnExecutors(SizeCounts sizes, Supplier<JavaRDD<Parcel<Components>>> byTile) implements Merged {
        @Override
        public Lookup lookup() {
            return stretch -> Objects.requireNonNull(stretch.open());
        }

        @Override
        public Splits<ArrayList<Stretch>> splits(TaskRunner runner, List<ArrayList<Stretch>> tasks) {
            Map<Integer, List<Tuple2<Integer, Stretch>>> wanted = new HashMap<>();
            for (int task = 0; task < tasks.size(); task++) {
                for (Stretch stretch : tasks.get(task)) {
                    wanted.computeIfAbsent(stretch.tile(), tile -> new ArrayList<>())
                            .add(new Tuple2<>(task, stretch));
                }
            }
            return ((SparkRunner) runner)
                    .over(byTile.get()
                            .mapPartitionsWithIndex(
                                    (tile, open) -> {
                                        Components subspaces = open.next().open();
                                        return wanted.getOrDefault(tile, List.of()).stream()
                                                .map(use -> new Tuple2<>(
                                                        use._1(),
                                                        new Parcel<>(new Stretch(
                                                                tile,
                                                                use._2().first(),
                                                                use._2().count(),
                                                                subspaces))))
                                                .iterator();
                                    },
                                    false)
                            .mapToPair(use -> use)
                            .partitionBy(new HashPartitioner(tasks.size()))
                            .mapPartitions(uses -> {
                                ArrayList<Stretch> own = new ArrayList<>();
                                uses.forEachRemaining(use -> own.add(use._2().open()));
                                own.sort(Comparator.comparingInt(Stretch::tile));
                                return List.of(new Parcel<>(own)).iterator();
                            }));
        }
    }
}
