package org.hilbertsieve.core.laws;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hilbertsieve.core.circuit.Circuit;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.core.testing.Circuits;
import org.hilbertsieve.core.testing.Compiled;
import org.hilbertsieve.core.testing.Outcomes;
import org.hilbertsieve.core.testing.RandomCircuits;
import org.hilbertsieve.core.testing.Transpiler;
import org.junit.jupiter.api.Test;

/** Compares the laws that are found with those that the final state shows. */
class LawSearchTest {
    /** The states that a circuit of Clifford gates can end in are exactly those that keep its parities. */
    @Test
    void findsEveryParityOfACliffordCircuit() {
        Random random = new Random(3);
        for (int trial = 0; trial < 60; trial++) {
            int qubits = 2 + random.nextInt(6);
            StringBuilder text = new StringBuilder(Compiled.header(qubits));
            for (int gate = 0; gate < 5 * qubits; gate++) {
                int a = random.nextInt(qubits);
                text.append(
                        random.nextBoolean()
                                ? Compiled.cx(a, (a + 1 + random.nextInt(qubits - 1)) % qubits)
                                : List.of("h", "s", "x", "s").get(random.nextInt(4)) + " q[" + a + "];\n");
            }
            String compiled = Transpiler.compile(text.toString(), 0, true);
            assertThat(lawful(compiled)).as(compiled).isEqualTo(possible(compiled));
        }
    }

    @Test
    void findsTheNumberAndTheDipoleMoment() {
        StringBuilder text = new StringBuilder(Compiled.header(7) + "x q[1]; x q[2]; x q[5];\n");
        IntStream.of(0, 3, 1, 2, 0).forEach(first -> text.append(Compiled.pairHop(0.2, first)));
        String compiled = Transpiler.compile(text.toString(), 0, true);
        assertThat(lawful(compiled)).containsAll(possible(compiled)).allSatisfy(bits -> {
            int[] ones =
                    IntStream.range(0, 7).filter(q -> bits.charAt(q) == '1').toArray();
            assertThat(ones).hasSize(3);
            assertThat(IntStream.of(ones).sum()).isEqualTo(8);
        });
    }

    @Test
    void findsTheBlockadeOfEachBond() {
        StringBuilder text = new StringBuilder(Compiled.header(8));
        IntStream.of(1, 3, 5, 2, 4, 6, 1, 3, 5, 2, 4, 6).forEach(centre -> text.append(Compiled.blockade(1, centre)));
        String compiled = Transpiler.compile(text.toString(), 0, true);
        assertThat(lawful(compiled)).hasSize(21).isEqualTo(possible(compiled));
    }

    @Test
    void findsNothingInACircuitOfGenericGates() {
        Random random = new Random(5);
        RandomCircuits circuit = new RandomCircuits(random, 6);
        for (int layer = 0; layer < 30; layer++) {
            circuit.apply("ry(" + random.nextDouble() + ")").hop(2);
        }
        assertThat(lawful(circuit.compiled(0))).hasSize(64);
    }

    private static Set<String> possible(String text) {
        Map<String, Double> outcomes = Outcomes.of(Circuits.parse(text));
        outcomes.values().removeIf(probability -> probability < 1e-20);
        return outcomes.keySet();
    }

    private static Set<String> lawful(String text) {
        Circuit circuit = Circuits.parseWithFlips(text);
        int qubits = circuit.wires();
        int[] measured = IntStream.range(0, qubits).toArray();
        LawSearch.Found found = new LawSearch(qubits, circuit.gates(), measured, 1e-5).from(State.zeros(qubits), 1e-6);
        assertThat(found.stopped()).isFalse();
        return IntStream.range(0, 1 << qubits)
                .mapToObj(index -> State.of(qubits, index))
                .filter(state -> found.laws().stream().allMatch(law -> law.holds(state::bit)))
                .map(State::toString)
                .collect(Collectors.toSet());
    }
}
