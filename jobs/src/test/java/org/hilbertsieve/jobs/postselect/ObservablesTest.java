package org.hilbertsieve.jobs.postselect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.hilbertsieve.core.observables.Family;
import org.hilbertsieve.core.sieve.RepairRule;
import org.hilbertsieve.core.testing.Project;
import org.hilbertsieve.core.testing.RandomModels;
import org.hilbertsieve.core.testing.Reference;
import org.hilbertsieve.jobs.result.Output;
import org.hilbertsieve.jobs.runner.Runner;
import org.hilbertsieve.jobs.testing.Cli;
import org.hilbertsieve.jobs.testing.DuckDb;
import org.hilbertsieve.jobs.testing.TestSpark;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Observables, the cost of selection and drawn repairs, on every path that shots can take. */
class ObservablesTest {
    private static final String XXX = "postselect --model xxx --initial 0011 --input {} ";
    private static final String SPLIT_BYTES = "spark.sql.files.maxPartitionBytes";

    @TempDir
    Path root;

    @Test
    void kawasakisTableIsReproduced() {
        JsonNode summary = Cli.summary(
                "postselect --model xxx --boundary periodic --initial 10101010 --group-by step --input {} --observable {}",
                Project.publicData("shots/ibm-kawasaki/xxx8.parquet"),
                "stagger=(Z1 + Z3 + Z5 + Z7 - Z0 - Z2 - Z4 - Z6) / 8");
        double[][] expected = {
            {0, 0.98319, 0.00072, 0.99940, 0.00020, 0},
            {1, 0.58009, 0.00388, 0.63683, 0.00493, 0},
            {3, 0.07506, 0.00446, 0.11758, 0.00749, 0},
            {8, 0.03600, 0.00395, 0.03272, 0.00825, 0}
        };
        List<String> keys = List.of("step", "raw", "raw_error", "selected", "selected_error", "uniform");
        assertThat(summary.get("observables")).hasSize(4);
        for (int row = 0; row < expected.length; row++) {
            JsonNode found = summary.get("observables").get(row);
            assertThat(keys.stream()
                            .mapToDouble(key -> found.get(key).asDouble(Double.NaN))
                            .toArray())
                    .containsExactly(expected[row], within(0.0000051));
        }
        assertThat(summary.get("warnings")).isEmpty();
    }

    @Test
    @Tag("slow")
    void everyPathGivesTheSameTable() throws IOException {
        Path whole = shots("whole.csv", 0, 600);
        List<ObservableValue> expected =
                observing().input(whole.toString()).run(TestSpark.session()).observables();
        assertThat(expected)
                .hasSize(3 * (1 + 6 + 15 + 15))
                .allMatch(row -> !row.toMap().containsValue(null));

        String rows = " from read_csv('" + whole + "', types={'bitstring': 'varchar'})";
        Path parquet = DuckDb.write(root.resolve("plain.parquet"), "select *" + rows);
        assertThat(inManyTasks(observing().input(whole.toString()).runner(Runner.SPARK))
                        .observables())
                .isEqualTo(expected);
        assertThat(observing()
                        .input(parquet.toString())
                        .run(TestSpark.session())
                        .observables())
                .isEqualTo(expected);
        Dataset<Row> table = TestSpark.session().read().parquet(parquet.toString());
        assertThat(observing()
                        .input(table.repartition(3))
                        .run(TestSpark.session())
                        .observables())
                .isEqualTo(expected);

        // Only Spark writes a struct as CSV.
        Path nested = DuckDb.write(root.resolve("nested.parquet"), "select *, {'a': 1} as extra" + rows);
        PostselectResult bySpark = observing()
                .input(nested.toString())
                .writeRejected(true)
                .output(Output.to(root.resolve("csv").toString()).format(Output.Format.CSV))
                .run(TestSpark.session());
        assertThat(bySpark.summary().get("runner")).isEqualTo("spark");
        assertThat(bySpark.observables()).isEqualTo(expected);

        Path out = root.resolve("out");
        PostselectJob growing = observing()
                .input(root.resolve("in").toString())
                .incremental(true)
                .output(Output.to(out.toString()));
        shots("in/a.csv", 0, 250);
        assertThat(growing.run(TestSpark.session()).observables()).isNotEqualTo(expected);
        shots("in/b.csv", 250, 600);
        for (int run = 0; run < 2; run++) {
            PostselectResult result = growing.run(TestSpark.session());
            assertThat(result.observables()).isEqualTo(expected);
            assertThat(result.summary().warnings()).noneMatch(warning -> warning.contains("disagree"));
        }
        assertThat(TestSpark.session().read().parquet(out + "/observables").collectAsList().stream()
                        .map(row -> IntStream.range(0, row.size())
                                .mapToObj(row::get)
                                .toList()))
                .isEqualTo(expected.stream()
                        .map(row -> List.copyOf(row.toMap().values()))
                        .toList());
        assertThatThrownBy(() -> growing.observable("late", "Z0").run(TestSpark.session()))
                .hasMessageContainingAll("--observable is", "late=Z0", "must agree");
    }

