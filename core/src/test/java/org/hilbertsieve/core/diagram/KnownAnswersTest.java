package org.hilbertsieve.core.diagram;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.builtin.BuiltInModel;
import org.hilbertsieve.core.diagram.DiagramCensus.Entry;
import org.hilbertsieve.core.model.EditMap;
import org.hilbertsieve.core.model.Grid;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.ModelBuilder;
import org.hilbertsieve.core.model.ModelOptions;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.core.testing.BruteForce;
import org.hilbertsieve.core.testing.Reference;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Reference tables and closed forms, most of them far past brute force. */
class KnownAnswersTest {
    @Test
    @Tag("slow")
    void referenceCensuses() {
        List<Map<String, String>> rows = new ArrayList<>(Reference.rows("census.csv"));
        rows.addAll(Reference.rows("census-large.csv"));
        assertThat(rows).hasSize(111);
        for (Map<String, String> row : rows) {
            DiagramCensus census = census(Reference.model(row));
            assertThat(Stream.of(subspaces(census), census.frozenCount(), Collections.max(sizes(census)))
                            .map(BigInteger::toString))
                    .as("%s", row)
                    .containsExactly(row.get("subspaces"), row.get("frozen"), row.get("largest"));
        }
    }

    @Test
    void heisenbergGridHasASubspaceForEachCountOfOnes() {
        Model model = BuiltInModel.XXX.build(new ModelOptions().grid(new Grid(10, 10)));
        assertThat(DiagramCensus.suits(model)).isTrue();
        DiagramCensus census = census(model);
        assertThat(subspaces(census)).isEqualTo(101);
        assertThat(census.subspaces())
                .isEqualTo(IntStream.range(1, 100)
                        .mapToObj(w -> new Entry(State.parse("0".repeat(100 - w) + "1".repeat(w)), choose(100, w)))
                        .toList());
    }

    @Test
    void t6KeepsItsDomainWalls() {
        assertThat(sizes(census(Reference.model("t6", "zero", 70))))
                .containsExactlyInAnyOrderElementsOf(IntStream.rangeClosed(0, 35)
                        .mapToObj(pairs -> choose(71, 2 * pairs))
                        .toList());
    }

    @Test
    void pairHoppingFollowsItsRecurrence() {
        List<Integer> counts = new ArrayList<>(List.of(1, 2, 4, 8));
        for (int n = 4; n <= 17; n++) {
            counts.add(2 * counts.get(n - 1) - counts.get(n - 4));
            assertThat(subspaces(census(Reference.model("pair-hopping", "open", n))))
                    .isEqualTo(counts.get(n).intValue());
        }
    }

    @Test
    @Tag("slow")
    void blockadeCountsFibonacciAndLucasUpToTheWidestModel() {
        int n = Model.MAX_QUBITS;
        List<BigInteger> fibonacci = new ArrayList<>(List.of(BigInteger.ZERO, BigInteger.ONE));
        while (fibonacci.size() <= n + 2) {
            fibonacci.add(fibonacci.get(fibonacci.size() - 1).add(fibonacci.get(fibonacci.size() - 2)));
        }
        assertThat(subspace(Reference.model("pxp", "zero", n), "0".repeat(n)).size())
                .isEqualTo(fibonacci.get(n + 2));
        Subspace ring = subspace(Reference.model("pxp", "periodic", n), "0".repeat(n));
        assertThat(ring.size()).isEqualTo(fibonacci.get(n - 1).add(fibonacci.get(n + 1)));
        assertThat(ring.nearest(State.parse("1" + "0".repeat(n - 2) + "1")))
                .isEqualTo(State.parse("0".repeat(n - 1) + "1"));
        assertThat(ring.project(IntStream.range(1, n).toArray()).size()).isEqualTo(fibonacci.get(n + 1));
        assertThat(subspaces(census(Model.builder(n).build()))).isEqualTo(BigInteger.ONE.shiftLeft(n));
    }

    @Test
    @Tag("slow")
    void blockadeOnGrids() {
        assertThat(blockade(11, 11).size()).isEqualTo("12083401651433651945979");
        Subspace wide = blockade(4, 40);
        assertThat(wide.size()).isEqualTo(blockade(40, 4).size());
        assertThat(wide.nodes()).isLessThan(5000);
        // Too wide for the natural order, so this ranks by sweeping.
        String stripes = "10".repeat(20) + "01".repeat(20);
        assertThat(wide.get(wide.size().subtract(BigInteger.ONE))).isEqualTo(State.parse(stripes + stripes));
    }

    @Test
    void f4SingleSubspaces() {
        assertThat(subspace(Reference.model("f4", "open", 100), "10".repeat(50)).size())
                .isEqualTo("9025175043178210981062111163");
        assertThat(subspace(Reference.model("f4", "open", 1001), "0".repeat(499) + "101" + "0".repeat(499))
                        .size())
                .isEqualTo(497501);
        assertThat(subspace(Reference.model("f4", "open", 15), "000000101000000")
                        .size())
                .isEqualTo(64);
    }

