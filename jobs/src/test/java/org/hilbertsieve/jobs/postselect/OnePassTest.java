package org.hilbertsieve.jobs.postselect;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hilbertsieve.core.model.ModelOptions;
import org.hilbertsieve.core.model.Passes;
import org.hilbertsieve.core.source.Models;
import org.hilbertsieve.core.testing.Project;
import org.hilbertsieve.jobs.subspace.SubspaceJob;
import org.hilbertsieve.jobs.subspace.SubspaceResult;
import org.hilbertsieve.jobs.testing.Cli;
import org.hilbertsieve.jobs.testing.DuckDb;
import org.hilbertsieve.jobs.testing.TestSpark;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The laws of one pass, in each command that uses them. The files' counts are noiseless, and in Qiskit's order. */
class OnePassTest {
    private static final Path CASES = Project.ROOT.resolve("jobs/src/test/resources/circuits");
    private static final Path SINGLETS = CASES.resolve("singlets.qasm");
    private static final String SELECT = "postselect --circuit {} --input {} --bit-order q0-last ";

    @TempDir
    Path root;

    private static JsonNode select(String name, String options) {
        return Cli.summary(SELECT + options, CASES.resolve(name + ".qasm"), CASES.resolve(name + ".json"));
    }

    private Path allStrings(String file) {
        return DuckDb.write(
                root.resolve(file), "select lpad(bin(i), 4, '0') as bitstring, 1 as step from range(16) t(i)");
    }

    @ParameterizedTest
    @CsvSource({
        "singlets, 6",
        "w_state, 3",
        "jw_string_7, 11",
        "final_x, 3",
        "swap_in_order, 2",
        "delay_qasm2, 2",
        "unbound_rz, 2",
        "ancilla_reset, 2",
        "initialize, 2"
    })
    void findsTheWholeLawAndKeepsEveryShot(String name, int states) {
        JsonNode summary = select(name, "");
        assertThat(summary.get("kept")).isEqualTo(summary.get("shots"));
        assertThat(summary.get("subspace_size").asInt()).isEqualTo(states);
        assertThat(summary.get("leak_bound").asDouble(1)).isLessThan(1e-12);
        assertThat(summary.at("/model/passes").asText()).isEqualTo("one");
        for (String engine : List.of("bfs", "diagram")) {
            JsonNode subspace = Cli.summary("subspace --circuit {} --engine " + engine, CASES.resolve(name + ".qasm"));
            assertThat(subspace.get("size").asInt()).as(engine).isEqualTo(states);
        }
    }

    @Test
    @Tag("slow")
    void aWeakDriveThatAddsUpLosesNoShot() {
        JsonNode summary = select("weak_drive", "");
        assertThat(summary.get("kept").asInt()).isEqualTo(1);
        assertThat(summary.get("leak_bound").asDouble(1)).isLessThanOrEqualTo(1e-6);
        JsonNode chosen = select("weak_drive", "--tolerance 1e-4");
        assertThat(chosen.get("leak_bound").asDouble()).isGreaterThan(1.29e-5);
        assertThat(chosen.get("warnings").toString()).contains("(leak_bound). Lower --tolerance");
    }

    @Test
    void anInitialStateInTheOrderOfTheBitsGetsAdviceThatWorks() {
        assertThat(select("logical_initial", "--initial 0001").get("warnings").toString())
                .contains("is read in the order of the circuit's wires", "leave it out", "write --initial 1000");
        assertThat(select("logical_initial", "--initial 1000").get("kept").asInt())
                .isEqualTo(2000);
        assertThat(select("logical_initial", "").get("kept").asInt()).isEqualTo(2000);
    }

    @Test
    void javaAndTheCommandAgreeOnAKick() {
        Path kick = CASES.resolve("kick.qasm");
        for (Passes passes : new Passes[] {null, Passes.MANY}) {
            JsonNode command = Cli.summary(
                    "subspace --circuit {} --initial 0000 --contains 0100" + (passes == null ? "" : " --passes many"),
                    kick);
            SubspaceResult java = new SubspaceJob(Models.fromCircuit(kick, new ModelOptions().passes(passes)))
                    .initial("0000")
                    .run(TestSpark.session());
            assertThat(java.size().intValueExact())
                    .isEqualTo(command.get("size").asInt())
                    .isEqualTo(passes == null ? 4 : 16);
            assertThat(command.at("/contains/0100").asBoolean()).isTrue();
        }
    }

