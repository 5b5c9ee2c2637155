package org.hilbertsieve.jobs.simulate;

import static org.apache.spark.sql.functions.sum;

import java.io.Serializable;
import java.util.Iterator;
import java.util.Objects;
import java.util.Spliterators;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.search.Enumeration;
import org.hilbertsieve.core.simulation.Fidelity;
import org.hilbertsieve.core.simulation.IdealRun;
import org.hilbertsieve.core.simulation.Sampling;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.jobs.JobContext;

/** The rows of a simulation, made by executors. No table depends on how the work is split. */
final class SimulatedTables implements AutoCloseable {
    static final String STEP = "step";
    static final String BITSTRING = "bitstring";
    static final String COUNT = "count";
    static final String IN_SUBSPACE = "in_subspace";

    private static final String PROBABILITY = "probability";
    private static final long ROWS_PER_BATCH = 1 << 20;
    private static final long MAX_ROWS_PER_TRAJECTORY = 1 << 23;

    private final JobContext context;
    private final Broadcast<Runs> runs;
    private final Sampling sampling;
    private final Spelling spelling;
    private final int tasks;

    /** Makes the rows of one step, at which the wave stands. */
    private interface StepRows extends Serializable {
        Iterator<Row> of(int step, IdealRun.Wave wave, IntFunction<String> bitstring);
    }

    SimulatedTables(JobContext context, Runs runs, Sampling sampling, Spelling spelling, int tasks) {
        this.context = context;
        this.runs = context.sparkContext().broadcast(runs);
        this.sampling = sampling;
        this.spelling = spelling;
        this.tasks = tasks;
    }

    /** A task counts a whole trajectory in memory, so one with very many shots is refused. */
    static void checkTrajectory(Sampling sampling, int qubits) {
        long rows = rowsPerTrajectory(sampling, qubits);
        if (rows > MAX_ROWS_PER_TRAJECTORY) {
            throw new UserException("With --trajectories " + sampling.trajectories() + ", one trajectory could give "
                    + rows + " rows, but may give " + MAX_ROWS_PER_TRAJECTORY + ". Raise --trajectories.");
        }
    }

    private static long rowsPerTrajectory(Sampling sampling, int qubits) {
        return sampling.steps() * Math.min(sampling.shotsOf(0), 1L << qubits);
    }

    Dataset<Row> probabilities() {
        return byStep(PROBABILITY, DataTypes.DoubleType, (step, wave, bitstring) -> {
            double[] probabilities = wave.probabilities();
            return IntStream.range(0, probabilities.length)
                    .filter(index -> probabilities[index] >= Fidelity.CUTOFF)
                    .mapToObj(index -> RowFactory.create(step, bitstring.apply(index), probabilities[index]))
                    .iterator();
        });
    }

    Dataset<Row> idealShots() {
        Sampling wanted = sampling;
        return byStep(COUNT, DataTypes.LongType, (step, wave, bitstring) -> {
            int[] counts = wave.draw(wanted);
            return IntStream.range(0, counts.length)
                    .filter(index -> counts[index] > 0)
                    .mapToObj(index -> RowFactory.create(step, bitstring.apply(index), (long) counts[index]))
                    .iterator();
        });
    }

    /** Each task runs the wave from the start, since a step costs far less than writing its rows. */
    private Dataset<Row> byStep(String column, DataType type, StepRows stepRows) {
        Broadcast<Runs> shared = runs;
        Spelling spell = spelling;
        long cells = (long) shared.value().ideal().subspace().size() * sampling.steps();
        int slices = (int) Math.min(Math.min(tasks, sampling.steps()), 1 + cells / ROWS_PER_BATCH);
        JavaRDD<Row> rows = context.sparkContext()
                .parallelize(IntStream.rangeClosed(1, sampling.steps()).boxed().toList(), slices)
                .mapPartitions(steps -> {
                    IdealRun.Wave wave = shared.value().ideal().start();
                    Enumeration states = shared.value().ideal().subspace();
                    return StreamSupport.stream(Spliterators.spliteratorUnknownSize(steps, 0), false)
                            .map(step -> {
                                wave.advanceTo(step);
                                return stepRows.of(step, wave, index -> spell.of(states.get(index)));
                            })
                            .iterator();
                })
                .flatMap(ofStep -> ofStep);
        Dataset<Row> table = context.spark().createDataFrame(rows, schema().add(column, type, false));
        return spelling.readout().measuresAll()
                ? table
                : table.groupBy(STEP, BITSTRING).agg(sum(column).as(column)).sortWithinPartitions(STEP, BITSTRING);
    }

    /** The noisy shots, and beside each count how many of them lie in the subspace. */
    Dataset<Row> noisyShots(State initial, double pauliError) {
        Broadcast<Runs> shared = runs;
        Sampling wanted = sampling;
        Spelling spell = spelling;
        long total = sampling.trajectories();
        long batch =
                Math.max(1, Math.min(total / tasks, ROWS_PER_BATCH / rowsPerTrajectory(sampling, initial.qubits())));
        JavaRDD<Row> rows = context.spark()
                .range(0, total, batch, (int) Math.min(tasks, total))
                .javaRDD()
                .flatMap(from -> {
                    Enumeration subspace = shared.value().ideal().subspace();
                    return Objects.requireNonNull(shared.value().noisy())
                            .run(initial, pauliError, wanted, from, Math.min(total, from + batch))
                            .counts()
                            .map(count -> {
                                State state = State.of(initial.qubits(), count.state());
                                long inside = subspace.contains(state) ? count.shots() : 0;
                                return RowFactory.create(count.step(), spell.of(state), count.shots(), inside);
                            })
                            .iterator();
                });
        StructType schema = schema().add(COUNT, DataTypes.LongType, false).add(IN_SUBSPACE, DataTypes.LongType, false);
        return context.spark()
                .createDataFrame(rows, schema)
                .groupBy(STEP, BITSTRING)
                .agg(sum(COUNT).as(COUNT), sum(IN_SUBSPACE).as(IN_SUBSPACE));
    }

    private static StructType schema() {
        return new StructType().add(STEP, DataTypes.IntegerType, false).add(BITSTRING, DataTypes.StringType, false);
    }

    @Override
    public void close() {
        runs.destroy();
    }
}
