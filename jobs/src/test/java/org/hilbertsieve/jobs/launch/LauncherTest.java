package org.hilbertsieve.jobs.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import org.hilbertsieve.core.testing.Project;
import org.hilbertsieve.jobs.launch.Command.Ended;
import org.hilbertsieve.jobs.launch.Command.Running;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The decisions of submit.sh, with stand-ins for Maven, Java and spark-submit that print their arguments. */
class LauncherTest {
    private static final String PRINT = "printf '%s\\n' \"pid $$\" \"$@\"";

    @TempDir
    Path folder;

    private Path checkout;

    @BeforeEach
    void makeCheckout() throws IOException {
        checkout = Files.createDirectory(folder.resolve("my checkout"));
        Files.copy(
                Project.ROOT.resolve("submit.sh"), checkout.resolve("submit.sh"), StandardCopyOption.COPY_ATTRIBUTES);
        for (String name : List.of(
                "pom.xml",
                "core/pom.xml",
                "jobs/pom.xml",
                "core/src/main/A",
                "jobs/src/main/B",
                "jobs/src/assembly/C")) {
            write(checkout.resolve(name), name);
        }
        Release.script(folder.resolve("tools/mvn"), """
                echo "$*" >> builds; echo "Maven speaks"; sleep 0.3
                [[ -z $BROKEN ]] || exit 1
                for word; do [[ $word != -Dlauncher.folder=* ]] || lib=${word#*=}/release/lib; done
                mkdir -p "$lib" && touch "$lib"/hilbert-sieve-spark{3,4}.jar""");
        Release.script(folder.resolve("jdk/bin/java"), PRINT);
        write(folder.resolve("jdk/release"), "JAVA_VERSION=\"17.0.2\"");
        Release.script(folder.resolve("spark/bin/spark-submit"), PRINT);
    }

    @Test
    void twoFirstUsesShareOneBuildWhoseOutputGoesToStandardError() throws Exception {
        Running first = submit("census").start();
        Running second = submit("census").start();
        List<Ended> runs = List.of(first.end().succeeded(), second.end().succeeded());
        assertThat(builds()).singleElement().asString().contains("-Dmaven.test.skip=true");
        assertThat(runs).allMatch(run -> run.out().startsWith("pid "));
        assertThat(runs).anyMatch(run -> run.err().contains("Maven speaks"));
    }

    @Test
    void onlyAChangeOfTheSourcesRebuilds() throws Exception {
        words(submit("census"));
        write(checkout.resolve("core/src/main/A"), "core/src/main/A");
        write(checkout.resolve("core/src/test/ATest"), "new");
        assertThat(submit("census").run().err()).isEmpty();
        assertThat(builds()).hasSize(1);
        write(checkout.resolve("core/src/main/A"), "changed");
        words(submit("census"));
        Files.delete(checkout.resolve("jobs/src/main/B"));
        words(submit("census"));
        assertThat(builds()).hasSize(3);
        assertThat(checkout.resolve("target/launcher").toFile().list()).hasSize(2);
    }

    @Test
    void neitherAFailedBuildNorAKilledOneBlocksTheNext() throws Exception {
        Ended failed = submit("census").env("BROKEN", 1).run();
        assertThat(failed.exit()).isEqualTo(1);
        assertThat(failed.err()).contains("error: the build failed");
        new Command("bash", checkout)
                .add("-c {}", "ln -s \"$HOSTNAME:$$\" target/launcher/build.lock")
                .run()
                .succeeded();
        assertThat(words(submit("census"))).endsWith("census");
    }

    @Test
    void theJvmTakesOverTheProcessAndGetsItsArgumentsUntouchedThroughALink() throws Exception {
        Files.createSymbolicLink(folder.resolve("tools/sieve"), Path.of("../my checkout/submit.sh"));
        Running run = command(folder.resolve("tools/sieve"))
                .add("postselect --input {} --column {}", "a b/*", "it's $HOME")
                .start();
        assertThat(run.end().out().lines().toList())
                .startsWith("pid " + run.process().pid())
                .endsWith("org.hilbertsieve.jobs.cli.Main", "postselect", "--input", "a b/*", "--column", "it's $HOME");
    }

    @Test
    void aDryRunBuildsNothingAndPrintsWhatAShellCanRun() throws Exception {
        String printed =
                submit("census --dry-run --model {}", "it's a & b").run().out();
        assertThat(checkout.resolve("target")).doesNotExist();
        assertThat(words(new Command("sh", folder).add("-c {}", printed)))
                .isEqualTo(words(submit("census --model {}", "it's a & b")));
    }

