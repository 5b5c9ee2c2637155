package org.hilbertsieve.jobs.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.hilbertsieve.core.model.ModelOptions;
import org.hilbertsieve.core.source.Models;
import org.hilbertsieve.jobs.postselect.OnInvalid;
import org.hilbertsieve.jobs.postselect.PostselectJob;
import org.hilbertsieve.jobs.result.Output;
import org.hilbertsieve.jobs.shots.Packing;
import org.hilbertsieve.jobs.shots.ShotOptions;
import org.hilbertsieve.jobs.testing.Cli;
import org.hilbertsieve.jobs.testing.DuckDb;
import org.hilbertsieve.jobs.testing.Python;
import org.hilbertsieve.jobs.testing.TestSpark;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Selects from Parquet files that other tools wrote, in every way, and has those tools read the results. */
class WritersTest {
    private static final String SCRIPT = "jobs/src/test/python/parquet_files.py";
    private static final int CASES = Integer.getInteger("parquet.cases", 24);

    @TempDir
    Path folder;

    @Test
    @Tag("slow")
    void bothRunnersAndSparksReaderKeepTheSameRowsOfFilesFromPython() throws Exception {
        Python.run(SCRIPT, "write", folder, Long.getLong("parquet.seed", 1), CASES);
        int results = 0;
        for (int number = 0; number < CASES; number++) {
            Path own = folder.resolve(String.format("%03d", number));
            JsonNode known =
                    new ObjectMapper().readTree(own.resolve("case.json").toFile());
            String initial = known.get("initial").asText();
            String options = known.get("options").asText();
            List<JsonNode> summaries = new ArrayList<>();
            for (String runner : List.of("threads", "spark")) {
                ObjectNode summary = (ObjectNode) Cli.summary(
                        "postselect --model {} --initial {} --input {} --write-rejected --on-invalid quarantine"
                                + " --runner {} --output {} " + options,
                        own.resolve("model.yaml"),
                        initial,
                        own.resolve("in.parquet"),
                        runner,
                        own.resolve("out-" + runner));
                assertThat(summary.remove("runner").asText()).isEqualTo(runner);
                ((ObjectNode) summary.get("options")).remove("output");
                summaries.add(summary);
                results++;
            }
            assertThat(summaries.get(0)).isEqualTo(summaries.get(1));
            if (known.get("spark_reads").asBoolean() && sparkHasCodec(own.resolve("in.parquet"))) {
                new PostselectJob(Models.fromFile(own.resolve("model.yaml"), new ModelOptions()))
                        .initial(initial)
                        .input(TestSpark.session()
                                .read()
                                .parquet(own.resolve("in.parquet").toString()))
                        .reading(new ShotOptions().packing(options.isEmpty() ? null : Packing.NUMPY))
                        .writeRejected(true)
                        .onInvalid(OnInvalid.QUARANTINE)
                        .output(Output.to(own.resolve("out-dataset").toString()))
                        .run(TestSpark.session());
                results++;
            }
        }
        assertThat(results).isGreaterThan(2 * CASES);
        assertThat(Python.run(SCRIPT, "check", folder)).endsWith(String.valueOf(3 * 3 * results));
    }

