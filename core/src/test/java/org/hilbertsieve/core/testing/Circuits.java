package org.hilbertsieve.core.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.circuit.Circuit;
import org.hilbertsieve.core.circuit.Step;
import org.hilbertsieve.core.diagram.NodeBudget;
import org.hilbertsieve.core.diagram.Subspace;
import org.hilbertsieve.core.model.Basis;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.ModelOptions;
import org.hilbertsieve.core.model.Operation;
import org.hilbertsieve.core.reach.Reach;
import org.hilbertsieve.core.source.CircuitFiles;
import org.hilbertsieve.core.source.CircuitReader;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.core.text.SourceText;

/** Reads circuits from strings, and multiplies them out element by element. */
public final class Circuits {
    public static final String VERSION_2 = "OPENQASM 2.0;\ninclude \"qelib1.inc\";\n";
    public static final String VERSION_3 = "OPENQASM 3.0;\ninclude \"stdgates.inc\";\n";

    private Circuits() {}

    public static Model read(String text) {
        return read(text, new ModelOptions());
    }

    public static Model read(String text, ModelOptions options) {
        return CircuitReader.read(new SourceText("c.qasm", text), options);
    }

    /** The states that a run of a model can end in. */
    public static Subspace reach(Model model, State initial) {
        return Reach.of(model, List.of(initial), BitOrder.Q0_FIRST, NodeBudget.DEFAULT, Progress.SILENT)
                .build(Progress.SILENT)
                .states();
    }

    public static Circuit parse(String text) {
        return CircuitFiles.parse(new SourceText("c.qasm", text), Basis.Z);
    }

    /** With the flips that prepare the state back among its gates. */
    public static Circuit parseWithFlips(String text) {
        Circuit circuit = parse(text);
        circuit.gates().addAll(0, circuit.leadingFlips());
        return circuit;
    }

    public static List<Operation> operations(List<Step> gates) {
        return gates.stream()
                .map(gate -> new Operation(gate.matrix().toMatrix(), gate.qubits()))
                .toList();
    }

    /** The matrix of all gates of a file, leading x gates included. */
    public static Complex[][] matrix(String text) {
        Circuit circuit = parseWithFlips(text);
        return matrix(circuit.wires(), operations(circuit.gates()));
    }

    public static Complex[][] matrix(int qubits, List<Operation> operations) {
        int size = 1 << qubits;
        Complex[][] matrix = new Complex[size][size];
        for (int column = 0; column < size; column++) {
            Complex[] image = image(qubits, operations, column);
            for (int row = 0; row < size; row++) {
                matrix[row][column] = image[row];
            }
        }
        return matrix;
    }

    /** The state that the operations make of a basis state. */
    public static Complex[] image(int qubits, List<Operation> operations, int start) {
        double[][] state = new double[2][1 << qubits];
        state[0][start] = 1;
        for (Operation operation : operations) {
            double[][] next = new double[2][1 << qubits];
            for (int from = 0; from < 1 << qubits; from++) {
                if (state[0][from] != 0 || state[1][from] != 0) {
                    spread(qubits, operation, from, state, next);
                }
            }
            state = next;
        }
        Complex[] image = new Complex[1 << qubits];
        for (int row = 0; row < image.length; row++) {
            image[row] = new Complex(state[0][row], state[1][row]);
        }
        return image;
    }

    private static void spread(int qubits, Operation operation, int from, double[][] state, double[][] next) {
        int[] sites = operation.sites();
        int column = 0;
        for (int site : sites) {
            column = 2 * column + (from >> (qubits - 1 - site) & 1);
        }
        for (int row = 0; row < 1 << sites.length; row++) {
            int to = from;
            for (int j = 0; j < sites.length; j++) {
                to ^= ((row ^ column) >> (sites.length - 1 - j) & 1) << (qubits - 1 - sites[j]);
            }
            double re = operation.matrix().re(row, column);
            double im = operation.matrix().im(row, column);
            next[0][to] += re * state[0][from] - im * state[1][from];
            next[1][to] += re * state[1][from] + im * state[0][from];
        }
    }

    public static void assertSame(Complex[][] actual, Complex[][] expected, String what) {
        assertThat(actual.length).as(what).isEqualTo(expected.length);
        double error = 0;
        for (int row = 0; row < expected.length; row++) {
            for (int column = 0; column < expected.length; column++) {
                error = Math.max(
                        error,
                        actual[row][column].subtract(expected[row][column]).abs());
            }
        }
        assertThat(error).as(what).isLessThan(1e-9);
    }
}
