package org.hilbertsieve.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.builtin.BuiltInModel;
import org.hilbertsieve.core.model.Basis;
import org.hilbertsieve.core.model.Boundary;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.ModelOptions;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.core.testing.RandomModels;
import org.hilbertsieve.core.testing.Reference;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdealRunTest {
    @ParameterizedTest
    @CsvSource({"xxx,1010101", "t6,0001000", "f4,0010100"})
    void equalsTheReferenceDistributions(String name, String initial) {
        Map<Integer, double[]> reference = Distributions.reference(name, "0");
        assertThat(reference).containsOnlyKeys(1, 2, 10);
        reference.forEach((step, expected) -> assertThat(
                        Distributions.ideal(Reference.model(name, "open", 7), State.parse(initial), step))
                .containsExactly(expected, within(1e-9)));
    }

    @Test
    void equalsADensityMatrixForRandomGates() {
        Random random = new Random(1);
        for (int trial = 0; trial < 40; trial++) {
            assertEqualsDensityMatrix(RandomDynamics.model(random, 5, trial % 2 == 0), RandomModels.state(random, 5));
        }
    }

    @Test
    void equalsADensityMatrixForEveryModelOfQubitsBoundaryAndBasis() {
        Random random = new Random(2);
        for (BuiltInModel builtIn : EnumSet.range(BuiltInModel.XXX, BuiltInModel.FREDKIN)) {
            for (Boundary boundary : Boundary.values()) {
                for (Basis basis : Basis.values()) {
                    Model model = builtIn.build(
                            new ModelOptions().qubits(5).boundary(boundary).basis(basis));
                    assertEqualsDensityMatrix(model, RandomModels.state(random, 5));
                }
            }
        }
    }

    private static void assertEqualsDensityMatrix(Model model, State initial) {
        DensityMatrix slow = new DensityMatrix(model, initial);
        for (int step = 1; step <= 3; step++) {
            assertThat(Distributions.ideal(model, initial, step))
                    .as("%s from %s, step %d", model.description(), initial, step)
                    .containsExactly(slow.next(0), within(1e-12));
        }
    }

    @Test
    void drawsShotsFromTheDistribution() {
        IdealRun run = Distributions.idealRun(Reference.model("t6", "open", 7), State.parse("0001000"));
        IdealRun.Wave wave = run.start();
        wave.advanceTo(10);
        int[] counts = wave.draw(Sampling.independent(10, 200_000, 3));
        double[] spread =
                Distributions.spread(run, Arrays.stream(counts).asDoubleStream().toArray());
        assertThat(Arrays.stream(counts).sum()).isEqualTo(200_000);
        assertThat(Distributions.pValue(
                        spread, Distributions.reference("t6", "0").get(10)))
                .isGreaterThan(1e-4);
        assertThat(wave.draw(Sampling.independent(10, 200_000, 4))).isNotEqualTo(counts);
    }

    /** The gate order repeats every three sites, so a short chain with the same alignment is an exact check. */
    @Test
    @Tag("slow")
    void runsF4OnAThousandAndOneQubits() {
        IdealRun run = twoOnes(499);
        IdealRun.Wave wave = run.start();
        wave.advanceTo(10);
        assertThat(run.subspace().size()).isEqualTo(497_501);
        assertThat(wave.norm()).isCloseTo(1, within(1e-12));
        Map<String, Double> wide = middle(run, 499);
        Map<String, Double> narrow = middle(twoOnes(40), 40);
        assertThat(wide).hasSizeGreaterThan(100).containsOnlyKeys(narrow.keySet());
        wide.forEach((bits, probability) -> assertThat(probability).isCloseTo(narrow.get(bits), within(1e-12)));
    }

    private static IdealRun twoOnes(int margin) {
        State initial = State.parse("0".repeat(margin) + "101" + "0".repeat(margin));
        return Distributions.idealRun(Reference.model("f4", "open", initial.qubits()), initial);
    }

    private static Map<String, Double> middle(IdealRun run, int margin) {
        IdealRun.Wave wave = run.start();
        wave.advanceTo(10);
        double[] probabilities = wave.probabilities();
        Map<String, Double> middle = new HashMap<>();
        for (int index = 0; index < probabilities.length; index++) {
            if (probabilities[index] >= Fidelity.CUTOFF) {
                String bits = run.subspace().get(index).toString();
                middle.put(bits.substring(margin - 40, margin + 43), probabilities[index]);
            }
        }
        return middle;
    }

    @Test
    void refusesASubspacePastTheLimitByItsSize() {
        assertThatThrownBy(
                        () -> Distributions.idealRun(Reference.model("xxx", "open", 100), State.parse("10".repeat(50))))
                .isInstanceOf(UserException.class)
                .hasMessage("The initial state's subspace has 1.008913445E+29 states, but --max-memory 1024 MiB holds"
                        + " amplitudes for 14913080. Use fewer qubits or another initial state, or raise --max-memory"
                        + " and the heap with it.");
    }

    @Test
    void refusesTablesPastTheLimit() {
        Model model = Reference.model("xxx", "open", 16);
        assertThatThrownBy(() -> new IdealRun(model, State.parse("10".repeat(8)), new MemoryLimit(1), Progress.SILENT))
                .hasMessageContaining("tables for the 12870 states of the subspace do not fit --max-memory 1 MiB");
    }

    @Test
    void refusesAToleranceThatBreaksTheGates() {
        Model model = BuiltInModel.T6.build(new ModelOptions().qubits(3).tolerance(0.8));
        assertThatThrownBy(() -> Distributions.idealRun(model, State.parse("100")))
                .hasMessageContaining("The gate on sites [0, 1, 2] changes the total probability by 0.500");
    }
}
