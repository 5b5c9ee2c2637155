package org.hilbertsieve.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hilbertsieve.core.testing.Project;
import org.hilbertsieve.jobs.shots.ShotOptions;
import org.hilbertsieve.jobs.testing.Cli;
import org.hilbertsieve.jobs.testing.DuckDb;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormatsCommandTest {
    private static final Path EXAMPLES = Project.ROOT.resolve("conf/examples/formats");
    private static final Path HOP = EXAMPLES.resolve("hop.yaml");
    private static final Pattern MANUAL_ROW =
            Pattern.compile("(?m)^\\| `([\\w-]+)` \\| `([\\w-]+\\.\\w+)` \\|(?: `(.*?)`)? \\|");

    @TempDir
    Path folder;

    @Test
    void everyExampleInTheManualKeepsFiveShots() throws IOException {
        List<String> tried = new ArrayList<>(List.of("hop.yaml"));
        Matcher row = MANUAL_ROW.matcher(Files.readString(Project.ROOT.resolve("docs/formats.md")));
        while (row.find()) {
            String options = Objects.toString(row.group(3), "");
            JsonNode summary = Cli.summary(
                    "postselect --model {} --initial 100 --input {} " + options, HOP, EXAMPLES.resolve(row.group(2)));
            assertThat(summary.get("kept") + " " + summary.get("rejected"))
                    .as(row.group(2))
                    .isEqualTo("5 1");
            assertThat(summary.get("input_format").asText()).startsWith(row.group(1));
            tried.add(row.group(2));
        }
        assertThat(tried).containsExactlyInAnyOrder(EXAMPLES.toFile().list());
    }

    @Test
    void qiskitCountsAreNotMirrored() throws IOException {
        Path counts = file("{\"001\":5,\"010\":3,\"100\":2}");
        String command = "postselect --model {} --input {} ";
        JsonNode named = Cli.summary(command + "--initial 100 --input-format qiskit", HOP, counts);
        assertThat(named.get("kept").asInt()).isEqualTo(8);
        assertThat(named.get("input_bit_order").asText()).isEqualTo("q0-last");
        assertThat(Cli.summary(command + "--initial 001 --bit-order q0-last", HOP, counts)
                        .get("kept")
                        .asInt())
                .isEqualTo(8);
        assertThat(Cli.summary(command + "--initial 100", HOP, counts)
                        .get("kept")
                        .asInt())
                .isEqualTo(5);
    }

    @Test
    void keysComeOutAsTheBitsTheyStandFor() throws IOException {
        assertThat(kept("{\"0x0\":50,\"0x3\":30}", "--initial 00 --initial 11")).containsExactly("00|50", "11|30");
        assertThat(kept("{\"0x1\":5,\"0x4\":2}", "--initial 100")).containsExactly("100|5");
        assertThat(kept("bitstring,count\n0011,5\n0101,3\n1100,1\n", "--initial 0011 --initial 0101"))
                .containsExactly("0011|5", "0101|3");
        assertThat(kept("{\"00 111\":1024}", "--initial 11100")).containsExactly("11100|1024");
        assertThat(kept("{\"0\":0.5,\"10\":0.5}", "--initial 0101 --input-format ionq"))
                .containsExactly("0101|0.5");
    }

    @Test
    void wideShotsLoseNoBit() throws IOException {
        String ones = "1".repeat(70);
        String first = "1" + "0".repeat(69);
        String counts = "{\"%s\":1,\"%s\":2,\"%s\":4}".formatted(ones, first, "0".repeat(64) + "100000");
        assertThat(kept(counts, "--initial " + ones + " --initial " + first))
                .containsExactly(first + "|2", ones + "|1");
        for (String table : List.of("{\"bitstring\":%s,\"count\":2}\n", "bitstring,count\n%s,2\n")) {
            assertThat(kept(table.formatted("1152921504606846975"), "--initial " + "1".repeat(60)))
                    .containsExactly("1152921504606846975|2");
        }
    }

    @Test
    void lostZerosAreRefusedUntilTheyArePadded() throws IOException {
        for (String text : List.of("{\"1\":7,\"100\":2,\"11\":1}", "bitstring,count\n1,7\n100,2\n11,1\n")) {
            String command = "postselect --model xxx --initial 100 --input {}";
            assertThat(Cli.refusal(command, file(text))).contains("leading zeros", "--pad-left");
            assertThat(Cli.summary(command + " --pad-left", file(text))
                            .get("kept")
                            .asInt())
                    .isEqualTo(9);
            assertThat(Cli.summary("postselect --model {} --initial 100 --pad-left --input {}", HOP, file(text))
                            .get("kept")
                            .asInt())
                    .isEqualTo(2);
        }
    }

    @Test
    void weightsStayAsTheyAreEvenIfNothingIsKept() throws IOException {
        Path out = folder.resolve("out");
        JsonNode none = Cli.summary(
                "postselect --model xxx --initial 0011 --input {} --output {}", file("{\"0000\":100}"), out);
        assertThat(none.get("kept") + " of " + none.get("shots")).isEqualTo("0 of 100");
        assertThat(none.get("warnings").toString()).contains("No shot was kept");
        assertThat(none.toString()).doesNotContain("NaN");
        assertThat(DuckDb.rows(out.resolve("kept"), "bitstring, count")).isEmpty();
        JsonNode quasi = Cli.summary(
                "postselect --model xxx --initial 01 --input {}",
                file("{\"01\":0.62,\"10\":0.43,\"00\":-0.02,\"11\":-0.03}"));
        assertThat(quasi.get("kept").asDouble()).isCloseTo(1.05, within(1e-15));
        assertThat(quasi.get("rejected").asDouble()).isCloseTo(-0.05, within(1e-15));
    }

    @Test
    void ambiguousAndContradictoryFilesAreRefused() throws IOException {
        String command = "postselect --model xxx --initial 0101 --input {}";
        assertThat(Cli.refusal(command, file("{\"0\":0.5,\"10\":0.5}"))).contains("'10'", "--input-format ionq");
        assertThat(Cli.refusal(
                        command,
                        file("{\"results\":[{\"data\":{\"counts\":{\"0x1\":2},\"memory\":[\"0x1\",\"0x2\"]}}]}")))
                .contains("counts and memory that disagree");
        assertThat(Cli.refusal(command, file("bitstring\n0101\n\n01x1\n"))).contains("line 4", "'01x1'");
    }

    @Test
    void anUnloadedAtomIsInvalidAndNotRejected() throws IOException {
        Path shot = file("""
                {"braketSchemaHeader": {"name": "braket.task_result.analog_hamiltonian_simulation_task_result"},
                 "measurements": [{"shotMetadata": {"shotStatus": "Success"},
                   "shotResult": {"preSequence": [1, 0, 1], "postSequence": [0, 0, 1]}}]}""");
        Path out = folder.resolve("out");
        assertThat(figures(Cli.summary(
                        "postselect --model pxp --initial 000 --on-invalid quarantine --input {} --output {}",
                        shot,
                        out)))
                .isEqualTo("0 0 1");
        assertThat(DuckDb.rows(out.resolve("invalid"), "bitstring, invalid_reason"))
                .containsExactly("reg|an atom was not loaded at site 1");
    }

    @Test
    void measureStatementsMapWiresToBits() throws IOException {
        Path circuit = file("""
                OPENQASM 2.0; include "qelib1.inc"; qreg q[3]; creg c[3];
                x q[0]; swap q[0],q[1];
                measure q[2] -> c[0]; measure q[0] -> c[1]; measure q[1] -> c[2];""");
        assertThat(figures(Cli.summary(
                        "postselect --circuit {} --input-format qiskit --input {}",
                        circuit,
                        file("{\"100\":7,\"001\":2}"))))
                .isEqualTo("7 2 0");
    }

    @Test
    void parquetColumnsComeOutWithTheirValues() {
        String columns =
                "day, local, epoch_us(instant), exact, real, nested, pairs, bytes, json, kind, unsigned::varchar";
        Path input = DuckDb.write(folder.resolve("in.parquet"), """
                select '0011' as bitstring, date '2024-02-29' as day, timestamp '2024-03-31 02:30:00.123456' as local,
                  timestamptz '2024-03-31 02:30:00.5+00' as instant, 1.10::decimal(30, 2) as exact, 0.1::float as real,
                  {'a': [1, null]} as nested, map {'k': 2} as pairs, '\\xFF'::blob as bytes, '{}'::json as json,
                  'x'::enum('x', 'y') as kind, 18446744073709551615::ubigint as unsigned,
                  '2024-01-01 00:00:00.123456789'::timestamp_ns as nanos""");
        Path out = folder.resolve("out");
        Cli.summary("postselect --model xxx --initial 0011 --input {} --output {}", input, out);
        assertThat(DuckDb.rows(out.resolve("kept"), columns + ", nanos"))
                .isEqualTo(DuckDb.query("select " + columns + ", epoch_ns(nanos) from '" + input + "'"));
    }

    /** Whether Spark reads these depends on its version. */
    @ParameterizedTest
    @ValueSource(strings = {"time '12:30:00'", "uuid()", "null"})
    void rareParquetTypesAreKeptOrRefusedByName(String value) {
        Path input = DuckDb.write(folder.resolve("in.parquet"), "select '0011' as bitstring, " + value + " as rare");
        Cli run = Cli.run("postselect --model xxx --initial 0011 --input {} --output {}", input, folder.resolve("out"));
        if (run.exit() == 0) {
            assertThat(DuckDb.rows(folder.resolve("out/kept"), "rare"))
                    .isEqualTo(DuckDb.query("select rare from '" + input + "'"));
        } else {
            assertThat(run.exit()).as(run.err()).isEqualTo(2);
            assertThat(run.err()).contains("The column 'rare'");
        }
    }

    @Test
    void ourOwnCsvReadsBack() throws IOException {
        Path input = DuckDb.write(folder.resolve("in.parquet"), """
                select * from (values ('0011', 5, '#1, "a"' || chr(10) || ' b ', '007'), ('0101', 3, '=1+1', null))
                as t(bitstring, count, "a.b `c", id)""");
        String command = "postselect --model xxx --initial 0011 --input {} --output {}";
        Cli.summary(command + " --output-format csv", input, folder.resolve("csv"));
        Cli.summary(command, folder.resolve("csv"), folder.resolve("again"));
        assertThat(DuckDb.rows(folder.resolve("again/kept"), "bitstring, count, \"a.b `c\", id"))
                .containsExactly("0011|5|#1, \"a\"\n b |007", "0101|3|'=1+1|null");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        ibm-kawasaki/step*.01                     | xxx --boundary periodic --initial 10101010             | 18063 13937 0
        quantinuum-h1/circuit0_backendresult.json | xxx --initial 1000000000000000                         | 747 253 0
        quantinuum-h1/circuit0_counts.json        | xxx --initial 1000000000000000 --input-format qiskit   | 747 253 0
        aquila-11x11/job.json                     | pxp --grid 11x11 --on-invalid quarantine --initial {0} | 26 22 52
        aquila-11x11/job.json                     | pxp --radius 6.5 --on-invalid quarantine --initial {0} | 26 22 52
        aquila-3x3/3x3_close.txt                  | pxp --grid 3x3 --initial 000000000 --invert            | 678 322 0
        """)
    void publicShotsGiveTheirKnownFigures(String name, String model, String expected) {
        String command = "postselect --input {} --model " + model.replace("{0}", "0".repeat(121));
        assertThat(figures(Cli.summary(command, Project.publicData("shots/" + name))))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"n2_bitarray_uint8.npy", "n2_samplerv2.json"})
    void nitrogenKeepsBothSpinCounts(String name) throws IOException {
        List<List<Integer>> bonds = IntStream.range(0, 31)
                .filter(q -> q != 15)
                .mapToObj(q -> List.of(q, q + 1))
                .toList();
        Path model = file("gates: [{moves: ['01 <-> 10'], sites: " + bonds + "}]");
        String initial = "1111100000000000".repeat(2);
        assertThat(figures(Cli.summary(
                        "postselect --model {} --initial {} --input {}",
                        model,
                        initial,
                        Project.publicData("shots/ibm-n2/" + name))))
                .isEqualTo("371 99629 0");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "braket_result.json",
                "cirq_result.json",
                "ionq_probabilities_v1.json",
                "pennylane_counts.json",
                "pytket_result.json",
                "qiskit_counts.json --input-format qiskit",
                "qiskit_counts_2regs.json",
                "qiskit_result.json",
                "qiskit_samplerv2.json",
                "quantinuum_raw.json",
                "stim.01",
                "stim.b8"
            })
    void allLayoutsOfTheSameShotsGiveTheSameOnesPerQubit(String input) {
        String name = input.split(" ")[0];
        Path out = folder.resolve("out");
        String command =
                "postselect --model xxx --boundary periodic --initial 101010 --write-rejected --input {} --output {}";
        JsonNode summary =
                Cli.summary(command + input.substring(name.length()), Project.publicData("shots/layouts/" + name), out);
        double scale = name.startsWith("ionq") ? 5000 : 1;
        assertThat(summary.get("kept").asDouble() * scale).isCloseTo(3734, within(1e-9));
        assertThat(DuckDb.query("select round(sum(count) * " + scale + ")::int from '" + out
                        + "/*/*.parquet', range(1, 7) t(q) where bitstring[q] = '1' group by q order by q"))
                .containsExactly("3903", "970", "4133", "815", "4011", "1155");
    }

    @Test
    void vendorsOwnFixturesAreRead() throws IOException {
        Parsed cirq = Parsed.of(
                Files.readString(Project.publicData("shots/cirq/ResultDict.json")),
                new ShotOptions().registers(List.of("m")),
                5);
        assertThat(cirq.rows())
                .startsWith("11010 1", "01100 1", "10101 1")
                .hasSize(33)
                .anyMatch(row -> row.contains("not 0 or 1"));
        String garnet = Files.readString(Project.publicData("shots/braket/garnet_results.json"));
        assertThat(ones(Parsed.of(garnet, new ShotOptions().measuredOrder(true), 5)))
                .containsExactly(99L, 0L, 1L, 3L, 2L);
        assertThat(ones(Parsed.of(garnet, 5))).containsExactly(2L, 3L, 99L, 0L, 1L);
        assertThat(Parsed.of(Files.readString(Project.publicData("shots/braket/ahs_results.json")), 0)
                        .rows())
                .containsExactly("0".repeat(81) + " 1");
    }

    private static List<Long> ones(Parsed parsed) {
        return IntStream.range(0, 5)
                .mapToObj(q -> parsed.shots().stream()
                        .filter(shot -> shot.bits().charAt(q) == '1')
                        .count())
                .toList();
    }

    private static String figures(JsonNode summary) {
        return summary.get("kept") + " " + summary.get("rejected") + " " + summary.get("invalid");
    }

    /** Under hopping between qubits 0 and 1 alone, which is not mirror-symmetric on three or more qubits. */
    private List<String> kept(String text, String options) throws IOException {
        Path out = Files.createTempDirectory(folder, "out");
        Cli.summary(
                "postselect --model {} --input {} --output {} " + options,
                file("gates: [{moves: ['01 <-> 10'], sites: [[0, 1]]}]"),
                file(text),
                out);
        return DuckDb.rows(out.resolve("kept"), "bitstring, count");
    }

    private Path file(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "input", ""), text);
    }
}
