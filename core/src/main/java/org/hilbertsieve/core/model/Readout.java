package org.hilbertsieve.core.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Says which qubit each bit of a shot measured. A qubit may be in no bit, or in several. Immutable. */
public final class Readout implements Serializable {
    /** Stands for the qubit of a classical bit that no measurement wrote. Such a bit says nothing. */
    public static final int UNWRITTEN = -1;

    private static final long serialVersionUID = 1L;

    private final int qubits;
    private final int[] qubitOfBit;

    public Readout(int qubits, int... qubitOfBit) {
        if (qubitOfBit.length == 0 || Arrays.stream(qubitOfBit).anyMatch(q -> q < UNWRITTEN || q >= qubits)) {
            throw new IllegalArgumentException("no readout of " + qubits + " qubits: " + Arrays.toString(qubitOfBit));
        }
        this.qubits = qubits;
        this.qubitOfBit = qubitOfBit.clone();
    }

    /** Bit i is qubit i. */
    public static Readout direct(int qubits) {
        return new Readout(qubits, IntStream.range(0, qubits).toArray());
    }

    /** The width of a shot. */
    public int bits() {
        return qubitOfBit.length;
    }

    /** The qubit that a bit measured, or {@link #UNWRITTEN}. */
    public int qubitOf(int bit) {
        return qubitOfBit[bit];
    }

    /** The qubits that some bit measured, ascending. */
    public int[] measuredQubits() {
        return Arrays.stream(qubitOfBit)
                .filter(q -> q != UNWRITTEN)
                .distinct()
                .sorted()
                .toArray();
    }

    public boolean measuresAll() {
        return measuredQubits().length == qubits;
    }

    public boolean isDirect() {
        return bits() == qubits && IntStream.range(0, qubits).allMatch(bit -> qubitOfBit[bit] == bit);
    }

    @Override
    public String toString() {
        return Arrays.toString(qubitOfBit);
    }
}
