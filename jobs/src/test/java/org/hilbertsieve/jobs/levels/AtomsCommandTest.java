package org.hilbertsieve.jobs.levels;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hilbertsieve.jobs.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Lattices from the positions in analog results. */
class AtomsCommandTest {
    private static final String SHOT = """
            {"shotMetadata": {"shotStatus": "Success"}, "shotResult": {"preSequence": [1, 1, 1], "postSequence": %s}}""";

    @TempDir
    Path folder;

    @Test
    void aRadiusAloneTakesThePositionsOfTheShots() throws IOException {
        Path result = braket("near.json", "0.000005");
        String command = "postselect --model pxp --initial 000 --input " + result + " --radius ";

        JsonNode summary = Cli.summary(command + "6");

        assertThat(summary.get("kept").asInt()).isEqualTo(1);
        assertThat(summary.at("/model/radius_unit").asText()).isEqualTo("micrometres");
        assertThat(Cli.summary("census --model pxp --radius 6 --coordinates {}", result)
                        .at("/model/edges")
                        .asInt())
                .isEqualTo(2);
        assertThat(Cli.refusal(command + "6e-6")).contains("write --radius 6.");
        assertThat(Cli.refusal(command + "6 --input {}", braket("far.json", "0.000009")))
                .contains("do not stand alike");
        assertThat(Cli.refusal(command + "6 --input {}", Files.writeString(folder.resolve("plain.txt"), "000\n")))
                .contains("plain.txt", "Add --coordinates");
    }

    /** Atom 0 has two neighbours, which are none of each other's. */
    private Path braket(String name, String metres) throws IOException {
        return Files.writeString(
                folder.resolve(name), """
                {"braketSchemaHeader": {"name": "braket.task_result.analog_hamiltonian_simulation_task_result"},
                 "taskMetadata": {"shots": 2}, "measurements": [%s, %s],
                 "additionalMetadata": {"action": {"setup": {"ahs_register":
                   {"sites": [["0", "0"], ["0", "%3$s"], ["%3$s", "0"]], "filling": [1, 1, 1]}}}}}
                """.formatted(SHOT.formatted("[1, 0, 0]"), SHOT.formatted("[0, 0, 1]"), metres));
    }
}
