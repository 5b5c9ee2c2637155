package org.hilbertsieve.jobs.paper;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hilbertsieve.core.search.Chi;
import org.hilbertsieve.core.simulation.Fidelity;
import org.hilbertsieve.core.simulation.IdealRun;
import org.hilbertsieve.core.simulation.NoisyRun;
import org.hilbertsieve.core.simulation.Sampling;
import org.hilbertsieve.core.simulation.ShotCounts;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.jobs.paper.PaperResult.Point;
import org.jspecify.annotations.Nullable;

/**
 * One simulation, and the selections of its shots.
 *
 * @param hard whether it starts from a hard state, and so shows exact selection in place of the baseline
 */
record Experiment(
        String model,
        State initial,
        double pauliError,
        Sampling sampling,
        NoisyRun noisy,
        IdealRun ideal,
        List<Chi> depths,
        boolean hard)
        implements Serializable {

    ShotCounts simulate(long from, long to) {
        return noisy.run(initial, pauliError, sampling, from, to);
    }

    List<Point> score(ShotCounts drawn) {
        double[][] counts = new double[sampling.steps()][1 << initial.qubits()];
        drawn.counts().forEach(count -> counts[count.step() - 1][count.state()] = count.shots());
        return score(counts);
    }

    /** Scores the weights of all 2^n states, for the steps from 1 on. */
    List<Point> score(double[][] weights) {
        int[] members = IntStream.range(0, ideal.subspace().size())
                .map(index -> (int) ideal.subspace().get(index).toLong())
                .toArray();
        List<int[]> accepted =
                depths.stream().map(chi -> accepted(chi, members)).toList();
        List<Point> points = new ArrayList<>();
        IdealRun.Wave wave = ideal.start();
        for (int step = 1; step <= weights.length; step++) {
            wave.advanceTo(step);
            double[] raw = weights[step - 1];
            double[] inside = wave.probabilities();
            double[] probabilities = new double[raw.length];
            for (int index = 0; index < members.length; index++) {
                probabilities[members[index]] = inside[index];
            }
            Step at = new Step(this, step, probabilities, Arrays.stream(raw).sum());
            points.add(at.point("raw", null, raw));
            for (int depth = 0; depth < depths.size(); depth++) {
                points.add(at.point("chi", depths.get(depth).mu(), only(accepted.get(depth), raw)));
            }
            points.add(hard ? at.point("exact", null, only(members, raw)) : at.baseline(members));
        }
        return points;
    }

    /** Chi never leaves a subspace, so only members can pass. */
    private int[] accepted(Chi chi, int[] members) {
        Chi.Searcher searcher = chi.searcher();
        State goal = searcher.descend(initial);
        return IntStream.of(members)
                .filter(state ->
                        searcher.descend(State.of(initial.qubits(), state)).equals(goal))
                .toArray();
    }

    private static double[] only(int[] states, double[] weights) {
        double[] kept = new double[weights.length];
        IntStream.of(states).forEach(state -> kept[state] = weights[state]);
        return kept;
    }

    private record Step(Experiment run, int step, double[] ideal, double shots) {
        Point point(String selection, @Nullable Integer mu, double[] weights) {
            return point(selection, mu, Arrays.stream(weights).sum() / shots, weights);
        }

        Point baseline(int[] members) {
            double[] uniform = new double[ideal.length];
            IntStream.of(members).forEach(state -> uniform[state] = 1);
            return point("baseline", null, null, uniform);
        }

        private Point point(String selection, @Nullable Integer mu, @Nullable Double kept, double[] weights) {
            Fidelity measure = new Fidelity(run.initial().qubits(), Fidelity.parseFloor(Fidelity.DEFAULT_FLOOR));
            return new Point(
                    run.model(),
                    run.initial().toString(),
                    run.pauliError(),
                    step,
                    selection,
                    mu,
                    kept,
                    kept != null && kept == 0 ? null : measure.compare(weights, ideal));
        }
    }
}
