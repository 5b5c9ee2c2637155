package org.hilbertsieve.core.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.diagram.DiagramCensus;
import org.hilbertsieve.core.diagram.Diagrams;
import org.hilbertsieve.core.diagram.NodeBudget;
import org.hilbertsieve.core.model.Boundary;
import org.hilbertsieve.core.model.EditMap;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.ModelBuilder;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.core.testing.BruteForce;
import org.hilbertsieve.core.testing.RandomModels;
import org.hilbertsieve.core.testing.Reference;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RuleCensusTest {
    @Test
    void givesTheReferenceCounts() {
        for (String table : List.of("census.csv", "census-large.csv")) {
            for (Map<String, String> row : Reference.rows(table)) {
                if (row.get("boundary").equals("periodic") && Integer.parseInt(row.get("qubits")) > 12) {
                    continue;
                }
                RuleCensus census = run(Reference.model(row));
                assertThat(census.subspaces() + " " + census.frozen())
                        .as("%s", row)
                        .isEqualTo(row.get("subspaces") + " " + row.get("frozen"));
            }
        }
    }

    @Test
    @Tag("slow")
    void theClosedFormsHoldAtEveryLengthToAThousand() {
        List<BigInteger> hopping = new ArrayList<>(numbers(1, 2, 4, 8));
        List<BigInteger> fibonacci = new ArrayList<>(numbers(0, 1, 1, 2));
        for (int n = 4; n <= 1002; n++) {
            hopping.add(hopping.get(n - 1).shiftLeft(1).subtract(hopping.get(n - 4)));
            fibonacci.add(fibonacci.get(n - 1).add(fibonacci.get(n - 2)));
        }
        assertThat(hopping.get(100)).hasToString("395336482865286460890098351");
        assertThat(growth("pair-hopping", 1000).byLength()).isEqualTo(hopping.subList(1, 1001));
        assertThat(growth("folded-xxz", 1000).byLength())
                .isEqualTo(fibonacci.subList(3, 1003).stream()
                        .map(number -> number.shiftLeft(1).subtract(BigInteger.TWO))
                        .toList());
        assertThat(growth("pxp", 1000).byLength().get(99)).hasToString("3369330132830154403868732");
        List<BigInteger> fredkin = growth("fredkin", 1000).byLength();
        assertThat(List.of(fredkin.get(15), fredkin.get(59))).isEqualTo(numbers(81, 961));
    }

    @ParameterizedTest
    @CsvSource({
        "pair-hopping, 100, S(n) = 2 S(n-1) - S(n-4), false, 1.839286755214",
        "folded-xxz, 100, S(n) = 2 S(n-1) - S(n-3), false, 1.618033988750",
        "pxp, 4, S(n) = 2 S(n-1) - S(n-2) + S(n-3), true, 1.754877666247",
        "xxx, 100, S(n) = 2 S(n-1) - S(n-2), true, 1"
    })
    void aRecurrenceIsProvedOnlyByFiniteRules(String name, int sites, String formula, boolean proved, double rate) {
        RuleCensus.Growth growth = growth(name, sites);
        assertThat(growth.recurrence().orElseThrow().formula()).isEqualTo(formula);
        assertThat(growth.recurrence().orElseThrow().proved()).isEqualTo(proved);
        assertThat(growth.rate()).isCloseTo(rate, within(1e-11));
    }

    @Test
    void tooFewCountsFitNoRecurrence() {
        RuleCensus.Growth growth = growth("pair-hopping", 8);
        assertThat(growth.recurrence()).isEmpty();
        assertThat(growth.rate()).isCloseTo(Math.sqrt(177.0 / 52), within(1e-12));
        List<BigInteger> lateBreak = new ArrayList<>(Collections.nCopies(500, BigInteger.ONE));
        lateBreak.add(BigInteger.TWO);
        assertThat(Recurrence.of(lateBreak, false)).isEmpty();
    }

    @Test
    void whatIsProvedOnAShortChainHoldsOnLongerOnes() {
        Random random = new Random(7);
        int proofs = 0;
        for (int trial = 0; trial < 40; trial++) {
            EditMap map = RandomModels.editMap(random, 3 + trial % 2);
            List<BigInteger> counts = Stream.concat(
                            Stream.of(BigInteger.ONE),
                            IntStream.rangeClosed(1, 11)
                                    .mapToObj(n -> BigInteger.valueOf(
                                            BruteForce.census(chain(map, n)).size())))
                    .toList();
            assertThat(run(chain(map, 11)).growth().orElseThrow().byLength()).isEqualTo(counts.subList(1, 12));
            Recurrence proved = run(chain(map, 5))
                    .growth()
                    .flatMap(RuleCensus.Growth::recurrence)
                    .filter(found -> found.from() <= 11)
                    .orElse(null);
            for (int n = proved == null ? 12 : proved.from(); n <= 11; n++) {
                BigInteger sum = BigInteger.ZERO;
                for (int j = 0; j < proved.coefficients().size(); j++) {
                    sum = sum.add(proved.coefficients().get(j).multiply(counts.get(n - 1 - j)));
                }
                assertThat(sum).as("%s at %d", map, n).isEqualTo(counts.get(n));
            }
            proofs += proved == null ? 0 : 1;
        }
        assertThat(proofs).isGreaterThan(10);
    }

    @Test
    @Tag("slow")
    void longChainsAgreeWithTheDiagrams() {
        Random random = new Random(8);
        for (String boundary : List.of("open", "zero")) {
            Model model = Reference.model("f4", boundary, 70);
            DiagramCensus diagrams = DiagramCensus.run(model, NodeBudget.DEFAULT, Progress.SILENT);
            RuleCensus census = run(model);
            assertThat(census.frozen()).isEqualTo(diagrams.frozenCount());
            assertThat(census.subspaces().subtract(census.frozen()))
                    .isEqualTo(diagrams.subspaces().size());
            assertThat(census.growth().isPresent()).isEqualTo(boundary.equals("open"));
            Rules.Descent descent =
                    Rules.of(model, RuleBudget.DEFAULT, Progress.SILENT).descent();
            Diagrams.Builder builder = Diagrams.builder(model, NodeBudget.DEFAULT);
            for (int trial = 0; trial < 5; trial++) {
                State state = RandomModels.state(random, 70);
                assertThat(descent.descend(state))
                        .isEqualTo(builder.subspace(state).representative());
            }
        }
    }

    @Test
    void aChainIsRecognisedUnderAnyNumbering() {
        List<Integer> sites = new ArrayList<>(IntStream.range(0, 100).boxed().toList());
        Collections.shuffle(sites, new Random(9));
        EditMap hop = EditMap.builder(4).connect(0b0110, 0b1001).build();
        ModelBuilder builder = Model.builder(100);
        Boundary.OPEN
                .runs(4, 100)
                .forEach(run ->
                        builder.gate(hop, IntStream.of(run).map(sites::get).toArray()));
        assertThat(run(builder.build()).subspaces()).hasToString("395336482865286460890098351");
    }

    @Test
    void ringsAndLongChainsPastTheBudgetGiveNoCount() {
        for (Model model :
                List.of(Reference.model("pair-hopping", "periodic", 40), Reference.model("f4", "open", 2000))) {
            assertThatThrownBy(() -> RuleCensus.run(model, RuleBudget.CHEAP, Progress.SILENT))
                    .isInstanceOf(RuleBudgetException.class)
                    .hasMessageContainingAll("4000 rules", "--max-rules");
        }
    }

    private static Model chain(EditMap map, int sites) {
        ModelBuilder builder = Model.builder(sites);
        Boundary.OPEN.runs(map.qubits(), sites).forEach(run -> builder.gate(map, run));
        return builder.build();
    }

    private static List<BigInteger> numbers(long... values) {
        return LongStream.of(values).mapToObj(BigInteger::valueOf).toList();
    }

    private static RuleCensus.Growth growth(String name, int sites) {
        return run(Reference.model(name, "open", sites)).growth().orElseThrow();
    }

    private static RuleCensus run(Model model) {
        return RuleCensus.run(model, RuleBudget.DEFAULT, Progress.SILENT);
    }
}
