package org.hilbertsieve.core.diagram;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.builtin.BuiltInModel;
import org.hilbertsieve.core.model.EditMap;
import org.hilbertsieve.core.model.Gate;
import org.hilbertsieve.core.model.Grid;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.ModelOptions;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.core.testing.RandomModels;
import org.hilbertsieve.core.testing.Reference;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
    @Tag("slow")
    void aHopelessDiagramIsRefusedLongBeforeItsBudgetIsSpent() {
        Model model = BuiltInModel.PXP.build(new ModelOptions().grid(new Grid(20, 20)));
        Meter meter = new Meter(NodeBudget.DEFAULT, Progress.SILENT, Meter.SUBSPACE_ADVICE);
        assertThatThrownBy(() ->
                        new Saturation(model, meter).subspace(State.zeros(400).words()))
                .isInstanceOf(NodeBudgetException.class)
                .hasMessageContainingAll("of 400 qubits, and at that pace", "Raise --max-nodes", "--method chi");
        assertThat(meter.steps()).isLessThan(meter.maxSteps() / 4);
    }

    @Test
    void costlyLevelsSayNothingOfLevelsWithShorterGates() {
        EditMap swap = EditMap.builder(2).connect(1, 2).build();
        for (int lastShort : new int[] {979, 0}) {
            List<Gate> gates = IntStream.range(0, 990)
                    .mapToObj(top -> new Gate(swap, top, top + (top <= lastShort ? 1 : 10)))
                    .toList();
            Meter meter = new Meter(NodeBudget.of(4_000_000), Progress.SILENT, "");
            Forecast forecast = new Forecast(1000, gates, meter);
            Throwable refusal = catchThrowable(() -> {
                for (int level = 989; level >= 980; level--) {
                    meter.spend(1_000_000);
                    forecast.closed(level);
                }
            });
            assertThat(refusal instanceof NodeBudgetException).isEqualTo(lastShort == 0);
        }
    }

    @ParameterizedTest
    @CsvSource({"f4, open, 100", "f4, open, 156", "f4, periodic, 40", "t6, periodic, 100", "xxx, periodic, 1000"})
    void theCheapBudgetHoldsWhatChiIsCommonlyRunOn(String name, String boundary, int qubits) {
        State initial = State.parse("10".repeat(qubits / 2)).flipped(qubits / 2);
        Subspace subspace = Diagrams.builder(Reference.model(name, boundary, qubits), NodeBudget.CHEAP)
                .subspace(initial);
        assertThat(subspace.size().bitLength()).isGreaterThan(10);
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
