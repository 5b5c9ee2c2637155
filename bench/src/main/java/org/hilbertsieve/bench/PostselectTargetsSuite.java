package org.hilbertsieve.bench;

import java.io.IOException;
import java.util.List;
import org.hilbertsieve.bench.harness.Bench;
import org.hilbertsieve.bench.harness.Launch;
import org.hilbertsieve.bench.harness.Measurement;
import org.hilbertsieve.bench.harness.Suite;
import org.hilbertsieve.bench.harness.Target;

/** Selection in further layouts, with our options against our default, and as rows, cores and executors grow. */
final class PostselectTargetsSuite implements Suite {
    /** Few enough distinct shots for PyArrow to keep its dictionary. */
    private static final int SMALL_POOL = 30_000;

    @Override
    public void run(Bench bench) {
        bench.part("dictionary", () -> dictionary(bench));
        bench.part("lists", () -> {
            // Lists hold a hundred values for each shot, so a fifth of the rows take as long.
            try (Shots shots = Shots.ofXxx(bench, "lists", Shots.rows(bench) / 5)) {
                bench.race(shots.name(), shots.ours(), "DuckDB", shots.peer("duckdb"), Target.timeAtMost(1));
            }
        });
        bench.part("observables with output", () -> observables(bench, true));
        bench.part("observables without output", () -> observables(bench, false));
        bench.part("selection's growth", () -> growth(bench));
    }

    private static void dictionary(Bench bench) throws IOException {
        ShotPool pool = ShotPool.ofXxx(bench.path("pool.txt"), 20, SMALL_POOL);
        try (Shots shots = new Shots(bench, "text", pool, Shots.rows(bench))) {
            String work = shots.name() + ", 20 qubits, with a dictionary";
            bench.race(work, shots.ours(), "DuckDB", shots.peer("duckdb"), Target.timeAtMost(1));
            bench.race(
                    work + ", by chi",
                    shots.ours("--method=chi"),
                    "plain Spark",
                    shots.plainSpark(),
                    Target.timeAtMost(2));
        }
    }

    private static void observables(Bench bench, boolean writes) throws IOException {
        try (Shots shots = Shots.ofXxx(bench, "text", Shots.rows(bench))) {
            Launch alone = writes ? shots.ours("--group-by=step") : shots.withoutOutput("--group-by=step");
            List<Measurement> times =
                    bench.inTurns(List.of(alone, shots.observing("z", writes), shots.observing("zz", writes)));
            String work = shots.name() + (writes ? "" : ", no output") + ", `--observables ";
            bench.compare(work + "z`", times.get(1), "our selection alone", times.get(0), Target.timeAtMost(1.25));
            bench.compare(work + "zz`", times.get(2), "our selection alone", times.get(0), Target.timeAtMost(2));
        }
    }

    private static void growth(Bench bench) throws IOException {
        try (Shots shots = Shots.ofXxx(bench, "text", Shots.rows(bench));
                Shots tenth = Shots.ofXxx(bench, "text", Shots.rows(bench) / 10)) {
            bench.race(shots.name(), shots.ours(), "ours on a tenth of the rows", tenth.ours(), Target.NONE);
            Scaling.measure(bench, shots.name(), shots::ours);
        }
    }
}