    @Test
    void hardF4StatesKeepEveryMemberAndNothingElse() {
        Model model = Reference.model("f4", "open", 15);
        int[] labels = BruteForce.labels(model);
        for (String hard : Reference.HARD_F4_STATES) {
            Subspace subspace = subspace(model, hard);
            int label = labels[Integer.parseInt(hard, 2)];
            assertThat(IntStream.range(0, labels.length)
                            .filter(state -> subspace.contains(new long[] {state}) != (labels[state] == label)))
                    .isEmpty();
        }
    }

    @Test
    @Tag("slow")
    void hoppingIsCheapOnALongChainAndBetweenAllPairs() {
        Subspace chain = Diagrams.builder(Reference.model("xxx", "open", 1000), NodeBudget.CHEAP)
                .subspace(State.parse("10".repeat(500)));
        assertThat(chain.size()).isEqualTo(choose(1000, 500));
        Random random = new Random(1);
        for (int probe = 0; probe < 3000; probe++) {
            State member = chain.sample(random);
            assertThat(chain.contains(member)).isTrue();
            assertThat(chain.contains(member.flipped(random.nextInt(1000)))).isFalse();
        }
        ModelBuilder pairs = Model.builder(100);
        EditMap swap = EditMap.builder(2).connect(1, 2).build();
        IntStream.range(0, 100).forEach(i -> IntStream.range(0, i).forEach(j -> pairs.gate(swap, i, j)));
        assertThat(Diagrams.builder(pairs.build(), NodeBudget.of(10_000))
                        .subspace(State.parse("10".repeat(50)))
                        .size())
                .isEqualTo(choose(100, 50));
    }

    @Test
    void aGateOnSixteenSitesWithLargeClasses() {
        // Connects patterns that begin and end alike and have as many domain walls, as T6 does.
        EditMap.Builder wide = EditMap.builder(16);
        int[] first = new int[32];
        for (int pattern = 0; pattern < 1 << 16; pattern++) {
            int key = Integer.bitCount((pattern ^ pattern >> 1) & 0x7FFF) << 1 | pattern & 1;
            first[key] = first[key] == 0 ? pattern : first[key];
            wide.connect(first[key], pattern);
        }
        EditMap map = wide.build();
        ModelBuilder builder = Model.builder(44);
        for (int start = 0; start <= 28; start += 7) {
            builder.gate(map, IntStream.range(start, start + 16).toArray());
        }
        assertThat(subspace(builder.build(), "0011".repeat(11)).size()).isEqualTo(choose(43, 21));
    }

    @Test
    void aChainOnShuffledSitesIsFoundAgain() {
        List<Integer> places = new ArrayList<>(IntStream.range(0, 100).boxed().toList());
        Collections.shuffle(places, new Random(2));
        ModelBuilder builder = Model.builder(100);
        Reference.model("f4", "open", 100)
                .gates()
                .forEach(gate -> builder.gate(
                        gate.editMap(),
                        IntStream.of(gate.sites()).map(places::get).toArray()));
        State initial = State.zeros(100);
        for (int site = 0; site < 100; site += 2) {
            initial = initial.flipped(places.get(site));
        }
        Subspace subspace = Diagrams.builder(builder.build(), NodeBudget.CHEAP).subspace(initial);
        assertThat(subspace.size()).isEqualTo("9025175043178210981062111163");
        assertThat(subspace.get(BigInteger.ZERO)).isEqualTo(subspace.representative());
    }

    private static Subspace blockade(int rows, int columns) {
        Model model = BuiltInModel.PXP.build(new ModelOptions().grid(new Grid(rows, columns)));
        return subspace(model, "0".repeat(rows * columns));
    }

    private static Subspace subspace(Model model, String initial) {
        return Diagrams.builder(model, NodeBudget.DEFAULT).subspace(State.parse(initial));
    }

    private static DiagramCensus census(Model model) {
        return DiagramCensus.run(model, NodeBudget.DEFAULT, Progress.SILENT);
    }

    private static BigInteger subspaces(DiagramCensus census) {
        return census.frozenCount().add(BigInteger.valueOf(census.subspaces().size()));
    }

    /** With one frozen state standing for all. */
    private static List<BigInteger> sizes(DiagramCensus census) {
        return Stream.concat(
                        census.subspaces().stream().map(Entry::size),
                        census.frozen().stream().map(frozen -> BigInteger.ONE))
                .toList();
    }

    private static BigInteger choose(int n, int k) {
        BigInteger result = BigInteger.ONE;
        for (int i = 1; i <= k; i++) {
            result = result.multiply(BigInteger.valueOf(n - k + i)).divide(BigInteger.valueOf(i));
        }
        return result;
    }
}
