package org.hilbertsieve.core.conserved;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.builtin.BuiltInModel;
import org.hilbertsieve.core.model.Boundary;
import org.hilbertsieve.core.model.EditMap;
import org.hilbertsieve.core.model.Grid;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.ModelBuilder;
import org.hilbertsieve.core.model.ModelOptions;
import org.hilbertsieve.core.source.Models;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.core.testing.BruteForce;
import org.hilbertsieve.core.testing.Project;
import org.hilbertsieve.core.testing.RandomModels;
import org.hilbertsieve.core.testing.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConservationTest {
    private static Model chain(int qubits, String one, String other) {
        EditMap map = EditMap.builder(one.length())
                .connect(Integer.parseInt(one, 2), Integer.parseInt(other, 2))
                .build();
        ModelBuilder builder = Model.builder(qubits);
        Boundary.OPEN.runs(one.length(), qubits).forEach(run -> builder.gate(map, run));
        return builder.build();
    }

    private static long sign(List<Integer> z, State state) {
        return 1 - 2 * (z.stream().mapToInt(state::bit).sum() % 2);
    }

    private static long literalValue(Quantity quantity, State state) {
        return quantity.modulus() == 2
                ? quantity.terms().stream()
                                .filter(term -> sign(term.z(), state) < 0)
                                .count()
                        % 2
                : quantity.terms().stream()
                        .mapToLong(term -> term.coefficient() * sign(term.z(), state))
                        .sum();
    }

    private static List<Long> values(List<Quantity> quantities, State state) {
        return quantities.stream()
                .map(quantity -> quantity.valueOf(state.words()))
                .toList();
    }

    private static Optional<Boolean> explained(Model model) {
        return Fragmentation.of(model, Conservation.find(model, 3), Progress.SILENT)
                .map(Fragmentation::explained);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            xxx | open     | 3    | sum_i Z[i]
            xxx | open     | 1000 | sum_i Z[i]
            t6  | periodic | 100  | sum_i Z[i] Z[i+1]
            t6  | open     | 100  | Z[0]; Z[99]; sum_i Z[i] Z[i+1]
            f4  | periodic | 15   | sum_i (Z[i] Z[i+1] + Z[i] Z[i+2])
            f4  | open     | 1000 | Z[0]; Z[1]; Z[998]; Z[999]; sum_i (Z[i] Z[i+1] + Z[i] Z[i+2])
            pxp | zero     | 100  | sum(i=0..98) (Z[i] + Z[i+1] - Z[i] Z[i+1])
            pxp | periodic | 20   | sum(i=0..19) (Z[i] + Z[i+1] - Z[i] Z[i+1])
            pair-hopping | periodic | 22 | sum(i=0,2..20) Z[i]; sum(i=1,3..21) Z[i]
            """)
    void namesTheKnownLaws(String name, String boundary, int qubits, String laws) {
        assertThat(Conservation.ifCheap(Reference.model(name, boundary, qubits))
                        .orElseThrow()
                        .quantities())
                .map(Quantity::formula)
                .containsExactly(laws.split("; "));
    }

    @Test
    void writesParitiesFamiliesAndClimbingCoefficients() {
        assertThat(Conservation.find(Reference.model("pxp", "zero", 30), 4).statements())
                .containsExactly("(Z[i] + Z[i+1] - Z[i] Z[i+1]) for each i=0..28");
        ModelBuilder pairs = Model.builder(20);
        EditMap both = EditMap.builder(2).connect(0, 3).connect(1, 2).build();
        Boundary.OPEN.runs(2, 20).forEach(run -> pairs.gate(both, run));
        assertThat(Conservation.find(pairs.build(), 3).statements()).containsExactly("prod_i Z[i]");
        Model dipole = Models.fromFile(Project.ROOT.resolve("conf/examples/dipole.yaml"), new ModelOptions());
        assertThat(Conservation.find(dipole, 3).statements()).containsExactly("sum_i Z[i]", "sum(i=1..11) i Z[i]");
        assertThat(Conservation.find(chain(30, "0110", "1001"), 1).statements())
                .hasSize(3)
                .contains("sum(i=0,2..28) Z[i]", "sum(i=1,3..29) Z[i]")
                .anyMatch(law -> law.matches("sum\\(i=.*\\) \\(?.*i.*/2 Z\\[i] \\+ sum.*"));
    }

    @Test
    void findsTheBlockadeAlongBothAxesOfAGrid() {
        Model grid = BuiltInModel.PXP.build(new ModelOptions().grid(new Grid(4, 5)));
        assertThat(Conservation.find(grid, 2).statements())
                .containsExactly(
                        "(Z[i] + Z[i+1] - Z[i] Z[i+1]) for each i=0..3, 5..8, 10..13, 15..18",
                        "(Z[i] + Z[i+5] - Z[i] Z[i+5]) for each i=0..14");
    }

    @Test
    void agreesWithBruteForceOnRandomModels() {
        Random random = new Random(3);
        int fragmented = 0;
        for (int trial = 0; trial < 120; trial++) {
            Model model = RandomModels.any(random, 3 + random.nextInt(5));
            int range = 1 + random.nextInt(4);
            Conservation found = Conservation.find(model, range);
            List<Quantity> all = new ArrayList<>(found.quantities());
            all.addAll(Conservation.ifCheap(model).orElseThrow().quantities());
            List<Quantity> laws = found.quantities().stream()
                    .filter(law -> !found.follows(law))
                    .toList();
            int[] labels = BruteForce.labels(model);
            Map<List<Long>, List<Long>> implied = new HashMap<>();
            for (int index = 0; index < labels.length; index++) {
                State state = State.of(model.qubits(), index);
                assertThat(values(all, state)).isEqualTo(values(all, State.of(model.qubits(), labels[index])));
                List<Long> every = values(found.quantities(), state);
                assertThat(implied.computeIfAbsent(values(laws, state), key -> every))
                        .isEqualTo(every);
            }
            assertIsBasis(found, new ZStrings(model, range), labels);
            Fragmentation verdict =
                    Fragmentation.of(model, found, Progress.SILENT).orElseThrow();
            assertThat(verdict.explained())
                    .isEqualTo(
                            implied.size() == Arrays.stream(labels).distinct().count());
            if (!verdict.explained()) {
                assertWitnessed(model, found, verdict);
                fragmented++;
            }
        }
        assertThat(fragmented).isBetween(10, 110);
    }

    private static void assertWitnessed(Model model, Conservation found, Fragmentation verdict) {
        State one = verdict.witnesses().get(0);
        State other = verdict.witnesses().get(1);
        assertThat(values(found.quantities(), one)).isEqualTo(values(found.quantities(), other));
        assertThat(BruteForce.subspace(model, one)).doesNotContain(other);
    }

    /** The sums are independent, and as many as dense linear algebra finds; the parities, as many as trying all does. */
    private static void assertIsBasis(Conservation found, ZStrings strings, int[] labels) {
        int qubits = strings.qubits;
        List<Quantity> sums =
                found.quantities().stream().filter(law -> law.modulus() == 0).toList();
        double[][] changes = new double[labels.length][strings.size()];
        double[][] values = new double[labels.length][sums.size() + 1];
        for (int index = 0; index < labels.length; index++) {
            State state = State.of(qubits, index);
            for (int column = 0; column < strings.size(); column++) {
                List<Integer> z = strings.get(column).sites();
                changes[index][column] = sign(z, state) - sign(z, State.of(qubits, labels[index]));
            }
            for (int j = 0; j < sums.size(); j++) {
                values[index][j] = literalValue(sums.get(j), state);
            }
        }
        assertThat(sums).hasSize(strings.size() - rank(changes)).hasSize(rank(values));
        long parities = IntStream.range(0, labels.length)
                .filter(mask -> IntStream.range(0, labels.length)
                        .allMatch(state -> Integer.bitCount((state ^ labels[state]) & mask) % 2 == 0))
                .count();
        assertThat(1L << (found.quantities().size() - sums.size())).isEqualTo(parities);
    }

    private static int rank(double[][] rows) {
        return (int) Arrays.stream(new SingularValueDecomposition(new Array2DRowRealMatrix(rows)).getSingularValues())
                .filter(value -> value > 1e-7)
                .count();
    }

    @Test
    void valuesEqualTheTermsAcrossWordBoundaries() {
        Random random = new Random(4);
        for (int qubits : new int[] {63, 64, 65, 130}) {
            for (Model model : List.of(
                    Reference.model("f4", "periodic", qubits),
                    chain(qubits, "0110", "1001"),
                    RandomModels.any(random, qubits))) {
                for (Quantity quantity : Conservation.find(model, 3).quantities()) {
                    for (int trial = 0; trial < 5; trial++) {
                        State state = RandomModels.state(random, qubits);
                        assertThat(quantity.valueOf(state.words())).isEqualTo(literalValue(quantity, state));
                    }
                }
            }
        }
    }

    @Test
    void givesAVerdictPastEnumeration() {
        assertThat(explained(Reference.model("xxx", "open", 100))).contains(true);
        assertThat(explained(Reference.model("t6", "open", 40))).contains(true);
        assertThat(explained(Reference.model("pxp", "zero", 100))).isEmpty();
        for (String name : List.of("f4", "pair-hopping")) {
            Model model = Reference.model(name, "open", 300);
            Conservation found = Conservation.find(model, 3);
            assertWitnessed(
                    model,
                    found,
                    Fragmentation.of(model, found, Progress.SILENT).orElseThrow());
        }
    }

    @Test
    void saysWhenCoefficientsOutgrowItsNumbers() {
        Conservation fibonacci = Conservation.find(chain(8, "001", "110"), 1);
        assertThat(fibonacci.complete()).isTrue();
        assertThat(fibonacci.quantities()).filteredOn(law -> law.modulus() == 0).hasSize(2);
        Model model = chain(200, "001", "110");
        Conservation cut = Conservation.find(model, 1);
        assertThat(cut.complete()).isFalse();
        State state = RandomModels.state(new Random(1), 200);
        assertThat(BruteForce.neighbours(model, state))
                .isNotEmpty()
                .allMatch(next -> values(cut.quantities(), next).equals(values(cut.quantities(), state)));
    }

    @Test
    void refusesRangesPastItsLimits() {
        Model model = Reference.model("xxx", "open", 1000);
        assertThatThrownBy(() -> Conservation.find(model, 0)).hasMessageContaining("--range is 0, but must be 1 to 10");
        assertThatThrownBy(() -> Conservation.find(model, 10)).hasMessageContaining("512000 Z strings");
    }
}
