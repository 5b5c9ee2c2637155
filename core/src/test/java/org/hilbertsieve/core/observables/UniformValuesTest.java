package org.hilbertsieve.core.observables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.diagram.Diagrams;
import org.hilbertsieve.core.diagram.NodeBudget;
import org.hilbertsieve.core.diagram.Subspace;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.Readout;
import org.hilbertsieve.core.state.Levels;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.core.testing.BruteForce;
import org.hilbertsieve.core.testing.RandomModels;
import org.hilbertsieve.core.testing.Reference;
import org.junit.jupiter.api.Test;

class UniformValuesTest {
    @Test
    void theyAreMeansOverAllMembers() {
        int reordered = 0;
        for (int seed = 0; seed < 120; seed++) {
            Random random = new Random(seed);
            Model model = RandomModels.any(random, 10);
            List<State> initials = List.of(RandomModels.state(random, 10), RandomModels.state(random, 10));
            // Some qubits are then in no bit, and some in several.
            Readout readout = seed % 2 == 0
                    ? Readout.direct(10)
                    : new Readout(10, random.ints(7, 0, 10).toArray());
            int bits = readout.bits();
            SortedSet<State> members = new TreeSet<>();
            initials.forEach(initial -> members.addAll(BruteForce.subspace(model, initial)));
            PlainStatistics plain = new PlainStatistics();
            members.forEach(member -> plain.add(
                    IntStream.range(0, bits)
                            .mapToObj(bit -> "" + member.bit(readout.qubitOf(bit)))
                            .collect(Collectors.joining()),
                    1));
            RandomFormula formula = RandomFormula.of(random, bits, 5);
            Observables observables =
                    Observables.of(bits, Levels.QUBITS, Map.of("f", formula.text()), List.of(Family.values()), false);
            Subspace subspace = Diagrams.subspace(model, initials, NodeBudget.DEFAULT, Progress.SILENT);
            reordered += subspace.listsAscending() ? 0 : 1;

            double[] values = new UniformValues(observables, readout).of(subspace);
            double mean = plain.mean(formula.value());
            assertThat(values[0]).as(formula.text()).isCloseTo(mean, within(1e-11 * (1 + Math.abs(mean))));
            int number = 1;
            for (Family family : Family.values()) {
                for (int i = 0; i < bits; i++) {
                    for (int j = family == Family.Z ? bits - 1 : i + 1; j < bits; j++) {
                        assertThat(values[number++]).isCloseTo(plain.mean(plain.quantity(family, i, j)), within(1e-12));
                    }
                }
            }
            assertThat(values).hasSize(number);
        }
        assertThat(reordered).isPositive();
    }

    @Test
    void halfFillingHasItsClosedForms() {
        int n = 100;
        Map<String, String> formulas = new LinkedHashMap<>();
        formulas.put("imbalance", "Z0 - Z51");
        formulas.put(
                "half", IntStream.range(0, n / 2).mapToObj(bit -> "N" + bit).collect(Collectors.joining()));
        Observables observables = Observables.of(n, Levels.QUBITS, formulas, List.of(Family.Z, Family.ZZ), false);
        double[] values = new UniformValues(observables, Readout.direct(n)).of(halfFilled(n));
        assertThat(values[0]).isZero();
        assertThat(values[1]).isCloseTo(1 / 100891344545564193334812497256.0, withinPercentage(1e-10));
        for (int number = 2; number < values.length; number++) {
            assertThat(values[number]).isCloseTo(number < n + 2 ? 0 : -1 / 99.0, within(number < n + 2 ? 0 : 1e-13));
        }
    }

    @Test
    void theyOutlastTheLargestDouble() {
        Observables observables = Observables.of(1100, Levels.QUBITS, Map.of("f", "Z3 Z1099"), List.of(), false);
        assertThat(new UniformValues(observables, Readout.direct(1100)).of(halfFilled(1100))[0])
                .isCloseTo(-1 / 1099.0, within(1e-13));
    }

    @Test
    void aBitThatNothingWroteHasNone() {
        Observables observables = Observables.of(3, Levels.QUBITS, Map.of("f", "Z0 Z1"), List.of(Family.ZZ), false);
        double[] values = new UniformValues(observables, new Readout(2, 1, Readout.UNWRITTEN, 0)).of(halfFilled(2));
        assertThat(values).isEqualTo(new double[] {Double.NaN, Double.NaN, -1, Double.NaN});
    }

    private static Subspace halfFilled(int qubits) {
        return Diagrams.subspace(
                Reference.model("xxx", "open", qubits),
                List.of(State.parse("10".repeat(qubits / 2))),
                NodeBudget.DEFAULT,
                Progress.SILENT);
    }
}
