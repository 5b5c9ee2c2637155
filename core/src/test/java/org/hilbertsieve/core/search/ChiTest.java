package org.hilbertsieve.core.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.model.EditMap;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.core.testing.LiteralChi;
import org.hilbertsieve.core.testing.RandomModels;
import org.hilbertsieve.core.testing.Reference;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChiTest {
    @Test
    @Tag("slow")
    void reproducesTheReferenceTable() {
        for (Map<String, String> row : Reference.rows("chi.csv")) {
            Model model = Reference.model(row);
            int[] labels = BreadthFirst.representatives(model);
            Chi.Searcher searcher =
                    Chi.of(model, Integer.parseInt(row.get("mu"))).searcher();
            int failed = 0;
            int depth = 0;
            BitSet incomplete = new BitSet();
            for (int state = 0; state < labels.length; state++) {
                long[] words = {state};
                depth = Math.max(depth, searcher.descendCounting(words));
                if (words[0] != labels[state]) {
                    failed++;
                    incomplete.set(labels[state]);
                }
            }
            assertThat(row)
                    .containsEntry("failed_searches", "" + failed)
                    .containsEntry("incomplete_subspaces", "" + incomplete.cardinality())
                    .containsEntry("max_depth", "" + depth);
        }
    }

    @Test
    void equalsTheLiteralAlgorithmOnEveryStateOfSmallRandomModels() {
        Random random = new Random(1);
        for (int trial = 0; trial < 120; trial++) {
            int qubits = 1 + random.nextInt(8);
            List<State> states = IntStream.range(0, 1 << qubits)
                    .mapToObj(state -> State.of(qubits, state))
                    .toList();
            assertLiteral(RandomModels.any(random, qubits), trial % 10 == 0 ? 20 : 1 + trial % 4, states);
        }
    }

    @Test
    @Tag("slow")
    void pruningLosesNothingOnChainsLongerThanItsCones() {
        Random random = new Random(2);
        for (int trial = 0; trial < 60; trial++) {
            int qubits = 14 + random.nextInt(12);
            assertLiteral(RandomModels.repeated(random, qubits), 2 + trial % 3, states(random, qubits, 8));
        }
        assertLiteral(Reference.model("f4", "open", 26), 5, states(random, 26, 10));
    }

    @ParameterizedTest
    @ValueSource(ints = {63, 64, 65, 130})
    void equalsTheLiteralAlgorithmAroundWordBoundaries(int qubits) {
        Random random = new Random(qubits);
        assertLiteral(Reference.model("xxx", "periodic", qubits), 1, states(random, qubits, 2));
        assertLiteral(Reference.model("f4", "open", qubits), 2, states(random, qubits, 1));
        for (int mu = 1; mu <= 3; mu++) {
            assertLiteral(RandomModels.scattered(random, qubits, 60 / mu), mu, states(random, qubits, 6));
        }
        for (int trial = 0; trial < 4; trial++) {
            assertLiteral(RandomModels.repeated(random, qubits), 1, states(random, qubits, 3));
        }
        // Two ones keep the balls small enough for the literal algorithm to look deep.
        State sparse = State.zeros(qubits).flipped(0).flipped(2);
        assertLiteral(Reference.model("f4", "zero", qubits), 5, List.of(sparse, sparse.flipped(1)));
    }

    @Test
    void aClassTooLargeToListIsStillSearched() {
        EditMap.Builder everyPattern = EditMap.builder(10);
        IntStream.range(1, 1000).forEach(pattern -> everyPattern.connect(1, pattern));
        Model model = Model.builder(12)
                .gate(everyPattern.build(), 11, 0, 2, 4, 6, 8, 1, 3, 5, 7)
                .build();
        assertThat(Moves.of(model)).isInstanceOf(GateMoves.class);
        assertLiteral(model, 1, states(new Random(3), 12, 10));
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 40, 70})
    void aRepeatedStateIsNotSearchedAgain(int qubits) {
        List<State> states = states(new Random(4), qubits, 300);
        Chi.Searcher searcher = Chi.of(Reference.model("t6", "open", qubits), 2).searcher();
        List<State> first = states.stream().map(searcher::descend).toList();
        assertThat(states.stream().map(searcher::descend)).isEqualTo(first);
        assertThat(searcher.searches()).isEqualTo(states.stream().distinct().count());
    }

    @Test
    void aFullCacheForgetsButStaysRight() {
        Model model = Reference.model("f4", "open", 30);
        List<State> states = states(new Random(5), 30, 500);
        List<State> ends =
                states.stream().map(Chi.of(model, 3).searcher()::descend).toList();
        Chi.Searcher forgetful = new Chi.Searcher(Moves.of(model), 30, 3, 4096, 100_000);
        for (int pass = 0; pass < 2; pass++) {
            assertThat(states.stream().map(forgetful::descend)).isEqualTo(ends);
        }
        assertThat(forgetful.searches()).isGreaterThan(900);
    }

    @Test
    void aPathLongerThanTheTrailIsCountedFromAnyPoint() {
        Chi.Searcher searcher = Chi.of(Reference.model("xxx", "open", 80), 2).searcher();
        assertThat(searcher.descendCounting(
                        State.parse("1".repeat(40) + "0".repeat(40)).words()))
                .isEqualTo(800);
        assertThat(searcher.descendCounting(
                        State.parse("0".repeat(36) + "1".repeat(40) + "0000").words()))
                .isEqualTo(80);
    }

    @Test
    void survivesSerialization() throws Exception {
        Chi chi = Chi.of(Reference.model("xxx", "open", 6), 1);
        assertThat(chi.searcher().descend(State.parse("110100"))).hasToString("000111");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(chi);
        }
        Chi copy = (Chi) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        assertThat(copy.searcher().descend(State.parse("110100"))).hasToString("000111");
    }

    @Test
    void refusesABadDepthABallPastTheLimitAndAWrongWidth() {
        Model model = Reference.model("xxx", "periodic", 60);
        assertThatThrownBy(() -> Chi.of(model, 0))
                .isInstanceOf(UserException.class)
                .hasMessageStartingWith("--mu is 0, but chi must look at least 1 move ahead. Give 1 or more");
        Chi.Searcher searcher = Chi.of(model, 40).searcher();
        assertThatThrownBy(() -> searcher.descend(State.parse("10".repeat(30))))
                .isInstanceOf(BallLimitException.class)
                .hasMessage("With --mu 40, one step of chi must hold more than 2,000,000 states, which is its limit"
                        + " at this width. Lower --mu, or select with --method exact.");
        assertThat(searcher.descend(State.zeros(60).flipped(0))).isEqualTo(State.of(60, 1));
        assertThatThrownBy(() -> searcher.descend(new long[] {1L << 60})).isInstanceOf(IllegalArgumentException.class);
    }

    private static List<State> states(Random random, int qubits, int count) {
        return Stream.generate(() -> RandomModels.state(random, qubits))
                .limit(count)
                .toList();
    }

    /** Checks the end and the length of each path, for both forms of the moves. */
    private static void assertLiteral(Model model, int mu, List<State> states) {
        List<Chi.Searcher> searchers = List.of(
                Chi.of(model, mu).searcher(),
                new Chi.Searcher(new GateMoves(model), model.qubits(), mu, 1 << 16, 1 << 20));
        for (State state : states) {
            LiteralChi.Path expected = LiteralChi.path(model, state, mu);
            for (Chi.Searcher searcher : searchers) {
                long[] words = state.words();
                int steps = searcher.descendCounting(words);
                assertThat(new LiteralChi.Path(State.of(model.qubits(), words), steps))
                        .as("from %s at depth %d under %s", state, mu, model.gates())
                        .isEqualTo(expected);
            }
        }
    }
}
