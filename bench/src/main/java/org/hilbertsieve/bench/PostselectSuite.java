package org.hilbertsieve.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.apache.commons.io.FileUtils;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.LocalInputFile;
import org.hilbertsieve.bench.harness.Bench;
import org.hilbertsieve.bench.harness.Launch;
import org.hilbertsieve.bench.harness.Measurement;
import org.hilbertsieve.bench.harness.Run;
import org.hilbertsieve.bench.harness.Suite;
import org.hilbertsieve.bench.harness.Target;

/** Post-selection against plain Spark, and how it grows with rows, cores and executors. */
public final class PostselectSuite implements Suite {
    private static final int SAMPLE = 200_000;

    /** Generated shots, and how many of them are good. */
    private record Input(Path folder, int qubits, long rows, long good) {
        static Input make(Bench bench, int qubits, long rows) {
            Path folder = bench.path("shots-" + qubits + "-" + rows);
            bench.java(NoisyShots.class, folder, qubits, rows).heap("2g").prepare();
            return new Input(folder, qubits, rows, NoisyShots.good(qubits, rows));
        }

        String name(String method) {
            return String.format("postselect %s, %,d rows of %d qubits", method, rows, qubits);
        }
    }

    @Override
    public void run(Bench bench) {
        long rows = bench.size(50_000_000L, 400_000L);
        bench.part("exact 40", () -> {
            Input input = Input.make(bench, 40, rows);
            Measurement ours = race(bench, input, "exact", 1.3);
            growth(bench, input, ours);
            FileUtils.deleteQuietly(input.folder().toFile());
        });
        bench.part("exact 100", () -> {
            Input input = Input.make(bench, 100, rows);
            race(bench, input, "exact", 1.3);
            FileUtils.deleteQuietly(input.folder().toFile());
        });
        bench.part("chi 20", () -> race(bench, Input.make(bench, 20, rows), "chi", 2));
    }

    private static Measurement race(Bench bench, Input input, String method, double target) {
        String threshold = LongStream.range(0, SAMPLE)
                .mapToObj(row -> NoisyShots.shot(input.qubits(), row))
                .sorted()
                .skip(SAMPLE * input.good() / input.rows())
                .findFirst()
                .orElseThrow();
        Launch plain = bench.java(PlainFilter.class, input.folder(), Launch.OUTPUT, threshold)
                .heap("2g");
        Launch.Race race = select(bench, input, method)
                .race(
                        check(input),
                        plain,
                        run -> Bench.check(
                                "rows within 1% of ours",
                                true, Math.abs(rowsIn(run.output()) - input.good()) < input.good() / 100));
        bench.compare(
                input.name(method), race.ours(), "plain Spark filter", race.baseline(), Target.timeAtMost(target));
        return race.ours();
    }

    private static void growth(Bench bench, Input input, Measurement ours) {
        String name = input.name("exact");
        Input tenth = Input.make(bench, input.qubits(), input.rows() / 10);
        bench.compare(
                name, ours, "a tenth of the rows", measure(select(bench, tenth, "exact"), tenth), Target.SHOW_TIME);
        Measurement oneCore = measure(select(bench, input, "exact").cores(1).repeatsAtMost(1), input);
        bench.compare(name + ", 2 cores", ours, "1 core", oneCore, Target.SHOW_SPEED);
        Measurement[] executors = new Measurement[2];
        for (int count = 1; count <= 2; count++) {
            Launch launch = select(bench, input, "exact").submit("--master", "local-cluster[" + count + ",1,2048]");
            executors[count - 1] = measure(launch.cores(count).repeatsAtMost(1), input);
        }
        bench.compare(
                name + ", 2 executor JVMs on 2 cores",
                executors[1],
                "1 executor JVM on 1 core",
                executors[0],
                Target.SHOW_SPEED);
    }

    private static Launch select(Bench bench, Input input, String method) {
        String initial = "10".repeat(input.qubits() / 2);
        return bench.cli(
                        "postselect",
                        "--model",
                        "xxx",
                        "--initial",
                        initial,
                        "--method",
                        method,
                        "--input",
                        input.folder(),
                        "--output",
                        Launch.OUTPUT)
                .heap("2g");
    }

    private static Measurement measure(Launch launch, Input input) {
        return launch.measure(check(input));
    }

    private static Consumer<Run> check(Input input) {
        return run -> {
            run.expect("shots", input.rows()).expect("kept", input.good());
            Bench.check("rows in kept/", input.good(), rowsIn(run.output().resolve("kept")));
        };
    }

    private static long rowsIn(Path table) {
        long rows = 0;
        try (DirectoryStream<Path> files = Files.newDirectoryStream(table, "part-*.parquet")) {
            for (Path file : files) {
                try (ParquetFileReader reader = ParquetFileReader.open(new LocalInputFile(file))) {
                    rows += reader.getRecordCount();
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return rows;
    }
}
