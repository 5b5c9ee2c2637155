package org.hilbertsieve.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hilbertsieve.bench.harness.Bench;
import org.hilbertsieve.bench.harness.Launch;
import org.hilbertsieve.bench.harness.Measurement;
import org.hilbertsieve.bench.harness.Suite;
import org.hilbertsieve.bench.harness.Target;

/** Exact selection against a count of the ones, which is all that XXX needs, and selection that no count can do. */
final class PostselectSuite implements Suite {
    @Override
    public void run(Bench bench) {
        bench.part("xxx as text", () -> againstPeers(bench, "text"));
        bench.part("xxx as bytes", () -> againstPeers(bench, "bytes"));
        bench.part("f4 as text", () -> {
            ShotPool pool = ShotPool.ofF4(bench.path("pool.txt"), Shots.poolSize(bench));
            try (Shots shots = new Shots(bench, "text", pool, Shots.rows(bench))) {
                bench.record(shots.name(), shots.ours().measure());
            }
        });
        bench.part("chi", () -> {
            int qubits = bench.size(40, 16);
            bench.record(
                    "Chi, one F4 state, " + qubits + " qubits, μ=" + ChiKernel.MU,
                    bench.kernel(ChiKernel.class, "search", Map.of("qubits", qubits))
                            .per(ChiKernel.STATES));
        });
    }

    private static void againstPeers(Bench bench, String layout) throws IOException {
        try (Shots shots = Shots.ofXxx(bench, layout, Shots.rows(bench))) {
            List<Launch> sides = new ArrayList<>(
                    List.of(shots.ours(), shots.peer("duckdb"), shots.peer("polars"), shots.plainSpark()));
            boolean observed = layout.equals("text");
            if (observed) {
                sides.add(shots.observing("zz", true));
            }
            List<Measurement> times = bench.inTurns(sides);
            Measurement ours = times.get(0);
            bench.compare(shots.name(), ours, "DuckDB", times.get(1), Target.timeAtMost(1));
            bench.compare(shots.name(), ours, "Polars", times.get(2), Target.NONE);
            bench.compare(shots.name(), ours, "plain Spark", times.get(3), Target.timeAtMost(1.3));
            if (observed) {
                bench.record("The same, with `--observables zz` by step", times.get(4));
            }
        }
    }
}
