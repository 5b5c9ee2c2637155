package org.hilbertsieve.core.state;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.stream.IntStream;
import org.hilbertsieve.core.UserException;

/**
 * How many levels a site has, and how it is held in qubits: as the binary digits of its level, highest first. States
 * therefore sort as their strings of digits do. A code past the last level is no state.
 */
public record Levels(int count) implements Serializable {
    public static final int MAX = 10;

    /** The most sites of any model. Only qubits reach it, as a site with more levels takes several. */
    public static final int MAX_SITES = 10_000;

    public static final Levels QUBITS = new Levels(2);

    public Levels {
        if (count < 2 || count > MAX) {
            throw new UserException("A site would have " + count + " levels, but must have 2 to " + MAX + ".");
        }
    }

    public boolean areQubits() {
        return count == 2;
    }

    /** The qubits that hold one site. */
    public int bits() {
        return Integer.SIZE - Integer.numberOfLeadingZeros(count - 1);
    }

    /** What messages call the sites. */
    public String noun() {
        return areQubits() ? "qubits" : "sites";
    }

    /** What a user writes for one site. */
    public String symbol() {
        return areQubits() ? "a 0 or 1" : "a digit from 0 to " + (count - 1);
    }

    public BigInteger states(int sites) {
        return BigInteger.valueOf(count).pow(sites);
    }

    /** The qubits of some sites, in their order. A negative site stands for that many missing qubits. */
    public int[] qubitsOf(int... sites) {
        int bits = bits();
        return IntStream.range(0, sites.length * bits)
                .map(j -> sites[j / bits] < 0 ? sites[j / bits] : sites[j / bits] * bits + j % bits)
                .toArray();
    }

    /** The inverse of {@link #qubitsOf}. */
    public int[] sitesOf(int... qubits) {
        int bits = bits();
        return IntStream.range(0, qubits.length / bits)
                .map(j -> qubits[j * bits] / bits)
                .toArray();
    }

    /** The code on one site of a state's {@linkplain State#words words}. */
    public int digit(long[] words, int qubits, int site) {
        int digit = 0;
        for (int qubit = site * bits(); qubit < (site + 1) * bits(); qubit++) {
            digit = digit << 1 | State.bit(words, qubits, qubit);
        }
        return digit;
    }

    public void setDigit(long[] words, int qubits, int site, int digit) {
        int changes = digit ^ digit(words, qubits, site);
        for (int qubit = (site + 1) * bits() - 1; changes != 0; qubit--, changes >>= 1) {
            if ((changes & 1) == 1) {
                State.flip(words, qubits, qubit);
            }
        }
    }

    /** The code on site j of a gate's pattern. */
    public int digit(int pattern, int sites, int j) {
        return pattern >> (sites - 1 - j) * bits() & (1 << bits()) - 1;
    }

    /** The pattern whose digits, read as one number in this base, have this value. */
    public int pattern(int number) {
        return number == 0 ? 0 : pattern(number / count) << bits() | number % count;
    }

    /** Whether no site holds an unused code. */
    public boolean isState(State state) {
        long[] words = state.words();
        return IntStream.range(0, state.qubits() / bits()).allMatch(site -> digit(words, state.qubits(), site) < count);
    }

    /** Reads digits of which the leftmost is site 0. */
    public State parse(String digits) {
        if (areQubits() || digits.isEmpty()) {
            return State.parse(digits);
        }
        int qubits = digits.length() * bits();
        long[] words = new long[State.wordCount(qubits)];
        for (int site = 0; site < digits.length(); site++) {
            int digit = digits.charAt(site) - '0';
            if (digit < 0 || digit >= count) {
                throw new UserException("The state " + UserException.quote(digits) + " holds "
                        + UserException.quote(digits.substring(site, site + 1)) + " at position " + (site + 1)
                        + ". A site has " + count + " levels: write " + symbol() + " for each.");
            }
            setDigit(words, qubits, site, digit);
        }
        return State.of(qubits, words);
    }

    /** A state's digits, with site 0 leftmost. */
    public String format(State state) {
        if (areQubits()) {
            return state.toString();
        }
        long[] words = state.words();
        char[] digits = new char[state.qubits() / bits()];
        for (int site = 0; site < digits.length; site++) {
            digits[site] = (char) ('0' + digit(words, state.qubits(), site));
        }
        return new String(digits);
    }
}
