package org.hilbertsieve.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.jobs.Columns;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.Runners;
import org.hilbertsieve.jobs.input.spark.ShotReader;
import org.hilbertsieve.jobs.input.spark.ShotTable;
import org.hilbertsieve.jobs.shots.ShotOptions;
import org.hilbertsieve.jobs.testing.DuckDb;
import org.hilbertsieve.jobs.testing.TestSpark;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShotReaderTest {
    private static final SparkSession SPARK = TestSpark.session();
    private static final JobContext CONTEXT = JobContext.of(SPARK);

    @TempDir
    Path folder;

    @Test
    void aPlainColumnNeedsNoJobAndNothingInThePlan() {
        for (int step = 0; step < 40; step++) {
            parquet("in/step=" + step + "/a.parquet", "select '0011' as BitString, 5 as count");
        }
        SPARK.sparkContext().setJobGroup("plain", "plain", false);
        try (ShotTable table = open(new ShotOptions(), "in")) {
            assertThat(SPARK.sparkContext().statusTracker().getJobIdsForGroup("plain"))
                    .isEmpty();
            assertThat(table.rows()
                            .select(table.bits(), table.weight())
                            .queryExecution()
                            .optimizedPlan()
                            .toString())
                    .doesNotContain("UDF", "Union", "_metadata");
            assertThat(table.columns()).containsExactly("BitString", "count", "step");
            assertThat(table.resolve("--group-by", "STEP")).isEqualTo("step");
        } finally {
            SPARK.sparkContext().clearJobGroup();
        }
    }

    @Test
    void partitionsOfSeveralInputsKeepTheirSpelling() throws IOException {
        parquet("a/step=3/id=007/initial=1010/x.parquet", "select '0011' as bitstring");
        parquet("b/step=10/id=12/initial=1100/x.parquet", "select '0101' as bitstring");
        parquet("b/step=4/more/id=a%20b/x.parquet", "select '0110' as bitstring");
        write("c/step=5/x.csv", "bitstring,id\n1001,own\n");
        try (ShotTable table = open(new ShotOptions(), "a", "b/step=*", "c/step=5")) {
            assertThat(table.rows().schema().apply("step").dataType()).isEqualTo(DataTypes.LongType);
            assertThat(table.rows().schema().apply("initial").dataType()).isEqualTo(DataTypes.StringType);
            assertThat(cells(table, "bitstring", "step", "id", "initial"))
                    .containsExactly("0011|3|007|1010", "0101|10|12|1100", "0110|4|a b|null", "1001|5|own|null");
        }
        ShotFiles later = files("a", "b").only(file -> file.getPath().toString().contains("id=12"));
        try (ShotTable table = open(new ShotOptions(), later)) {
            assertThat(table.rows().schema().apply("id").dataType()).isEqualTo(DataTypes.StringType);
            assertThat(cells(table, "step", "id")).containsExactly("10|12");
        }
    }

    @Test
    void schemasThatDifferLoseNoColumnAndNoWeight() {
        parquet("in/a.parquet", "select '0011' as bitstring, 2::tinyint as \"a.b `c\", 5 as count");
        parquet("in/b.parquet", "select 'x' as note, '0101' as Bitstring, 7::bigint as \"a.b `c\"");
        try (ShotTable table = open(new ShotOptions(), "in")) {
            assertThat(cells(table, "a.b `c", "note")).containsExactly("2|null", "7|x");
            assertThat(shots(table)).containsExactly("0011|5|null", "0101|1|null");
            assertThat(table.rows().select(table.location()).first().getString(0))
                    .isEqualTo(folder + "/in/a.parquet, row 1");
        }
        parquet("in/c.parquet", "select 3 as bitstring");
        assertThatThrownBy(() -> open(new ShotOptions(), "in"))
                .isInstanceOf(UserException.class)
                .hasMessageContainingAll("'bitstring' is string in", "a.parquet", "int in", "c.parquet");
    }

    @Test
    void oddNamesAreReadOnceAndHiddenFilesNever() throws IOException {
        Path odd = parquet("in/one.parquet", "select '0011' as bitstring");
        odd = Files.move(odd, odd.resolveSibling("run [1] {a,b}* 12:30 %20.parquet"));
        write("in/at 12:31.txt", "0101\n");
        write("in/_temporary/0/part.parquet", "PAR1");
        write("in/.part.crc", "x");
        Files.createSymbolicLink(folder.resolve("link"), odd);
        try (ShotTable table =
                open(new ShotOptions(), "in", "in/*", "in/" + odd.getFileName(), "link", "in/{at,none}*")) {
            assertThat(shots(table)).containsExactly("0011|1|null", "0101|1|null");
            assertThat(table.rows().select(table.location()).collectAsList())
                    .extracting(row -> row.getString(0))
                    .contains(odd + ", row 1");
        }
        parquet("_hidden.parquet", "select '0011' as bitstring");
        assertThatThrownBy(() -> open(new ShotOptions(), "_hidden.parquet")).hasMessageContaining("Rename it");
    }

    @Test
    void missingAndCutOffInputIsRefused() throws IOException {
        Path whole = parquet("in/a.parquet", "select '0011' as bitstring");
        assertThatThrownBy(() -> files("none"))
                .isInstanceOf(UserException.class)
                .hasMessageContaining("no such file");
        assertThatThrownBy(() -> files("in/*.csv")).hasMessageContaining("matches no file");
        assertThatThrownBy(() -> open(new ShotOptions().column("bits"), "in"))
                .hasMessageContaining("--column 'bits' is no column");
        for (int length : new int[] {0, 3, 60}) {
            Files.write(folder.resolve("in/z.parquet"), Arrays.copyOf(Files.readAllBytes(whole), length));
            assertThatThrownBy(() -> open(new ShotOptions(), "in"))
                    .isInstanceOf(UserException.class)
                    .hasMessageContaining("z.parquet is not a whole Parquet file");
        }
        for (String name : List.of("summary.json", "_SUCCESS", "ideal/x", "shots/x")) {
            write("result/" + name, "");
        }
        assertThatThrownBy(() -> files("result")).hasMessageContainingAll("the tables ideal, shots", "result/shots");
    }

    @Test
    void typedColumnsOfEveryKindHoldBits() {
        parquet("in.parquet", """
                select 3::ubigint as number, [0, 0, 1, 1] as list, [false, false, true, true] as flags, '0011'::blob as bytes,
                  '0xc' as hex, '00 11' as spaced, [1, 1, -1, -1] as spins, 11 as digits, 1 as q3, true as q2, 0.0 as q1, 0 as q0""");
        List<ShotOptions> all = new ArrayList<>(List.of(
                new ShotOptions(),
                new ShotOptions().column("spins").spins(true),
                new ShotOptions().column("digits").padLeft(true)));
        Stream.of("number", "list", "flags", "bytes", "hex", "spaced")
                .forEach(name -> all.add(new ShotOptions().column(name)));
        for (ShotOptions options : all) {
            try (ShotTable table = open(options, "in.parquet")) {
                assertThat(shots(table)).as(options.describe().toString()).containsExactly("0011|1|null");
            }
        }
        try (ShotTable table = open(new ShotOptions().column("spins"), "in.parquet")) {
            assertThat(shots(table).get(0)).startsWith("null|1|entry 2 is '-1'");
        }
        try (ShotTable table = ShotReader.read(
                SPARK.sql("select 'ibm' as device, '00111' as state, '2.5' as counts"), new ShotOptions(), null)) {
            assertThat(table.notes().width()).isEqualTo(5);
            assertThat(shots(table)).containsExactly("00111|2.5|null");
        }
    }

    @Test
    void typesThatSparkLacksKeepTheirValuesOrAreRefused() {
        parquet("in.parquet", """
                select '0011' as bitstring, '2024-01-01 00:00:00.123456789'::timestamp_ns as at,
                  18446744073709551615::ubigint as big, 255::utinyint as small, 4294967295::uinteger as count""");
        try (ShotTable table = open(new ShotOptions(), "in.parquet")) {
            assertThat(cells(table, "at", "big", "small"))
                    .containsExactly("1704067200123456789|18446744073709551615|255");
            assertThat(shots(table)).containsExactly("0011|4294967295|null");
            assertThat(table.notes().warnings(List.of()))
                    .singleElement()
                    .asString()
                    .contains("'at'", "nanoseconds");
        }
        assertThat(SPARK.conf().get("spark.sql.legacy.parquet.nanosAsLong")).isEqualTo("false");
        parquet("interval.parquet", "select '0011' as bitstring, interval 1 day as wait");
        assertThatThrownBy(() -> open(new ShotOptions(), "interval.parquet"))
                .isInstanceOf(UserException.class)
                .hasMessageContaining("The column 'wait'");
    }

    /** The driver surveys the smaller file, and executors the larger. */
    @ParameterizedTest
    @ValueSource(ints = {60, 100})
    void largeTextIsSplitUnlessItsRowsSpanLines(int note) throws IOException {
        String rows = ("0011,2," + "x".repeat(note) + "\n").repeat(42_000);
        write("flat.csv", "bitstring,count,note\n" + rows + "0101,0.5,\n");
        write("spanning.csv", "bitstring,count,note\n" + rows + "0101,0.5,\"two\n1111,9,lines\"\n");
        for (String name : List.of("flat.csv", "spanning.csv")) {
            try (ShotTable table = open(new ShotOptions(), name)) {
                assertThat(table.rows().rdd().getNumPartitions() > 1).isEqualTo(name.equals("flat.csv"));
                assertThat(table.rows()
                                .agg(functions.sum(table.weight()), functions.count(table.invalidReason()))
                                .first()
                                .mkString("|"))
                        .isEqualTo("84000.5|0");
            }
        }
    }

    @Test
    void jsonLinesKeepTheirTypes() throws IOException {
        write("in.jsonl", "{\"bitstring\":[0,0,1,1],\"ok\":true,\"t\":1}\n{\"bitstring\":[0,2],\"t\":0.5}\n");
        try (ShotTable table = open(new ShotOptions(), "in.jsonl")) {
            assertThat(table.rows()
                            .selectExpr("to_json(struct(bitstring, ok, t))")
                            .first()
                            .getString(0))
                    .isEqualTo("{\"bitstring\":[0,0,1,1],\"ok\":true,\"t\":1.0}");
            assertThat(table.rows()
                            .where(table.invalidReason().isNotNull())
                            .select(table.location())
                            .first()
                            .getString(0))
                    .endsWith("in.jsonl, line 2");
        }
    }

    private Path parquet(String name, String select) {
        return DuckDb.write(folder.resolve(name), select);
    }

    private void write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.writeString(folder.resolve(name), text);
    }

    private ShotFiles files(String... inputs) {
        return ShotFiles.list(
                CONTEXT, Stream.of(inputs).map(input -> folder + "/" + input).toList());
    }

    private ShotTable open(ShotOptions options, String... inputs) {
        return open(options, files(inputs));
    }

    private static ShotTable open(ShotOptions options, ShotFiles files) {
        return ShotReader.read(CONTEXT, OpenedFiles.of(CONTEXT, Runners.spark(CONTEXT), files, options, 4));
    }

    private static List<String> cells(ShotTable table, String... names) {
        return sorted(table.rows().select(Stream.of(names).map(Columns::named).toArray(Column[]::new)));
    }

    private static List<String> shots(ShotTable table) {
        return sorted(table.rows().select(table.bits(), table.weight(), table.invalidReason()));
    }

    private static List<String> sorted(Dataset<Row> rows) {
        return rows.collectAsList().stream()
                .map(row -> row.mkString("|"))
                .sorted()
                .toList();
    }
}
