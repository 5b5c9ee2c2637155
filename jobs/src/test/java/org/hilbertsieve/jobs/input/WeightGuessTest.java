package org.hilbertsieve.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hilbertsieve.jobs.shots.Bits;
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
    void equalCountsUnderTheNameOfAStepBringAWarningIfTheStatesAreSorted() {
        Parsed sorted = stepTable(IntStream.range(0, 5), 2);

        assertThat(sorted.warnings()).contains("--count-column step", "--count-column none");
        assertThat(sorted.rows()).hasSize(5).allMatch(row -> row.endsWith(" 1"));
        assertThat(stepTable(IntStream.range(0, 250), 1).warnings()).contains("--count-column step");
        assertThat(stepTable(IntStream.range(0, 5), 1).warnings()).isEmpty();
        assertThat(stepTable(IntStream.range(0, 4), 2).warnings()).isEmpty();
        assertThat(stepTable(IntStream.of(0, 1, 2, 4, 3), 2).warnings()).isEmpty();
        assertThat(stepTable(IntStream.of(0, 1, 2, 3, 3), 2).warnings()).isEmpty();
    }

    @Test
    void weightsThatAreOneThroughoutTheFirstRowsOfTextAreNamed() {
        String rows = Layouts.randomShots(new Random(1), 20, 300).stream()
                .map(bits -> bits + ",1\n")
                .collect(Collectors.joining());

        assertThat(Parsed.of("bitstring,Anzahl\n" + rows + "0".repeat(20) + ",7\n", 20)
                        .warnings())
                .contains("--count-column Anzahl");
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

    private static Parsed stepTable(IntStream states, int step) {
        String rows = states.mapToObj(state -> Bits.padLeft(Integer.toBinaryString(state), 8) + "," + step + "\n")
                .collect(Collectors.joining());
        return Parsed.of("bitstring,step\n" + rows, 8);
    }
}
