package org.hilbertsieve.jobs.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hilbertsieve.jobs.shots.BitDecoder;
import org.hilbertsieve.jobs.shots.Content;
import org.hilbertsieve.jobs.shots.ShotOptions;
import org.hilbertsieve.jobs.shots.json.Json;
import org.hilbertsieve.jobs.shots.text.Lines;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DocumentsTest {
    private static final ShotOptions PLAIN = new ShotOptions();

    /** Bits 0 to 2 are 1, 1, 0 in each. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        qiskit    | {"011": 1}
        auto      | {"0x3": 1}
        auto      | {"0 11": 1}
        cirq      | Counter({6: 1})
        cirq      | {"110": 1}
        ionq      | {"3": 1}
        auto      | {"results": [{"data": {"c": {"samples": ["0x3"]}}}]}
        auto      | {"q0": [1], "q1": [1], "q2": [0]}
        auto      | {"q0": {"7": 1}, "q1": {"7": 1}, "q2": {"7": 0}}
        pennylane | array([1, 1, 0], dtype=int64)
        auto      | {"c": ["011"]}
        auto      | {"cirq_type": "TrialResult", "measurements": {"m": {"packed_digits": "c0", "binary": true, "shape": [1, 3]}}}
        auto      | {"measuredQubits": [0, 1, 2], "measurementProbabilities": {"110": 1}}
        auto      | {"qubits": [], "bits": [["c", [0]], ["c", [1]], ["c", [2]]], "shots": {"width": 3, "array": [[192]]}}
        auto      | {"qubits": [], "bits": [["c", [2]], ["c", [1]], ["c", [0]]], "counts": [{"outcome": {"width": 3, "array": [[96]]}, "count": 1}]}
        auto      | {"results": [{"data": {"memory": ["0x3"]}}]}
        """)
    void eachVendorHasBitZeroWhereItsManualSays(String format, String json) {
        assertThat(Parsed.of(json, new ShotOptions().format(format), 3).rows()).containsExactly("110 1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        {"0": 5, "6": 5}                                       | --input-format ionq
        {"0 1 1": 5}                                           | --input-format qiskit
        {"shots": ["011"]}                                     | --input-format quantinuum
        {"a": ["01"], "b": ["1"]}                              | --register
        [3, 5]                                                 | --integers
        [3, null]                                              | --integers
        {"011": "011", "110": "110"}                           | bitstrings where counts belong
        {-1.0: 3, 1.0: 5}                                      | --spins
        {"011": 1, "011": 2}                                   | the key '011' twice
        {"011": 1, "110":                                      | ends too early
        array([[0, 1, 1], ..., [1, 1, 0]])                     | left out in print
        {'011': open('x')}                                     | no Python literal
        {"probabilities": {"registers": {"all": {"110": 1}}}}  | IonQ result of version 2
        {"quasi_dists": {"3": 1.0}  , "metadata": [{}]}        | must be a list
        {"braketSchemaHeader": {"name": "program_set"}}        | 'program_set'
        {"measuredQubits": [0], "resultTypes": []}             | shots above 0
        {"results": [{"meas_level": 1, "data": {"memory": []}}]} | meas_level 1
        {"results": [{"success": false, "data": {}}]}          | neither counts nor memory
        {"cirq_type": "Circuit"}                               | not a result
        """)
    void whatCouldBeMisreadIsRefused(String json, String message) {
        assertThat(Parsed.refusal(json, PLAIN, 3)).contains(message);
    }

    @Test
    void aFormatThatContradictsTheFileIsRefused() {
        assertThat(Parsed.refusal("{\"results\": [{\"data\": {\"counts\": {}}}]}", new ShotOptions().format("cirq"), 3))
                .contains("qiskit-result", "--input-format cirq");
        assertThatThrownBy(() -> new ShotOptions().format("excel"))
                .hasMessageContaining("'excel' is no known format")
                .hasMessageContaining("stim-b8");
    }

    @Test
    void listsUnderANameAreQuantinuumsUnlessToldOtherwise() {
        assertThat(Parsed.of("{\"run\": [\"011\"]}", 3).warnings()).contains("Quantinuum", "--input-format json");
        assertThat(Parsed.of("{\"run\": [\"011\"]}", new ShotOptions().format("json"), 3)
                        .rows())
                .containsExactly("011 1");
    }

    @Test
    void stimPacksTheLowestBitFirst() {
        ShotOptions b8 = new ShotOptions().format("b8");
        byte[] shot = {(byte) 0xf0, 0x2c};
        assertThat(Parsed.of(shot, b8, 14, 1).rows()).containsExactly("00001111001101 1");
        assertThat(Parsed.of(shot, b8, 12, 1).rows().get(0)).contains("a bit past the first 12 is set");
        assertThat(Parsed.refusal(shot, b8, 17)).contains("has 2 bytes", "takes 3");
    }

    @Test
    void qiskitCircuitsAreGroupsAndRegistersCanBeChosen() {
        String circuit =
                "{\"header\":{\"memory_slots\":5,\"creg_sizes\":[[\"a\",3],[\"b\",2]]},\"data\":{\"counts\":{\"0x%s\":4}}}";
        String result = "{\"results\":[" + circuit.formatted("b") + "," + circuit.formatted("10") + "]}";
        assertThat(Parsed.of(result, 5).rows()).containsExactly("11010 4", "00001 4");
        assertThat(Parsed.of(result, 5).column("circuit")).containsExactly(0L, 1L);
        assertThat(Parsed.of(result, registers("b,a"), 5).rows()).containsExactly("10110 4", "01000 4");
        assertThat(Parsed.of(result, registers("b"), 2).rows()).containsExactly("10 4", "01 4");
        assertThat(Parsed.of(result, 4).rows().get(1))
                .startsWith("f, circuit 1, entry 1:")
                .contains("5 bits, not 4");
        assertThat(Parsed.refusal(result, registers("z"), 2)).contains("'a', 'b'", "--register 'z'");
    }

    @Test
    void samplerV2GivesPubsAndSweepPoints() {
        String swept = "\"a\":" + Layouts.bitArray(List.of("110", "100", "010", "001"), "2, 2") + ",\"b\":"
                + Layouts.bitArray(List.of("1", "0", "0", "1"), "2, 2");
        String file = Layouts.samplerV2(swept, swept);
        assertThat(Parsed.refusal(file, PLAIN, 4)).contains("'a', 'b'", "--register");
        Parsed joined = Parsed.of(file, registers("a,b"), 4);
        assertThat(joined.rows()).startsWith("1101 1", "1000 1", "0100 1", "0011 1");
        assertThat(joined.column("pub")).containsExactly(0L, 0L, 0L, 0L, 1L, 1L, 1L, 1L);
        assertThat(joined.column("sweep")).containsExactly(0L, 0L, 1L, 1L, 0L, 0L, 1L, 1L);
        assertThat(joined.survey().notes().groupColumns()).containsExactly("pub", "sweep");
        String pickled =
                Layouts.samplerV2("\"a\":" + Layouts.bitArray(Layouts.npy("|O", false, "1, 1", new byte[4]), 3));
        assertThat(Parsed.refusal(pickled, PLAIN, 3)).contains("pickle");
    }

    @Test
    void restResultsGivePubsSweepPointsAndRegisters() {
        String pub = """
{"data": {"a": {"samples": [["0x3"], ["0x8"]], "num_bits": 3},
          "b": {"samples": [["0x2"], ["0x0"]], "num_bits": 2}}}""";
        String file = "{\"results\": [" + pub + "," + pub + "]}";
        assertThat(Parsed.refusal(file, PLAIN, 5)).contains("'a', 'b'", "--register");
        Parsed joined = Parsed.of(file, registers("a,b"), 5);
        assertThat(joined.rows()).startsWith("11001 1", "f, pub 0, sweep 1, shot 1: '0x8' is no outcome of 3 bits");
        assertThat(joined.column("pub")).containsExactly(0L, 0L, 1L, 1L);
        assertThat(Parsed.of(file, registers("b"), 2).rows()).containsExactly("01 1", "00 1", "01 1", "00 1");
    }

    @Test
    void aCountIsNeverReadAsAShot() {
        assertThat(Parsed.of("[[\"011\", 5], [\"110\"]]", 3).rows())
                .containsExactly("011 5", "f, entry 2: the weight is missing");
        assertThat(Parsed.of("[\"011\", 5]", 3).rows().get(1)).contains("5 is a number among bitstrings");
        assertThat(Parsed.of("{\"a\": [\"011\"], \"probs\": [0.5]}", registers("a"), 3)
                        .warnings())
                .contains("'probs' was left unread");
    }

    @Test
    void aFilesOwnTextIsNeverTakenForTheReasonOfAFault() {
        assertThat(Parsed.of("{\"measuredQubits\": [0, 1], \"measurementProbabilities\": {\"!1\": 1}}", 2)
                        .rows())
                .containsExactly("f, entry 1: '!1' holds '!', which is not 0 or 1");
        assertThat(Parsed.of("bitstring\n01\n!1", 2).rows())
                .containsExactly("01 1", "f, line 3: '!1' holds '!', which is not 0 or 1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[[[\"a\", [1, 0]], [\"b\", [1]]], [[\"a\", [1]], [\"b\", [1]]]]",
                "[{\"registers\": {\"a\": [1, 0], \"b\": [1]}}, {\"registers\": {\"a\": [1], \"b\": [1]}}]"
            })
    void heliosAndIonQJoinOnlyWholeRegisters(String json) {
        assertThat(Parsed.of(json, registers("b,a"), 3).rows())
                .containsExactly("110 1", "f, shot 2: the shot has 1 bits under 'a', not 2");
    }

    @Test
    void aVendorsNameDoesNotMisreadAnotherLayout() {
        assertThat(Parsed.refusal("{\"0011\": 5}", new ShotOptions().format("ionq"), 4))
                .contains("bitstrings for keys");
        ShotOptions qiskit = new ShotOptions().format("qiskit");
        byte[] strings = Layouts.npy("|S3", false, "1,", "011".getBytes(UTF_8));
        assertThat(Parsed.of(strings, qiskit, 3, 99).rows()).containsExactly("110 1");
        assertThat(Parsed.refusal(Layouts.npy("|b1", false, "1, 3", new byte[] {0, 1, 1}), qiskit, 3))
                .contains("either order", "--bit-order");
    }

    @Test
    void cirqGivesParametersAndJoinsKeysInTheOrderGiven() {
        String result = "{\"cirq_type\":\"ResultDict\",\"params\":{\"param_dict\":[[\"t\",%s]]},\"records\":{\"x\":"
                + Layouts.cirqKey(List.of("10")) + ",\"y\":" + Layouts.cirqKey(List.of("0")) + "}}";
        String sweep = "[" + result.formatted("0") + "," + result.formatted("0.5") + "]";
        assertThat(Parsed.refusal(sweep, PLAIN, 3)).contains("'x', 'y'", "--register");
        Parsed parsed = Parsed.of(sweep, registers("y,x"), 3);
        assertThat(parsed.rows()).containsExactly("010 1", "010 1");
        assertThat(parsed.column("t")).containsExactly(0.0, 0.5);
        assertThat(parsed.column("result")).containsExactly(0L, 1L);
    }

    @Test
    void braketColumnsGoByQubitNumberUnlessToldOtherwise() {
        String result = "{\"measuredQubits\":[3,1,2],\"measurements\":[[1,0,0]],\"taskMetadata\":{\"shots\":2}}";
        assertThat(Parsed.of(result, 3).rows()).containsExactly("001 1");
        assertThat(Parsed.of(result, 3).warnings()).contains("--measured-order", "announces 2 shots");
        assertThat(Parsed.of(result, new ShotOptions().measuredOrder(true), 3).rows())
                .containsExactly("100 1");
    }

    @Test
    void anEmptySiteSpoilsOnlyTheCopyAndTheBitsThatUseIt() {
        String mapping = IntStream.range(0, 4)
                .mapToObj(
                        site -> "{\"cluster_index\":[0,%d],\"global_location_index\":%d,\"cluster_location_index\":%d}"
                                .formatted(site % 2, site, 1 - site / 2))
                .collect(Collectors.joining(","));
        String job = """
                {"batch": {"tasks": [[0, {"task": {"metadata": {"run_time": 0.5},
                  "parallel_decoder": {"mapping": [%s]},
                  "task_result_ir": {"shot_outputs": [
                    {"shot_status": "Completed", "pre_sequence": [1, 0, 1, 1], "post_sequence": [0, 0, 1, 0]},
                    {"shot_status": "MissingPostSequence", "pre_sequence": [1, 1, 1, 1], "post_sequence": []}]}}}]]}}
                """.formatted(mapping);
        Parsed parsed = Parsed.of(job, 2);
        assertThat(parsed.rows())
                .containsExactly(
                        "01 1",
                        "f, run_time 0.5, copy 0, shot 2: the shot's status is 'MissingPostSequence'",
                        "f, run_time 0.5, copy 1, shot 1: an atom was not loaded at site 1",
                        "f, run_time 0.5, copy 1, shot 2: the shot's status is 'MissingPostSequence'");
        assertThat(Parsed.of(job, new ShotOptions().bits("0"), 1).rows().get(2)).isEqualTo("1 1");
        assertThat(Parsed.of("{\"gre\": 5}", new ShotOptions().bits("0,1"), 2).rows())
                .containsExactly("01 5");
    }

    @Test
    void severalCountsAreGroups() {
        assertThat(Parsed.of("[{\"01\": 1}, {\"10\": 2}]", 2).column("circuit")).containsExactly(0L, 1L);
        assertThat(Parsed.of("{\"01\": 1}\n{\"10\": 2}\n", 2).column("circuit")).containsExactly(0L, 1L);
        String named = "{\"raw\": {\"01\": 1}, \"mitigated\": {\"10\": 0.5}}";
        assertThat(Parsed.of(named, 2).column("key")).containsExactly("raw", "mitigated");
        assertThat(Parsed.of(named, registers("mitigated"), 2).rows()).containsExactly("10 0.5");
    }

    @Test
    void numpyShapesThatCouldMeanTwoThingsAreRefused() {
        byte[] flat = Layouts.npy("|u1", false, "3,", new byte[] {1, 1, 0});
        assertThat(Parsed.refusal(flat, PLAIN, 3)).contains("--input-format pennylane", "--integers");
        assertThat(Parsed.of(flat, new ShotOptions().format("pennylane"), 3, 99).rows())
                .containsExactly("110 1");
        assertThat(Parsed.refusal(Layouts.npy("|u1", false, "1, 2", new byte[] {1, 0}), PLAIN, 9))
                .contains("--input-format bitarray");
        Parsed packed = Parsed.of(Layouts.npy("|u1", false, "2, 1, 1", new byte[] {3, 4}), PLAIN, 3, 99);
        assertThat(packed.rows()).containsExactly("110 1", "001 1");
        assertThat(packed.column("sweep")).containsExactly(0L, 1L);
        assertThat(packed.warnings()).contains("numpy.packbits");
    }

    @ParameterizedTest
    @CsvSource({"'4, 1, 2', false", "'2, 2, 1, 2', false", "'2, 2, 2', true", "'1, 4, 2', true"})
    void numpyShotsAreGroupedOnlyIfASweepPointHasSeveral(String shape, boolean grouped) {
        Parsed parsed = Parsed.of(Layouts.npy("|b1", false, shape, new byte[] {1, 0, 0, 1, 1, 1, 0, 0}), PLAIN, 2, 99);
        assertThat(parsed.rows()).containsExactly("10 1", "01 1", "11 1", "00 1");
        assertThat(parsed.column("sweep")).hasSize(4).doesNotContainNull();
        assertThat(parsed.survey().notes().groupColumns().contains("sweep")).isEqualTo(grouped);
    }

    @Test
    @Tag("slow")
    void limitsAreStated() {
        assertThat(Parsed.refusal("[".repeat(5000), PLAIN, 3)).contains("more than 100 levels");
        assertThat(Parsed.refusal("{'a':" + "[".repeat(5000), PLAIN, 3)).contains("more than 100 levels");
        String bomb = Layouts.bitArray(Layouts.npy("|u1", false, "4000000000, 1", new byte[1]), 3);
        assertThat(Parsed.refusal(bomb, PLAIN, 3)).contains("more than 512 MiB");
        Content.Bytes start = offset -> new ByteArrayInputStream("{\"011\": 1".getBytes(UTF_8));
        assertThatThrownBy(() -> Detector.detect("f", Json.MAX_BYTES + 1L, start, new BitDecoder(PLAIN, 3)))
                .hasMessageContaining("more than 512 MiB");
        ByteArrayOutputStream members = new ByteArrayOutputStream();
        members.writeBytes(Layouts.gzip("{\"011\":".getBytes(UTF_8)));
        byte[] spaces = Layouts.gzip(" ".repeat(1 << 20).getBytes(UTF_8));
        IntStream.range(0, 513).forEach(i -> members.writeBytes(spaces));
        assertThat(Parsed.refusal(members.toByteArray(), PLAIN, 3)).contains("more than 512 MiB");
        assertThat(Parsed.refusal("0".repeat(Lines.MAX_LINE_BYTES + 5), PLAIN, 3))
                .contains("line 1", "16 MiB");
    }

    private static ShotOptions registers(String names) {
        return new ShotOptions().registers(List.of(names));
    }
}
