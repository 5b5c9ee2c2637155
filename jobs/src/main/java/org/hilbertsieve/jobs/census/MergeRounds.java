package org.hilbertsieve.jobs.census;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.hilbertsieve.core.census.Components;
import org.hilbertsieve.core.census.FirstTies;
import org.hilbertsieve.core.census.Outline;
import org.hilbertsieve.core.census.Round;
import org.hilbertsieve.core.census.SizeCounts;
import org.hilbertsieve.core.census.Trace;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.runner.Parcel;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Contracts the remainder on the executors, {@link Round} by round, until the driver or GraphFrames can join what is
 * left. With checkpoints, a round's results are files, which outlive executors and the driver. Else Spark keeps them.
 */
final class MergeRounds {
    /** However few ties are left, a round is spread over this many tasks. */
    private static final int FEWEST_TASKS = 8;

    /** What some tasks of a round have done. {@code whole} is false if a checkpoint of one of them is damaged. */
    private record Totals(SizeCounts closed, long ties, boolean whole) implements Serializable {
        static Totals of(Round round) {
            return new Totals(round.closed(), round.ties(), true);
        }

        static Totals sum(JavaRDD<Parcel<Totals>> tasks) {
            return tasks.reduce((one, other) -> new Parcel<>(one.open().and(other.open())))
                    .open();
        }

        Totals and(Totals other) {
            return new Totals(closed.addAll(other.closed), ties + other.ties, whole && other.whole);
        }
    }

    /** A task's encoded result, with its figures beside it so that adding those up decodes nothing. */
    private record Computed(byte[] result, Totals totals) implements Serializable {}

    private final JobContext context;
    private final Leases leases;
    private final Capacity capacity;
    private final Labeller.Shared shared;

    /** For each round, the encoded result of task t in partition t. */
    private final List<JavaRDD<byte[]>> rounds = new ArrayList<>();

    private final SizeCounts closed = new SizeCounts();
    private int resumed;

    MergeRounds(JobContext context, Leases leases, Capacity capacity, Labeller.Shared shared) {
        this.context = context;
        this.leases = leases;
        this.capacity = capacity;
        this.shared = shared;
    }

    /**
     * @param open the number of open components in each tile
     * @param graphFrames joins what the rounds leave, or is null to have the driver do that
     */
    MergeOutcome run(JavaRDD<Parcel<Outline>> outlines, int[] open, @Nullable GraphFramesMerge graphFrames) {
        long all = 2 * shared.labeller().plan().cutEdges();
        long ties = all;
        while (ties > (graphFrames == null ? capacity.tiesPerTask() : capacity.tiesForGraphFrames())) {
            context.progress()
                    .report("Merging, round " + (rounds.size() + 1) + ": " + 100 * (all - ties) / all
                            + "% of the merge is done");
            Round.Settings round = settings((int) Math.max(FEWEST_TASKS, (ties - 1) / capacity.tiesPerTask() + 1));
            Totals totals = resume(round).orElseGet(() -> compute(round, outlines));
            closed.addAll(totals.closed);
            ties = totals.ties;
        }
        int onExecutors = rounds.size();
        JavaPairRDD<Integer, byte[]> answers =
                JavaPairRDD.fromJavaRDD(context.sparkContext().emptyRDD());
        if (ties > 0) {
            context.progress()
                    .report("Merging the last " + ties + " ties "
                            + (graphFrames == null ? "in the driver" : "with GraphFrames"));
            JavaRDD<byte[]> left = bundles(outlines, 1).values();
            if (graphFrames == null) {
                Round last = Round.run(settings(1), 0, left.collect());
                closed.addAll(last.closed());
                rounds.add(context.sparkContext().parallelize(List.of(last.encode()), 1));
            } else {
                answers = graphFrames.run(left, closed);
            }
        }
        JavaPairRDD<Integer, byte[]> latest = answers;
        return new MergeOutcome(
                new Merged.OnExecutors(closed, () -> byTile(latest, open)), all / 2, onExecutors, resumed);
    }

    private Round.Settings settings(int tasks) {
        return new Round.Settings(
                rounds.size() + 1,
                tasks,
                capacity.tiesPerTask(),
                shared.labeller().checkpoints() != null);
    }

