package org.hilbertsieve.jobs.postselect;

import java.io.Serializable;
import java.math.BigDecimal;

/**
 * An exact sum of weights. A fraction is added as the decimal that prints for it, so the sum does not depend on the
 * order of rows or tasks, and 0.62 + 0.43 is 1.05.
 */
final class Weight implements Serializable {
    private static final long serialVersionUID = 1L;

    private long whole;
    private BigDecimal rest;

    Weight() {
        this(BigDecimal.ZERO);
    }

    Weight(BigDecimal value) {
        rest = value;
    }

    void add(long weight) {
        long sum = whole + weight;
        if (((whole ^ sum) & (weight ^ sum)) < 0) {
            rest = rest.add(BigDecimal.valueOf(weight));
        } else {
            whole = sum;
        }
    }

    void add(BigDecimal weight) {
        rest = rest.add(weight);
    }

    void add(Weight other) {
        add(other.value());
    }

    BigDecimal value() {
        return rest.add(BigDecimal.valueOf(whole));
    }

    /** A sum as a JSON number: an integer if it is one. */
    static Number asNumber(BigDecimal value) {
        if (value.stripTrailingZeros().scale() > 0) {
            return value.doubleValue();
        }
        return value.toBigInteger().bitLength() < Long.SIZE ? (Number) value.longValue() : value.toBigInteger();
    }
}
