package org.hilbertsieve.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.hilbertsieve.bench.harness.Bench;
import org.hilbertsieve.bench.harness.Launch;
import org.hilbertsieve.bench.harness.Run;
import org.hilbertsieve.bench.harness.SameAnswer;

/** Noisy shots and a step column in Parquet files that PyArrow wrote, and the ways to select from them. All must write the same rows. */
final class Shots implements AutoCloseable {
    static final int QUBITS = 100;

    private static final String PEERS = "parquet/peers.py";
    private static final String HEAP = "1g";
    private static final int STEPS = 10;

    private final Bench bench;
    private final String layout;
    private final ShotPool pool;
    private final long rows;
    private final Path folder;
    private final long good;
    private final SameAnswer kept = new SameAnswer("the kept rows' number and hash");

    /** @param layout {@code text}, {@code bytes} or {@code lists} */
    Shots(Bench bench, String layout, ShotPool pool, long rows) {
        this.bench = bench;
        this.layout = layout;
        this.pool = pool;
        this.rows = rows;
        this.folder = bench.path(String.join("-", pool.model(), layout, Long.toString(rows)));
        this.good = Long.parseLong(
                bench.python(PEERS, "make", layout, pool.file(), rows, folder).prepare());
    }

    /** The usual number of rows. */
    static long rows(Bench bench) {
        return bench.size(20_000_000L, 200_000L);
    }

    /** More distinct shots than a Parquet dictionary, or a cache of verdicts, can make use of. */
    static int poolSize(Bench bench) {
        return bench.size(2_000_000, 20_000);
    }

    static Shots ofXxx(Bench bench, String layout, long rows) throws IOException {
        return new Shots(bench, layout, ShotPool.ofXxx(bench.path("pool.txt"), QUBITS, poolSize(bench)), rows);
    }

    String name() {
        return String.format(Locale.ROOT, "%s, %,d shots as %s", pool.model().toUpperCase(Locale.ROOT), rows, layout);
    }

    /** Our selection on Spark, which writes the kept rows. */
    Launch ours(String... options) {
        return withoutOutput(Stream.concat(Stream.of("--output", Launch.OUTPUT), Stream.of(options))
                        .toArray(String[]::new))
                .check(run -> checkRows(run.output().resolve("kept/*.parquet")));
    }

    Launch withoutOutput(String... options) {
        List<Object> words = new ArrayList<>(List.of(
                "postselect",
                "--model",
                pool.model(),
                "--initial",
                pool.initial(),
                "--input",
                folder,
                "--runner=spark"));
        words.addAll(layout.equals("bytes") ? List.of("--packing=numpy") : List.of());
        words.addAll(List.of(options));
        return bench.cli(words.toArray())
                .heap(HEAP)
                .check(run -> run.expect("shots", rows).expect("kept", good));
    }

    /** @param family {@code z} or {@code zz}, to be measured for each step */
    Launch observing(String family, boolean writes) {
        String[] options = {"--group-by=step", "--observables=" + family};
        return (writes ? ours(options) : withoutOutput(options)).check(run -> checkSum(run, family, writes));
    }

    /** @param library {@code duckdb} or {@code polars} */
    Launch peer(String library) {
        return bench.python(PEERS, library, layout, qubits(), folder, Launch.OUTPUT)
                .check(run -> checkRows(run.output()));
    }

    Launch plainSpark() {
        try (Shots few = new Shots(bench, layout, pool, 1000)) {
            List<Object> rehearsal = List.of(layout, qubits(), few.folder, Launch.OUTPUT);
            return bench.spark(PlainFilter.class, rehearsal, layout, qubits(), folder, Launch.OUTPUT)
                    .heap(HEAP)
                    .check(run -> checkRows(run.output().resolve("*.parquet")));
        }
    }

    private int qubits() {
        return pool.initial().length();
    }

    private void checkRows(Path files) {
        String digest = bench.python(PEERS, "digest", files).prepare();
        Bench.check("the number of rows written", good, digest.substring(0, digest.indexOf(' ')));
        kept.check(digest);
    }

    /** The Zs of a kept shot add up to 0. So do all its covariances, of which those of a bit with itself are near 1. */
    private void checkSum(Run run, String family, boolean written) {
        double sum = 0;
        if (written) {
            sum = Double.parseDouble(bench.python(PEERS, "total", run.output().resolve("observables"))
                    .prepare());
        }
        for (JsonNode row : run.json().path("all_observables")) {
            sum += row.path("selected").asDouble(Double.NaN);
        }
        double miss = Math.abs(family.equals("z") ? sum : sum + STEPS * qubits() / 2.0);
        Bench.check("that the selected values add up", true, miss < (family.equals("z") ? 1e-9 : 0.5));
    }

    @Override
    public void close() {
        FileUtils.deleteQuietly(folder.toFile());
    }
}