    /** What the tiles, or the tasks of the latest round, send to a round of this many tasks. */
    private JavaPairRDD<Integer, byte[]> bundles(JavaRDD<Parcel<Outline>> outlines, int tasks) {
        Labeller.Shared inputs = shared;
        return rounds.isEmpty()
                ? outlines.flatMapToPair(
                        tile -> pairs(FirstTies.of(inputs.labeller().plan(), tile.open(), tasks)))
                : rounds.get(rounds.size() - 1)
                        .flatMapToPair(result -> pairs(Round.decode(result).send(tasks)));
    }

    private Totals compute(Round.Settings round, JavaRDD<Parcel<Outline>> outlines) {
        Labeller.Shared inputs = shared;
        JavaRDD<Parcel<Computed>> results = delivered(bundles(outlines, round.tasks()), round.tasks())
                .mapPartitionsWithIndex(
                        (task, own) -> {
                            List<byte[]> bundles = new ArrayList<>();
                            own.forEachRemaining(bundles::add);
                            Round contracted = Round.run(round, task, bundles);
                            byte[] result = contracted.encode();
                            Checkpoints files = inputs.labeller().checkpoints();
                            if (files != null) {
                                files.save(round, task, result, inputs.hadoop());
                            }
                            return List.of(new Parcel<>(new Computed(result, Totals.of(contracted))))
                                    .iterator();
                        },
                        false);
        rounds.add(
                round.traced()
                        ? saved(round)
                        : leases.cached(results).map(task -> task.open().result()));
        Totals totals = Totals.sum(results.map(task -> new Parcel<>(task.open().totals())));
        results.rdd().cleanShuffleDependencies(false);
        return totals;
    }

    private Optional<Totals> resume(Round.Settings round) {
        Labeller.Shared inputs = shared;
        Checkpoints files = inputs.labeller().checkpoints();
        if (files == null || !files.hadAll(round)) {
            return Optional.empty();
        }
        Totals totals = Totals.sum(tasks(round)
                .map(task -> new Parcel<>(load(inputs, round, task)
                        .map(Round::decode)
                        .map(Totals::of)
                        .orElseGet(() -> new Totals(new SizeCounts(), 0, false)))));
        if (!totals.whole) {
            return Optional.empty();
        }
        rounds.add(saved(round));
        resumed++;
        return Optional.of(totals);
    }

    private JavaRDD<byte[]> saved(Round.Settings round) {
        Labeller.Shared inputs = shared;
        return tasks(round)
                .map(task -> load(inputs, round, task)
                        .orElseThrow(() -> new IOException("A checkpoint of round " + round.number()
                                + " of the merge cannot be read. Run the command again to resume.")));
    }

    private JavaRDD<Integer> tasks(Round.Settings round) {
        return context.sparkContext()
                .parallelize(IntStream.range(0, round.tasks()).boxed().toList(), round.tasks());
    }

    /** Hands the subspaces back through the rounds. Partition t of the result has those of tile t's open components. */
    private JavaRDD<Parcel<Components>> byTile(JavaPairRDD<Integer, byte[]> latest, int[] open) {
        JavaPairRDD<Integer, byte[]> answers = latest;
        for (int index = rounds.size() - 1; index >= 0; index--) {
            JavaRDD<byte[]> round = rounds.get(index);
            answers = JavaPairRDD.fromJavaRDD(round.zipPartitions(
                    delivered(answers, round.getNumPartitions()),
                    (result, own) -> pairs(Round.decode(result.next()).trace().back(own))));
        }
        return delivered(answers, open.length)
                .mapPartitionsWithIndex(
                        (tile, own) -> List.of(new Parcel<>(Trace.gather(open[tile], own)))
                                .iterator(),
                        false);
    }

    private static Optional<byte[]> load(Labeller.Shared inputs, Round.Settings round, int task) {
        return Objects.requireNonNull(inputs.labeller().checkpoints()).load(round, task, inputs.hadoop());
    }

    /** Partition t has the messages for task t. */
    private static JavaRDD<byte[]> delivered(JavaPairRDD<Integer, byte[]> messages, int tasks) {
        return messages.partitionBy(new HashPartitioner(tasks)).values();
    }

    private static Iterator<Tuple2<Integer, byte[]>> pairs(Map<Integer, byte[]> messages) {
        return messages.entrySet().stream()
                .map(message -> new Tuple2<>(message.getKey(), message.getValue()))
                .iterator();
    }
}