    @Test
    void whatIsUnknownIsNullAndWhatLooksLikeNoiseIsNamed() throws IOException {
        Path file = Files.writeString(root.resolve("shots.csv"), """
                step,bitstring,count
                1,0011,90
                1,1010,10
                1,1111,100
                2,0011,50
                2,1100,50
                3,0111,7
                4,0011,0.5
                5,01x1,3
                """);
        String line = XXX + "--group-by step --on-invalid quarantine --observable z=Z0 --target-kept 1000";
        JsonNode summary = Cli.summary(line + " --observables z", file);
        assertThat(summary.get("observables").get(2).toString())
                .isEqualTo("{\"step\":3,\"observable\":\"z\",\"raw\":1.0,\"raw_error\":0.0,\"selected\":null,"
                        + "\"selected_error\":null,\"uniform\":0.0}");
        assertThat(summary.get("observables").findValuesAsText("raw"))
                .containsExactly("-0.1", "0.0", "1.0", "1.0", "null");
        assertThat(summary.get("observables").get(3).get("raw_error").isNull()).isTrue();
        assertThat(summary.get("all_observables")).hasSize(25);
        assertThat(summary.get("groups").findValuesAsText("shots_needed"))
                .containsExactly("2000", "1000", "null", "1000", "null");
        assertThat(summary.toString()).doesNotContain("NaN").contains("errors: 'z' at step 2; 4 of the 20 of z.");
        assertThat(Cli.run(line, file).out())
                .contains("keeping 1000 takes about 2000 shots")
                .contains("1     z           -0.100 +- 0.071  0.800 +- 0.060  0");
    }

    @Test
    void eachGroupHasTheUniformValueOfItsOwnInitialState() throws IOException {
        Path file = Files.writeString(
                root.resolve("shots.csv"), "run,start,bitstring\n1,0001,0010\n2,0111,1110\n3,0001,0001\n3,0011,0011\n");
        JsonNode summary = Cli.summary(
                "postselect --model xxx --qubits 4 --input {} --column bitstring --initial-column start --group-by run"
                        + " --observable n=N0",
                file);
        assertThat(summary.get("observables").findValuesAsText("uniform")).containsExactly("0.25", "0.75", "null");
        assertThat(summary.get("warnings").toString()).contains("uniform is not known for 1 of");
    }

    @Test
    void mistakesAreRefusedBeforeAnyShotIsJudged() throws IOException {
        Path missing = root.resolve("missing.csv");
        assertThat(Cli.refusal(XXX + "--observable a=Z0*X1", missing)).contains("'a', at character 4");
        assertThat(Cli.refusal(XXX + "--observable Z0", missing)).contains("NAME=FORMULA");
        assertThat(Cli.refusal(XXX + "--observable a=Z0 --observable a=Z1", missing))
                .contains("Two observables");
        assertThat(Cli.refusal(XXX + "--observable Z[1]=Z0 --observables z", missing))
                .contains("Choose another");
        assertThat(Cli.refusal(XXX + "--observables z,xx", missing)).contains("z, zz, mi");
        assertThat(Cli.refusal(XXX + "--target-kept 0", missing)).contains("at least 1");
        String wide = "postselect --model xxx --initial {} --input {} --observables zz";
        assertThat(Cli.refusal(wide, "0".repeat(1500), missing)).contains("1,124,250 observables pass the limit");

        // A scan would stop at the first row, which is no shot.
        Path parquet = DuckDb.write(
                root.resolve("in/run=1/a.parquet"), "select range as step, 'x' as bitstring from range(300)");
        assertThat(Cli.refusal(wide + " --group-by run,step", "0".repeat(100), root.resolve("in")))
                .contains("4,950 observables in 300 or more groups", "1,000,000");
        assertThat(Cli.refusal(wide + " --group-by step", "0".repeat(50), parquet))
                .contains("row 1");
        Path text = Files.writeString(
                root.resolve("many.csv"),
                IntStream.range(0, 300)
                        .mapToObj(step -> step + ",1," + "01".repeat(50))
                        .collect(Collectors.joining("\n", "step,raw,bitstring\n", "\n")));
        assertThat(Cli.refusal(wide + " --group-by step", "0".repeat(100), text))
                .contains("in 203 or more groups");
        assertThat(Cli.refusal(wide + " --group-by raw", "0".repeat(100), text)).contains("would hide the column");
    }

