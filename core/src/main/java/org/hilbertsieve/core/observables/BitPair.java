package org.hilbertsieve.core.observables;

/** The joint distribution of two bits, from the shares of shots in which the first, the second and both are 1. */
record BitPair(double first, double second, double both) {
    /** A share that is a difference of others may miss 0 by this much. */
    private static final double ROUNDING = 1e-12;

    private static final double LN2 = Math.log(2);

    /** The figure of a family of pairs. Mutual information is NaN if negative weights leave a negative share. */
    double value(Family family) {
        if (family == Family.ZZ) {
            return 4 * (both - first * second);
        }
        double mean = 0;
        for (int cell = 0; cell < 4; cell++) {
            double share = share(cell);
            mean += share < -ROUNDING ? Double.NaN : share > 0 ? share * influence(family, cell) : 0;
        }
        return Math.max(0, mean);
    }

    /** The delta method: to first order, the figure is a mean over shots of a quantity with this variance. */
    double variance(Family family, double value) {
        double variance = 0;
        for (int cell = 0; cell < 4; cell++) {
            double deviation = share(cell) > 0 ? influence(family, cell) - value : 0;
            variance += share(cell) * deviation * deviation;
        }
        return variance;
    }

    /** What a shot with these two bits adds to the figure. */
    private double influence(Family family, int cell) {
        int a = cell >> 1;
        int b = cell & 1;
        if (family == Family.ZZ) {
            return 4 * (a - first) * (b - second);
        }
        double independent = (a == 1 ? first : 1 - first) * (b == 1 ? second : 1 - second);
        return independent > 0 ? Math.log(share(cell) / independent) / LN2 : 0;
    }

    private double share(int cell) {
        return switch (cell) {
            case 0 -> (1 - first) - (second - both);
            case 1 -> second - both;
            case 2 -> first - both;
            default -> both;
        };
    }
}
