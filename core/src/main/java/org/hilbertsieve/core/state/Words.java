package org.hilbertsieve.core.state;

import java.util.stream.IntStream;

/** Arithmetic on the raw {@linkplain State#words words} of states, alone or packed one after another. */
public final class Words {
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    private Words() {}

    /** The words of the state in which just these qubits, each named once, are 1. */
    public static long[] withOnes(int qubits, IntStream ones) {
        long[] words = new long[State.wordCount(qubits)];
        ones.forEach(qubit -> State.flip(words, qubits, qubit));
        return words;
    }

    /** As {@link State#compare}, for states that start at offsets. */
    public static int compare(long[] one, int oneOffset, long[] other, int otherOffset, int width) {
        int order = 0;
        for (int word = width - 1; word >= 0 && order == 0; word--) {
            order = Long.compareUnsigned(one[oneOffset + word], other[otherOffset + word]);
        }
        return order;
    }

    /** Copies {@code candidate} over {@code best} if it is less, and says whether it was. */
    public static boolean keepLeast(long[] best, long[] candidate) {
        if (State.compare(candidate, best) >= 0) {
            return false;
        }
        copy(candidate, 0, best, 0, best.length);
        return true;
    }

    public static long least(long one, long other) {
        return Math.min(one + Long.MIN_VALUE, other + Long.MIN_VALUE) + Long.MIN_VALUE;
    }

    /** The highest bit in which two states differ, or 0 if they are equal. */
    public static int topDifference(long one, long other) {
        return Long.SIZE - 1 - Long.numberOfLeadingZeros(one ^ other | 1);
    }

    public static int topDifference(long[] one, long[] other) {
        int word = one.length - 1;
        while (word > 0 && one[word] == other[word]) {
            word--;
        }
        return word * Long.SIZE + topDifference(one[word], other[word]);
    }

    /** Quicker than {@link System#arraycopy} for the one or two words that most states have. */
    public static void copy(long[] from, int fromOffset, long[] to, int toOffset, int width) {
        to[toOffset] = from[fromOffset];
        for (int word = 1; word < width; word++) {
            to[toOffset + word] = from[fromOffset + word];
        }
    }

    public static boolean equal(long[] one, int oneOffset, long[] other, int otherOffset, int width) {
        long difference = one[oneOffset] ^ other[otherOffset];
        for (int word = 1; word < width && difference == 0; word++) {
            difference = one[oneOffset + word] ^ other[otherOffset + word];
        }
        return difference == 0;
    }

    public static int hash(long word) {
        return (int) (mix(word) * GOLDEN_RATIO >>> Integer.SIZE);
    }

    /** Equals {@link #hash(long)} for one word. */
    public static int hash(long[] words, int offset, int width) {
        long hash = words[offset];
        for (int word = 1; word < width; word++) {
            hash = mix(hash) ^ words[offset + word];
        }
        return hash(hash);
    }

    private static long mix(long word) {
        long product = (word ^ word >>> Integer.SIZE) * GOLDEN_RATIO;
        return product ^ product >>> Integer.SIZE;
    }
}
