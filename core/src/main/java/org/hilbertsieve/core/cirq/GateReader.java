package org.hilbertsieve.core.cirq;

import static java.lang.Math.PI;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.circuit.Budget;
import org.hilbertsieve.core.circuit.Dense;
import org.hilbertsieve.core.circuit.Gates;
import org.hilbertsieve.core.circuit.Limits;
import org.hilbertsieve.core.circuit.Step;
import org.hilbertsieve.core.cirq.GateFormulas.Formula;

/** Turns a unitary gate on some qubits into matrices. A gate that may be wide becomes several narrow ones. */
final class GateReader {
    private static final double UNITARY_SLACK = 1e-4;
    private static final int MAX_CACHED = 10_000;

    private record Key(String type, List<Double> values) {}

    private final Budget budget;
    private final Symbols symbols;
    private final Map<Key, Dense> cache = new HashMap<>();

    GateReader(Budget budget, Symbols symbols) {
        this.budget = budget;
        this.symbols = symbols;
    }

    /** Takes gates, and hands them to {@code next} as the inverse of their product. */
    static void inverse(Consumer<Consumer<Step>> gates, Budget budget, Consumer<Step> next) {
        List<Step> steps = new ArrayList<>();
        gates.accept(step -> {
            budget.foresee(steps.size() + 1, step.offset());
            budget.store(step.width(), step.offset());
            steps.add(step);
        });
        for (int j = steps.size() - 1; j >= 0; j--) {
            Step step = steps.get(j);
            next.accept(new Step(step.matrix().inverse(), step.qubits(), step.offset()));
        }
    }

    /** {@code controlled} says that a control further out makes the gate's global phase matter. */
    void read(Json gate, int[] qubits, Scope scope, boolean controlled, Consumer<Step> out) {
        int offset = gate.offset();
        switch (gate.type()) {
            case "IdentityGate", "WaitGate", "WaitGateWithUnit" -> {}
            case "GlobalPhaseGate", "GlobalPhaseOperation" -> coefficient(gate, controlled, out);
            case "ControlledGate" -> {
                int count = gate.get("control_qid_shape").items().size();
                requireQubits(gate, Math.max(count, qubits.length), qubits);
                Consumer<Step> inner = Controls.around(gate, Arrays.copyOf(qubits, count), budget, out);
                read(gate.get("sub_gate"), Arrays.copyOfRange(qubits, count, qubits.length), scope, true, inner);
            }
            case "ParallelGate" -> {
                requireQubits(gate, gate.get("num_copies").integer(), qubits);
                IntStream.of(qubits).forEach(q -> read(gate.get("sub_gate"), new int[] {q}, scope, controlled, out));
            }
            case "_InverseCompositeGate" ->
                inverse(steps -> read(gate.get("original"), qubits, scope, controlled, steps), budget, out);
            case "DensePauliString", "MutableDensePauliString", "PauliString" -> {
                List<Dense> factors = Paulis.factors(gate, qubits.length);
                for (int j = 0; j < qubits.length; j++) {
                    out.accept(new Step(factors.get(j), new int[] {qubits[j]}, offset));
                }
                coefficient(gate, controlled, out);
            }
            case "PauliStringPhasorGate" -> phasor(gate, gate.get("dense_pauli_string"), qubits, scope, out);
            case "PauliStringPhasor" -> phasor(gate, gate.get("pauli_string"), qubits, scope, out);
            case "QubitPermutationGate" -> permutation(gate, qubits, out);
            case "QuantumFourierTransformGate" -> fourier(gate, qubits, out);
            case "PhaseGradientGate" -> {
                requireQubits(gate, gate.get("num_qubits").integer(), qubits);
                double angle = PI * symbols.angle(gate.get("exponent"), scope);
                for (int j = 0; j < qubits.length; j++) {
                    out.accept(new Step(Gates.phase(Math.scalb(angle, -j)), new int[] {qubits[j]}, offset));
                }
            }
            default -> {
                Dense matrix = matrix(gate, qubits.length, scope, controlled);
                requireQubits(gate, matrix.qubits, qubits);
                out.accept(new Step(matrix, qubits, offset));
            }
        }
    }

    static void requireQubits(Json gate, int wanted, int[] qubits) {
        if (wanted != qubits.length) {
            throw gate.error("This gate acts on " + wanted + " qubits, but its operation lists " + qubits.length
                    + ". Mend the list.");
        }
    }

