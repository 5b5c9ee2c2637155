package org.hilbertsieve.jobs.paper;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.builtin.BuiltInModel;
import org.hilbertsieve.core.model.Boundary;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.search.Chi;
import org.hilbertsieve.core.simulation.IdealRun;
import org.hilbertsieve.core.simulation.MemoryLimit;
import org.hilbertsieve.core.simulation.NoisyRun;
import org.hilbertsieve.core.simulation.Sampling;
import org.hilbertsieve.core.simulation.ShotCounts;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.jobs.paper.PaperResult.Point;
import org.hilbertsieve.jobs.runner.TaskRunner;
import org.hilbertsieve.jobs.runner.TaskSite;

/** The paper's simulations, with its models, initial states, error rates and depths. */
final class Experiments {
    private static final double[] ERRORS = {0.005, 0.01, 0.02, 0.05};
    private static final double[] HARD_ERRORS = {0.02, 0};
    private static final int HARD_STEPS = 29;
    private static final int HARD_QUBITS = 15;
    private static final int TRAJECTORIES_PER_TASK = 5000;

    /** More than there are experiments, so that no two seeds share a stream. */
    private static final int STREAMS_PER_SEED = 64;

    /** The authors' choice of one state from each F4 subspace in which chi can fail at depth 9. */
    private static final String HARD_STATES = """
            001000011111111 011100000001000 011110101011111 011110000010001 011101000001000 011000000101010
            011110111110011 010110111110100 100010000010000 101000111011111 101111010100001 101000010001000
            111111101111100 110111111110101 111111101010111 111100010111110 110111111010001 110101000000100
            """;

    private record Share(int experiment, long from, long to) implements Serializable {}

    private record Shots(int experiment, ShotCounts counts) implements Serializable {}

    private Experiments() {}

    /** The three models at four error rates. The slowest model comes first, so that short tasks end the stage. */
    static List<Experiment> ofModels(Scale scale, long seed) {
        int half = scale.qubits() / 2;
        List<Experiment> all = new ArrayList<>();
        add(all, BuiltInModel.XXX, "10".repeat(half) + "1", 1, scale, seed);
        add(all, BuiltInModel.T6, "0".repeat(half) + "1" + "0".repeat(half), 2, scale, seed);
        add(all, BuiltInModel.F4, "0".repeat(half - 1) + "101" + "0".repeat(half - 1), 2, scale, seed);
        return all;
    }

    private static void add(List<Experiment> all, BuiltInModel name, String bits, int mu, Scale scale, long seed) {
        Model model = name.build(scale.qubits(), Boundary.OPEN);
        State initial = State.parse(bits);
        NoisyRun noisy = new NoisyRun(model, MemoryLimit.DEFAULT);
        IdealRun ideal = new IdealRun(model, initial, MemoryLimit.DEFAULT, Progress.SILENT);
        for (double error : ERRORS) {
            Sampling sampling =
                    Sampling.independent(2 * scale.qubits(), scale.shots(), seed * STREAMS_PER_SEED + all.size());
            all.add(new Experiment(
                    name.toString(), initial, error, sampling, noisy, ideal, List.of(Chi.of(model, mu)), false));
        }
    }

    /** Each hard state with noise and without. */
    static List<Experiment> ofHardStates(Scale scale, long seed) {
        Model model = BuiltInModel.F4.build(HARD_QUBITS, Boundary.OPEN);
        NoisyRun noisy = new NoisyRun(model, MemoryLimit.DEFAULT);
        List<Chi> depths =
                IntStream.of(5, 7, 9).mapToObj(mu -> Chi.of(model, mu)).toList();
        List<Experiment> all = new ArrayList<>();
        for (double error : HARD_ERRORS) {
            for (String bits : HARD_STATES.strip().split("\\s+")) {
                State initial = State.parse(bits);
                IdealRun ideal = new IdealRun(model, initial, MemoryLimit.DEFAULT, Progress.SILENT);
                // Without noise all trajectories are the same, so the shots of one are independent.
                long trajectories = error == 0 ? 1 : scale.hardShots();
                long stream = (seed + 1) * STREAMS_PER_SEED - 1 - all.size();
                Sampling sampling = new Sampling(HARD_STEPS, scale.hardShots(), trajectories, stream);
                all.add(new Experiment(
                        BuiltInModel.F4.toString(), initial, error, sampling, noisy, ideal, depths, true));
            }
        }
        return all;
    }

    /** Simulates, then selects and scores. The points come in the order of their experiments. */
    static List<Point> run(TaskRunner tasks, String what, List<Experiment> experiments) {
        List<Share> shares = new ArrayList<>();
        for (int index = 0; index < experiments.size(); index++) {
            long total = experiments.get(index).sampling().trajectories();
            for (long from = 0; from < total; from += TRAJECTORIES_PER_TASK) {
                shares.add(new Share(index, from, Math.min(total, from + TRAJECTORIES_PER_TASK)));
            }
        }
        Map<Integer, ShotCounts> counts = new TreeMap<>();
        tasks.run(
                "Simulating " + what,
                (Share share, TaskSite site) -> new Shots(
                        share.experiment(), experiments.get(share.experiment()).simulate(share.from(), share.to())),
                shares,
                shots -> counts.merge(shots.experiment(), shots.counts(), ShotCounts::add));
        List<Point> points = new ArrayList<>();
        tasks.run(
                "Scoring " + what,
                (Shots shots, TaskSite site) ->
                        new ArrayList<>(experiments.get(shots.experiment()).score(shots.counts())),
                counts.entrySet().stream()
                        .map(all -> new Shots(all.getKey(), all.getValue()))
                        .toList(),
                points::addAll);
        return points;
    }
}
