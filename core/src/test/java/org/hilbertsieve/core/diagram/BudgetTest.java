package org.hilbertsieve.core.diagram;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.builtin.BuiltInModel;
import org.hilbertsieve.core.model.Grid;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.ModelOptions;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.core.testing.RandomModels;
import org.hilbertsieve.core.testing.Reference;
import org.junit.jupiter.api.Test;

class BudgetTest {
    @Test
    void tooManyNodesAreRefusedAndTheBuilderStillWorks() {
        Diagrams.Builder builder = Diagrams.builder(Reference.model("xxx", "open", 400), NodeBudget.of(5000));
        assertThatThrownBy(() -> builder.subspace(State.parse("10".repeat(200))))
                .isInstanceOf(NodeBudgetException.class)
                .hasMessageContainingAll("budget of 5000 nodes", "Raise --max-nodes", "--method chi");
        assertThat(builder.subspace(State.zeros(400).flipped(7)).size()).isEqualTo(400);
    }

    @Test
    void workIsBoundedToo() {
        Model model = BuiltInModel.PXP.build(new ModelOptions().grid(new Grid(20, 20)));
        assertThatThrownBy(() -> Diagrams.builder(model, NodeBudget.CHEAP).subspace(State.zeros(400)))
                .isInstanceOf(NodeBudgetException.class)
                .hasMessageContainingAll("not finished after the 5000000 steps", "Raise --max-nodes");
    }

    @Test
    void garbageIsCollectedWithinABudgetThatCannotHoldIt() {
        Model model = Reference.model("xxx", "open", 60);
        Random random = new Random(1);
        List<State> initials =
                Stream.generate(() -> RandomModels.state(random, 60)).limit(200).toList();
        Saturation roomy = new Saturation(model, new Meter(NodeBudget.DEFAULT, Progress.SILENT, ""));
        Diagrams.Builder tight = Diagrams.builder(model, NodeBudget.of(2500));
        for (State initial : initials) {
            Layers expected = roomy.flatten(roomy.subspace(initial.words()));
            assertThat(tight.subspace(initial).size()).isEqualTo(expected.sizes()[0]);
        }
        assertThat(roomy.store.count()).isGreaterThan(2500);
    }

    @Test
    void aCensusThatCollectsGarbageIsRightOrRefused() {
        Random random = new Random(2);
        int collected = 0;
        for (int trial = 0; trial < 60; trial++) {
            Model model = RandomModels.scattered(random, 10, 12);
            List<DiagramCensus.Entry> expected = DiagramCensus.run(model, NodeBudget.DEFAULT, Progress.SILENT)
                    .subspaces();
            Saturation roomy = new Saturation(model, new Meter(NodeBudget.DEFAULT, Progress.SILENT, ""));
            expected.forEach(entry -> roomy.subspace(entry.representative().words()));
            NodeBudget tight = NodeBudget.of(1 + roomy.store.count() * 3L / 4);
            try {
                assertThat(DiagramCensus.run(model, tight, Progress.SILENT).subspaces())
                        .isEqualTo(expected);
                collected++;
            } catch (NodeBudgetException refused) {
                assertThat(refused).hasMessageContaining("--engine graph");
            }
        }
        assertThat(collected).isGreaterThan(10);
    }

    @Test
    void aBudgetPastTheHeapIsRefused() {
        long nodes = 1 << 28;
        assumeTrue(Runtime.getRuntime().maxMemory() < 100 * nodes);
        assertThatThrownBy(() -> NodeBudget.of(nodes))
                .isInstanceOf(UserException.class)
                .hasMessageContainingAll("--max-nodes 268435456 needs a heap of", "Lower it to");
    }

    @Test
    void aCensusOfMillionsOfSubspacesEndsEarly() {
        for (int qubits : new int[] {24, 28, 100}) {
            List<String> reports = new ArrayList<>();
            Model model = Reference.model("pair-hopping", "open", qubits);
            assertThatThrownBy(() -> DiagramCensus.run(model, NodeBudget.CHEAP, reports::add))
                    .isInstanceOf(NodeBudgetException.class)
                    .hasMessageContainingAll("far more than the 25000 subspaces", "--engine graph");
            assertThat(reports).hasSizeBetween(1, 3);
        }
    }

    @Test
    void localGatesSuitTheCensusAndScatteredOnesDoNot() {
        assertThat(DiagramCensus.suits(Reference.model("f4", "open", 100))).isTrue();
        assertThat(DiagramCensus.suits(Reference.model("f4", "periodic", 40))).isTrue();
        assertThat(DiagramCensus.suits(RandomModels.scattered(new Random(1), 40, 40)))
                .isFalse();
    }

    @Test
    void anInterruptEndsTheWork() {
        Model model = BuiltInModel.PXP.build(new ModelOptions().grid(new Grid(20, 20)));
        Diagrams.Builder builder = Diagrams.builder(model, NodeBudget.DEFAULT);
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> builder.subspace(State.zeros(400))).isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }
}
