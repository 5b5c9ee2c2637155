package org.hilbertsieve.core.pauli;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import org.apache.commons.math3.complex.Complex;

/** A product under construction: a coefficient, and one-qubit Paulis or fermionic ladders in the order written. */
final class Term {
    /** A factor is its qubit times 4 plus a letter. Bit 0 of the letter flips the qubit, and bit 1 gives it a sign. */
    static final String LETTERS = "IXZY";

    static final int X = 1;
    static final int Z = 2;
    static final int Y = 3;

    Complex coefficient;
    final IntArrayList factors = new IntArrayList();

    /** Whether a label was written, be it the identity's. */
    boolean labelled;

    /** Whether that label was a dense one. */
    boolean dense;

    Term(Complex coefficient) {
        this.coefficient = coefficient;
    }

    static int factor(int qubit, int letter) {
        return qubit << 2 | letter;
    }

    static int qubit(int factor) {
        return factor >> 2;
    }

    static int letter(int factor) {
        return factor & 3;
    }

    static boolean flips(int factor) {
        return (factor & X) != 0;
    }

    /** The coefficient of a string once each Y in it is written as iXZ. */
    static Complex withYAsXZ(IntList string, Complex coefficient) {
        Complex value = coefficient;
        for (int factor : string) {
            value = letter(factor) == Y ? value.multiply(Complex.I) : value;
        }
        return value;
    }

    /** Multiplies in place by one of {@link #LETTERS}, from the right. */
    Term append(int qubit, char letter) {
        factors.add(factor(qubit, LETTERS.indexOf(letter)));
        return this;
    }

    Term times(Complex number) {
        coefficient = coefficient.multiply(number);
        return this;
    }

    /** Multiplies in place, from the right. */
    Term times(Term right) {
        factors.addAll(right.factors);
        labelled |= right.labelled;
        dense |= right.dense;
        return times(right.coefficient);
    }

    /** Multiplies out the factors that share a qubit, and gives the rest by ascending qubit. */
    IntList reduce() {
        // The sort is stable, which matters: Paulis on one qubit do not commute.
        factors.sort((left, right) -> Integer.compare(qubit(left), qubit(right)));
        int size = 0;
        for (int index = 0; index < factors.size(); index++) {
            int factor = factors.getInt(index);
            if (size > 0 && qubit(factors.getInt(size - 1)) == qubit(factor)) {
                int left = letter(factors.getInt(--size));
                if (left != letter(factor)) {
                    boolean cyclic = letter(factor) == (left == X ? Y : left == Y ? Z : X);
                    times(cyclic ? Complex.I : Complex.I.negate());
                }
                factor ^= left;
            }
            if (letter(factor) != 0) {
                factors.set(size++, factor);
            }
        }
        factors.size(size);
        return factors;
    }
}
