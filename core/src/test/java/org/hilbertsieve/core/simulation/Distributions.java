package org.hilbertsieve.core.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.core.testing.Reference;

/** Distributions over all 2^n states, and a test of counts against them. */
final class Distributions {
    private Distributions() {}

    static IdealRun idealRun(Model model, State initial) {
        return new IdealRun(model, initial, MemoryLimit.DEFAULT, Progress.SILENT);
    }

    static double[] ideal(Model model, State initial, int step) {
        IdealRun run = idealRun(model, initial);
        IdealRun.Wave wave = run.start();
        wave.advanceTo(step);
        return spread(run, wave.probabilities());
    }

    static double[] spread(IdealRun run, double[] values) {
        double[] all = new double[1 << run.subspace().representative().qubits()];
        for (int index = 0; index < values.length; index++) {
            all[(int) run.subspace().get(index).toLong()] = values[index];
        }
        return all;
    }

    /** The counts by step, from step 1 at index 1. */
    static double[][] noisy(Model model, State initial, double error, Sampling sampling) {
        double[][] counts = new double[sampling.steps() + 1][1 << model.qubits()];
        new NoisyRun(model, MemoryLimit.DEFAULT)
                .run(initial, error, sampling, 0, sampling.trajectories())
                .counts()
                .forEach(count -> counts[count.step()][count.state()] = count.shots());
        return counts;
    }

    /** The reference distributions of a model at 7 qubits, by step. */
    static Map<Integer, double[]> reference(String model, String error) {
        return Reference.rows("distributions.csv").stream()
                .filter(row ->
                        row.get("model").equals(model) && row.get("pauli_error").equals(error))
                .collect(Collectors.groupingBy(
                        row -> Integer.parseInt(row.get("step")),
                        Collectors.collectingAndThen(Collectors.toList(), Distributions::dense)));
    }

    private static double[] dense(List<Map<String, String>> rows) {
        double[] all = new double[1 << 7];
        rows.forEach(
                row -> all[Integer.parseInt(row.get("bitstring"), 2)] = Double.parseDouble(row.get("probability")));
        return all;
    }

    /** Pearson's p-value. States expected fewer than ten times share one bin. */
    static double pValue(double[] counts, double[] probabilities) {
        double shots = Arrays.stream(counts).sum();
        double statistic = 0;
        double rareSeen = 0;
        double rareExpected = 0;
        int bins = 1;
        for (int state = 0; state < counts.length; state++) {
            double expected = shots * probabilities[state];
            if (expected < 10) {
                rareSeen += counts[state];
                rareExpected += expected;
            } else {
                statistic += Math.pow(counts[state] - expected, 2) / expected;
                bins++;
            }
        }
        statistic += Math.pow(rareSeen - rareExpected, 2) / Math.max(1, rareExpected);
        return 1 - new ChiSquaredDistribution(bins - 1).cumulativeProbability(statistic);
    }
}
