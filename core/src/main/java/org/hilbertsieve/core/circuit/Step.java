package org.hilbertsieve.core.circuit;

/**
 * A gate or a block of gates, on distinct qubits.
 *
 * @param offset where it starts in the source text
 */
record Step(Dense matrix, int[] qubits, int offset) {
    int width() {
        return qubits.length;
    }
}
