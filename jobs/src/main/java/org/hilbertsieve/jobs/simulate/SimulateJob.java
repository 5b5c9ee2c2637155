package org.hilbertsieve.jobs.simulate;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.model.InitialStates;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.simulation.IdealRun;
import org.hilbertsieve.core.simulation.MemoryLimit;
import org.hilbertsieve.core.simulation.NoisyRun;
import org.hilbertsieve.core.simulation.Sampling;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.jobs.Job;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.Runners;
import org.hilbertsieve.jobs.Summary;
import org.hilbertsieve.jobs.result.Output;
import org.hilbertsieve.jobs.result.ResultWriter;
import org.hilbertsieve.jobs.runner.Runner;
import org.hilbertsieve.jobs.runner.TaskRunner;
import org.jspecify.annotations.Nullable;

/** Runs a model from one basis state, and writes {@code ideal/} and {@code shots/} for the steps from 1 on. */
public final class SimulateJob implements Job<SimulateResult> {
    public static final int DEFAULT_STEPS = 1;
    public static final long DEFAULT_SHOTS = 1000;

    private static final double NOTABLE_DRIFT = 1e-6;
    private static final int TASKS_PER_CORE = 4;

    private final Model given;
    private @Nullable String initial;
    private int steps = DEFAULT_STEPS;
    private long shots = DEFAULT_SHOTS;
    private double pauliError;
    private @Nullable Long trajectories;
    private long seed;
    private MemoryLimit maxMemory = MemoryLimit.DEFAULT;
    private @Nullable Integer partitions;
    private BitOrder bitOrder = BitOrder.Q0_FIRST;
    private Runner runner = Runner.AUTO;
    private @Nullable Output output;

    public SimulateJob(Model model) {
        this.given = model;
    }

    /** The state at step 0, in the measured basis. Without it, the one that a circuit prepares. */
    public SimulateJob initial(@Nullable String bits) {
        initial = bits;
        return this;
    }

    public SimulateJob steps(int count) {
        steps = count;
        return this;
    }

    /** The shots at each step. */
    public SimulateJob shots(long count) {
        shots = count;
        return this;
    }

    /** The probability of each of X, Y and Z, on each qubit, after each step. */
    public SimulateJob pauliError(double probability) {
        pauliError = probability;
        return this;
    }

    /** Shares the noisy shots among fewer trajectories, which is faster but makes them depend on each other. */
    public SimulateJob trajectories(@Nullable Long count) {
        trajectories = count;
        return this;
    }

    public SimulateJob seed(long value) {
        seed = value;
        return this;
    }

    public SimulateJob maxMemory(MemoryLimit limit) {
        maxMemory = limit;
        return this;
    }

    /** The most tasks in a stage; by default four for each core. It changes no result. */
    public SimulateJob partitions(@Nullable Integer count) {
        if (count != null && count < 1) {
            throw new UserException("--partitions is " + count + ", but must be 1 or more. Leave it out.");
        }
        partitions = count;
        return this;
    }

    public SimulateJob bitOrder(BitOrder order) {
        bitOrder = order;
        return this;
    }

    public SimulateJob runner(Runner where) {
        runner = where;
        return this;
    }

    public SimulateJob output(@Nullable Output destination) {
        output = destination;
        return this;
    }

    @Override
    public SimulateResult run(JobContext context) {
        Model model = given.requireQubits("simulate").forRun(initial != null);
        Summary summary = new Summary("simulate", model).runner(Runner.THREADS);
        Sampling sampling = new Sampling(steps, shots, trajectories == null ? shots : trajectories, seed);
        NoisyRun.checkError(pauliError);
        NoisyRun noisy = pauliError > 0 && shots > 0 ? new NoisyRun(model, maxMemory) : null;
        if (noisy != null) {
            NoisyShots.checkTrajectory(sampling, model.qubits());
        }
        State start = InitialStates.resolve(
                        model, initial == null ? List.of() : List.of(initial), bitOrder, summary::warn)
                .get(0);
        try (ResultWriter writer = ResultWriter.open(context, output)) {
            context.progress().report("Listing the subspace");
            IdealRun ideal = new IdealRun(model, start, maxMemory, context.progress());
            List<IdealFigures> figures = IdealFigures.of(ideal, model.qubits(), steps, context.progress());
            Map<Integer, Long> inSubspace = Map.of();
            if (writer.enabled() || noisy != null) {
                Spelling spelling = new Spelling(model.readout(), bitOrder);
                inSubspace = write(
                        context,
                        writer,
                        summary,
                        new IdealTables(ideal, sampling, spelling),
                        noisy == null
                                ? null
                                : new NoisyShots(noisy, ideal.subspace(), start, pauliError, sampling, spelling));
            }
            int size = ideal.subspace().size();
            describe(summary, start, size, noisy == null ? null : sampling.trajectories());
            List<SimulateResult.Step> perStep = perStep(summary, figures, inSubspace);
            writer.commit(summary);
            return new SimulateResult(summary, shots * steps, size, perStep);
        }
    }

