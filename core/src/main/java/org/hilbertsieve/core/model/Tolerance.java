package org.hilbertsieve.core.model;

import org.hilbertsieve.core.UserException;

/** Decides which off-diagonal elements count as zero, and remembers the closest call on each side. Not thread-safe. */
public final class Tolerance {
    public static final double DEFAULT = 1e-9;

    private final double threshold;
    private double largestDropped;
    private double smallestKept = Double.POSITIVE_INFINITY;

    public Tolerance(double threshold) {
        if (!(threshold >= 0) || Double.isInfinite(threshold)) {
            throw new UserException(
                    "--tolerance is " + threshold + ", but must be finite and not negative. Try " + DEFAULT + ".");
        }
        this.threshold = threshold;
    }

    /** Whether an element of this magnitude is an edge. The call is recorded, so use a spare instance for trials. */
    public boolean keeps(double magnitude) {
        if (magnitude <= threshold) {
            largestDropped = Math.max(largestDropped, magnitude);
            return false;
        }
        if (magnitude < smallestKept) {
            smallestKept = magnitude;
        }
        return true;
    }

    public double threshold() {
        return threshold;
    }

    double largestDropped() {
        return largestDropped;
    }

    /** Infinite until an element is kept. */
    double smallestKept() {
        return smallestKept;
    }
}
