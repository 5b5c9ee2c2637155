package org.hilbertsieve.core.blocks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.hilbertsieve.core.circuit.Circuit;
import org.hilbertsieve.core.circuit.Step;
import org.hilbertsieve.core.model.Basis;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.ModelOptions;
import org.hilbertsieve.core.model.Operation;
import org.hilbertsieve.core.qasm.StandardGate;
import org.hilbertsieve.core.testing.BruteForce;
import org.hilbertsieve.core.testing.Circuits;
import org.hilbertsieve.core.testing.Compiled;
import org.hilbertsieve.core.testing.Transpiler;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Seeded random circuits against their full matrices. Most are built to keep a law, so that there is one to lose. */
class SoundnessTest {
    private static final double NONZERO = 1e-8;

    private static String random(Random random, int qubits, boolean onlyCx) {
        StringBuilder text = new StringBuilder(Compiled.header(qubits));
        int style = random.nextInt(4);
        for (int count = 1 + random.nextInt(12); count > 0; count--) {
            List<Integer> order =
                    new ArrayList<>(IntStream.range(0, qubits).boxed().toList());
            Collections.shuffle(order, random);
            int a = order.get(0);
            int b = order.get(1);
            double angle = random.nextInt(4) == 0 ? Math.PI / 2 : 0.3 + 2 * random.nextDouble();
            int kind = random.nextInt(8) == 0 ? 4 + random.nextInt(4) : random.nextInt(3) == 0 ? 4 : style;
            switch (kind) {
                case 0 -> text.append(Compiled.heisenberg(angle, a, b));
                case 1 -> text.append(Compiled.fermionHop(angle, Math.min(a, b), Math.max(a, b)));
                case 2 -> text.append(Compiled.blockade(angle, 1 + random.nextInt(qubits - 2)));
                case 3 -> text.append(Compiled.pauli("XY", angle, a, b));
                case 4 -> text.append(Compiled.pauli("ZZ", angle, a, b));
                case 5 -> text.append(Compiled.cx(a, b) + Compiled.cx(b, a) + Compiled.cx(a, b));
                case 6 -> text.append("x q[" + a + "];\n");
                default -> {
                    StandardGate gate = StandardGate.ALL.get(random.nextInt(StandardGate.ALL.size()));
                    if (gate.qubits() > 0 && gate.qubits() <= (onlyCx ? 1 : qubits)) {
                        text.append(gate.name() + "("
                                + String.join(",", Collections.nCopies(gate.parameters(), "" + angle)) + ") "
                                + order.subList(0, gate.qubits()).stream()
                                        .map(q -> "q[" + q + "]")
                                        .collect(Collectors.joining(","))
                                + ";\n");
                    }
                }
            }
        }
        return text.toString();
    }

    private static void assertInside(Complex[][] matrix, int[] labels, String text) {
        double leak = 0;
        for (int row = 0; row < matrix.length; row++) {
            for (int column = 0; column < matrix.length; column++) {
                leak = labels[row] == labels[column] ? leak : Math.max(leak, matrix[row][column].abs());
            }
        }
        assertThat(leak).as(text).isLessThan(NONZERO);
    }

    @Test
    @Tag("slow")
    void everyElementOfTheMatrixLiesInsideOneSubspace() {
        int withLaw = 0;
        for (int seed = 0; seed < 240; seed++) {
            Random random = new Random(seed * 7919L);
            int qubits = seed % 20 == 0 ? 8 : 3 + random.nextInt(4);
            boolean transpile = seed % 3 == 0;
            String text = random(random, qubits, transpile);
            text = transpile ? Transpiler.compile(text, random.nextInt(2), false) : text;
            Basis basis = Basis.values()[Math.max(0, random.nextInt(6) - 3)];
            Circuit circuit = Circuits.parse(text);
            circuit.gates().addAll(0, basis == Basis.Z ? List.of() : circuit.leadingFlips());
            Complex[][] matrix = Circuits.matrix(
                    qubits,
                    Circuits.operations(circuit.gates()).stream()
                            .map(gate -> new Operation(gate.matrix().inBasis(basis), gate.sites()))
                            .toList());
            Model model = Circuits.read(text, new ModelOptions().basis(basis).tolerance(1e-10));
            assertInside(matrix, BruteForce.labels(model), text);
            Circuits.assertSame(Circuits.matrix(qubits, model.dynamics().step(1)), matrix, text);
            withLaw += BruteForce.census(model).size() > 1 ? 1 : 0;
        }
        assertThat(withLaw).isGreaterThan(120);
    }

    /** Circuits this small are multiplied out in the end, which would hide a fault in the blocks' own edit maps. */
    @Test
    void theBlocksOfEverySearchMultiplyToTheCircuit() {
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed * 104729L);
            int qubits = 3 + random.nextInt(4);
            String text = Transpiler.compile(random(random, qubits, true), seed % 2, false);
            List<Step> gates = Circuits.parse(text).gates();
            Routing routing = Routing.find(qubits, gates)
                    .orElse(new Routing(gates, IntStream.range(0, qubits).toArray(), 0));
            BlockSearch.Result result =
                    BlockSearch.run(new Dependencies(qubits, routing.gates()), Aim.values()[seed / 2 % 2], 1e-10);
            List<Step> blocks = new ArrayList<>(result.blocks());
            blocks.addAll(result.leftovers());
            blocks.addAll(routing.finalSwaps());
            Complex[][] matrix = Circuits.matrix(text);
            Circuits.assertSame(Circuits.matrix(qubits, Circuits.operations(blocks)), matrix, text);
            var builder = Model.builder(qubits);
            Split.of(qubits, blocks).gates(1e-10).forEach(gate -> builder.gate(gate.editMap(), gate.sites()));
            assertInside(matrix, BruteForce.labels(builder.build()), text);
        }
    }

    @Test
    void everyShotOfAMeasuredCircuitIsKept() {
        int renamed = 0;
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed * 1299709L);
            int qubits = seed % 2 == 0 ? 11 : 5;
            String start = Compiled.header(qubits);
            String text = random(random, qubits, true).replace(start, start + "x q[0]; x q[3];\n");
            // Some circuits leave their first two bits unwritten.
            int unwritten = seed % 5 < 2 ? 2 : 0;
            String compiled = Transpiler.compile(text, seed % 3 == 0 ? 0 : 1, true);
            Model model = Circuits.read(unwritten > 0 ? compiled.replaceAll("measure.*c\\[[01]];", "") : compiled);
            Set<Integer> kept = BruteForce.subspace(model, model.preparedState().orElseThrow()).stream()
                    .map(state -> IntStream.range(unwritten, qubits)
                            .reduce(
                                    0,
                                    (shot, bit) ->
                                            2 * shot + state.bit(model.readout().qubitOf(bit))))
                    .collect(Collectors.toSet());
            Circuit circuit = Circuits.parseWithFlips(text);
            Complex[] image = Circuits.image(qubits, Circuits.operations(circuit.gates()), 0);
            assertThat(IntStream.range(0, image.length).filter(shot -> image[shot].abs() > 1e-4))
                    .as(text)
                    .allMatch(shot -> kept.contains(shot % (1 << (qubits - unwritten))));
            renamed += model.description().get("follows_swaps").equals(true) ? 1 : 0;
        }
        assertThat(renamed).isGreaterThan(10);
    }
}
