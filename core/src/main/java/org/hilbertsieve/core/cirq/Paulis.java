package org.hilbertsieve.core.cirq;

import static java.lang.Math.PI;
import static org.hilbertsieve.core.circuit.Dense.I;
import static org.hilbertsieve.core.circuit.Dense.X;
import static org.hilbertsieve.core.circuit.Gates.Y;
import static org.hilbertsieve.core.circuit.Gates.Z;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hilbertsieve.core.circuit.Dense;
import org.hilbertsieve.core.circuit.Gates;
import org.hilbertsieve.core.circuit.Limits;
import org.hilbertsieve.core.circuit.Step;

/** The gates that Cirq gives by Pauli strings. */
final class Paulis {
    private static final List<Dense> BY_NUMBER = List.of(I, X, Y, Z);
    private static final List<String> TYPES = List.of("_PauliX", "_PauliY", "_PauliZ");

    private Paulis() {}

    /** The factors of a {@code DensePauliString} or a {@code PauliString}. */
    static List<Dense> factors(Json string, int count) {
        List<Dense> factors = new ArrayList<>();
        boolean dense = string.has("pauli_mask");
        for (Json item : string.get(dense ? "pauli_mask" : "qubit_pauli_map").items(count)) {
            int number = dense
                    ? item.integer()
                    : 1 + TYPES.indexOf(item.items(2).get(1).type());
            if (number < (dense ? 0 : 1) || number >= BY_NUMBER.size()) {
                throw item.expected("a Pauli matrix");
            }
            factors.add(BY_NUMBER.get(number));
        }
        return factors;
    }

    /** Multiplies the eigenvalues 1 and -1 of a string by phases, in half turns. A long string is written out. */
    static void phasor(List<Dense> factors, double plus, double minus, int[] qubits, int offset, Consumer<Step> out) {
        if (qubits.length <= Limits.BLOCK_QUBITS) {
            Dense string = factors.stream().reduce(Dense.identity(0), Dense::beside);
            out.accept(new Step(GateFormulas.power(string, minus - plus, 0).phased(PI * plus), qubits, offset));
            return;
        }
        List<Step> toLastZ = new ArrayList<>();
        for (int j = 0; j < qubits.length; j++) {
            if (!factors.get(j).equals(Z)) {
                toLastZ.add(new Step(factors.get(j).plus(Z).times(Math.sqrt(0.5), 0), new int[] {qubits[j]}, offset));
            }
            if (j > 0) {
                toLastZ.add(new Step(Gates.CX, new int[] {qubits[j - 1], qubits[j]}, offset));
            }
        }
        toLastZ.forEach(out);
        phasor(List.of(Z), plus, minus, new int[] {qubits[qubits.length - 1]}, offset, out);
        // Each of these gates is its own inverse.
        for (int j = toLastZ.size() - 1; j >= 0; j--) {
            out.accept(toLastZ.get(j));
        }
    }

    /** A matrix, up to its phase, that takes each X and then each Z to the string in that row of a tableau. */
    static Dense clifford(Json tableau, int qubits) {
        List<Dense> images = IntStream.range(0, 2 * qubits)
                .mapToObj(row -> row(tableau, row, qubits))
                .toList();
        // The projector on the image of the state of zeros, whose columns are multiples of that state.
        Dense projector = Dense.identity(qubits);
        for (Dense stabilizer : images.subList(qubits, 2 * qubits)) {
            projector = projector.plus(projector.then(stabilizer)).times(0.5, 0);
        }
        int best = 0;
        for (int column = 0; column < projector.size; column++) {
            best = projector.weight(column, column) > projector.weight(best, best) ? column : best;
        }
        projector = projector.times(Math.pow(projector.weight(best, best), -0.25), 0);
        Dense matrix = new Dense(qubits);
        for (int column = 0; column < matrix.size; column++) {
            Dense moved = projector;
            for (int j = 0; j < qubits; j++) {
                moved = (column >> (qubits - 1 - j) & 1) == 1 ? moved.then(images.get(j)) : moved;
            }
            for (int row = 0; row < matrix.size; row++) {
                matrix.set(row, column, moved.re[row * matrix.size + best], moved.im[row * matrix.size + best]);
            }
        }
        return matrix;
    }

    private static Dense row(Json tableau, int row, int qubits) {
        List<Json> xs = tableau.get("xs").items(2 * qubits).get(row).items(qubits);
        List<Json> zs = tableau.get("zs").items(2 * qubits).get(row).items(qubits);
        Dense string = Dense.identity(0)
                .times(tableau.get("rs").items(2 * qubits).get(row).truth() ? -1 : 1, 0);
        for (int j = 0; j < qubits; j++) {
            boolean z = zs.get(j).truth();
            string = string.beside(xs.get(j).truth() ? (z ? Y : X) : (z ? Z : I));
        }
        return string;
    }
}
