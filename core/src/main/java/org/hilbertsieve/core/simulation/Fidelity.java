package org.hilbertsieve.core.simulation;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hilbertsieve.core.UserException;

/**
 * Compares distributions through sums over the states that they hold, never over all 2^n. With P the measured
 * distribution and Q the ideal one, the sums use the <em>excess</em> of a state: ln(Q / floor), or 0 where the floor
 * stands in for Q.
 *
 * @param width the bits of a shot
 * @param logFloor the natural logarithm of what stands in for ideal probabilities under {@link #CUTOFF}
 */
public record Fidelity(int width, double logFloor) implements Serializable {
    /** Ideal probabilities under this count as zero. */
    public static final double CUTOFF = 1e-20;

    /** The floor of the paper's published results. */
    public static final String DEFAULT_FLOOR = "2^-512";

    private static final double LN_2 = Math.log(2);
    private static final double LEAST_DIVISOR = 1e-9;
    private static final Pattern POWER_OF_TWO = Pattern.compile("2(?:\\^|\\*\\*)-(\\d{1,7})");

    /** Reads a floor such as {@code 1e-30}, or {@code 2^-2048}, which no double holds, and returns its logarithm. */
    public static double parseFloor(String floor) {
        Matcher power = POWER_OF_TWO.matcher(floor);
        double log;
        try {
            log = power.matches() ? -LN_2 * Integer.parseInt(power.group(1)) : Math.log(Double.parseDouble(floor));
        } catch (NumberFormatException e) {
            log = Double.NaN;
        }
        if (!(log < 0) || Double.isInfinite(log)) {
            throw new UserException("--floor is " + UserException.quote(floor) + ", but must be a probability above 0"
                    + " and below 1. Write a number such as 1e-30, or a power such as 2^-2048.");
        }
        return log;
    }

    public double excess(double ideal) {
        return ideal < CUTOFF ? 0 : Math.log(ideal) - logFloor;
    }

    /**
     * The scores of a measured distribution.
     *
     * @param gain Σ P (ln P - excess)
     * @param overlap Σ √(PQ)
     * @param shared Σ min(P, Q)
     * @param idealExcess the sum of the excess over all states
     */
    public Scores scores(double gain, double overlap, double shared, double idealExcess) {
        double noise = -width * LN_2 - Math.scalb(idealExcess, -width) - logFloor;
        return new Scores(
                noise > LEAST_DIVISOR ? Double.valueOf(1 - Math.max(0, gain - logFloor) / noise) : null,
                Math.min(1, overlap * overlap),
                Math.max(0, 1 - shared));
    }

    /**
     * The scores of the uniform distribution on a set, such as a subspace. The first three sums run over that set.
     *
     * @param excess the sum of the excess
     * @param roots Σ √Q
     * @param shared Σ min(Q, 1 / size)
     * @param idealExcess the sum of the excess over all states
     */
    public Scores uniform(BigInteger size, double excess, double roots, double shared, double idealExcess) {
        int dropped = Math.max(0, size.bitLength() - Long.SIZE);
        double logSize = Math.log(size.shiftRight(dropped).doubleValue()) + dropped * LN_2;
        return scores(-logSize - excess * Math.exp(-logSize), roots * Math.exp(-logSize / 2), shared, idealExcess);
    }

    /** The scores of weights, not all zero, against the ideal probabilities of the same states. */
    public Scores compare(double[] weights, double[] ideal) {
        double total = Arrays.stream(weights).sum();
        if (!(total > 0) || weights.length != ideal.length) {
            throw new IllegalArgumentException("the weights are no distribution on the ideal's states");
        }
        double gain = 0;
        double overlap = 0;
        double shared = 0;
        double idealExcess = 0;
        for (int state = 0; state < weights.length; state++) {
            double excess = excess(ideal[state]);
            idealExcess += excess;
            if (weights[state] > 0) {
                double measured = weights[state] / total;
                gain += measured * (Math.log(measured) - excess);
                overlap += Math.sqrt(measured * ideal[state]);
                shared += Math.min(measured, ideal[state]);
            }
        }
        return scores(gain, overlap, shared, idealExcess);
    }
}
