package org.hilbertsieve.jobs.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.search.Enumeration;
import org.hilbertsieve.core.simulation.Fidelity;
import org.hilbertsieve.core.simulation.IdealRun;
import org.hilbertsieve.core.state.State;

/**
 * What the summary says of the ideal run at one step.
 *
 * @param occupation the probability of a 1 on each qubit; empty if all steps together would make too many
 */
record IdealFigures(int step, int states, double norm, List<Double> occupation) {
    private static final int MAX_STEPS = 1000;
    private static final int MAX_OCCUPATIONS = 20_000;

    static List<IdealFigures> of(IdealRun run, int qubits, int steps, Progress progress) {
        int spacing = (steps + MAX_STEPS - 1) / MAX_STEPS;
        boolean withOccupation = (long) (steps / spacing) * qubits <= MAX_OCCUPATIONS;
        List<IdealFigures> figures = new ArrayList<>();
        IdealRun.Wave wave = run.start();
        for (int step = (steps - 1) % spacing + 1; step <= steps; step += spacing) {
            progress.report("Running ideal step " + step + " of " + steps);
            wave.advanceTo(step);
            double[] probabilities = wave.probabilities();
            long states = Arrays.stream(probabilities)
                    .filter(probability -> probability >= Fidelity.CUTOFF)
                    .count();
            List<Double> occupation = withOccupation ? occupation(run.subspace(), qubits, probabilities) : List.of();
            figures.add(new IdealFigures(step, (int) states, wave.norm(), occupation));
        }
        return figures;
    }

    private static List<Double> occupation(Enumeration states, int qubits, double[] probabilities) {
        double[] ones = new double[qubits];
        long[] words = new long[State.wordCount(qubits)];
        for (int index = 0; index < probabilities.length; index++) {
            if (probabilities[index] >= Fidelity.CUTOFF) {
                states.get(index, words);
                for (int word = 0; word < words.length; word++) {
                    for (long rest = words[word]; rest != 0; rest &= rest - 1) {
                        ones[qubits - 1 - word * Long.SIZE - Long.numberOfTrailingZeros(rest)] += probabilities[index];
                    }
                }
            }
        }
        return Arrays.stream(ones).mapToObj(one -> Math.round(one * 1e6) / 1e6).toList();
    }
}
