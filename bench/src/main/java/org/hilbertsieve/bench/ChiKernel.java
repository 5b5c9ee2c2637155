package org.hilbertsieve.bench;

import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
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

/** One operation searches from a list of distinct random states. Ours starts each with an empty cache. */
@org.openjdk.jmh.annotations.State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@SuppressWarnings("NullAway.Init")
public class ChiKernel {
    @Param("f4")
    public String name;

    @Param("40")
    public int qubits;

    @Param("5")
    public int mu;

    @Param("10")
    public int count;

    /** The {@link #digest} that both methods must reach. */
    @Param("0")
    public int expected;

    private Model model;
    private Chi chi;
    private List<State> states;

    @Setup
    public void setUp() {
        Random random = new Random(1);
        model = name.equals("random")
                ? RandomModels.scattered(random, qubits, qubits)
                : Reference.model(name, "open", qubits);
        chi = Chi.of(model, mu);
        states = Stream.generate(() -> RandomModels.state(random, qubits))
                .distinct()
                .limit(count)
                .toList();
    }

    @Benchmark
    public void ours() {
        Bench.check("the digest of the ends", expected, oursDigest());
    }

    @Benchmark
    public void literal() {
        Bench.check("the digest of the ends", expected, digest(state -> LiteralChi.descend(model, state, mu)));
    }

    int oursDigest() {
        return digest(chi.searcher()::descend);
    }

    private int digest(UnaryOperator<State> search) {
        return states.stream().map(search).toList().hashCode();
    }
}