    private Dense matrix(Json gate, int qubits, Scope scope, boolean controlled) {
        Formula formula = GateFormulas.ALL.get(gate.type());
        if (formula != null) {
            // Older versions of Cirq leave the shift out.
            List<Double> values = formula.fields().stream()
                    .map(field -> field.equals("global_shift") && !gate.has(field)
                            ? 0
                            : symbols.angle(gate.get(field), scope))
                    .toList();
            if (cache.size() > MAX_CACHED) {
                cache.clear();
            }
            return cache.computeIfAbsent(
                    new Key(gate.type(), values),
                    key -> formula.matrix()
                            .apply(values.stream().mapToDouble(value -> value).toArray()));
        }
        return switch (gate.type()) {
            case "MatrixGate" -> unitary(gate, elements(gate, qubits));
            case "DiagonalGate", "TwoQubitDiagonalGate", "ThreeQubitDiagonalGate" -> {
                Dense matrix = blank(gate, qubits);
                List<Json> angles = gate.get("diag_angles_radians").items(matrix.size);
                for (int j = 0; j < matrix.size; j++) {
                    GateFormulas.setPolar(matrix, j, j, 1, symbols.angle(angles.get(j), scope));
                }
                yield matrix;
            }
            case "CliffordGate", "SingleQubitCliffordGate" -> {
                if (controlled || qubits > Limits.BLOCK_QUBITS) {
                    throw gate.error("A Clifford gate may have no controls, and at most " + Limits.BLOCK_QUBITS
                            + " qubits. Apply cirq.decompose first.");
                }
                budget.multiply((long) qubits << 3 * qubits + 2, gate.offset());
                yield unitary(gate, Paulis.clifford(gate, qubits));
            }
            case "" -> throw gate.expected("a gate");
            default ->
                throw gate.error(UserException.quote(gate.type()) + " is not supported here. Apply cirq.decompose"
                        + " first, or replace a unitary gate by cirq.MatrixGate(cirq.unitary(gate)).");
        };
    }

    private Dense blank(Json gate, int qubits) {
        Controls.requireWidth(gate, qubits);
        if (qubits > Limits.BLOCK_QUBITS) {
            budget.store(qubits, gate.offset());
        }
        return new Dense(qubits);
    }

    private Dense elements(Json gate, int qubits) {
        Dense matrix = blank(gate, qubits);
        List<Json> rows = gate.get("matrix").items(matrix.size);
        for (int row = 0; row < matrix.size; row++) {
            List<Json> elements = rows.get(row).items(matrix.size);
            for (int column = 0; column < matrix.size; column++) {
                Dense element = complex(elements.get(column));
                matrix.set(row, column, element.re[0], element.im[0]);
            }
        }
        return matrix;
    }

    private Dense unitary(Json json, Dense matrix) {
        budget.multiply(1L << 3 * matrix.qubits, json.offset());
        if (!matrix.toMatrix().isUnitary(UNITARY_SLACK)) {
            throw json.error("This gate is not unitary. Mend its numbers.");
        }
        return matrix;
    }

    /** A number as a matrix on no qubits. */
    private static Dense complex(Json json) {
        return json.type().equals("complex")
                ? new Dense(0)
                        .set(0, 0, json.get("real").number(), json.get("imag").number())
                : new Dense(0).set(0, 0, json.number(), 0);
    }

    private void coefficient(Json gate, boolean controlled, Consumer<Step> out) {
        if (controlled) {
            out.accept(new Step(unitary(gate, complex(gate.get("coefficient"))), new int[0], gate.offset()));
        }
    }

    private void phasor(Json gate, Json string, int[] qubits, Scope scope, Consumer<Step> out) {
        boolean padded = gate.has("qubits") && gate.get("qubits").items().size() != qubits.length;
        List<Dense> factors = Paulis.factors(string, qubits.length);
        Dense sign = complex(string.get("coefficient"));
        if (padded || factors.contains(Dense.I) || sign.re[0] != 1 || sign.im[0] != 0) {
            throw gate.error("The string of a phasor must have the coefficient 1 and no identity, since Cirq may run"
                    + " an identity as a Z. Apply cirq.decompose first.");
        }
        double plus = symbols.angle(gate.get("exponent_pos"), scope);
        double minus = symbols.angle(gate.get("exponent_neg"), scope);
        Paulis.phasor(factors, plus, minus, qubits, gate.offset(), out);
    }

    private static void permutation(Json gate, int[] qubits, Consumer<Step> out) {
        int[] goal = gate.get("permutation").items(qubits.length).stream()
                .mapToInt(Json::integer)
                .toArray();
        if (!Arrays.equals(
                IntStream.of(goal).sorted().toArray(),
                IntStream.range(0, goal.length).toArray())) {
            throw gate.get("permutation").expected("a permutation");
        }
        for (int from = 0; from < goal.length; from++) {
            while (goal[from] != from) {
                int to = goal[from];
                out.accept(new Step(Dense.SWAP, new int[] {qubits[from], qubits[to]}, gate.offset()));
                goal[from] = goal[to];
                goal[to] = to;
            }
        }
    }

    private static void fourier(Json gate, int[] qubits, Consumer<Step> out) {
        requireQubits(gate, gate.get("num_qubits").integer(), qubits);
        for (int j = 0; j < qubits.length; j++) {
            for (int k = 0; k < j; k++) {
                Dense turn = Gates.control(1, Gates.phase(Math.scalb(PI, k - j)));
                out.accept(new Step(turn, new int[] {qubits[j], qubits[k]}, gate.offset()));
            }
            out.accept(new Step(Gates.H, new int[] {qubits[j]}, gate.offset()));
        }
        for (int j = 0; j < qubits.length / 2 && !gate.get("without_reverse").truth(); j++) {
            out.accept(new Step(Dense.SWAP, new int[] {qubits[j], qubits[qubits.length - 1 - j]}, gate.offset()));
        }
    }
}
