package org.hilbertsieve.core.observables;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Arrays;

/**
 * A list of sums, each with a second double for what the first rounds away. That makes about 32 digits, so neither the
 * number of rows nor their order shows in a mean, and a variance survives the difference of two large sums.
 */
public final class Sums implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Splits a double into halves whose products are exact. Math.fma is very slow where the processor lacks it. */
    private static final double SPLITTER = 0x1p27 + 1;

    private double[] leading;

    /** Ends early, or is empty, where the sums are exact, as those of counts are. */
    private double[] remainders;

    Sums() {
        this(new double[0], new double[0]);
    }

    /** From the stored form. Both arrays go on with zeros. */
    public Sums(double[] leading, double[] remainders) {
        this.leading = leading;
        this.remainders = remainders;
    }

    public double[] leading() {
        return leading.clone();
    }

    public double[] remainders() {
        return remainders.clone();
    }

    double get(int place) {
        return place < leading.length ? leading[place] : 0;
    }

    /** For a sum that is finite. */
    BigDecimal exact(int place) {
        return new BigDecimal(get(place)).add(new BigDecimal(remainder(place)));
    }

    void reserve(int places) {
        if (leading.length < places) {
            leading = Arrays.copyOf(leading, places);
        }
    }

    void add(Sums other) {
        reserve(other.leading.length);
        for (int place = 0; place < other.leading.length; place++) {
            add(place, other.leading[place], other.remainder(place));
        }
    }

    /** Adds a value and a far smaller one. */
    void add(int place, double value, double slight) {
        double old = leading[place];
        double sum = old + value;
        double taken = sum - old;
        double lost = (old - (sum - taken)) + (value - taken) + (remainder(place) + slight);
        leading[place] = sum + lost;
        double left = lost - (leading[place] - sum);
        if (left != 0 && place >= remainders.length) {
            remainders = Arrays.copyOf(remainders, Math.min(leading.length, 2 * place + 1));
        }
        if (place < remainders.length) {
            remainders[place] = left;
        }
    }

    /** Adds a weighted value at one place, and its weighted square at the next. */
    void addMoments(int place, double value, double weight) {
        double first = weight * value;
        double slight = weight == 1 ? 0 : roundingOf(weight, value);
        add(place, first, slight);
        add(place + 1, first * value, roundingOf(first, value) + slight * value);
    }

    private double remainder(int place) {
        return place < remainders.length ? remainders[place] : 0;
    }

    /** What the product of two doubles loses, by Dekker's method. */
    private static double roundingOf(double a, double b) {
        double highA = SPLITTER * a - (SPLITTER * a - a);
        double highB = SPLITTER * b - (SPLITTER * b - b);
        double lowA = a - highA;
        double lowB = b - highB;
        return highA * highB - a * b + highA * lowB + lowA * highB + lowA * lowB;
    }
}
