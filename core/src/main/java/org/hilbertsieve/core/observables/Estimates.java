package org.hilbertsieve.core.observables;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/** A value and its standard error for each observable. What is not known is NaN. */
public final class Estimates {
    /** Weights of both signs that cancel to this share of their sizes have no mean. */
    private static final double CANCELLED = 1e-12;

    private final double[] values;
    private final double[] errors;

    private Estimates(int count) {
        values = new double[count];
        Arrays.fill(values, Double.NaN);
        errors = values.clone();
    }

    /** @param counted whether the weights are counts of independent shots */
    static Estimates of(Observables observables, Sums sums, boolean counted) {
        Estimates estimates = new Estimates(observables.count());
        double total = sums.get(Observables.WEIGHT);
        if (!(Math.abs(total) > CANCELLED * sums.get(Observables.MAGNITUDE))) {
            return estimates;
        }
        double freedom = counted && total > 1 ? total - 1 : Double.NaN;
        for (int formula = 0; formula < observables.named(); formula++) {
            estimates.setMean(formula, sums, observables.placeOfFormula(formula), freedom);
        }
        for (Family family : observables.families()) {
            int number = observables.first(family);
            for (int i = 0; i < observables.bits(); i++) {
                double ones = sums.get(observables.placeOfOne(i));
                if (family == Family.Z) {
                    double variance = 4 * (ones / total) * ((total - ones) / total);
                    estimates.set(number++, (total - 2 * ones) / total, variance / freedom);
                }
                for (int j = i + 1; family != Family.Z && j < observables.bits(); j++) {
                    BitPair pair = new BitPair(
                            ones / total,
                            sums.get(observables.placeOfOne(j)) / total,
                            sums.get(observables.placeOfPair(i, j)) / total);
                    double value = pair.value(family);
                    estimates.set(number++, value, pair.variance(family, value) / freedom);
                }
            }
        }
        return estimates;
    }

    public double value(int observable) {
        return values[observable];
    }

    public double error(int observable) {
        return errors[observable];
    }

    private void setMean(int observable, Sums sums, int place, double freedom) {
        if (Double.isFinite(sums.get(place)) && Double.isFinite(sums.get(place + 1))) {
            BigDecimal total = sums.exact(Observables.WEIGHT);
            BigDecimal sum = sums.exact(place);
            BigDecimal spread = sums.exact(place + 1).multiply(total).subtract(sum.multiply(sum));
            set(
                    observable,
                    sum.divide(total, MathContext.DECIMAL128).doubleValue(),
                    spread.divide(total.multiply(total), MathContext.DECIMAL128).doubleValue() / freedom);
        }
    }

    private void set(int observable, double value, double squaredError) {
        if (Double.isFinite(value)) {
            // Adding zero turns -0.0 into 0.0.
            values[observable] = value + 0.0;
            errors[observable] = Math.sqrt(Math.max(0, squaredError));
        }
    }
}