    @Test
    void drawsAreTheSameHoweverFilesAreCut() throws IOException {
        Path whole = shots("whole.csv", 0, 600);
        shots("in/a.csv", 0, 250);
        shots("in/b.csv", 250, 600);
        for (RepairRule rule : List.of(RepairRule.UNIFORM, RepairRule.WEIGHTED)) {
            PostselectJob job = repairing(rule).input(whole.toString());
            PostselectResult result = job.run(TestSpark.session());
            List<String> expected = repairs();
            assertThat(histogram(result))
                    .isEqualTo(DuckDb.query("select repair_distance, sum(count) from '" + root
                            + "/out/repaired/*.parquet' group by all order by 1"));
            assertThat(result.summary().warnings()).isEmpty();
            inManyTasks(job.runner(Runner.SPARK));
            assertThat(repairs()).isEqualTo(expected);
            job.runner(Runner.THREADS).input(root.resolve("in").toString()).run(TestSpark.session());
            assertThat(repairs()).isEqualTo(expected);
            job.seed(8).run(TestSpark.session());
            assertThat(repairs()).hasSameSizeAs(expected).isNotEqualTo(expected);
        }
        assertThat(repairing(RepairRule.LEAST)
                        .input(whole.toString())
                        .run(TestSpark.session())
                        .summary()
                        .warnings())
                .anyMatch(warning -> warning.contains("biased"));
    }

    @Test
    @Tag("slow")
    void equalRowsOfATableDrawApartAndAlikeInAnyPartitions() {
        Dataset<Row> table = TestSpark.session()
                .range(1200)
                .selectExpr(
                        "id % 2 as step",
                        "if(id < 1000, '111100', if(id % 2 = 0, '111000', '011100')) as bitstring",
                        "map('a', 1) as extra");
        PostselectJob job = repairing(RepairRule.UNIFORM);
        assertThat(histogram(job.input(table).run(TestSpark.session()))).containsExactly("1|1000");
        List<String> expected = repairs();
        assertThat(expected.stream().distinct()).hasSize(2 * 4);
        job.input(table.repartition(5, functions.rand(1))).run(TestSpark.session());
        assertThat(repairs()).isEqualTo(expected);

        job.repairRule(RepairRule.WEIGHTED).run(TestSpark.session());
        assertThat(repairs().stream().filter(List.of("0|111100|111000", "1|111100|011100")::contains))
                .hasSizeGreaterThan(995);
        assertThat(histogram(job.input(table.where("bitstring = '111000'")).run(TestSpark.session())))
                .isEmpty();
    }

    @Test
    void weightedRepairsLearnFromEarlierRuns() throws IOException {
        Path in = Files.createDirectory(root.resolve("in"));
        PostselectJob job = repairing(RepairRule.WEIGHTED)
                .input(in.toString())
                .incremental(true)
                .output(Output.to(root.resolve("out").toString()));
        Files.writeString(in.resolve("a.csv"), "step,bitstring,count\n1,011100,99999\n1,011111,5\n");
        job.run(TestSpark.session());
        Files.writeString(in.resolve("b.csv"), "step,bitstring,count\n" + "1,111100,1\n".repeat(20));
        assertThat(histogram(job.run(TestSpark.session()))).containsExactly("1|20", "2|5");
        assertThat(repairs()).hasSize(21).allMatch(row -> row.endsWith("|011100"));
        assertThatThrownBy(() -> job.seed(1).run(TestSpark.session())).hasMessageContaining("--seed is 1, but was 7");
    }

    private static PostselectJob job() {
        return new PostselectJob(Reference.model("xxx", "open", 6))
                .initial("000111")
                .groupBy("step");
    }

    private static PostselectJob observing() {
        return job().observable("f", "0.1 Z0 Z5 + N2 / 3").observables(Family.values());
    }

    private PostselectJob repairing(RepairRule rule) {
        return job().repairRule(rule)
                .seed(7)
                .output(Output.to(root.resolve("out").toString()).overwrite(true));
    }

    private List<String> repairs() {
        return DuckDb.rows(root.resolve("out/repaired"), "step, bitstring, repaired_bitstring");
    }

    private static List<String> histogram(PostselectResult result) {
        return ((List<?>) result.summary().get("repair_distances"))
                .stream()
                        .map(bin -> ((Map<?, ?>) bin).get("distance") + "|" + ((Map<?, ?>) bin).get("shots"))
                        .toList();
    }

    private static PostselectResult inManyTasks(PostselectJob job) {
        TestSpark.session().conf().set(SPLIT_BYTES, "1000");
        try {
            PostselectResult result = job.run(TestSpark.session());
            if (result.summary().get("options") instanceof Map<?, ?> options && options.get("output") != null) {
                assertThat(Path.of(options.get("output") + "/repaired").toFile().list())
                        .hasSizeGreaterThan(5);
            }
            return result;
        } finally {
            TestSpark.session().conf().unset(SPLIT_BYTES);
        }
    }

    /** A stretch of one seeded list of rows. */
    private Path shots(String name, int from, int to) throws IOException {
        Random random = new Random(1);
        List<String> lines = new ArrayList<>();
        for (int row = 0; row < to; row++) {
            lines.add(random.nextInt(3) + "," + RandomModels.state(random, 6) + "," + (1 + random.nextInt(9)));
        }
        Files.createDirectories(root.resolve(name).getParent());
        return Files.writeString(
                root.resolve(name), "step,bitstring,count\n" + String.join("\n", lines.subList(from, to)) + "\n");
    }
}
