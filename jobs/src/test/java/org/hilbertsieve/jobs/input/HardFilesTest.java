package org.hilbertsieve.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.hilbertsieve.core.testing.Project;
import org.hilbertsieve.jobs.testing.Cli;
import org.hilbertsieve.jobs.testing.DuckDb;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small files that invite a wrong reading. Most hold 100 three times, 010 twice and 001 once. */
class HardFilesTest {
    private static final Path FILES = Project.ROOT.resolve("jobs/src/test/resources/shots");
    private static final Path HOP = Project.ROOT.resolve("conf/examples/formats/hop.yaml");
    private static final String COMMAND = "postselect --model {} --input {} ";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            index-index.json              |                          | 5 of 6     |
            index-columns.json            |                          | 5 of 6     |
            size.csv                      |                          | 5 of 6     | --count-column none
            size.csv                      | --count-column none      | 2 of 3     |
            size.csv                      | --count-column size      | 5 of 6     |
            groupby-size.csv              |                          | 5 of 6     | the column '0'
            pivot.csv                     |                          | 2 of 3     | 't1', 't2'
            pivot.csv                     | --count-column t1        | 5 of 6     |
            counts-and-probabilities.json |                          | 5 of 6     | --key measurement_probabilities
            counts-and-probabilities.json | --key measurement_probabilities | 0.8 of 1 |
            bincount.npy                  |                          | 1 of 8     | --input-format histogram
            bincount.npy                  | --integers               | 1 of 8     |
            bincount.npy                  | --input-format histogram | 5 of 6     |
            cirq-data.json                |                          | 5 of 6     | --input-format counts --integers
            cirq-data.json                | --integers               | 5 of 6     | --input-format counts --integers
            cirq-data.json                | --input-format counts --integers | 6 of 17 |
            cirq-data.csv                 |                          | 5 of 6     | the column 'm'
            bit-matrix.json               | --bit-columns 0,1,2      | 5 of 6     |
            helios.json                   |                          | 3 of 6     | quantinuum confirms that. Helios has bit 0 leftmost: for that pass --input-format helios
            helios.json                   | --input-format helios    | 5 of 6     |
            ionq-shots-v2.json            |                          | 5 of 6     |
            executor.json                 |                          | 5 of 6     |
            executor.json                 | --input-format executor  | 5 of 6     |
            helios-entries.json           |                          | 5 of 6     |
            braket-executable.json        |                          | 5 of 6     |
            samplerv1.json                |                          | 0.8 of 1   |
            own-schema-version.json       | --key counts             | 5 of 6     |
            items.csv                     |                          | 5 of 6     | the column '1'
            polars-columns.parquet        |                          | 5 of 6     |
            int-counts.json               | --input-format qiskit    | 5 of 6     |
            t-and-T.csv                   |                          | 1 of 1     |
            brotli.parquet                |                          | 5 of 6     |
            duckdb-v2.parquet             |                          | 50 of 50   |
            """)
    void eachGivesItsShotsAndWarnsOnlyOfWhatIsOpen(String file, String options, String figures, String warning) {
        JsonNode summary = Cli.summary(
                COMMAND + "--initial 100 --output {} " + Objects.toString(options, ""),
                HOP,
                FILES.resolve(file),
                folder.resolve("out"));
        assertThat(figures(summary)).isEqualTo(figures);
        List<String> warnings = new ArrayList<>();
        summary.get("warnings").forEach(each -> warnings.add(each.asText()));
        warnings.removeIf(each -> each.startsWith("Read from the other end"));
        assertThat(warnings)
                .matches(
                        all -> warning == null ? all.isEmpty() : all.toString().contains(warning),
                        String.valueOf(warning));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ionq-shots-v2.json", "executor.json", "helios-entries.json", "braket-executable.json"})
    void aVendorsOrderDoesNotFollowTheOption(String file) {
        assertThat(figures(Cli.summary(COMMAND + "--initial 001 --bit-order q0-last", HOP, FILES.resolve(file))))
                .isEqualTo("5 of 6");
    }

    @Test
    void anOrderThatIsNotKnownIsRefusedByName() {
        assertThat(Cli.refusal(COMMAND + "--initial 100", HOP, FILES.resolve("ionq-histogram-v2.json")))
                .contains("IonQ result of version 2");
    }

    @Test
    void theSummaryNamesTheColumnsOfBitsWeightsAndGroups() {
        JsonNode records =
                Cli.summary(COMMAND + "--initial 100 --group-by step", HOP, FILES.resolve("records-with-step.json"));
        assertThat(columns(records)).isEqualTo("[bitstring] [count] [step]");
        assertThat(records.get("groups"))
                .extracting(group -> group.get("step") + ": " + figures(group))
                .containsExactly("10: 5 of 6", "20: 5 of 6");
        assertThat(columns(Cli.summary(COMMAND + "--initial 100", HOP, FILES.resolve("items.csv"))))
                .isEqualTo("[0] [1] []");
        assertThat(columns(Cli.summary(COMMAND + "--initial 100", HOP, FILES.resolve("polars-columns.parquet"))))
                .isEqualTo("[column_0,column_1,column_2] [] []");
    }

    @Test
    void aColumnThatGroupsIsNotSuspectedOfHoldingWeights() {
        assertThat(Cli.summary(COMMAND + "--initial 100 --group-by t1,t2", HOP, FILES.resolve("pivot.csv"))
                        .get("warnings"))
                .isEmpty();
    }

    @Test
    void namesThatDifferInCaseStayApartInOneFileAndMeetAcrossFiles() throws IOException {
        Path other = Files.writeString(folder.resolve("other.csv"), "T,BITSTRING\n7,010\n");
        JsonNode summary = Cli.summary(
                COMMAND + "{} --initial 100 --group-by T --output {} --output-format csv",
                HOP,
                FILES.resolve("t-and-T.csv"),
                other,
                folder.resolve("out"));
        assertThat(summary.get("groups"))
                .extracting(group -> group.get("T").asInt())
                .containsExactly(7, 9);
        try (Stream<Path> files = Files.list(folder.resolve("out/kept"))) {
            List<String> lines = new ArrayList<>();
            for (Path file :
                    files.filter(each -> each.toString().endsWith(".csv")).toList()) {
                lines.addAll(Files.readAllLines(file));
            }
            assertThat(lines).containsOnly("bitstring,t,T", "100,1,9", "010,,7");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"duration.parquet; delay; 1", "range-index.parquet; shot; 101", "one.csv; bitstring; 100"})
    void whatIsKeptHasItsColumnsAndNoChecksumFiles(String file, String column, String value) {
        Path out = folder.resolve("out");
        Cli.summary(COMMAND + "--initial 100 --output {}", HOP, FILES.resolve(file), out);
        assertThat(DuckDb.rows(out.resolve("kept"), column))
                .singleElement()
                .asString()
                .startsWith(value);
        assertThat(out.resolve("kept").toFile().list()).noneMatch(name -> name.endsWith(".crc"));
    }

    @Test
    void aGrowingResultWithoutAColumnForAFieldGoesOn() throws IOException {
        Path in = Files.createDirectory(folder.resolve("in"));
        String command = COMMAND + "--initial 100 --incremental --output {}";
        Files.writeString(in.resolve("a.json"), "{\"counts\": {\"100\": 3}}");
        Cli.summary(command, HOP, in, folder.resolve("out"));
        Files.writeString(in.resolve("b.json"), "{\"backend\": \"x\", \"counts\": {\"010\": 2, \"001\": 1}}");
        JsonNode summary = Cli.summary(command, HOP, in, folder.resolve("out"));
        assertThat(figures(summary)).isEqualTo("5 of 6");
        assertThat(summary.get("warnings").toString()).contains("'backend' was left out");
    }

    private static String figures(JsonNode summary) {
        return summary.get("kept").decimalValue().stripTrailingZeros().toPlainString() + " of "
                + summary.get("shots").decimalValue().stripTrailingZeros().toPlainString();
    }

    private static String columns(JsonNode summary) {
        return (summary.get("bit_columns") + " " + summary.get("weight_columns") + " " + summary.get("group_columns"))
                .replace("\"", "");
    }
}
