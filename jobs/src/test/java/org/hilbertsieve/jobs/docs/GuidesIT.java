package org.hilbertsieve.jobs.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.io.FileUtils;
import org.hilbertsieve.core.testing.Project;
import org.hilbertsieve.jobs.launch.Command;
import org.hilbertsieve.jobs.launch.Release;
import org.hilbertsieve.jobs.testing.DuckDb;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Follows the guides that start the launcher, block by block in a real shell, and compares what they print with the
 * page. The release archive stands in for a clone's first build, and the tests' own Python for the blocks that install
 * packages. The guide that has only Python runs in python/tests/test_manual.py.
 */
class GuidesIT {
    private static final String QUICK_JVM =
            "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:+UnlockDiagnosticVMOptions -XX:-BytecodeVerificationRemote";
    private static final Page CENSUS = new Page("docs/guide-census.md");
    private static final Page NIGHTLY = new Page("docs/guide-nightly.md");
    private static final Pattern INSTALLATION =
            Pattern.compile("python3 -m venv venv\n\\. venv/bin/activate\npip install .*\n");
    private static final Pattern PRINTED = Pattern.compile("(?m)^print\\(.*\\)  # (.*)$");

    @TempDir
    Path scratch;

    private Path clone;

    @BeforeEach
    void standInForAClone() throws Exception {
        clone = Files.createDirectory(scratch.resolve("my clone"));
        Files.writeString(clone.resolve("submit.sh"), "#!/bin/sh\nexec '" + Release.get().home + "/submit.sh' \"$@\"\n")
                .toFile()
                .setExecutable(true);
        FileUtils.copyDirectory(
                Project.ROOT.resolve("conf").toFile(), clone.resolve("conf").toFile());
        Files.createDirectories(clone.resolve("venv/bin"));
    }

    @Test
    void noGuideIsLeftOut() throws IOException {
        assertThat(Page.manual()).filteredOn(Page::isShellGuide).containsExactly(CENSUS, NIGHTLY);
    }

    @Test
    void aCensusOfYourOwnModel() throws IOException {
        install("");
        CENSUS.assertBlocks(this::run);
        assertThat(clone.resolve("out/assisted/report.html")).isNotEmptyFile();
    }

    @Test
    void aNightlyJob() throws IOException {
        Path pyspark = Path.of(required("HILBERT_SIEVE_PYSPARK4"));
        String version = NIGHTLY.code("sh").get(0).replaceAll("(?s).*pyspark==(\\S+).*", "$1");
        assertThat(pyspark.resolve("pyspark-" + version + ".dist-info"))
                .as("the PySpark that the guide installs")
                .exists();
        install("export PATH='%1$s/bin':$PATH PYTHONPATH='%1$s'".formatted(pyspark));
        NIGHTLY.assertBlocks(this::run);

        // Cron gives the words after the five of the schedule to sh, in the home folder and with few variables.
        String command = Files.readString(clone.resolve("nightly.cron")).split(" ", 6)[5];
        output(new Command("env", scratch)
                .add("-i PATH=/usr/bin:/bin HOME={} JAVA_HOME={}", scratch, System.getProperty("java.home"))
                .add("SPARK_SUBMIT_OPTS={} sh -c {}", QUICK_JVM, command));
        assertThat(clone.resolve("nightly.log")).content().contains("Kept 170 of 200 shots");
        Path result = clone.resolve("out/lab/selected");
        assertThat(DuckDb.rows(result.resolve("kept"), "bitstring")).containsExactly("0101", "0110");
        assertThat(new ObjectMapper()
                        .readTree(result.resolve("summary.json").toFile())
                        .get("runner")
                        .asText())
                .isEqualTo("spark");
    }

    /** Leaves a {@code venv} whose activation leads to packages that are installed already. */
    private void install(String more) throws IOException {
        Path programs = Path.of(required("HILBERT_SIEVE_PYTHON")).getParent();
        Files.write(clone.resolve("venv/bin/activate"), List.of("export PATH='" + programs + "':$PATH", more));
    }

    /** Gives the block as the page should show it. */
    private String run(Page.Block block) {
        String code = block.code();
        switch (block.language()) {
            case "console" -> {
                return block.withOutputs(this::shell);
            }
            case "sh" -> {
                if (!INSTALLATION.matcher(code).matches()) {
                    shell(code);
                }
            }
            case "python" ->
                assertThat(shell(". venv/bin/activate\npython <<'END'\n" + code + "END")
                                .lines())
                        .containsExactlyElementsOf(PRINTED.matcher(code)
                                .results()
                                .map(comment -> comment.group(1))
                                .toList());
            default -> throw new AssertionError("A guide's block is sh, console or python, but this is " + block);
        }
        return code;
    }

    private String shell(String script) {
        return output(new Command("bash", clone)
                .add("-e -c {}", script)
                .env("HILBERT_SIEVE_CDS", "off")
                .env("HILBERT_SIEVE_CACHE", scratch.resolve("cache"))
                .env("JAVA_OPTS", QUICK_JVM)
                .env("SPARK_SUBMIT_OPTS", QUICK_JVM));
    }

    private static String output(Command command) {
        try {
            return command.run().succeeded().out();
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    private static String required(String variable) {
        String value = System.getenv(variable);
        assumeTrue(value != null && !value.isEmpty(), variable + " is not set");
        return value;
    }
}
