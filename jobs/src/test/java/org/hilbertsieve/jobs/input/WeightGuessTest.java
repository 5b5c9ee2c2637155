package org.hilbertsieve.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.hilbertsieve.jobs.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Columns that look like weights, but must not be taken for them unasked. */
class WeightGuessTest {
    private static final String COMMAND = "postselect --model xxx --initial 100 --input {}";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "bitstring,size\n100,3\n010,3\n110,3\n",
                "bitstring,V1\n100,0\n010,0\n110,0\n",
                "bitstring,f0\n100,5\n010,2\n110,7\n"
            })
    void aParameterIsNoWeight(String text) throws IOException {
        assertThat(Cli.summary(COMMAND, Files.writeString(folder.resolve("shots.csv"), text))
                        .get("shots")
                        .asInt())
                .isEqualTo(3);
    }

    @Test
    void anIncrementalRunNeverGuessesAndTakesItsOwnAdvice() throws IOException {
        Path file = Files.writeString(folder.resolve("shots.csv"), "bitstring,size\n100,3\n010,2\n110,1\n");
        Files.setLastModifiedTime(file, FileTime.fromMillis(1_000_000_000_000L));
        String incremental = COMMAND + " --incremental --output " + folder.resolve("out");

        JsonNode first = Cli.summary(incremental, file);

        assertThat(Cli.summary(COMMAND, file).get("shots").asInt()).isEqualTo(6);
        assertThat(first.get("shots").asInt()).isEqualTo(3);
        assertThat(first.get("warnings").toString()).contains("--count-column size", "--count-column none");
        assertThat(Cli.summary(incremental + " --count-column none", file)
                        .get("shots")
                        .asInt())
                .isEqualTo(3);
    }
}
