package org.hilbertsieve.jobs.calibrate;

import org.apache.commons.math3.distribution.BetaDistribution;

/**
 * A count among the searched states, and its share of them. For a sample, {@code low} and {@code high} are the 95%
 * Clopper-Pearson interval of the true share; otherwise both are the share itself.
 */
public record Rate(long count, double share, double low, double high) {
    static final double CONFIDENCE = 0.95;

    private static final double TAIL = (1 - CONFIDENCE) / 2;
    private static final double ACCURACY = 1e-14;

    static Rate of(long count, long searched, boolean exhaustive) {
        double share = (double) count / searched;
        if (exhaustive) {
            return new Rate(count, share, share, share);
        }
        return new Rate(
                count,
                share,
                count == 0 ? 0 : quantile(TAIL, count, searched - count + 1),
                count == searched ? 1 : quantile(1 - TAIL, count + 1, searched - count));
    }

    private static double quantile(double probability, long alpha, long beta) {
        return new BetaDistribution((double) alpha, (double) beta, ACCURACY).inverseCumulativeProbability(probability);
    }
}
