package org.hilbertsieve.core.pauli;

import java.util.List;
import org.apache.commons.math3.complex.Complex;

/** A product of Qiskit's one-qubit letters, multiplied out: Paulis, and projectors on their eigenstates. */
final class SparseTerm {
    static final int MAX_PROJECTORS = 16;

    /** For each of X, Y and Z, the projector on its +1 eigenstate and that on its -1 eigenstate. */
    private static final String PROJECTORS = "+-rl01";

    private final SumReader reader;
    private List<Term> terms = List.of(new Term(Complex.ONE));
    private int projectors;

    SparseTerm(SumReader reader) {
        this.reader = reader;
    }

    static boolean isLetter(char letter) {
        return Term.LETTERS.indexOf(letter) >= 0 || PROJECTORS.indexOf(letter) >= 0;
    }

    /** Reads a qubit's number, and puts the letter on it. */
    void readQubit(char letter, Cursor in) {
        int start = in.at;
        int qubit = reader.labels.readQubit(in);
        int index = PROJECTORS.indexOf(letter);
        if (index < 0) {
            terms = reader.multiply(terms, List.of(new Term(Complex.ONE).append(qubit, letter)), in);
            return;
        }
        if (++projectors > MAX_PROJECTORS) {
            throw in.error(
                    start,
                    "A term has more than " + MAX_PROJECTORS + " projectors, the limit. Leave out the diagonal terms,"
                            + " which connect no states.");
        }
        Term pauli = new Term(new Complex(index % 2 == 0 ? 0.5 : -0.5)).append(qubit, "XYZ".charAt(index / 2));
        terms = reader.multiply(terms, List.of(new Term(new Complex(0.5)), pauli), in);
    }

    void add(Complex coefficient, Cursor in, int offset) {
        terms.forEach(term -> reader.add(term.times(coefficient), in, offset));
    }
}
