package org.hilbertsieve.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.spark.sql.SparkSession;
import org.hilbertsieve.bench.harness.Bench;
import org.hilbertsieve.bench.harness.Launch;
import org.hilbertsieve.bench.harness.Measurement;
import org.hilbertsieve.bench.harness.PlainSpark;
import org.hilbertsieve.bench.harness.Suite;
import org.hilbertsieve.bench.harness.Target;

/** Small jobs from start to finish, against a plain Spark that only starts and writes a tiny file. */
public final class StartSuite implements Suite {
    private static final String BASELINE = "plain Spark, a tiny file";
    private static final Target TARGET = Target.timeAtMost(0.7);
    private static final int STRINGS = 256;
    private static final int HALF_FILLED = 70;

    @Override
    public void run(Bench bench) {
        bench.part("small census", () -> {
            Measurement ours = bench.cli("census", "--model", "xxx", "--qubits", 12, "--output", Launch.OUTPUT)
                    .measure(run ->
                            Bench.check("subspaces", 13, rows(run.output().resolve("subspaces"))));
            bench.compare("small job: census of 12 qubits", ours, BASELINE, plain(bench), TARGET);
        });
        bench.part("small post-selection", () -> {
            Path shots = bench.path("every-string");
            bench.java(TinyFile.class, shots).prepare();
            Measurement ours = bench.cli(
                            "postselect",
                            "--model=xxx",
                            "--initial=01010101",
                            "--input=" + shots,
                            "--output",
                            Launch.OUTPUT)
                    .measure(run ->
                            Bench.check("kept", HALF_FILLED, rows(run.output().resolve("kept"))));
            bench.compare("small job: post-selection of 256 shots", ours, BASELINE, plain(bench), TARGET);
        });
    }

    private static Measurement plain(Bench bench) {
        return bench.shared(
                BASELINE,
                () -> bench.java(TinyFile.class, Launch.OUTPUT)
                        .measure(run -> Bench.check("rows", STRINGS, rows(run.output()))));
    }

    private static long rows(Path table) {
        long rows = 0;
        try (Stream<Path> files = Files.list(table)) {
            for (Path file :
                    files.filter(each -> each.toString().endsWith(".parquet")).toList()) {
                try (ParquetFileReader reader = ParquetFileReader.open(
                        HadoopInputFile.fromPath(new org.apache.hadoop.fs.Path(file.toUri()), new Configuration()))) {
                    rows += reader.getRecordCount();
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return rows;
    }

    /** Writes every string of eight bits. */
    public static final class TinyFile {
        private TinyFile() {}

        public static void main(String[] args) {
            SparkSession spark = PlainSpark.session();
            spark.range(STRINGS)
                    .selectExpr("lpad(bin(id), 8, '0') as bitstring")
                    .write()
                    .parquet(args[0]);
            spark.stop();
        }
    }
}
