package org.hilbertsieve.jobs.simulate;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.search.Enumeration;
import org.hilbertsieve.core.simulation.NoisyRun;
import org.hilbertsieve.core.simulation.Sampling;
import org.hilbertsieve.core.simulation.ShotCounts;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.result.ResultWriter;
import org.hilbertsieve.jobs.runner.Parcel;
import org.hilbertsieve.jobs.runner.TaskRunner;
import org.hilbertsieve.jobs.runner.TaskSite;
import org.hilbertsieve.jobs.table.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Runs trajectories, and writes their shots by step and bitstring. Both ways to do so give the same rows, and return how
 * many of each step's shots lie in the subspace.
 */
record NoisyShots(
        NoisyRun run, Enumeration subspace, State initial, double pauliError, Sampling sampling, Spelling spelling)
        implements Serializable {
    private static final long ROWS_PER_BATCH = 1 << 20;
    private static final long MAX_ROWS_PER_TRAJECTORY = 1 << 23;
    private static final long MAX_GATHERED_ROWS = 1 << 21;

    /** About this many amplitudes are updated in a few seconds. */
    private static final double QUICK_WORK = 0x1p28;

    private static final String STEP = "step";
    private static final String BITSTRING = "bitstring";
    private static final String COUNT = "count";
    private static final String INSIDE = "inside";

    /** A task counts a whole trajectory in memory, so one with very many shots is refused. */
    static void checkTrajectory(Sampling sampling, int qubits) {
        long rows = rowsPerTrajectory(sampling, qubits);
        if (rows > MAX_ROWS_PER_TRAJECTORY) {
            throw new UserException("With --trajectories " + sampling.trajectories() + ", one trajectory could give "
                    + rows + " rows, but may give " + MAX_ROWS_PER_TRAJECTORY + ". Raise --trajectories.");
        }
    }

    /** Whether one JVM can hold all rows. */
    boolean canGather() {
        return (double) sampling.steps() * Math.min(sampling.shots(), 1L << initial.qubits()) <= MAX_GATHERED_ROWS;
    }

    boolean isQuick() {
        return canGather()
                && Math.scalb((double) sampling.steps() * sampling.trajectories(), initial.qubits()) <= QUICK_WORK;
    }

    Map<Integer, Long> gather(ResultWriter writer, TaskRunner runner, int tasks) {
        long total = sampling.trajectories();
        long each = (total + tasks - 1) / tasks;
        Map<Integer, Long> inside = new HashMap<>();
        Map<Integer, Map<String, Long>> counts = new TreeMap<>();
        runner.run(
                "Running the noisy trajectories",
                (Long from, TaskSite site) -> simulate(from, each),
                LongStream.iterate(0, from -> from < total, from -> from + each)
                        .boxed()
                        .toList(),
                drawn -> drawn.counts().forEach(count -> {
                    inside.merge(count.step(), inside(count), Long::sum);
                    counts.computeIfAbsent(count.step(), step -> new TreeMap<>())
                            .merge(spelling.of(state(count)), count.shots(), Long::sum);
                }));
        List<List<@Nullable Object>> rows = new ArrayList<>();
        counts.forEach((step, shots) -> shots.forEach((shot, count) -> rows.add(List.of(step, shot, count))));
        writer.table("shots", Schema.parse(IdealTables.SHOTS), rows);
        return inside;
    }

    Map<Integer, Long> shuffle(JobContext context, ResultWriter writer, int tasks) {
        context.progress().report("Running the noisy trajectories");
        long total = sampling.trajectories();
        long each =
                Math.max(1, Math.min(total / tasks, ROWS_PER_BATCH / rowsPerTrajectory(sampling, initial.qubits())));
        Broadcast<Parcel<NoisyShots>> shared = context.sparkContext().broadcast(new Parcel<>(this));
        JavaRDD<Row> counted = context.spark()
                .range(0, total, each, (int) Math.min(tasks, total))
                .javaRDD()
                .flatMap(from -> shared.value().open().rows(from, each));
        Dataset<Row> rows = context.spark()
                .createDataFrame(counted, StructType.fromDDL(IdealTables.SHOTS + ", " + INSIDE + " bigint"))
                .groupBy(STEP, BITSTRING)
                .agg(functions.sum(COUNT).as(COUNT), functions.sum(INSIDE).as(INSIDE))
                .persist();
        try {
            Map<Integer, Long> inside = new HashMap<>();
            rows.groupBy(STEP).sum(INSIDE).collectAsList().forEach(row -> inside.put(row.getInt(0), row.getLong(1)));
            writer.table("shots", rows.select(STEP, BITSTRING, COUNT).orderBy(STEP, BITSTRING));
            return inside;
        } finally {
            rows.unpersist();
            shared.destroy();
        }
    }

    private Iterator<Row> rows(long from, long trajectories) {
        return simulate(from, trajectories)
                .counts()
                .map(count -> RowFactory.create(count.step(), spelling.of(state(count)), count.shots(), inside(count)))
                .iterator();
    }

    private ShotCounts simulate(long from, long trajectories) {
        return run.run(initial, pauliError, sampling, from, Math.min(sampling.trajectories(), from + trajectories));
    }

    private long inside(ShotCounts.Count count) {
        return subspace.contains(state(count)) ? count.shots() : 0;
    }

    private State state(ShotCounts.Count count) {
        return State.of(initial.qubits(), count.state());
    }

    private static long rowsPerTrajectory(Sampling sampling, int qubits) {
        return sampling.steps() * Math.min(sampling.shotsOf(0), 1L << qubits);
    }
}
