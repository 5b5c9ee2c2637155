package org.hilbertsieve.core.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.core.testing.BruteForce;
import org.hilbertsieve.core.testing.RandomModels;
import org.hilbertsieve.core.testing.Reference;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BreadthFirstTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 5, 11, 63, 64, 65, 130})
    @Tag("slow")
    void listsTheSameStatesAsBruteForceInOrder(int qubits) {
        Random random = new Random(qubits);
        for (int trial = 0; trial < 15; trial++) {
            Model model = qubits < 20 ? RandomModels.any(random, qubits) : RandomModels.scattered(random, qubits, 12);
            State initial = RandomModels.state(random, qubits);
            List<State> expected = List.copyOf(BruteForce.subspace(model, initial));
            Enumeration found = BreadthFirst.enumerate(model, initial, expected.size(), Progress.SILENT);
            assertThat(found.size()).isEqualTo(expected.size());
            assertThat(found.representative()).isEqualTo(expected.get(0));
            for (int index = 0; index < expected.size(); index++) {
                assertThat(found.get(index)).isEqualTo(expected.get(index));
                assertThat(found.indexOf(expected.get(index).words())).isEqualTo(index);
            }
            State other = initial.flipped(random.nextInt(qubits));
            assertThat(found.contains(other)).isEqualTo(expected.contains(other));
        }
    }

    @Test
    void theBoundThatRefusesBeforeSearchingNeverPassesTheSize() {
        Random random = new Random(7);
        for (int trial = 0; trial < 200; trial++) {
            Model model = RandomModels.any(random, 9);
            State initial = RandomModels.state(random, 9);
            assertThat(BreadthFirst.leastSize(model, initial))
                    .isLessThanOrEqualTo(BruteForce.subspace(model, initial).size());
        }
        assertThat(BreadthFirst.leastSize(Reference.model("xxx", "open", 80), State.parse("10".repeat(40))))
                .isEqualTo(0x1p40);
    }

    @Test
    void labelsEveryStateAsBruteForceDoes() {
        Random random = new Random(7);
        for (int trial = 0; trial < 40; trial++) {
            Model model = RandomModels.any(random, 1 + random.nextInt(10));
            assertThat(BreadthFirst.representatives(model)).isEqualTo(BruteForce.labels(model));
        }
    }

    @Test
    @Tag("slow")
    void countsF4AtAThousandQubits() {
        State initial = State.zeros(1001).flipped(499).flipped(501);
        Model model = Reference.model("f4", "open", 1001);
        assertThat(BreadthFirst.enumerate(model, initial, 500_000, Progress.SILENT)
                        .size())
                .isEqualTo(497_501);
    }

    @Test
    void stopsAtTheBudgetOrTheHeap() {
        Model model = Reference.model("xxx", "open", 8);
        assertThatThrownBy(() -> BreadthFirst.enumerate(model, State.parse("10101010"), 69, Progress.SILENT))
                .isInstanceOf(StateBudgetException.class)
                .hasMessageContainingAll("more than 69 states, which is the budget", "--engine diagram");
        Model large = Reference.model("xxx", "open", 60);
        State half = State.parse("10".repeat(30));
        assertThatThrownBy(() -> BreadthFirst.enumerate(large, half, Long.MAX_VALUE, Progress.SILENT, 3 << 20))
                .isInstanceOf(StateBudgetException.class)
                .hasMessageContainingAll("more than 32,768 states", "a heap of 3 MB", "more memory");
    }
}
