package org.hilbertsieve.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.hilbertsieve.bench.harness.Bench;
import org.hilbertsieve.bench.harness.Launch;
import org.hilbertsieve.bench.harness.Measurement;
import org.hilbertsieve.bench.harness.Suite;
import org.hilbertsieve.bench.harness.Target;

/** Exact selection through Spark against a popcount in DuckDB, on files that PyArrow wrote. Both must keep the same rows. */
public final class DuckDbSuite implements Suite {
    private static final String PEERS = "parquet/peers.py";
    private static final String BASELINE = "DuckDB's popcount";

    /** Few enough distinct shots for PyArrow to keep its dictionary. */
    private static final int SMALL_POOL = 30_000;

    @Override
    public void run(Bench bench) {
        int pool = bench.size(2_000_000, 50_000);
        bench.part("xxx and f4 as text", () -> {
            Measurement duckDb = race(bench, "text", 100, pool);
            ShotPool f4 = ShotPool.ofF4(bench.path("f4.txt"), pool);
            Path input = bench.path("f4");
            long good = make(bench, "text", f4, input);
            Measurement ours = select(bench, "f4", f4, input).measure(run -> run.expect("kept", good));
            bench.compare(
                    name(bench, "f4", "text", 100), ours, BASELINE + " of XXX shots", duckDb, Target.timeAtMost(1.25));
            FileUtils.deleteQuietly(input.toFile());
        });
        bench.part("a dictionary", () -> race(bench, "dictionary", 20, SMALL_POOL));
        bench.part("packed bytes", () -> race(bench, "bytes", 100, pool));
        bench.part("lists", () -> race(bench, "lists", 100, pool));
    }

    /** Returns DuckDB's figures. */
    private static Measurement race(Bench bench, String layout, int qubits, int poolSize) throws IOException {
        ShotPool pool = ShotPool.ofXxx(bench.path(layout + ".txt"), qubits, poolSize);
        Path input = bench.path(layout);
        long good = make(bench, layout, pool, input);
        Set<String> digests = new HashSet<>();
        Launch.Race race = select(bench, "xxx", pool, input, layout.equals("bytes") ? "--packing=numpy" : "--json")
                .race(
                        run -> digests.add(
                                digest(bench, run.expect("kept", good).output().resolve("kept/*.parquet"))),
                        bench.python(PEERS, "filter", layout, qubits, input, Launch.OUTPUT),
                        run -> digests.add(digest(bench, run.output())));
        Bench.check("the number of different results", 1, digests.size());
        bench.compare(name(bench, "xxx", layout, qubits), race.ours(), BASELINE, race.baseline(), Target.timeAtMost(1));
        FileUtils.deleteQuietly(input.toFile());
        return race.baseline();
    }

    private static Launch select(Bench bench, String model, ShotPool pool, Path input, String... more) {
        Stream<Object> words = Stream.of(
                "postselect",
                "--model",
                model,
                "--initial",
                pool.initial(),
                "--input",
                input,
                "--runner",
                "spark",
                "--output",
                Launch.OUTPUT);
        return bench.cli(Stream.concat(words, Stream.of(more)).toArray()).heap("1g");
    }

    static long make(Bench bench, String layout, ShotPool pool, Path folder) {
        return Long.parseLong(bench.python(PEERS, "make", layout, pool.file(), rows(bench, layout), folder)
                .prepare());
    }

    private static String digest(Bench bench, Path files) {
        return bench.python(PEERS, "digest", files).prepare();
    }

    /** Lists hold a hundred values for each shot, so a fifth of the rows take as long. */
    static long rows(Bench bench, String layout) {
        return bench.size(50_000_000L, 400_000L) / (layout.equals("lists") ? 5 : 1);
    }

    private static String name(Bench bench, String model, String layout, int qubits) {
        return String.format("postselect %s, %,d rows of %d qubits as %s", model, rows(bench, layout), qubits, layout);
    }
}
