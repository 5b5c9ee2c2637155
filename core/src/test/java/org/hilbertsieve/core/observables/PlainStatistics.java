package org.hilbertsieve.core.observables;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The textbook figures of weighted shots, one shot at a time. */
record PlainStatistics(List<String> shots, List<Double> weights) {
    PlainStatistics() {
        this(new ArrayList<>(), new ArrayList<>());
    }

    void add(String shot, double weight) {
        shots.add(shot);
        weights.add(weight);
    }

    double mean(ToDoubleFunction<String> quantity) {
        double sum = 0;
        for (int row = 0; row < shots.size(); row++) {
            sum += weights.get(row) == 0 ? 0 : weights.get(row) * quantity.applyAsDouble(shots.get(row));
        }
        return sum / total();
    }

    double error(ToDoubleFunction<String> quantity) {
        double mean = mean(quantity);
        return Math.sqrt(mean(shot -> Math.pow(quantity.applyAsDouble(shot) - mean, 2)) / (total() - 1));
    }

    /** The quantity whose mean is a member of a family, and whose spread gives its error. */
    ToDoubleFunction<String> quantity(Family family, int i, int j) {
        if (family == Family.Z) {
            return shot -> z(shot, i);
        }
        double[] means = {mean(shot -> z(shot, i)), mean(shot -> z(shot, j))};
        if (family == Family.ZZ) {
            return shot -> (z(shot, i) - means[0]) * (z(shot, j) - means[1]);
        }
        double both = mean(shot -> z(shot, i) * z(shot, j));
        return shot -> {
            double a = z(shot, i) * means[0];
            double b = z(shot, j) * means[1];
            return Math.log((1 + a + b + z(shot, i) * z(shot, j) * both) / (1 + a) / (1 + b)) / Math.log(2);
        };
    }

    private double total() {
        return weights.stream().mapToDouble(weight -> weight).sum();
    }

    private static int z(String shot, int bit) {
        return shot.charAt(bit) == '0' ? 1 : -1;
    }
}
