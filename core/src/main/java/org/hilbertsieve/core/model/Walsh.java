package org.hilbertsieve.core.model;

/** Turns the coefficients of Z strings into the values of their sum on each pattern, and the reverse up to a factor. */
public final class Walsh {
    private Walsh() {}

    /** In place. The length is a power of two. */
    public static void transform(double[] values) {
        for (int bit = 1; bit < values.length; bit <<= 1) {
            for (int low = 0; low < values.length; low = (low + bit + 1) & ~bit) {
                double high = values[low | bit];
                values[low | bit] = values[low] - high;
                values[low] += high;
            }
        }
    }
}
