package org.hilbertsieve.jobs.launch;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.hdfs.protocol.HdfsConstants;
import org.hilbertsieve.jobs.testing.Cli;
import org.hilbertsieve.jobs.testing.DuckDb;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Commands on a standalone cluster with HDFS give the tables and figures that they give in this JVM. */
class ClusterIT {
    private static final String CENSUS =
            "census --model f4 --qubits 10 --engine graph --merge graphframes --block-qubits 6 --labels";
    private static final List<String> FIGURES =
            List.of("shots", "kept", "rejected", "groups", "subspaces", "frozen", "size", "searches", "conserved");
    private static final String SQL = """
            insert overwrite directory '%1$s' using parquet
            select bitstring, sieve_chi(bitstring, 'xxx --qubits 10') as chi,
                   sieve_contains(bitstring, 'xxx', '%2$s') as member, sieve_repair(bitstring, 'xxx', '%2$s') as repaired
            from parquet.`%3$s`""";
    private static final Cluster CLUSTER = new Cluster();

    @TempDir
    static Path folder;

    private static Release release;

    @BeforeAll
    static void start() throws Exception {
        release = Release.get();
        CLUSTER.start(release, folder);
        for (int file = 0; file < 4; file++) {
            Shots.write(folder.resolve("shots"), file, 5000);
        }
        CLUSTER.files().copyFromLocalFile(hadoop(folder.resolve("shots").toUri()), hadoop("/shots"));
    }

    @AfterAll
    static void stop() {
        CLUSTER.close();
    }

    @Test
    void everyCommandAndSqlFunctionRunsInClientMode() throws Exception {
        List<String> commands = List.of(
                CENSUS.replace("graphframes", "local"),
                postselect("chi"),
                postselect("exact") + " --repair",
                "simulate --model xxx --initial 010101 --steps 2 --shots 200 --pauli-error 0.05 --seed 7",
                "fidelity --input " + CLUSTER.uri("client3/shots") + " --ideal " + CLUSTER.uri("client3/ideal")
                        + " --group-by step",
                "census --model t6 --qubits 12 --engine diagram --labels",
                "subspace --model f4 --initial 101010101010",
                "calibrate --model f4 --qubits 10 --mu 1,3",
                "explain --model t6 --qubits 8");
        Command notebook = notebook();
        for (int i = 0; i < commands.size(); i++) {
            notebook.add("{}", commands.get(i) + " --output " + CLUSTER.uri("client" + i));
        }
        notebook.add("{}", SQL.formatted(CLUSTER.uri("sql"), Shots.FIVE_ONES, CLUSTER.uri("shots")));
        notebook.run().succeeded();
        assertSqlFunctionsAreRight();
        for (int i = 0; i < commands.size(); i++) {
            assertSameAsLocal(commands.get(i), "client" + i);
        }
    }

    @Test
    void aDriverInClusterModeGetsTheLocalModelFile() throws Exception {
        Path model = Files.writeString(folder.resolve("my model.yaml"), """
                gates:
                  - moves: ["01 <-> 10"]
                    sites: ring
                """);
        String command = "postselect --initial " + Shots.FIVE_ONES + " --method exact --input " + CLUSTER.uri("shots");
        // The name is relative, so the driver cannot find the file by itself although it shares this disk.
        release.submit(folder, command + " --model {} --output {}", model.getFileName(), CLUSTER.uri("remote"))
                .add("-- --properties-file {}", release.home.resolve("conf/clusters/standalone.conf"))
                .add("--deploy-mode cluster --driver-memory 1g --executor-memory 1g" + CLUSTER.options())
                .add("--conf spark.ui.enabled=false")
                .run()
                .succeeded();
        assertThat(Shots.kept(download("remote"))).isEqualTo(Shots.expected(folder.resolve("shots"), Shots.FIVE_ONES));
    }

    @Test
    void aCensusOutlivesItsExecutors() throws Exception {
        String census =
                "census --model pair-hopping --boundary periodic --qubits 20 --frozen count --block-qubits 12 --merge graphframes";
        int shuffles = Integer.getInteger("kills", 2);

        assertThat(runWithKills(census, "killed-census", shuffles))
                .contains("table")
                .hasSize(shuffles + 1);
        assertThat(folder.resolve("killed-census/summary.json")).content().containsPattern("\"rounds\" ?: ?[2-9]");
    }

    @Test
    void postSelectionOutlivesItsExecutors() throws Exception {
        assertThat(runWithKills(postselect("chi"), "killed-postselect", 1)).contains("table");
    }