    /** Writes the tables, and returns how many of each step's noisy shots lie in the subspace. */
    private Map<Integer, Long> write(
            JobContext context, ResultWriter writer, Summary summary, IdealTables ideal, @Nullable NoisyShots noisy) {
        TaskRunner place = noisy == null || noisy.canGather()
                ? Runners.choose(
                        context,
                        runner,
                        ideal.cells() <= Runners.SMALL_TABLE_ROWS && (noisy == null || noisy.isQuick()))
                : Runners.needSpark(context, runner, "the shots may have too many distinct rows for one JVM");
        summary.runner(place.kind());
        int tasks = partitions != null ? partitions : TASKS_PER_CORE * place.parallelism();
        Map<Integer, Long> inSubspace = Map.of();
        if (noisy == null) {
            ideal.writeShots(writer, place, tasks);
        } else {
            inSubspace = noisy.canGather() ? noisy.gather(writer, place, tasks) : noisy.shuffle(context, writer, tasks);
        }
        ideal.writeProbabilities(writer, place, tasks);
        return inSubspace;
    }

    private void describe(Summary summary, State start, int subspaceSize, @Nullable Long noisyTrajectories) {
        summary.put("initial", bitOrder.format(start))
                .put("steps", steps)
                .put("shots", shots * steps)
                .put("shots_per_step", shots)
                .put("trajectories", noisyTrajectories)
                .count("subspace_size", BigInteger.valueOf(subspaceSize))
                .option("initial", initial)
                .option("steps", steps)
                .option("shots", shots)
                .option("pauli_error", pauliError)
                .option("trajectories", trajectories)
                .option("seed", seed)
                .option("max_memory", maxMemory.mebibytes())
                .option("bit_order", bitOrder);
        if (steps > 1 && Boolean.TRUE.equals(given.description().get("follows_swaps"))) {
            summary.warn("The circuit's swaps were read as routing, so each pass finds the qubits back on their first"
                    + " wires. If the swaps are part of the dynamics, measure every qubit in order, or none.");
        }
        if (noisyTrajectories != null && noisyTrajectories < shots) {
            summary.warn(String.format(
                    Locale.ROOT,
                    "The %d shots of a step share %d trajectories, so they are not independent: a standard error can"
                            + " be up to %.1f times that of independent shots.",
                    shots,
                    noisyTrajectories,
                    Math.sqrt(Math.ceil((double) shots / noisyTrajectories))));
        }
    }

    private List<SimulateResult.Step> perStep(
            Summary summary, List<IdealFigures> figures, Map<Integer, Long> inSubspace) {
        List<SimulateResult.Step> typed = new ArrayList<>();
        List<Map<String, Object>> plain = new ArrayList<>();
        double drift = 0;
        for (IdealFigures at : figures) {
            long inside = inSubspace.getOrDefault(at.step(), shots);
            typed.add(new SimulateResult.Step(at.step(), at.states(), at.norm(), shots, inside));
            Map<String, Object> entry = new LinkedHashMap<>();
            entry.put("step", at.step());
            entry.put("ideal_states", Integer.toString(at.states()));
            entry.put("norm", at.norm());
            entry.put("shots", shots);
            entry.put("in_subspace", inside);
            if (!at.occupation().isEmpty()) {
                entry.put("occupation", at.occupation());
            }
            plain.add(entry);
            drift = Math.max(drift, Math.abs(at.norm() - 1));
        }
        summary.put("per_step", plain);
        if (drift > NOTABLE_DRIFT) {
            summary.warn(String.format(
                    Locale.ROOT,
                    "The total probability drifted from 1 by up to %.2g, and was scaled back. Give the gates more"
                            + " digits, or lower --tolerance.",
                    drift));
        }
        return typed;
    }
}
