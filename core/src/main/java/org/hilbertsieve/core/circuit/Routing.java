package org.hilbertsieve.core.circuit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A circuit with its swaps taken out: later gates follow the qubits to where they went. Swaps are found by their
 * matrices, so also when they are compiled, or merged with another gate on the same pair.
 *
 * @param gates on qubits that are named after the wire on which they start
 * @param qubitOnWire where the qubits end
 * @param offset the place of the first swap
 */
record Routing(List<Step> gates, int[] qubitOnWire, int offset) {
    private static final double NEGLIGIBLE = 1e-6;
    private static final double ROUNDING = 1e-14;

    /** Gates in a row on one pair of wires. */
    private static final class Run {
        final Step first;
        final Dense product = Dense.identity(2);

        /** The run followed by a swap, if that entangles less than the run. */
        @Nullable
        Dense unswapped;

        boolean written;

        Run(Step first) {
            this.first = first;
        }

        void add(Step gate) {
            int position = gate.qubits()[0] == first.qubits()[0] ? 0 : 1;
            product.apply(gate.matrix(), position, 1 - position);
        }
    }

    /** Empty if the circuit has no swap. */
    static Optional<Routing> find(int wires, List<Step> gates) {
        @Nullable Run[] runOf = runs(wires, gates);
        int[] qubitOnWire = IntStream.range(0, wires).toArray();
        List<Step> routed = new ArrayList<>();
        int offset = -1;
        for (int index = 0; index < gates.size(); index++) {
            Step gate = gates.get(index);
            int[] qubits = gate.qubits().clone();
            Arrays.setAll(qubits, j -> qubitOnWire[gate.qubits()[j]]);
            Run run = runOf[index];
            if (run != null && !run.written) {
                Dense mirror = run.product.then(GateLibrary.SWAP);
                run.unswapped = rank(mirror, NEGLIGIBLE) <= 2 && rank(run.product, NEGLIGIBLE) > 2 ? mirror : null;
                run.written = true;
                if (run.unswapped != null) {
                    write(new Step(mirror, qubits, gate.offset()), routed);
                    qubitOnWire[gate.qubits()[0]] = qubits[1];
                    qubitOnWire[gate.qubits()[1]] = qubits[0];
                    offset = offset < 0 ? gate.offset() : offset;
                }
            }
            if (run == null || run.unswapped == null) {
                routed.add(new Step(gate.matrix(), qubits, gate.offset()));
            }
        }
        return offset < 0 ? Optional.empty() : Optional.of(new Routing(routed, qubitOnWire, offset));
    }

    /** The swaps that take the qubits to where they end. */
    List<Step> finalSwaps() {
        List<Step> swaps = new ArrayList<>();
        int[] holds = IntStream.range(0, qubitOnWire.length).toArray();
        int[] place = holds.clone();
        for (int wire = 0; wire < holds.length; wire++) {
            int from = place[qubitOnWire[wire]];
            if (from != wire) {
                swaps.add(new Step(GateLibrary.SWAP, new int[] {wire, from}, offset));
                holds[from] = holds[wire];
                place[holds[from]] = from;
            }
        }
        return swaps;
    }

    private static @Nullable Run[] runs(int wires, List<Step> gates) {
        @Nullable Run[] runOf = new Run[gates.size()];
        @Nullable Run[] last = new Run[wires];
        List<List<Integer>> loose = new ArrayList<>();
        IntStream.range(0, wires).forEach(wire -> loose.add(new ArrayList<>()));
        for (int index = 0; index < gates.size(); index++) {
            Step gate = gates.get(index);
            int[] on = gate.qubits();
            if (on.length == 1) {
                loose.get(on[0]).add(index);
                continue;
            }
            Run run = on.length == 2 && last[on[0]] == last[on[1]] ? last[on[0]] : null;
            for (int wire : on) {
                if (run != null) {
                    for (int between : loose.get(wire)) {
                        run.add(gates.get(between));
                        runOf[between] = run;
                    }
                }
                loose.get(wire).clear();
            }
            if (on.length == 2) {
                run = run == null ? new Run(gate) : run;
                run.add(gate);
            }
            runOf[index] = run;
            for (int wire : on) {
                last[wire] = run;
            }
        }
        return runOf;
    }

    /** Writes a product of one-qubit gates as such, so that it does not stand between its neighbours. */
    private static void write(Step pair, List<Step> routed) {
        if (rank(pair.matrix(), ROUNDING) > 1) {
            routed.add(pair);
            return;
        }
        Dense table = realigned(pair.matrix());
        int pivot = largest(table);
        Dense high = new Dense(1);
        Dense low = new Dense(1);
        double norm = 0;
        for (int j = 0; j < 4; j++) {
            high.set(j / 2, j % 2, table.re[4 * j + pivot % 4], table.im[4 * j + pivot % 4]);
            low.set(j / 2, j % 2, table.re[pivot / 4 * 4 + j], table.im[pivot / 4 * 4 + j]);
            norm += high.weight(j / 2, j % 2) / 2;
        }
        double scale = Math.sqrt(norm) / table.weight(pivot / 4, pivot % 4);
        low = low.times(scale * table.re[pivot], -scale * table.im[pivot]);
        routed.add(new Step(high.times(1 / Math.sqrt(norm), 0), new int[] {pair.qubits()[0]}, pair.offset()));
        routed.add(new Step(low, new int[] {pair.qubits()[1]}, pair.offset()));
    }

    /** The fewest products of one-qubit matrices that sum to a two-qubit gate: 2 for cx, and 4 for a swap. */
    private static int rank(Dense pair, double slack) {
        Dense table = realigned(pair);
        for (int rank = 0; rank < 4; rank++) {
            int pivot = largest(table);
            double weight = table.weight(pivot / 4, pivot % 4);
            if (weight <= slack * slack) {
                return rank;
            }
            Dense elimination = Dense.identity(2);
            for (int row = 0; row < 4; row++) {
                int at = 4 * row + pivot % 4;
                double real = (table.re[at] * table.re[pivot] + table.im[at] * table.im[pivot]) / weight;
                double imaginary = (table.im[at] * table.re[pivot] - table.re[at] * table.im[pivot]) / weight;
                elimination.set(row, pivot / 4, (row == pivot / 4 ? 1 : 0) - real, -imaginary);
            }
            table.apply(elimination, 0, 1);
        }
        return 4;
    }

    /** The same elements, with a row for each element of the first qubit and a column for each of the second. */
    private static Dense realigned(Dense pair) {
        Dense table = new Dense(2);
        for (int at = 0; at < 16; at++) {
            int row = at / 4;
            int column = at % 4;
            table.set((row & 2) | column >> 1, (row & 1) << 1 | (column & 1), pair.re[at], pair.im[at]);
        }
        return table;
    }

    private static int largest(Dense table) {
        int largest = 0;
        for (int at = 1; at < 16; at++) {
            largest = table.weight(at / 4, at % 4) > table.weight(largest / 4, largest % 4) ? at : largest;
        }
        return largest;
    }
}
