package org.hilbertsieve.jobs.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.hilbertsieve.jobs.launch.Command.Ended;
import org.hilbertsieve.jobs.testing.DuckDb;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The release archive as a new user meets it. This runs on both Spark lines. */
class SmokeIT {
    private static final String LOCAL_CLUSTER = " -- --master local-cluster[2,1,1024]";
    private static final String CENSUS =
            "census --model xxx --qubits 10 --engine graph --block-qubits 9 --output out --json";
    private static final List<String> BINOMIALS =
            List.of("1", "1", "10", "10", "45", "45", "120", "120", "210", "210", "252");

    private static Release release;

    @TempDir
    Path folder;

    @BeforeAll
    static void unpack() throws Exception {
        release = Release.get();
    }

    @Test
    void theJobsJarHoldsOnlyItsOwnAndRelocatedClasses() throws Exception {
        try (JarFile jar = new JarFile(release.jobJar().toFile())) {
            List<String> names = jar.stream().map(JarEntry::getName).toList();
            assertThat(names)
                    .filteredOn(name -> name.endsWith(".class"))
                    .contains("org/graphframes/GraphFrame.class")
                    .allMatch(name -> name.startsWith("org/hilbertsieve/") || name.contains("/graphframes/"));
            assertThat(names)
                    .filteredOn(name -> name.contains("/webjars/") && name.endsWith(".js"))
                    .singleElement()
                    .asString()
                    .endsWith("/echarts.min.js");
        }
    }

    @Test
    void theOnlyCopyleftJarIsTheServletApiThatSparkNeeds() throws Exception {
        assertThat(Files.readAllLines(release.home.resolve("licenses/THIRD-PARTY.txt")))
                .anyMatch(line -> line.contains("picocli"))
                .filteredOn(line -> line.matches(".*(GPL|General Public|EPL|Eclipse Public|CDDL|MPL).*"))
                .filteredOn(line -> !line.matches(".*\\((The )?(Apache|Eclipse Distribution).*"))
                .allMatch(line -> line.contains("jakarta.servlet-api"));
    }

    @Test
    void aCensusRunsEmbeddedAndQuietlyAndWritesNothingElse() throws Exception {
        Ended run = release.submit(folder, CENSUS).run();
        assertThat(run.summary().get("subspaces").asText()).isEqualTo("11");
        assertThat(run.messages()).isEmpty();
        assertThat(DuckDb.rows(folder.resolve("out/subspaces"), "size")).isEqualTo(BINOMIALS);
        assertThat(folder.toFile().list()).containsExactly("out");
        assertThat(release.home.toFile().list())
                .isSubsetOf(
                        "submit.sh",
                        "lib",
                        "jars",
                        "conf",
                        "docs",
                        "licenses",
                        "README.md",
                        "LICENSE",
                        "CITATION.cff",
                        "CONTRIBUTING.md");
    }

    @Test
    void timesAndNamesSurviveACLocaleAndAnotherTimeZone() throws Exception {
        Path input = DuckDb.write(folder.resolve("input.parquet"), """
                select '010101' as bitstring, date '1066-10-14' as day, timestamp '2021-03-14 02:30:00.123456' as wall,
                       timestamptz '1582-10-10 12:00:00.000001+00' as instant""");
        // The shell spells the name, since this JVM's own locale may not be able to.
        String script = "name=$'mesur\\xc3\\xa9e'; cp input.parquet $name.parquet"
                + " && \"$@\" --input $name.parquet --output $name && mv $name out";
        Ended run = release.submit(folder, "postselect --model xxx --initial 111000")
                .under("bash -c {} bash", script)
                .env("LC_ALL", "C")
                .env("TZ", "America/New_York")
                .run();
        assertThat(run.succeeded().out()).contains("mesurée");
        assertThat(run.messages()).isEmpty();
        String cells = "select day::varchar, wall::varchar, epoch_us(instant), typeof(wall), typeof(instant) from '";
        assertThat(DuckDb.query(cells + folder + "/out/kept/*.parquet'")).isEqualTo(DuckDb.query(cells + input + "'"));
    }

    @Test
    void aCensusRunsOnExecutorJvms() throws Exception {
        Ended run = release.submit(folder, CENSUS + " --merge graphframes" + LOCAL_CLUSTER)
                .run();
        assertThat(run.summary().get("merge").asText()).isEqualTo("graphframes");
        assertThat(DuckDb.rows(folder.resolve("out/subspaces"), "size")).isEqualTo(BINOMIALS);
    }

    @Test
    void postSelectionRunsOnExecutorJvmsQuietly() throws Exception {
        Path shots = folder.resolve("shots");
        Shots.write(shots, 0, 1000);
        Shots.write(shots, 1, 1000);
        Ended run = release.submit(
                        folder,
                        "postselect --model xxx --initial {} --input shots --output out --json" + LOCAL_CLUSTER,
                        Shots.FIVE_ONES)
                .run();
        assertThat(run.summary().get("shots").asInt()).isEqualTo(2000);
        assertThat(Shots.kept(folder.resolve("out"))).isEqualTo(Shots.expected(shots, Shots.FIVE_ONES));
        // Spark's launcher makes the JVM itself announce an incubating module.
        assertThat(run.messages()).allMatch(line -> line.startsWith("WARNING: "));
    }
}