    @ParameterizedTest
    @CsvSource({"v1,snappy,true", "v2,zstd,true", "v2,gzip,false", "v1,lz4_raw,false", "v2,none,false", "v1,lz4,true"})
    @Tag("slow")
    void sparksOwnFilesComeOutAsSparksFilterGivesThem(String version, String codec, boolean dictionary)
            throws IOException {
        Dataset<Row> rows = TestSpark.session()
                .range(0, 12_000, 1, 2)
                .selectExpr(
                        "id",
                        "lpad(bin(pmod(hash(id), 256)), 8, '0') as bitstring",
                        "if(id % 5 = 0, null, cast(hash(id) / 7 as decimal(12, 2))) as price",
                        "timestamp_micros(id * 1234567891) as time",
                        "if(id % 7 = 0, null, array(named_struct('a', id, 'b', array(id % 2 = 0, null)))) as nested");
        Path input = folder.resolve("in");
        rows.write()
                .option("compression", codec)
                .option("parquet.writer.version", version)
                .option("parquet.enable.dictionary", dictionary)
                .option("parquet.page.size", 2000)
                .option("parquet.block.size", 40_000)
                .parquet(input.toString());
        List<Row> expected =
                rows.where("length(replace(bitstring, '0', '')) = 3").collectAsList();
        // Only Spark has Hadoop's framing of LZ4.
        for (String runner : codec.equals("lz4") ? List.of("auto") : List.of("threads", "spark")) {
            Path out = folder.resolve(runner);
            Cli.summary(
                    "postselect --model xxx --initial 11100000 --input {} --runner {} --output {}", input, runner, out);
            assertThat(TestSpark.session()
                            .read()
                            .parquet(out.resolve("kept").toString())
                            .orderBy("id")
                            .collectAsList())
                    .isEqualTo(expected);
            try (Stream<Path> files = Files.list(out.resolve("kept"))) {
                assertThat(files).noneMatch(file -> file.toString().endsWith(".crc"));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"snappy", "zstd", "gzip", "lz4_raw", "brotli", "uncompressed"})
    @Tag("slow")
    void aDamagedByteGivesAClearErrorOrAllRows(String codec) throws IOException {
        Path file = folder.resolve("in.parquet");
        DuckDb.query(
                "copy (select lpad(bin(hash(i) % 256), 8, '0') as bitstring, i, [i, null] as pair from range(300) t(i))"
                        + " to '" + file + "' (compression " + codec + ", parquet_version v2)");
        assertThat(refusalsOfDamage(file, 300, false)).isPositive();
    }

    @Test
    void aSessionsLimitOnTheRowsOfAFileHolds() throws IOException {
        Path input = DuckDb.write(folder.resolve("in.parquet"), "select '01' as bitstring, i from range(5000) t(i)");
        SparkSession session = TestSpark.session().newSession();
        session.conf().set("spark.sql.files.maxRecordsPerFile", 1500);
        new PostselectJob(Models.builtIn("xxx", new ModelOptions().qubits(2)))
                .initial("10")
                .input(input.toString())
                .output(Output.to(folder.resolve("out").toString()))
                .run(session);
        assertThat(DuckDb.query("select min(i), count(*) from read_parquet('" + folder
                        + "/out/kept/*.parquet', filename = true) group by filename order by filename"))
                .containsExactly("0|1500", "1500|1500", "3000|1500", "4500|500");
    }

    @Test
    void ourOwnChecksumsCatchAllDamageToValues() throws IOException {
        Path input = DuckDb.write(
                folder.resolve("in.parquet"),
                "select '11100000' as bitstring, hash(i) % 999 as i from range(3000) t(i)");
        Cli.summary("postselect --model xxx --initial 11100000 --input {} --output {}", input, folder.resolve("first"));
        try (Stream<Path> files = Files.list(folder.resolve("first/kept"))) {
            Path file = files.filter(each -> each.toString().endsWith(".parquet"))
                    .findAny()
                    .orElseThrow();
            assertThat(refusalsOfDamage(file, 3000, true)).isGreaterThan(50);
        }
    }

    /** Without checksums, damage may change a value unseen, but it never loses a row. */
    private int refusalsOfDamage(Path file, int rows, boolean checksums) throws IOException {
        byte[] whole = Files.readAllBytes(file);
        Random random = new Random(5);
        int refusals = 0;
        for (int trial = 0; trial < 60; trial++) {
            byte[] bytes = whole.clone();
            int footer = ByteBuffer.wrap(whole).order(ByteOrder.LITTLE_ENDIAN).getInt(whole.length - 8);
            int at = 4 + random.nextInt(whole.length - 12 - footer);
            bytes[at] ^= (byte) (1 + random.nextInt(255));
            Path damaged = Files.write(folder.resolve("damaged.parquet"), bytes);
            Path out = folder.resolve("out" + trial);
            Cli run = Cli.run(
                    "postselect --model xxx --initial 11100000 --input {} --on-invalid quarantine --json --output {}",
                    damaged,
                    out);
            if (run.exit() == 0) {
                JsonNode summary = new ObjectMapper().readTree(run.out());
                assertThat(summary.get(checksums ? "kept" : "shots").asInt())
                        .as("byte %d", at)
                        .isEqualTo(rows);
            } else {
                assertThat(run.exit()).as(run.err()).isEqualTo(2);
                assertThat(run.err()).contains("damaged.parquet", "is damaged");
                assertThat(out).doesNotExist();
                refusals++;
            }
        }
        return refusals;
    }

    private static boolean sparkHasCodec(Path file) {
        return !DuckDb.query("select compression from parquet_metadata('" + file + "')")
                .contains("BROTLI");
    }
}
