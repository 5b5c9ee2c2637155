package org.hilbertsieve.core.state;

import java.io.Serializable;
import java.util.Arrays;
import org.hilbertsieve.core.UserException;
import org.jspecify.annotations.Nullable;

/**
 * An immutable basis state of any width, ordered as its {@code q0-first} string sorts.
 *
 * <p>Kernels work on its <em>words</em>: the integer whose binary digits are that string, least significant word first.
 * Qubit q of n is therefore bit n-1-q, and a state of up to 64 qubits is one {@code long}, compared unsigned.
 */
public final class State implements Comparable<State>, Serializable {
    private static final long serialVersionUID = 1L;

    private final int qubits;
    private final long[] words;

    private State(int qubits, long[] words) {
        this.qubits = qubits;
        this.words = words;
    }

    /** Reads a bitstring whose leftmost character is qubit 0. */
    public static State parse(String bits) {
        if (bits.isEmpty()) {
            throw new UserException("A bitstring is empty. It needs a 0 or 1 for each qubit, such as 0110.");
        }
        int qubits = bits.length();
        long[] words = new long[wordCount(qubits)];
        for (int qubit = 0; qubit < qubits; qubit++) {
            char c = bits.charAt(qubit);
            if (c == '1') {
                flip(words, qubits, qubit);
            } else if (c != '0') {
                throw new UserException("The bitstring " + UserException.quote(bits) + " holds "
                        + UserException.quote(String.valueOf(c)) + " at position " + (qubit + 1)
                        + ". Only 0 and 1 are bits: write one of them for each qubit.");
            }
        }
        return new State(qubits, words);
    }

    /** The state with these words, which are copied. */
    public static State of(int qubits, long... words) {
        if (qubits < 1 || words.length != wordCount(qubits)) {
            throw new IllegalArgumentException(words.length + " words do not hold " + qubits + " qubits");
        }
        if (qubits % Long.SIZE != 0 && words[words.length - 1] >>> qubits != 0) {
            throw new IllegalArgumentException("a bit is set beyond " + qubits + " qubits");
        }
        return new State(qubits, words.clone());
    }

    public static State zeros(int qubits) {
        return of(qubits, new long[wordCount(qubits)]);
    }

    public static int wordCount(int qubits) {
        return (qubits + Long.SIZE - 1) / Long.SIZE;
    }

    /** One qubit of raw words, as 0 or 1. */
    public static int bit(long[] words, int qubits, int qubit) {
        int position = qubits - 1 - qubit;
        return (int) (words[position >>> 6] >>> position) & 1;
    }

    /** Flips one qubit of raw words in place. */
    public static void flip(long[] words, int qubits, int qubit) {
        int position = qubits - 1 - qubit;
        words[position >>> 6] ^= 1L << position;
    }

    /** Orders raw words of equal length as their states are ordered. */
    public static int compare(long[] left, long[] right) {
        for (int word = left.length - 1; word >= 0; word--) {
            if (left[word] != right[word]) {
                return Long.compareUnsigned(left[word], right[word]);
            }
        }
        return 0;
    }

    public int qubits() {
        return qubits;
    }

    /** A copy of the words. */
    public long[] words() {
        return words.clone();
    }

    /** The only word of a state of up to 64 qubits. */
    public long toLong() {
        if (words.length != 1) {
            throw new IllegalStateException(qubits + " qubits do not fit a long");
        }
        return words[0];
    }

    public int bit(int qubit) {
        return bit(words, qubits, qubit);
    }

    public State flipped(int qubit) {
        long[] changed = words.clone();
        flip(changed, qubits, qubit);
        return new State(qubits, changed);
    }

    @Override
    public int compareTo(State other) {
        return qubits != other.qubits ? Integer.compare(qubits, other.qubits) : compare(words, other.words);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof State state && qubits == state.qubits && Arrays.equals(words, state.words);
    }

    @Override
    public int hashCode() {
        long hash = qubits;
        for (long word : words) {
            hash = (Long.rotateLeft(hash, 29) ^ word) * 0x9E3779B97F4A7C15L;
        }
        return Long.hashCode(hash);
    }

    /** The {@code q0-first} bitstring. */
    @Override
    public String toString() {
        char[] bits = new char[qubits];
        for (int qubit = 0; qubit < qubits; qubit++) {
            bits[qubit] = (char) ('0' + bit(qubit));
        }
        return new String(bits);
    }
}
