package org.hilbertsieve.core.observables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Gives a formula's value for each row of some {@link Columns}. Terms that share a coefficient are counted in binary, 64
 * rows at a time, so a sum over all sites costs little more than one term. For one thread.
 */
final class Evaluator {
    private final double constant;
    private final Map<Double, List<Event>> byCoefficient = new LinkedHashMap<>();

    /** That these bits are 1, those are 0, and, if there are any, an odd number of the last are 1. */
    private record Event(int[] ones, int[] zeros, int[] odd) {}

    /** The arrays that all evaluators of a thread work in. */
    static final class Scratch {
        final double[] values = new double[Columns.ROWS];
        final long[][] counter = new long[Integer.SIZE][Columns.WORDS];
        final long[] carry = new long[Columns.WORDS];
    }

    Evaluator(Polynomial formula) {
        // A product of Zs is 1, less 2 if an odd number of their bits are 1.
        Polynomial conditions = new Polynomial();
        formula.terms().forEach((product, coefficient) -> {
            conditions.add(coefficient, Polynomial.of(1, product.condition()));
            if (!product.signs().isEmpty()) {
                add(-2 * coefficient, product);
            }
        });
        conditions.terms().forEach((product, coefficient) -> {
            if (!product.equals(Product.ONE)) {
                add(coefficient, product);
            }
        });
        constant = conditions.terms().getOrDefault(Product.ONE, 0.0);
    }

    /** The array is the scratch's own. */
    double[] values(Columns columns, Scratch scratch) {
        double[] values = scratch.values;
        Arrays.fill(values, 0, columns.rows(), constant);
        byCoefficient.forEach((coefficient, events) -> {
            int digits = count(events, columns, scratch);
            for (int digit = 0; digit < digits; digit++) {
                double worth = coefficient * (1 << digit);
                for (int word = 0; word < columns.words(); word++) {
                    for (long rows = scratch.counter[digit][word]; rows != 0; rows &= rows - 1) {
                        values[Long.SIZE * word + Long.numberOfTrailingZeros(rows)] += worth;
                    }
                }
            }
        });
        return values;
    }

    private void add(double coefficient, Product product) {
        byCoefficient
                .computeIfAbsent(coefficient, unseen -> new ArrayList<>())
                .add(new Event(
                        product.ones().stream().toArray(),
                        product.zeros().stream().toArray(),
                        product.signs().stream().toArray()));
    }

    /** Leaves in the counter how many of the events each row has, and returns the number of its binary digits. */
    private static int count(List<Event> events, Columns columns, Scratch scratch) {
        long[] carry = scratch.carry;
        int words = columns.words();
        int digits = 0;
        int seen = 0;
        for (Event event : events) {
            if (++seen >>> digits != 0) {
                Arrays.fill(scratch.counter[digits++], 0, words, 0);
            }
            mark(event, columns, carry);
            for (int digit = 0; digit < digits; digit++) {
                long[] column = scratch.counter[digit];
                for (int word = 0; word < words; word++) {
                    long old = column[word];
                    column[word] = old ^ carry[word];
                    carry[word] &= old;
                }
            }
        }
        return digits;
    }

    private static void mark(Event event, Columns columns, long[] rows) {
        for (int word = 0; word < columns.words(); word++) {
            long marked = event.odd.length == 0 ? columns.present()[word] : 0;
            for (int bit : event.odd) {
                marked ^= columns.bit(bit)[word];
            }
            for (int bit : event.ones) {
                marked &= columns.bit(bit)[word];
            }
            for (int bit : event.zeros) {
                marked &= ~columns.bit(bit)[word];
            }
            rows[word] = marked;
        }
    }
}
