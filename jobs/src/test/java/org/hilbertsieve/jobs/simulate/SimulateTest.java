package org.hilbertsieve.jobs.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hilbertsieve.core.model.Dynamics;
import org.hilbertsieve.core.model.Matrix;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.ModelBuilder;
import org.hilbertsieve.core.model.Readout;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.core.testing.Reference;
import org.hilbertsieve.jobs.result.Output;
import org.hilbertsieve.jobs.testing.Cli;
import org.hilbertsieve.jobs.testing.DuckDb;
import org.hilbertsieve.jobs.testing.TestSpark;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulateTest {
    @TempDir
    Path dir;

    @Test
    void writesTheReferenceDistributionsInEitherBitOrder() {
        JsonNode summary = Cli.summary(
                "simulate --model f4 --initial 0010100 --steps 10 --shots 500 --bit-order q0-last --output {}",
                dir.resolve("run"));
        Map<String, Double> expected = new HashMap<>();
        Reference.rows("distributions.csv").stream()
                .filter(row ->
                        row.get("model").equals("f4") && row.get("pauli_error").equals("0"))
                .forEach(row -> expected.put(
                        row.get("step") + ":" + row.get("bitstring"), Double.parseDouble(row.get("probability"))));
        Map<String, Double> written = probabilities("run", "step || ':' || reverse(bitstring)");
        written.keySet().removeIf(key -> !key.matches("(1|2|10):.*"));
        assertThat(written).containsOnlyKeys(expected.keySet());
        written.forEach((key, probability) -> assertThat(probability).isCloseTo(expected.get(key), within(1e-9)));
        assertThat(DuckDb.query("select min(step), max(step), min(n), max(n) from (select step, sum(count) n from '"
                        + dir + "/run/shots/*.parquet' group by step)"))
                .containsExactly("1|10|500|500");
        assertThat(summary.get("shots").asLong()).isEqualTo(5000);
        assertThat(summary.at("/per_step/0/ideal_states").textValue()).isEqualTo("2");
        assertThat(summary.at("/per_step/0/occupation").toString()).isEqualTo("[0.0,0.0,1.0,0.5,1.0,0.0,0.0]");
    }

    private Map<String, Double> probabilities(String result, String key) {
        Map<String, Double> found = new HashMap<>();
        DuckDb.rows(dir.resolve(result + "/ideal"), key + ", probability")
                .forEach(row -> found.put(row.split("\\|")[0], Double.parseDouble(row.split("\\|")[1])));
        return found;
    }

    @Test
    void aSeedFixesTheNoisyTableHoweverTheWorkIsSplit() {
        String line = "simulate --model xxx --initial 110100 --steps 3 --shots 301 --pauli-error 0.03";
        JsonNode summary = Cli.summary(line + " --seed 5 --partitions 1 --output {}", dir.resolve("one"));
        Cli.summary(line + " --seed 5 --partitions 7 --output {}", dir.resolve("seven"));
        List<String> shots = DuckDb.rows(dir.resolve("one/shots"), "*");
        assertThat(DuckDb.rows(dir.resolve("seven/shots"), "*")).isEqualTo(shots);
        assertThat(DuckDb.query("select sum(count), sum(count) filter (len(replace(bitstring, '0', '')) = 3) from '"
                        + dir + "/one/shots/*.parquet' where step = 3"))
                .containsExactly("301|" + summary.at("/per_step/2/in_subspace"));
        assertThat(summary.get("warnings")).isEmpty();
        assertThat(Cli.summary(line + " --seed 6").get("per_step")).isNotEqualTo(summary.get("per_step"));
    }

    @Test
    void saysWhatSharedTrajectoriesCost() {
        JsonNode summary =
                Cli.summary("simulate --model t6 --initial 00100 --shots 90 --pauli-error 0.01 --trajectories 10");
        assertThat(summary.get("trajectories").asInt()).isEqualTo(10);
        assertThat(summary.at("/warnings/0").asText())
                .isEqualTo("The 90 shots of a step share 10 trajectories, so they are not independent: a standard"
                        + " error can be up to 3.0 times that of independent shots.");
    }

    /** Qubit 0 is read twice, bit 1 is never written, and the two states that differ in qubits 1 and 2 merge. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-12})
    void writesShotsAsTheReadoutMeasuresThem(double error) {
        Model chain = Reference.model("xxx", "open", 3);
        ModelBuilder builder = Model.builder(3).readout(new Readout(3, 0, Readout.UNWRITTEN, 0));
        chain.gates().forEach(gate -> builder.gate(gate.editMap(), gate.sites()));
        Dynamics dynamics = chain.dynamics();
        Model model = builder.preparedState(State.parse("100"))
                .dynamics(() -> dynamics)
                .build();
        new SimulateJob(model)
                .shots(5000)
                .pauliError(error)
                .output(Output.to(dir.resolve("run").toString()))
                .run(TestSpark.session());
        Map<String, Double> ideal = probabilities("run", "bitstring");
        assertThat(ideal).containsOnlyKeys("101", "000");
        assertThat(ideal.get("000")).isCloseTo(Math.pow(Math.sin(0.1), 2), within(1e-12));
        assertThat(DuckDb.rows(dir.resolve("run/shots"), "bitstring")).containsExactly("000", "101");
    }

    @Test
    void runsAModelFileOfMatrices() throws IOException {
        Path file = Files.writeString(dir.resolve("model.yaml"), """
                gates:
                  - matrix: [[0.7071068, 0.7071068], [0.7071068, -0.7071068]]
                    sites: [[1]]
                """);
        JsonNode summary = Cli.summary("simulate --model {} --qubits 2 --initial 10 --steps 100", file);
        assertThat(summary.at("/per_step/0/occupation").toString()).isEqualTo("[1.0,0.5]");
        assertThat(summary.at("/per_step/1/occupation").toString()).isEqualTo("[1.0,0.0]");
    }

    @Test
    void saysThatRoutingIsUndoneBetweenPasses() throws IOException {
        Path file = Files.writeString(dir.resolve("routed.qasm"), """
                OPENQASM 2.0; include "qelib1.inc"; qreg q[3]; creg c[3];
                x q[0]; swap q[0], q[1]; cz q[1], q[2];
                measure q[1] -> c[0]; measure q[0] -> c[1]; measure q[2] -> c[2];
                """);

        assertThat(Cli.summary("simulate --circuit {} --steps 2", file)
                        .get("warnings")
                        .toString())
                .contains("swaps were read as routing");
        assertThat(Cli.summary("simulate --circuit {}", file).get("warnings").toString())
                .doesNotContain("read as routing");
    }

    @Test
    void warnsWhenTheTotalProbabilityDrifts() {
        Matrix rounded = Matrix.of(1, new double[] {0.7071, 0.7071, 0.7071, -0.7071}, new double[4]);
        ModelBuilder builder = Model.builder(1);
        Dynamics dynamics = new Dynamics(
                List.of(List.of(builder.matrixOnRun(rounded, new int[] {0}).orElseThrow())));
        SimulateResult result = new SimulateJob(builder.dynamics(() -> dynamics).build())
                .initial("0")
                .steps(100)
                .run(TestSpark.session());
        assertThat(result.summary().warnings().get(0)).contains("The total probability drifted from 1 by up to 0.0019");
    }

    @Test
    void refusesAModelWithoutAmplitudes() throws IOException {
        Path file = Files.writeString(dir.resolve("model.yaml"), "gates: [{moves: ['01 <-> 10'], sites: chain}]");
        assertThat(Cli.refusal("simulate --model {} --initial 0101 --output {}", file, dir.resolve("run")))
                .contains("amplitudes");
        assertThat(dir.resolve("run")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--initial 0101 --steps 0 | --steps is 0, but must be 1 to 100000",
                "--initial 0101 --shots -1 | --shots is -1, but must be 0 to 1000000000 a step",
                "--initial 0101 --pauli-error 0.4 | --pauli-error is 0.4, but must be 0 to 1/3",
                "--initial 0101 --pauli-error NaN | --pauli-error is NaN, but must be 0 to 1/3",
                "--initial 0101 --trajectories 1001 | --trajectories is 1001, but must be 1 to --shots, which is 1000",
                "--initial 0101 --max-memory 0 | --max-memory is 0, but must be 1 to 16384 MiB",
                "--qubits 4 | No initial state was given",
                "--qubits 40 --pauli-error 0.01 | a noisy run lays out all 2^40 states",
                "--qubits 20 --pauli-error 0.01 --steps 9 --shots 9000000 --trajectories 1 | could give 9437184 rows"
            })
    void refusesBadOptions(String options, String message) {
        assertThat(Cli.refusal("simulate --model xxx " + options)).contains(message);
    }
}
