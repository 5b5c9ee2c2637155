package org.hilbertsieve.core.observables;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Map;
import org.hilbertsieve.core.diagram.NodeBudgetException;
import org.hilbertsieve.core.diagram.Subspace;
import org.hilbertsieve.core.diagram.UniformMixture;
import org.hilbertsieve.core.model.Readout;

/** The values that observables have when all members of a subspace are equally likely. For one run, and one thread. */
public final class UniformValues {
    /** The nodes that a run may visit in all, which takes about ten seconds. */
    private static final long MAX_WORK = 2_000_000_000L;

    private static final int SHORT_DIGITS = 6;

    private final Observables observables;
    private final Readout readout;
    private long work;

    public UniformValues(Observables observables, Readout readout) {
        this.observables = observables;
        this.readout = readout;
    }

    /**
     * A value for each observable. It is NaN if it needs a bit that no measurement wrote, or is past the budget.
     *
     * @param members on all the model's qubits
     */
    public double[] of(Subspace members) {
        double[] values = new double[observables.count()];
        Arrays.fill(values, Double.NaN);
        UniformMixture mixture;
        try {
            mixture = new UniformMixture(members);
        } catch (NodeBudgetException tooLarge) {
            return values;
        }
        double[] ones = new double[observables.countsOnes() ? observables.bits() : 0];
        Arrays.setAll(ones, bit -> mean(mixture, Polynomial.of(1, Product.equal(bit, 1))));
        for (int bit = 0; observables.families().contains(Family.Z) && bit < ones.length; bit++) {
            values[observables.first(Family.Z) + bit] = tidy(1 - 2 * ones[bit], 1);
        }
        for (int formula = 0; formula < observables.named(); formula++) {
            values[formula] = mean(mixture, observables.formulas().get(formula));
        }
        if (observables.countsPairs()) {
            setPairs(mixture, ones, values);
        }
        return values;
    }

    private double mean(UniformMixture mixture, Polynomial onBits) {
        if (onBits.terms().keySet().stream()
                .flatMapToInt(product -> product.support().stream())
                .anyMatch(bit -> readout.qubitOf(bit) == Readout.UNWRITTEN)) {
            return Double.NaN;
        }
        Map<Product, Double> terms = onBits.renumbered(readout::qubitOf).terms();
        long cost = terms.keySet().stream()
                .mapToLong(
                        product -> mixture.workOfMean(product.support().stream().toArray()))
                .sum();
        if (!affords(cost)) {
            return Double.NaN;
        }
        Sums sum = new Sums(new double[1], new double[1]);
        double scale = 0;
        for (Map.Entry<Product, Double> term : terms.entrySet()) {
            Product product = term.getKey();
            double part =
                    term.getValue() * mixture.mean(product.support().stream().toArray(), product::factor);
            sum.add(0, part, 0);
            // Without a Z nothing cancels, so even the tiny mean of a projector has all its digits.
            scale += Math.abs(product.signs().isEmpty() ? part : term.getValue());
        }
        return tidy(sum.get(0), scale);
    }

    private void setPairs(UniformMixture mixture, double[] ones, double[] values) {
        if (!affords(Arrays.stream(readout.measuredQubits())
                .mapToLong(mixture::workWithOthers)
                .sum())) {
            return;
        }
        for (int i = 0; i < ones.length; i++) {
            double[] both = Double.isNaN(ones[i]) ? new double[0] : mixture.withOthers(readout.qubitOf(i));
            for (Family family : observables.families()) {
                int first = observables.first(family);
                for (int j = 0; family != Family.Z && both.length > 0 && j < ones.length; j++) {
                    if (j != i && !Double.isNaN(ones[j]) && !Double.isNaN(both[readout.qubitOf(j)])) {
                        values[first + observables.pair(Math.min(i, j), Math.max(i, j))] =
                                tidy(new BitPair(ones[i], ones[j], both[readout.qubitOf(j)]).value(family), 1);
                    }
                }
            }
        }
    }

    private boolean affords(long cost) {
        boolean fits = work + cost <= MAX_WORK;
        work += fits ? cost : 0;
        return fits;
    }

    /** Gives 0 for 1e-17, and 0.5 for 0.49999999999999994: a short decimal, if rounding errors alone hide it. */
    private double tidy(double value, double scale) {
        if (!Double.isFinite(value) || scale == 0) {
            return value;
        }
        double rounded = new BigDecimal(value)
                .setScale(SHORT_DIGITS - (int) Math.ceil(Math.log10(scale)), RoundingMode.HALF_EVEN)
                .doubleValue();
        return Math.abs(rounded - value) <= (16 + readout.bits()) * Math.ulp(scale) ? rounded : value;
    }
}