    @Test
    void saysHowManyRejectionsRestOnOnePassAndHowStrongTheFilterIs() {
        Path input = allStrings("all.parquet");
        JsonNode once = Cli.summary(SELECT + "--repair --output {}", SINGLETS, input, root.resolve("out"));
        assertThat(once.get("kept").asInt()).isEqualTo(6);
        assertThat(once.get("one_pass_rejections").asInt()).isEqualTo(10);
        assertThat(once.get("warnings").toString()).contains("10 of the rejected shots", "--passes many");
        assertThat(once.get("rejected_share").asDouble()).isEqualTo(10 / 16.0);
        assertThat(once.get("caught_flip_share").asDouble()).isEqualTo(1);
        assertThat(DuckDb.rows(root.resolve("out/repaired"), "distinct bit_count(repaired_bitstring::BIT)"))
                .containsExactly("2");
        JsonNode many = Cli.summary(SELECT + "--passes many", SINGLETS, input);
        assertThat(many.get("kept").asInt()).isEqualTo(16);
        assertThat(many.at("/model/passes").asText()).isEqualTo("many");
    }

    @Test
    void aNumericGroupMeansManyPassesUnlessTheUserSaysOne() {
        Path input = allStrings("all.parquet");
        JsonNode steps = Cli.summary(SELECT + "--group-by step", SINGLETS, input);
        assertThat(steps.get("kept").asInt()).isEqualTo(16);
        assertThat(steps.get("warnings").toString()).contains("--passes one");
        assertThat(Cli.summary(SELECT + "--group-by step --passes one", SINGLETS, input)
                        .get("kept")
                        .asInt())
                .isEqualTo(6);
    }

    @Test
    void onlyLawsThatAShotBrokeArePrinted() {
        assertThat(Cli.run(SELECT, SINGLETS, CASES.resolve("singlets.json")).out())
                .doesNotContain("broke");
        assertThat(Cli.run(SELECT, SINGLETS, allStrings("all.parquet")).out())
                .contains("10 of the rejected broke", "2 ones among bits 0-3");
    }

    @Test
    void explainAndSqlUseTheLawsAndCensusDoesNot() {
        assertThat(Cli.run("explain --circuit {}", SINGLETS).out()).contains("2 ones among bits 0-3");
        assertThat(Cli.summary("census --circuit {}", SINGLETS).get("subspaces").asInt())
                .isEqualTo(1);
        String count = "select count_if(sieve_contains(lpad(bin(id), 4, '0'), '--circuit %s %s')) from range(16)";
        assertThat(TestSpark.session()
                        .sql(count.formatted(SINGLETS, ""))
                        .first()
                        .getLong(0))
                .isEqualTo(6);
        assertThat(TestSpark.session()
                        .sql(count.formatted(SINGLETS, "--passes many"))
                        .first()
                        .getLong(0))
                .isEqualTo(16);
    }

    @Test
    void anIncrementalResultKeepsItsPasses() throws IOException {
        Path in = Files.createDirectory(root.resolve("in"));
        String line = SELECT + "--incremental --output {} ";
        allStrings("in/a.parquet");
        Cli.summary(line, SINGLETS, in, root.resolve("once"));
        Cli.summary(line + "--passes many", SINGLETS, in, root.resolve("many"));
        allStrings("in/b.parquet");
        assertThat(Cli.refusal(line + "--passes many", SINGLETS, in, root.resolve("once")))
                .contains("passes");
        JsonNode once = Cli.summary(line, SINGLETS, in, root.resolve("once"));
        assertThat(once.get("kept").asInt()).isEqualTo(12);
        assertThat(once.get("one_pass_rejections").asInt()).isEqualTo(20);
        assertThat(Cli.summary(line, SINGLETS, in, root.resolve("many"))
                        .get("kept")
                        .asInt())
                .isEqualTo(32);
    }
}
