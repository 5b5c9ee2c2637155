package org.hilbertsieve.core.model;

import java.io.Serializable;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * A sum of Z strings whose value is certain at the end of one pass of a circuit. Z is +1 for bit 0. A parity is a sum
 * of one string.
 *
 * @param leak an upper bound on the probability that a noiseless shot has another value
 */
public record Law(List<Term> terms, long value, double leak) implements Serializable {
    /** A Z string, by its qubits in ascending order, and its weight. */
    public record Term(List<Integer> qubits, long coefficient) implements Serializable {}

    public boolean isParity() {
        return terms.size() == 1;
    }

    public boolean hasOnlySingleZs() {
        return terms.stream().allMatch(term -> term.qubits().size() == 1);
    }

    /** The qubits that the law reads, ascending. */
    public int[] qubits() {
        return terms.stream()
                .flatMap(term -> term.qubits().stream())
                .mapToInt(Integer::intValue)
                .distinct()
                .sorted()
                .toArray();
    }

    /** Whether the law holds where each qubit has the given bit. */
    public boolean holds(IntUnaryOperator bitOf) {
        long sum = 0;
        for (Term term : terms) {
            int ones = 0;
            for (int qubit : term.qubits()) {
                ones += bitOf.applyAsInt(qubit);
            }
            sum += ones % 2 == 0 ? term.coefficient() : -term.coefficient();
        }
        return sum == value;
    }

    /** The same law with each qubit under a new name. */
    public Law renamed(IntUnaryOperator name) {
        List<Term> moved = terms.stream()
                .map(term -> new Term(
                        term.qubits().stream().map(name::applyAsInt).sorted().toList(), term.coefficient()))
                .toList();
        return new Law(moved, value, leak);
    }
}