    @Test
    void anExhaustedQuotaIsAClearErrorAndHarmsNoResult() throws Exception {
        String command = "postselect --model xxx --input {} --output {} --overwrite --initial {}";
        Cli.summary(command, CLUSTER.uri("shots"), CLUSTER.uri("quota/out"), Shots.FIVE_ONES);
        CLUSTER.files().setQuota(hadoop("/quota"), HdfsConstants.QUOTA_DONT_SET, 1 << 20);
        assertThat(Cli.refusal(command, CLUSTER.uri("shots"), CLUSTER.uri("quota/out"), Shots.FOUR_ONES))
                .contains("A disk is full");
        assertThat(Shots.kept(download("quota/out")))
                .isEqualTo(Shots.expected(folder.resolve("shots"), Shots.FIVE_ONES));
    }

    private static String postselect(String method) {
        return "postselect --model xxx --initial " + Shots.FIVE_ONES + " --group-by step --write-rejected --method "
                + method + " --input " + CLUSTER.uri("shots");
    }

    private static Command notebook() throws IOException {
        return release.spark("spark-submit")
                .add(CLUSTER.options())
                .add("--jars {}", release.jobJar().toUri())
                .add("--conf spark.sql.extensions=org.hilbertsieve.jobs.sql.HilbertSieveExtensions")
                .add("--class {} {}", Notebook.class.getName(), release.jarOf(Notebook.class));
    }

    /** For xxx, chi sorts the bits, and a repair flips as many as the shot has ones too many or too few. */
    private static void assertSqlFunctionsAreRight() throws IOException {
        assertThat(DuckDb.query("""
                        select count(*) from (select *, length(replace(bitstring, '0', '')) as ones from '%s/*.parquet')
                        where chi = lpad(repeat('1', ones), 10, '0') and member = (ones = 5)
                          and length(replace(repaired, '0', '')) = 5 and hamming(bitstring, repaired) = abs(ones - 5)
                        """.formatted(download("sql")))).containsExactly("20000");
    }

    /** Returns the moments at which an executor died. */
    private static String[] runWithKills(String command, String name, int shuffles) throws Exception {
        Path marks = Files.createDirectory(folder.resolve(name + "-marks"));
        release.submit(folder, command + " --output {} --" + CLUSTER.options(), CLUSTER.uri(name))
                .add("--jars {}", release.jarOf(ExecutorKiller.class))
                .add("--conf spark.plugins={}", ExecutorKiller.class.getName())
                .add("--conf {}", ExecutorKiller.MARKS + "=" + marks)
                .add("--conf {}", ExecutorKiller.SHUFFLES + "=" + shuffles)
                .run()
                .succeeded();
        assertSameAsLocal(command, name);
        return marks.toFile().list();
    }

    private static void assertSameAsLocal(String command, String name) throws IOException {
        Path local = folder.resolve(name + "-local");
        JsonNode expected = Cli.summary(command.replace("graphframes", "local") + " --output {}", local);
        Path remote = download(name);
        JsonNode actual =
                new ObjectMapper().readTree(remote.resolve("summary.json").toFile());
        assertThat(FIGURES).as(command).anyMatch(expected::has);
        for (String key : FIGURES) {
            assertThat(comparable(command, actual.get(key)))
                    .as(command + ": " + key)
                    .isEqualTo(comparable(command, expected.get(key)));
        }
        assertThat(actual.get("tables")).isEqualTo(expected.get("tables"));
        for (JsonNode table : expected.get("tables")) {
            List<String> rows = DuckDb.rows(remote.resolve(table.asText()), "*");
            assertThat(rows).as(command + ": " + table).isNotEmpty();
            assertThat(comparable(command, rows))
                    .as(command + ": " + table)
                    .isEqualTo(comparable(command, DuckDb.rows(local.resolve(table.asText()), "*")));
        }
    }

    /** Fidelities are floating-point sums, whose last digits follow the partitioning. All else must be equal. */
    private static String comparable(String command, Object value) {
        String text = String.valueOf(value);
        return command.startsWith("fidelity") ? text.replaceAll("(\\.\\d{9})\\d+", "$1") : text;
    }

    private static Path download(String name) throws IOException {
        Path copy = folder.resolve(name);
        CLUSTER.files().copyToLocalFile(false, hadoop("/" + name), hadoop(copy.toUri()), true);
        assertThat(copy.resolve("_SUCCESS")).exists();
        return copy;
    }

    private static org.apache.hadoop.fs.Path hadoop(Object path) {
        return new org.apache.hadoop.fs.Path(path.toString());
    }
}
