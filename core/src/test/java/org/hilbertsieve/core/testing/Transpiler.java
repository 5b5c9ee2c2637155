package org.hilbertsieve.core.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hilbertsieve.core.circuit.Circuit;
import org.hilbertsieve.core.circuit.Dense;
import org.hilbertsieve.core.circuit.Step;

/** Does to a circuit of cx and one-qubit gates what transpilers do, and writes it as OpenQASM 2. */
public final class Transpiler {
    private record Line(int layer, String text) {}

    private final List<Line> lines = new ArrayList<>();
    private final Dense[] merged;
    private final int[] layers;

    private Transpiler(int wires) {
        merged = new Dense[wires];
        layers = new int[wires];
        Arrays.fill(merged, Dense.I);
    }

    /**
     * Merges every run of one-qubit gates, and sorts the gates into layers, which interleaves the original ones.
     *
     * @param spacing 0 to leave the qubits in place; else qubit i starts on wire {@code spacing * i} of a line, along
     *     which compiled swaps move it
     */
    public static String compile(String text, int spacing, boolean measure) {
        Circuit circuit = Circuits.parseWithFlips(text);
        int qubits = circuit.wires();
        int[] wireOf =
                IntStream.range(0, qubits).map(q -> q * Math.max(1, spacing)).toArray();
        Transpiler out = new Transpiler(wireOf[qubits - 1] + 1);
        for (Step gate : circuit.gates()) {
            int first = gate.qubits()[0];
            if (gate.width() == 1) {
                out.merged[wireOf[first]] = out.merged[wireOf[first]].then(gate.matrix());
                continue;
            }
            int second = gate.qubits()[1];
            while (spacing > 0 && Math.abs(wireOf[first] - wireOf[second]) > 1) {
                int from = wireOf[first];
                int to = from + Integer.signum(wireOf[second] - from);
                out.cx(from, to);
                out.cx(to, from);
                out.cx(from, to);
                Arrays.setAll(wireOf, q -> wireOf[q] == from ? to : wireOf[q] == to ? from : wireOf[q]);
            }
            out.cx(wireOf[first], wireOf[second]);
        }
        IntStream.range(0, out.merged.length).forEach(out::flush);
        StringBuilder compiled = new StringBuilder(Circuits.VERSION_2 + "qreg q[" + out.merged.length + "];\n");
        out.lines.stream().sorted(Comparator.comparingInt(Line::layer)).forEach(line -> compiled.append(line.text()));
        compiled.append("creg c[" + qubits + "];\n");
        for (int qubit = 0; measure && qubit < qubits; qubit++) {
            compiled.append("measure q[" + wireOf[qubit] + "] -> c[" + qubit + "];\n");
        }
        return compiled.toString();
    }

    private void cx(int control, int target) {
        flush(control);
        flush(target);
        int layer = Math.max(layers[control], layers[target]) + 1;
        layers[control] = layer;
        layers[target] = layer;
        lines.add(new Line(layer, "cx q[" + control + "],q[" + target + "];\n"));
    }

    private void flush(int wire) {
        Dense gate = merged[wire];
        if (gate != Dense.I) {
            double determinant = Math.atan2(
                    gate.re[0] * gate.im[3]
                            + gate.im[0] * gate.re[3]
                            - gate.re[1] * gate.im[2]
                            - gate.im[1] * gate.re[2],
                    gate.re[0] * gate.re[3]
                            - gate.im[0] * gate.im[3]
                            - gate.re[1] * gate.re[2]
                            + gate.im[1] * gate.im[2]);
            Dense special = gate.phased(-determinant / 2);
            double sum = Math.atan2(special.im[3], special.re[3]);
            double difference = Math.atan2(special.im[2], special.re[2]);
            double theta = 2 * Math.atan2(Math.sqrt(special.weight(1, 0)), Math.sqrt(special.weight(0, 0)));
            lines.add(new Line(
                    ++layers[wire],
                    "u3(" + theta + "," + (sum + difference) + "," + (sum - difference) + ") q[" + wire + "];\n"));
            merged[wire] = Dense.I;
        }
    }
}
