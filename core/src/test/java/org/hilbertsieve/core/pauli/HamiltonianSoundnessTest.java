package org.hilbertsieve.core.pauli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hilbertsieve.core.pauli.HamiltonianLayoutsTest.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.hilbertsieve.core.model.Basis;
import org.hilbertsieve.core.model.Gate;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.ModelOptions;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.core.testing.BruteForce;
import org.hilbertsieve.core.testing.ExplicitBasis;
import org.hilbertsieve.core.testing.RandomModels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HamiltonianSoundnessTest {
    private static final Complex O = Complex.ZERO;
    private static final Complex ONE = Complex.ONE;
    private static final Complex[][][] PAULIS = {
        {{ONE, O}, {O, ONE}},
        {{O, ONE}, {ONE, O}},
        {{O, Complex.I.negate()}, {Complex.I, O}},
        {{ONE, O}, {O, ONE.negate()}}
    };

    private record Written(Complex coefficient, String label) {
        @Override
        public String toString() {
            return "(%s + %sj) %s".formatted(coefficient.getReal(), coefficient.getImaginary(), label);
        }
    }

    /** Few flip sets and coefficients of one size, so that terms often cancel. */
    private static List<Written> randomSum(Random random, int qubits, Basis basis, int flipOdds, int perGroup) {
        String diagonal = "I" + basis.name();
        String flipping = "XYZ".replace(basis.name(), "");
        List<Written> terms = new ArrayList<>();
        for (int groups = 1 + random.nextInt(3); groups > 0; groups--) {
            int[] flips = random.ints(qubits, 0, flipOdds).toArray();
            for (int count = 1 + random.nextInt(perGroup); count > 0; count--) {
                String label = Arrays.stream(flips)
                        .mapToObj(draw -> "" + (draw == 0 ? flipping : diagonal).charAt(random.nextInt(2)))
                        .collect(Collectors.joining());
                Complex unit = random.nextInt(4) == 0 ? Complex.I : ONE;
                terms.add(new Written(unit.multiply(random.nextBoolean() ? 0.5 : -0.5), label));
            }
        }
        terms.add(new Written(ONE, basis.name().repeat(qubits)));
        return terms;
    }

    private static Model model(List<Written> terms, Basis basis) {
        return read(terms.stream().map(Written::toString).collect(Collectors.joining(" + ")), options(basis));
    }

    private static ModelOptions options(Basis basis) {
        return new ModelOptions().basis(basis);
    }

    /** Each Pauli matrix between the eigenvectors of a basis. */
    private static Complex[][][] measured(Basis basis) {
        Complex[][][] matrices = new Complex[4][2][2];
        for (int element = 0; element < 16; element++) {
            int row = element >> 1 & 1;
            int column = element & 1;
            Complex sum = O;
            for (int z = 0; z < 4; z++) {
                sum = sum.add(ExplicitBasis.component(basis, row, z >> 1)
                        .conjugate()
                        .multiply(PAULIS[element >> 2][z >> 1][z & 1])
                        .multiply(ExplicitBasis.component(basis, column, z & 1)));
            }
            matrices[element >> 2][row][column] = sum;
        }
        return matrices;
    }

    private static boolean connects(List<Written> terms, Complex[][][] matrices, State row, State column) {
        Complex sum = O;
        for (Written term : terms) {
            Complex product = term.coefficient();
            for (int qubit = 0; qubit < row.qubits() && product.abs() > 1e-14; qubit++) {
                product = product.multiply(
                        matrices["IXYZ".indexOf(term.label().charAt(qubit))][row.bit(qubit)][column.bit(qubit)]);
            }
            sum = sum.add(product);
        }
        return sum.abs() > 1e-9;
    }

    @ParameterizedTest
    @EnumSource(Basis.class)
    void movesAreExactlyTheFullMatrixsElements(Basis basis) {
        Random random = new Random(7);
        Complex[][][] matrices = measured(basis);
        for (int trial = 0; trial < 80; trial++) {
            int qubits = trial < 3 ? 8 : 2 + random.nextInt(4);
            Basis natural = trial % 4 == 3 ? Basis.values()[random.nextInt(3)] : basis;
            List<Written> terms = randomSum(random, qubits, natural, 2, 4);
            Model model = model(terms, basis);
            List<State> states = IntStream.range(0, 1 << qubits)
                    .mapToObj(index -> State.of(qubits, index))
                    .toList();
            for (State state : states) {
                Set<State> expected = states.stream()
                        .filter(other -> !other.equals(state))
                        .filter(other ->
                                connects(terms, matrices, state, other) || connects(terms, matrices, other, state))
                        .collect(Collectors.toSet());
                assertThat(new TreeSet<>(BruteForce.neighbours(model, state)))
                        .as("%s", terms)
                        .isEqualTo(expected);
            }
        }
    }

    @Test
    void groupsWithManyControlsKeepEveryEdge() {
        Random random = new Random(8);
        Complex[][][] matrices = measured(Basis.Z);
        int bounded = 0;
        for (int trial = 0; trial < 60; trial++) {
            List<Written> terms = randomSum(random, 24, Basis.Z, 8, 6);
            Model model = model(terms, Basis.Z);
            bounded += model.warnings().toString().contains("qubits matter") ? 1 : 0;
            for (int draw = 0; draw < 20; draw++) {
                State state = RandomModels.state(random, 24);
                for (Written term : terms) {
                    State other = state;
                    for (int qubit = 0; qubit < 24; qubit++) {
                        other = "XY".indexOf(term.label().charAt(qubit)) < 0 ? other : other.flipped(qubit);
                    }
                    if (!other.equals(state) && connects(terms, matrices, other, state)) {
                        assertThat(BruteForce.neighbours(model, state)).contains(other);
                    }
                }
            }
        }
        assertThat(bounded).isGreaterThan(20);
    }

    @Test
    void hoppingKeepsItsLawUnderManyControls() {
        String controls = IntStream.range(2, 40).mapToObj(qubit -> "Z" + qubit).collect(Collectors.joining(" + "));
        Model model = read("(X0 X1 + Y0 Y1) (" + controls + ")");
        assertThat(model.gates()).map(Gate::toString).containsExactly("01 <-> 10 on [0, 1]");
        assertThat(model.warnings()).singleElement().asString().contains("may come out too large");
    }

    @Test
    void aJordanWignerStringCostsNothing() {
        String string = "Z".repeat(4998);
        Model model = read("X" + string + "X + Y" + string + "Y");
        assertThat(model.gates()).map(Gate::toString).containsExactly("01 <-> 10 on [0, 4999]");
        assertThat(model.warnings()).isEmpty();
    }

    @Test
    void aFlipTooWideForOneGateIsCoveredWithAWarning() {
        Model model = read("X".repeat(21));
        State state = RandomModels.state(new Random(9), 21);
        assertThat(BruteForce.subspace(model, state))
                .hasSize(8)
                .contains(State.of(21, state.toLong() ^ ((1 << 21) - 1)));
        assertThat(model.warnings()).singleElement().asString().contains("more than 16 qubits flip");
        assertThat(BruteForce.subspace(read("X".repeat(16)), State.zeros(16))).hasSize(2);
    }

    @Test
    void refusesTooManyWideFlips() {
        Random random = new Random(10);
        String terms = IntStream.range(0, 5000)
                .mapToObj(term -> random.ints(0, 100)
                        .distinct()
                        .limit(16)
                        .mapToObj(qubit -> "X" + qubit)
                        .collect(Collectors.joining(" ")))
                .collect(Collectors.joining("\n"));
        assertThatThrownBy(() -> read(terms)).hasMessageContaining("local patterns, the limit");
    }

    @Test
    void paulisOnOneQubitMultiplyInOrder() {
        for (String zero : List.of("Y0 Z0 - 1j X0", "Z0 X0 - 1j Y0", "X0 Z0 + 1j Y0", "X0 Y0 X1 - 1j Z0 X1", "X0 X0")) {
            assertThat(read(zero).gates()).as(zero).isEmpty();
        }
    }

    @Test
    void roundingNoiseIsDroppedAndReported() {
        String text = "X0 X1 + Y0 Y1 + 1e-15 X0";
        Model model = read(text);
        assertThat(BruteForce.census(model)).hasSize(3);
        assertThat(model.largestDropped()).isEqualTo(1e-15);
        assertThat(model.smallestKept()).hasValue(2);
        assertThat(BruteForce.census(read(text, new ModelOptions().tolerance(0.0))))
                .hasSize(1);
    }
}
