package org.hilbertsieve.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.hilbertsieve.core.builtin.BuiltInModel;
import org.hilbertsieve.core.model.Dynamics;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.ModelOptions;
import org.hilbertsieve.core.model.Operation;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.core.testing.BruteForce;
import org.hilbertsieve.core.testing.RandomModels;
import org.hilbertsieve.core.testing.Reference;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoisyRunTest {
    private static final double AGREES = 1e-4;
    private static final double DISAGREES = 1e-8;

    @ParameterizedTest
    @CsvSource({"xxx,1010101", "t6,0001000", "f4,0010100"})
    @Tag("slow")
    void agreesWithTheReferenceAtTheRightErrorRateOnly(String name, String initial) {
        Model model = Reference.model(name, "open", 7);
        assertThat(leastPValue(name, model, initial, 0.02)).isGreaterThan(AGREES);
        assertThat(leastPValue(name, model, initial, 0.022)).isLessThan(DISAGREES);
    }

    @ParameterizedTest
    @CsvSource({"t6,0001000", "f4,0010100"})
    void disagreesWithTheReferenceInAnotherGateOrder(String name, String initial) {
        List<List<Operation>> cycle = new ArrayList<>();
        for (List<Operation> step : Reference.model(name, "open", 7).dynamics().cycle()) {
            cycle.add(new ArrayList<>(step));
            Collections.reverse(cycle.get(cycle.size() - 1));
        }
        Model reversed = Model.builder(7).dynamics(() -> new Dynamics(cycle)).build();
        assertThat(leastPValue(name, reversed, initial, 0.02)).isLessThan(DISAGREES);
    }

    private static double leastPValue(String name, Model model, String initial, double error) {
        double[][] counts =
                Distributions.noisy(model, State.parse(initial), error, Sampling.independent(10, 60_000, 1));
        return Distributions.reference(name, "0.02").entrySet().stream()
                .mapToDouble(step -> Distributions.pValue(counts[step.getKey()], step.getValue()))
                .min()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"xxx,101010101", "t6,000010000", "f4,000101000"})
    @Tag("slow")
    void agreesWithTheReferenceFidelities(String name, String bits) {
        int shots = 40_000;
        Model model = Reference.model(name, "open", 9);
        State initial = State.parse(bits);
        double[][] counts = Distributions.noisy(model, initial, 0.02, Sampling.independent(18, shots, 2));
        Fidelity measure = new Fidelity(9, Fidelity.parseFloor(Fidelity.DEFAULT_FLOOR));
        List<Map<String, String>> rows = Reference.rows("fidelity.csv").stream()
                .filter(row -> row.get("model").equals(name))
                .toList();
        assertThat(rows).hasSize(4);
        for (Map<String, String> row : rows) {
            int step = Integer.parseInt(row.get("step"));
            double[] ideal = Distributions.ideal(model, initial, step);
            double[] kept = new double[ideal.length];
            BruteForce.subspace(model, initial).forEach(b -> kept[(int) b.toLong()] = counts[step][(int) b.toLong()]);
            // Four standard errors of a fraction are at most 0.01 at this many shots.
            assertThat(Arrays.stream(kept).sum() / shots)
                    .isCloseTo(Double.parseDouble(row.get("kept_fraction")), within(0.01));
            assertThat(measure.compare(counts[step], ideal).fidelity())
                    .isCloseTo(Double.parseDouble(row.get("fidelity_raw")), within(0.012));
            assertThat(measure.compare(kept, ideal).fidelity())
                    .isCloseTo(Double.parseDouble(row.get("fidelity_kept")), within(0.004));
        }
    }

    @Test
    void agreesWithADensityMatrixForRandomGates() {
        Random random = new Random(3);
        for (int trial = 0; trial < 12; trial++) {
            Model model = RandomDynamics.model(random, 5, trial % 2 == 0);
            double error = new double[] {0.01, 0.06, 1.0 / 3}[trial % 3];
            assertAgrees(model, RandomModels.state(random, 5), error, Sampling.independent(4, 30_000, trial));
        }
    }

    /** The reference models have few blocks at 7 qubits. Here amplitudes interfere across many. */
    @Test
    @Tag("slow")
    void agreesWithADensityMatrixAcrossBlocks() {
        Model model = BuiltInModel.T6.build(new ModelOptions().qubits(8));
        assertThat(new Blocks(new Schedule(model), 8).programs).hasSizeGreaterThan(2);
        assertAgrees(model, State.parse("01001000"), 0.02, Sampling.independent(4, 200_000, 5));
    }

    /** At the first step every trajectory has the same state, so even shared ones give independent shots. */
    @Test
    void sharedTrajectoriesGiveEveryShotItsOwnLastErrors() {
        Model model = RandomDynamics.model(new Random(4), 5, false);
        assertAgrees(model, State.parse("10110"), 0.05, new Sampling(1, 50_000, 7, 6));
    }

    @Test
    void sharedTrajectoriesHaveNoBias() {
        double[] counts = Distributions.noisy(
                Reference.model("t6", "open", 7), State.parse("0001000"), 0.02, new Sampling(10, 150_000, 50_000, 7))[
                10];
        // Three shots from each trajectory are worth at least one independent shot.
        double[] thirds = Arrays.stream(counts).map(count -> count / 3).toArray();
        assertThat(Distributions.pValue(
                        thirds, Distributions.reference("t6", "0.02").get(10)))
                .isGreaterThan(AGREES);
    }

    private static void assertAgrees(Model model, State initial, double error, Sampling sampling) {
        double[][] counts = Distributions.noisy(model, initial, error, sampling);
        DensityMatrix slow = new DensityMatrix(model, initial);
        for (int step = 1; step <= sampling.steps(); step++) {
            assertThat(Arrays.stream(counts[step]).sum()).isEqualTo(sampling.shots());
            assertThat(Distributions.pValue(counts[step], slow.next(error))).isGreaterThan(AGREES);
        }
    }

    @Test
    void givesTheSameShotsHoweverTheTrajectoriesAreSplit() {
        NoisyRun run = new NoisyRun(Reference.model("f4", "open", 11), MemoryLimit.DEFAULT);
        State initial = State.parse("00001010000");
        Sampling sampling = new Sampling(8, 1000, 300, 8);
        ShotCounts parts = run.run(initial, 0.01, sampling, 0, 0);
        for (int from = 299; from >= 0; from--) {
            parts.add(run.run(initial, 0.01, sampling, from, from + 1));
        }
        assertThat(parts.counts().toList())
                .isEqualTo(run.run(initial, 0.01, sampling, 0, 300).counts().toList());
    }

    @Test
    void refusesTooManyQubits() {
        assertThatThrownBy(() -> new NoisyRun(Reference.model("xxx", "open", 24), MemoryLimit.DEFAULT))
                .hasMessage("Noise leads out of the subspace, so a noisy run lays out all 2^24 states, but --max-memory"
                        + " 1024 MiB holds 2^23 with these gates. Use fewer qubits, leave out --pauli-error, or raise"
                        + " --max-memory and the heap with it.");
    }
}
