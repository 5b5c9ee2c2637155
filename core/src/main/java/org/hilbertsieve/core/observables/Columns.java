package org.hilbertsieve.core.observables;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.core.state.Levels;
import org.hilbertsieve.core.state.State;

/** Some shots with a word for each bit of 64 of them, so that one AND and one popcount weigh a pair of bits in all 64. */
final class Columns {
    /** The columns of a hundred bits then fit the processor's first cache. */
    static final int WORDS = 32;

    static final int ROWS = WORDS * Long.SIZE;

    /** Past this many binary digits, adding counts one by one is quicker than a popcount for each digit. */
    private static final int MAX_DIGITS = 20;

    private final long[][] ofBit;

    /** The same arrays, by a bit's position in the words of a shot. */
    private final long[][] atPosition;

    private final long[] present = new long[WORDS];
    private final double[] weights = new double[ROWS];
    private final long[][] digits = new long[MAX_DIGITS][WORDS];
    private final long[] square = new long[Long.SIZE];
    private int rows;
    private int words;
    private boolean counted;
    private boolean unit;

    /** How many of {@link #digits} spell the weights, or -1 if they cannot. */
    private int digitCount;

    /** @param order how shots are spelt */
    Columns(int bits, Levels levels, BitOrder order) {
        ofBit = new long[bits][WORDS];
        atPosition = new long[bits][];
        int sites = bits / levels.bits();
        int[] spelt = levels.qubitsOf(IntStream.range(0, sites)
                .map(place -> order == BitOrder.Q0_LAST ? sites - 1 - place : place)
                .toArray());
        Arrays.setAll(atPosition, position -> ofBit[spelt[bits - 1 - position]]);
    }

    /** Takes the shots and weights whose numbers are in a stretch of {@code chosen}. */
    void fill(long[] shots, double[] allWeights, int[] chosen, int from, int count) {
        int width = State.wordCount(ofBit.length);
        rows = count;
        words = State.wordCount(count);
        for (int word = 0; word < words; word++) {
            int first = from + Long.SIZE * word;
            int size = Math.min(Long.SIZE, from + count - first);
            present[word] = -1L >>> -size;
            for (int part = 0; part < width; part++) {
                for (int row = 0; row < size; row++) {
                    square[row] = shots[chosen[first + row] * width + part];
                }
                Arrays.fill(square, size, Long.SIZE, 0);
                transpose(square);
                for (int bit = Math.min(Long.SIZE, ofBit.length - Long.SIZE * part) - 1; bit >= 0; bit--) {
                    atPosition[Long.SIZE * part + bit][word] = square[bit];
                }
            }
        }
        unit = true;
        for (int row = 0; row < count; row++) {
            weights[row] = allWeights[chosen[from + row]];
            unit &= weights[row] == 1;
        }
        counted = true;
        if (!unit) {
            spellWeights();
        }
    }

    int rows() {
        return rows;
    }

    /** How many words of a column are in use. */
    int words() {
        return words;
    }

    long[] bit(int bit) {
        return ofBit[bit];
    }

    /** A column with a 1 for each row. */
    long[] present() {
        return present;
    }

    double weight(int row) {
        return weights[row];
    }

    /** Whether every weight is whole, and not negative. */
    boolean counted() {
        return counted;
    }

    /** The weight of the rows that have a 1 in both columns. */
    double weigh(long[] one, long[] other) {
        if (unit) {
            int count = 0;
            for (int word = 0; word < words; word++) {
                count += Long.bitCount(one[word] & other[word]);
            }
            return count;
        }
        return digitCount >= 0 ? weighByDigits(one, other) : weighOneByOne(one, other);
    }

    private double weighByDigits(long[] one, long[] other) {
        long sum = 0;
        for (int digit = 0; digit < digitCount; digit++) {
            long[] column = digits[digit];
            int count = 0;
            for (int word = 0; word < words; word++) {
                count += Long.bitCount(one[word] & other[word] & column[word]);
            }
            sum += (long) count << digit;
        }
        return (double) sum;
    }

    private double weighOneByOne(long[] one, long[] other) {
        double sum = 0;
        for (int word = 0; word < words; word++) {
            double part = 0;
            for (long left = one[word] & other[word]; left != 0; left &= left - 1) {
                part += weights[Long.SIZE * word + Long.numberOfTrailingZeros(left)];
            }
            sum += part;
        }
        return sum;
    }

    private void spellWeights() {
        long used = 0;
        for (int row = 0; row < rows; row++) {
            counted &= weights[row] >= 0 && weights[row] == Math.rint(weights[row]);
            used |= (long) weights[row];
        }
        digitCount = counted && used >>> MAX_DIGITS == 0 ? Long.SIZE - Long.numberOfLeadingZeros(used) : -1;
        for (int digit = 0; digit < digitCount; digit++) {
            Arrays.fill(digits[digit], 0, words, 0);
            for (int row = 0; row < rows; row++) {
                digits[digit][row / Long.SIZE] |= ((long) weights[row] >>> digit & 1) << row;
            }
        }
    }

    /** Bit j of word i changes places with bit i of word j, by swaps of ever smaller blocks. */
    private static void transpose(long[] square) {
        swapBlocks(square, 32, 0x00000000ffffffffL);
        swapBlocks(square, 16, 0x0000ffff0000ffffL);
        swapBlocks(square, 8, 0x00ff00ff00ff00ffL);
        swapBlocks(square, 4, 0x0f0f0f0f0f0f0f0fL);
        swapBlocks(square, 2, 0x3333333333333333L);
        swapBlocks(square, 1, 0x5555555555555555L);
    }

    private static void swapBlocks(long[] square, int size, long lowBits) {
        for (int pair = 0; pair < Long.SIZE / 2; pair++) {
            int upper = pair + (pair & -size);
            long differing = (square[upper] >>> size ^ square[upper + size]) & lowBits;
            square[upper] ^= differing << size;
            square[upper + size] ^= differing;
        }
    }
}
