package org.hilbertsieve.core.simulation;

import java.util.SplittableRandom;

/** Independent uniform draws from [0, 1), met in ascending order, so that one pass over a distribution places all. */
final class AscendingDraws {
    private final SplittableRandom random;
    private long left;
    private double exponential;
    private double next;

    AscendingDraws(long count, SplittableRandom random) {
        this.random = random;
        this.left = count;
        advance();
    }

    /** Takes the draws below a bound, and says how many they were. */
    long takeBelow(double bound) {
        long before = left;
        while (left > 0 && next < bound) {
            left--;
            advance();
        }
        return before - left;
    }

    /** The draws not yet taken. Rounding can leave some past the end of a distribution. */
    long left() {
        return left;
    }

    /** The gap to the least of k exponentials is an exponential over k. StrictMath is the same on every executor. */
    private void advance() {
        if (left > 0) {
            exponential -= StrictMath.log(1 - random.nextDouble()) / left;
            next = -StrictMath.expm1(-exponential);
        }
    }
}
