package org.hilbertsieve.core.pauli;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.hilbertsieve.core.model.Basis;
import org.hilbertsieve.core.model.PauliTerm;

/** Pauli strings, each as its ascending {@link Term#factor factors}, and their summed coefficients. */
final class PauliSum {
    final Map<IntList, Complex> terms = new LinkedHashMap<>();

    void add(Term term) {
        IntList string = term.reduce();
        terms.merge(string, term.coefficient, Complex::add);
    }

    /** The sum with each qubit renumbered. A negative number holds the qubit at 0: Z is then 1, and X and Y are 0. */
    PauliSum renumbered(IntUnaryOperator qubits) {
        PauliSum moved = new PauliSum();
        terms.forEach((string, coefficient) -> {
            Term term = new Term(coefficient);
            for (int factor : string) {
                int qubit = qubits.applyAsInt(Term.qubit(factor));
                if (qubit >= 0) {
                    term.factors.add(Term.factor(qubit, Term.letter(factor)));
                } else if (Term.flips(factor)) {
                    return;
                }
            }
            moved.add(term);
        });
        return moved;
    }

    List<PauliTerm> asFlipsAndSigns() {
        List<PauliTerm> all = new ArrayList<>();
        terms.forEach((string, coefficient) -> {
            Complex value = Term.withYAsXZ(string, coefficient);
            all.add(new PauliTerm(
                    IntArrayList.toList(string.intStream().filter(Term::flips).map(Term::qubit)),
                    IntArrayList.toList(string.intStream()
                            .filter(factor -> Term.letter(factor) != Term.X)
                            .map(Term::qubit)),
                    value.getReal(),
                    value.getImaginary()));
        });
        return all;
    }

    PauliSum mirrored(int width) {
        return renumbered(qubit -> width - 1 - qubit);
    }

    boolean isMirrorSymmetric(int width) {
        return mirrored(width).terms.entrySet().stream()
                .allMatch(term -> terms.getOrDefault(term.getKey(), Complex.ZERO)
                                .subtract(term.getValue())
                                .abs()
                        == 0);
    }

    /** The same operator between the eigenstates of {@code basis}, with the phases of {@code Matrix.inBasis}. */
    PauliSum inBasis(Basis basis) {
        if (basis == Basis.Z) {
            return this;
        }
        int[] image = basis == Basis.X ? new int[] {0, Term.Z, Term.X, Term.Y} : new int[] {0, Term.Y, Term.X, Term.Z};
        PauliSum turned = new PauliSum();
        terms.forEach((string, coefficient) -> {
            Term term = new Term(coefficient);
            for (int factor : string) {
                term.factors.add(Term.factor(Term.qubit(factor), image[Term.letter(factor)]));
                if (basis == Basis.X && Term.letter(factor) == Term.Y) {
                    term.coefficient = term.coefficient.negate();
                }
            }
            turned.add(term);
        });
        return turned;
    }
}
