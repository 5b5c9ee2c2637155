package org.hilbertsieve.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.io.FileUtils;
import org.hilbertsieve.bench.harness.Bench;
import org.hilbertsieve.bench.harness.Launch;
import org.hilbertsieve.bench.harness.Run;
import org.hilbertsieve.bench.harness.Suite;
import org.hilbertsieve.bench.harness.Target;

/** What observables add to the selection of {@link DuckDbSuite}, by step: with its table, and with no output at all. */
public final class ObservablesSuite implements Suite {
    private static final int QUBITS = 100;
    private static final int STEPS = 10;

    /** How many of the shots are good; 0 until they have been made. */
    private long good;

    @Override
    public void run(Bench bench) {
        bench.part("densities, tables", () -> race(bench, "z", true, 1.25));
        bench.part("correlations, tables", () -> race(bench, "zz", true, 2));
        bench.part("densities, no output", () -> race(bench, "z", false, 1.25));
        bench.part("correlations, no output", () -> race(bench, "zz", false, 2));
        FileUtils.deleteQuietly(bench.path("observed").toFile());
    }

    private void race(Bench bench, String family, boolean writes, double target) throws IOException {
        Path input = bench.path("observed");
        if (good == 0) {
            ShotPool pool = ShotPool.ofXxx(bench.path("observed.txt"), QUBITS, bench.size(2_000_000, 50_000));
            good = DuckDbSuite.make(bench, "text", pool, input);
        }
        List<Object> words = new ArrayList<>(List.of(
                "postselect",
                "--model=xxx",
                "--initial",
                "10".repeat(QUBITS / 2),
                "--input",
                input,
                "--group-by=step"));
        words.addAll(writes ? List.of("--runner=spark", "--output", Launch.OUTPUT) : List.of("--runner=spark"));
        Launch plain = bench.cli(words.toArray()).heap("1g");
        words.add("--observables=" + family);
        Consumer<Run> selects = run -> run.expect("kept", good);
        Launch.Race race = bench.cli(words.toArray())
                .heap("1g")
                .race(selects.andThen(run -> checkSum(bench, run, family, writes)), plain, selects);
        bench.compare(
                String.format(
                        "--observables %s, %,d rows of %d qubits, %s",
                        family, DuckDbSuite.rows(bench, "text"), QUBITS, writes ? "tables written" : "no output"),
                race.ours(),
                "the selection alone",
                race.baseline(),
                Target.timeAtMost(target));
    }

    /** The Zs of a kept shot add up to 0. So do all its covariances, of which those of a bit with itself are
     * near 1. */
    private static void checkSum(Bench bench, Run run, String family, boolean written) {
        double sum = 0;
        if (written) {
            sum = Double.parseDouble(
                    bench.python("parquet/peers.py", "total", run.output().resolve("observables"))
                            .prepare());
        }
        for (JsonNode row : run.json().path("all_observables")) {
            sum += row.path("selected").asDouble(Double.NaN);
        }
        double miss = Math.abs(family.equals("z") ? sum : sum + STEPS * QUBITS / 2.0);
        Bench.check("that the selected values add up", true, miss < (family.equals("z") ? 1e-9 : 0.5));
    }
}
