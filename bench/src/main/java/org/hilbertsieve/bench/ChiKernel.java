package org.hilbertsieve.bench;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.hilbertsieve.bench.harness.Bench;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.search.Chi;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.core.testing.LiteralChi;
import org.hilbertsieve.core.testing.RandomModels;
import org.hilbertsieve.core.testing.Reference;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;

/** One operation searches from a list of distinct random states of F4, and starts with an empty cache. */
@org.openjdk.jmh.annotations.State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@SuppressWarnings("NullAway.Init")
public class ChiKernel {
    static final int STATES = 100;
    static final int MU = 5;

    @Param("40")
    public int qubits;

    private Chi chi;
    private List<State> states;
    private List<State> expected;

    @Setup
    public void setUp() {
        Random random = new Random(1);
        Model model = Reference.model("f4", "open", qubits);
        chi = Chi.of(model, MU);
        states = Stream.generate(() -> RandomModels.state(random, qubits))
                .distinct()
                .limit(STATES)
                .toList();
        expected = states.stream()
                .map(state -> LiteralChi.descend(model, state, MU))
                .toList();
    }

    @Benchmark
    public void search() {
        Chi.Searcher searcher = chi.searcher();
        Bench.check(
                "that chi ends where the literal algorithm does",
                true,
                states.stream().map(searcher::descend).toList().equals(expected));
    }
}
