package org.hilbertsieve.jobs.fidelity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.hilbertsieve.core.testing.Project;
import org.hilbertsieve.core.testing.Reference;
import org.hilbertsieve.jobs.testing.Cli;
import org.hilbertsieve.jobs.testing.DuckDb;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each command takes what the one before it wrote. */
class ChainTest {
    @TempDir
    Path dir;

    @Test
    void simulatedShotsGiveTheReferenceFidelitiesBeforeAndAfterSelection() {
        String model = " --model f4 --initial 000101000";
        Path run = dir.resolve("run");
        Path kept = dir.resolve("kept");
        Cli.summary("simulate --steps 18 --shots 40000 --pauli-error 0.02 --output {}" + model, run);
        Cli.summary("postselect --method exact --input {} --output {}" + model, run.resolve("shots"), kept);
        JsonNode groups = Cli.summary("fidelity --input {} --input {} --ideal {}", run, kept, run)
                .get("groups");
        assertThat(groups).hasSize(36);
        for (Map<String, String> row : Reference.rows("fidelity.csv")) {
            if (row.get("model").equals("f4")) {
                JsonNode raw = groups.get(Integer.parseInt(row.get("step")) - 1);
                JsonNode selected = groups.get(Integer.parseInt(row.get("step")) + 17);
                assertThat(selected.get("shots").asDouble() / 40_000)
                        .isCloseTo(Double.parseDouble(row.get("kept_fraction")), within(0.01));
                assertThat(raw.get("fidelity").asDouble())
                        .isCloseTo(Double.parseDouble(row.get("fidelity_raw")), within(0.012));
                assertThat(selected.get("fidelity").asDouble())
                        .isCloseTo(Double.parseDouble(row.get("fidelity_kept")), within(0.004));
            }
        }
    }

    @Test
    void aCircuitChainsThroughItsPreparedStateAndReadoutInCsvAndQiskitsOrder() throws IOException {
        Path circuit = Files.writeString(dir.resolve("hop.qasm"), """
                OPENQASM 2.0;
                include "qelib1.inc";
                qreg q[4];
                creg c[3];
                x q[0];
                cx q[1], q[0]; cry(pi/3) q[0], q[1]; cx q[1], q[0];
                swap q[1], q[2];
                cz q[2], q[3];
                measure q[2] -> c[0];
                measure q[0] -> c[1];
                measure q[1] -> c[2];
                """);
        String options = " --circuit {} --bit-order q0-last --output-format csv --output {}";
        Path run = dir.resolve("run");
        Path kept = dir.resolve("kept");
        Cli.summary("simulate --shots 4000" + options, circuit, run);
        assertThat(DuckDb.query("select bitstring, round(probability::double, 9) from read_csv('" + run
                        + "/ideal/*.csv', all_varchar = true) order by all"))
                .containsExactly("001|0.25", "010|0.75");
        JsonNode selection = Cli.summary("postselect --input {}" + options, run.resolve("shots"), circuit, kept);
        assertThat(selection.get("kept").asLong()).isEqualTo(4000);
        JsonNode summary =
                Cli.summary("fidelity --input {} --ideal {} --circuit {}", kept, run.resolve("ideal"), circuit);
        assertThat(summary.at("/groups/0/total_variation").asDouble()).isLessThan(0.03);
        assertThat(summary.at("/groups/0/baseline_total_variation").asDouble()).isBetween(0.25 - 1e-9, 0.42);
        assertThat(summary.get("warnings").toString())
                .contains("was written with --bit-order q0-last, and is read in that order")
                .doesNotContain("outside the subspace");
    }

    @Test
    void aSelectionIsReadWithTheOptionsThatMadeIt() throws IOException {
        Path ideal = Files.writeString(dir.resolve("ideal.json"), "{\"100\": 0.75, \"010\": 0.25}");
        Map<String, String> inputs = Map.of(
                "a.csv", "other,outcome,n\n111,011,3\n111,101,1\n111,000,5\n",
                "b.json", "{\"011\": 3, \"101\": 1, \"000\": 5}");
        for (Map.Entry<String, String> input : inputs.entrySet()) {
            Path file = Files.writeString(dir.resolve(input.getKey()), input.getValue());
            Path kept = dir.resolve("kept-" + input.getKey());
            String columns = input.getKey().endsWith("csv") ? " --column outcome --count-column n" : "";
            Cli.summary("postselect --model xxx --initial 100 --invert --input {} --output {}" + columns, file, kept);
            JsonNode group =
                    Cli.summary("fidelity --input {} --ideal {}", kept, ideal).at("/groups/0");
            assertThat(group.get("shots").asLong()).isEqualTo(4);
            assertThat(group.get("hellinger").asDouble()).isCloseTo(1, within(1e-12));
        }
    }

    @Test
    void aSelectionOfArrowRowsOrOfPackedBytesIsReadAsItsInputWas() throws IOException {
        Path ideal = Files.writeString(dir.resolve("ideal.json"), "{\"011\": 3, \"101\": 2, \"110\": 1}");
        Path packed = DuckDb.write(
                dir.resolve("packed.parquet"),
                "select unhex(bits) as bitstring, count from (values ('06', 3), ('05', 2), ('03', 1)) t(bits, count)");
        Map<String, Path> inputs = Map.of(
                "--invert", Project.ROOT.resolve("conf/examples/formats/table.feather"), "--packing stim", packed);
        inputs.forEach((option, file) -> {
            Path kept = dir.resolve("kept-" + file.getFileName());
            Cli.summary("postselect --model xxx --initial 011 --input {} --output {} " + option, file, kept);
            JsonNode group =
                    Cli.summary("fidelity --input {} --ideal {}", kept, ideal).at("/groups/0");
            assertThat(group.get("shots").asLong()).as(option).isEqualTo(6);
            assertThat(group.get("hellinger").asDouble()).as(option).isCloseTo(1, within(1e-12));
        });
    }

    @Test
    void anOptionThatAResultOverridesIsNamed() throws IOException {
        Path shots = Files.writeString(dir.resolve("shots.csv"), "bitstring,n,w\n100,3,1\n010,1,1\n");
        Path kept = dir.resolve("kept");
        Cli.summary("postselect --model xxx --initial 100 --count-column n --input {} --output {}", shots, kept);
        String line = "fidelity --input {} --ideal {} --probability-column n --count-column {}";

        assertThat(Cli.summary(line, kept, shots, "n").get("warnings")).isEmpty();
        JsonNode overridden = Cli.summary(line, kept, shots, "w");
        assertThat(overridden.at("/groups/0/shots").asLong()).isEqualTo(4);
        assertThat(overridden.at("/warnings/0").asText()).contains("not with --count-column", "kept/part-*");
        assertThat(Cli.summary(line, kept + "/kept/part-*", shots, "w")
                        .at("/groups/0/shots")
                        .asLong())
                .isEqualTo(2);
    }

    @Test
    void aSelectionThatKeptNothingScoresNull() throws IOException {
        Path shots = Files.writeString(dir.resolve("shots.csv"), "step,bitstring\n1,111\n");
        Path kept = dir.resolve("kept");
        Cli.summary("postselect --model xxx --initial 100 --input {} --output {}", shots, kept);
        JsonNode summary = Cli.summary("fidelity --input {} --ideal {}", kept, shots);
        assertThat(summary.at("/groups/0").toString()).contains("\"step\":1,\"shots\":0,", "\"fidelity\":null");
        assertThat(Cli.refusal("fidelity --input {} --ideal {}", shots, kept))
                .contains("is a result with the tables [kept], but needs ideal. Name a result of simulate");
    }
}
