package org.hilbertsieve.jobs.levels;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.Memo;
import org.hilbertsieve.jobs.options.ModelFlags;
import org.hilbertsieve.jobs.shots.ShotOptions;
import org.hilbertsieve.jobs.testing.Cli;
import org.hilbertsieve.jobs.testing.DuckDb;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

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

    @Test
    void positionsAreFoundInWhateverTheShotsAreReadFrom() throws IOException {
        String result = Files.readString(braket("near.json", "0.000005"));
        Path in = Files.createDirectory(folder.resolve("in"));
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(in.resolve("a.json.gz")))) {
            out.write(result.getBytes(StandardCharsets.UTF_8));
        }
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(in.resolve("b.zip")))) {
            out.putNextEntry(new ZipEntry("results.json"));
            out.write(result.getBytes(StandardCharsets.UTF_8));
        }
        Files.writeString(in.resolve("c.json"), result, StandardCharsets.UTF_16);
        Files.writeString(in.resolve("d.json"), "// saved by hand\n" + result);
        Files.writeString(in.resolve("empty.json"), "");

        JsonNode summary = Cli.summary("postselect --model pxp --initial 000 --radius 6 --input {}", in);

        assertThat(summary.get("kept") + " of " + summary.get("shots")).isEqualTo("4 of 8");
    }

    /** One shot has atoms 1 and 2 excited, which is allowed; the other has atoms 0 and 1, which is not. */
    @Test
    void positionsFollowThePickedBits() throws IOException {
        Path out = folder.resolve("out");
        String command = "postselect --model pxp --radius 6 --input " + braket("near.json", "0.000005");

        Cli.summary(command + " --initial 000 --bits 2,1,0 --output {}", out);

        assertThat(DuckDb.rows(out.resolve("kept"), "bitstring")).containsExactly("110");
        assertThat(Cli.summary(command + " --initial 00 --bits 1,2").get("kept").asInt())
                .isEqualTo(2);
        assertThat(Cli.refusal(command + " --initial 00 --bits 1,3")).contains("bit 3", "only the sites 0 to 2");
    }

    @Test
    void aProcessThatRemembersModelsReadsThePositionsOfEachRun() throws IOException {
        JobContext context = JobContext.withoutSpark(Configuration::new, Progress.SILENT, new Memo(4));
        List<Object> models = new ArrayList<>();
        for (Path result : List.of(braket("near.json", "0.000005"), braket("far.json", "0.000009"))) {
            ModelFlags flags = CommandLine.populateCommand(new ModelFlags(), "--model", "pxp", "--radius", "6");
            flags.forShots(List.of(result.toString()), new ShotOptions(), false);
            models.add(flags.load(context, List.of("000")).fingerprint());
        }

        assertThat(models).doesNotHaveDuplicates();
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