    @Test
    void theUsersJvmOptionsWin() throws Exception {
        assertThat(words(submit("census"))).contains("-XX:+UseParallelGC");
        assertThat(words(submit("census")
                        .env("HILBERT_SIEVE_MEMORY", "3g")
                        .env("HILBERT_SIEVE_CORES", 2)
                        .env("JAVA_TOOL_OPTIONS", "-XX:+UseG1GC")
                        .env("JAVA_OPTS", "-Xmx5g -Dspark.master=local[*]")))
                .containsSubsequence("-Xmx3g", "-XX:ActiveProcessorCount=2", "-Xmx5g", "-Dspark.master=local[*]")
                .doesNotContain("-XX:+UseParallelGC");
    }

    @Test
    void aWrongSetUpIsRefusedWithItsCure() throws Exception {
        assertThat(submit("census").env("HILBERT_SIEVE_MEMORY", "8").run().refusal())
                .contains("'8'", "such as 8g");
        assertThat(submit("census").env("HILBERT_SIEVE_CORES", "0").run().refusal())
                .contains("'0'", "1 or more");
        assertThat(submit("census -- --master yarn")
                        .env("SPARK_HOME", folder)
                        .run()
                        .refusal())
                .contains("has no bin/spark-submit");
        write(folder.resolve("jdk/release"), "JAVA_VERSION=\"1.8.0_392\"");
        assertThat(submit("census").run().refusal()).contains("is Java 8", "17 or later");
    }

    @Test
    void theJarIsBuiltForTheSparkThatRunsIt() throws Exception {
        Path core = write(folder.resolve("spark/jars/spark-core_2.12-3.5.1.jar"), "");
        List<String> words = words(submit("census --qubits 4 -- --master yarn"));
        assertThat(words).containsSequence("--master", "yarn").endsWith("census", "--qubits", "4");
        assertThat(words.get(words.size() - 4)).contains("my%20checkout").endsWith("spark3.jar");
        assertThat(builds()).singleElement().asString().contains("-Pspark3");
        Files.move(core, core.resolveSibling("spark-core_2.12-3.3.0.jar"));
        assertThat(submit("census -- --master yarn").run().refusal()).contains("is Spark 3.3 with Scala 2.12");
    }

    @Test
    void clusterModeRefusesALocalPathHoweverItIsChosen() throws Exception {
        for (String mode : List.of("--deploy-mode cluster", "--conf=spark.submit.deployMode=cluster")) {
            assertThat(submit("census --output=out -- " + mode).run().refusal())
                    .contains("--output out names no file system", "hdfs:///");
        }
        write(folder.resolve("spark/conf/spark-defaults.conf"), "spark.submit.deployMode  cluster\n");
        assertThat(submit("postselect --input /shots -- --master yarn").run().refusal())
                .contains("--input /shots");
        assertThat(words(submit("postselect --input /shots -- --deploy-mode client")))
                .endsWith("/shots");
    }

    @Test
    void clusterModeShipsAModelFileUpToALimit() throws Exception {
        write(folder.resolve("ring.qasm"), "qreg q[2];");
        Command command = submit("census --circuit ring.qasm --output hdfs:///out -- --deploy-mode cluster");
        assertThat(words(command)).containsSequence("--shipped-file", "ring.qasm");
        byte[] noise = new byte[100_000];
        new Random(1).nextBytes(noise);
        write(folder.resolve("ring.qasm"), Base64.getEncoder().encodeToString(noise));
        assertThat(command.run().refusal()).contains("--circuit ring.qasm packs to", "Copy it to the cluster");
    }

    private Command submit(String line, Object... values) {
        return command(checkout.resolve("submit.sh")).add(line, values);
    }

    private Command command(Path launcher) {
        return new Command(launcher, folder)
                .env("PATH", folder.resolve("tools") + ":" + System.getenv("PATH"))
                .env("JAVA_HOME", folder.resolve("jdk"))
                .env("SPARK_HOME", folder.resolve("spark"))
                .env("HILBERT_SIEVE_CDS", "off");
    }

    /** The arguments that a stand-in got. */
    private static List<String> words(Command command) throws Exception {
        return command.run().succeeded().out().lines().skip(1).toList();
    }

    private List<String> builds() throws IOException {
        return Files.readAllLines(folder.resolve("builds"));
    }

    private static Path write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }
}
