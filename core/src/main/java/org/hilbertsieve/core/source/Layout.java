package org.hilbertsieve.core.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hilbertsieve.core.circuit.Circuit;
import org.hilbertsieve.core.circuit.Dense;
import org.hilbertsieve.core.circuit.Step;
import org.hilbertsieve.core.model.Basis;
import org.hilbertsieve.core.model.Readout;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.core.state.Words;

/** Which wires of a circuit are qubits of its model. They keep their order. */
final class Layout {
    private static final int NAMES_SHOWN = 6;

    private final Circuit circuit;
    private final int[] wires;

    /** Without measurements, shots have a bit for every declared wire, but none for a physical qubit never named. */
    Layout(Circuit circuit) {
        this.circuit = circuit;
        boolean keepIdle = !circuit.writesBits() && !circuit.physical();
        this.wires = IntStream.range(0, circuit.wires())
                .filter(wire -> keepIdle || circuit.touched().get(wire))
                .toArray();
    }

    int qubits() {
        return wires.length;
    }

    int[] wires() {
        return wires.clone();
    }

    /** The qubits that a repeat of the circuit would not find as it left them. */
    IntStream renewed() {
        return IntStream.range(0, wires.length)
                .filter(qubit -> circuit.renewed().get(wires[qubit]));
    }

    State state(IntPredicate isOne) {
        return State.of(
                qubits(), Words.withOnes(qubits(), IntStream.range(0, qubits()).filter(isOne)));
    }

    /** The gates on the model's qubits, in the measured basis. */
    List<Step> place(List<Step> gates, Basis basis) {
        if (basis == Basis.Z && wires.length == circuit.wires()) {
            return gates;
        }
        Map<Dense, Dense> turned = new IdentityHashMap<>();
        List<Step> placed = new ArrayList<>();
        for (Step gate : gates) {
            Dense matrix = basis == Basis.Z
                    ? gate.matrix()
                    : turned.computeIfAbsent(gate.matrix(), plain -> plain.inBasis(basis));
            placed.add(new Step(
                    matrix, IntStream.of(gate.qubits()).map(this::qubitOf).toArray(), gate.offset()));
        }
        return placed;
    }

    BitSet leadingFlips() {
        BitSet flips = new BitSet();
        circuit.leadingFlips().forEach(flip -> flips.set(qubitOf(flip.qubits()[0])));
        return flips;
    }

    /** For each classical bit, the kept wire that it measures, or {@link Readout#UNWRITTEN}; empty if none does. */
    int[] measured() {
        return IntStream.of(circuit.wireOfBit())
                .map(wire -> wire == Readout.UNWRITTEN ? wire : qubitOf(wire))
                .toArray();
    }

    String name(int qubit) {
        return circuit.wireNames().get(wires[qubit]);
    }

    /** The first few names, for a message. */
    String names(int[] qubits) {
        String shown =
                IntStream.of(qubits).limit(NAMES_SHOWN).mapToObj(this::name).collect(Collectors.joining(", "));
        return qubits.length > NAMES_SHOWN ? shown + " and " + (qubits.length - NAMES_SHOWN) + " more" : shown;
    }

    private int qubitOf(int wire) {
        return Arrays.binarySearch(wires, wire);
    }
}
