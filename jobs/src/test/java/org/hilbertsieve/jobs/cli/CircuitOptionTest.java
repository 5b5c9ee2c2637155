package org.hilbertsieve.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hilbertsieve.jobs.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --circuit} from the file to the kept shots. Counts have Qiskit's order, with bit 0 last. */
class CircuitOptionTest {
    @TempDir
    Path folder;

    private Path circuit(String statements) throws IOException {
        return Files.writeString(folder.resolve("c.qasm"), "OPENQASM 2.0;\ninclude \"qelib1.inc\";\n" + statements);
    }

    private JsonNode postselect(String statements, String counts) throws IOException {
        return Cli.summary(
                "postselect --circuit {} --input {} --bit-order q0-last",
                circuit(statements),
                Files.writeString(folder.resolve("counts.json"), counts));
    }

    @Test
    void measureStatementsMapWiresToBits() throws IOException {
        JsonNode summary = postselect(
                "qreg q[3]; creg c[3]; x q[0]; swap q[0],q[1];"
                        + " measure q[2] -> c[0]; measure q[0] -> c[1]; measure q[1] -> c[2];",
                "{\"100\": 5, \"001\": 3}");
        assertThat(summary.get("kept").asInt()).isEqualTo(5);
        assertThat(summary.get("rejected").asInt()).isEqualTo(3);
    }

    @Test
    void aPartialShotIsKeptIfSomeMemberFitsIt() throws IOException {
        JsonNode summary = postselect(
                "qreg q[127]; creg c[2]; gate hop a,b { rxx(0.4) a,b; ryy(0.4) a,b; } x q[40];"
                        + " hop q[40],q[41]; hop q[41],q[90]; measure q[90] -> c[0]; measure q[40] -> c[1];",
                "{\"00\": 1, \"01\": 2, \"10\": 4, \"11\": 8}");
        assertThat(summary.get("qubits").asInt()).isEqualTo(3);
        assertThat(summary.get("kept").asInt()).isEqualTo(7);
    }

    @Test
    void aKickReadAsPreparationGetsAdviceThatSavesItsShots() throws IOException {
        Path counts = Files.writeString(folder.resolve("counts.json"), "{\"100\": 1, \"011\": 2}");
        String command = "postselect --method exact --initial 100 --circuit {} --input {}";
        String step = "qreg q[3]; %s q; swap q[0],q[1]; swap q[1],q[2];";

        JsonNode prepared = Cli.summary(command, circuit(step.formatted("x")), counts);
        assertThat(prepared.get("kept").asInt()).isEqualTo(1);
        assertThat(prepared.get("warnings").toString()).contains("prepare 111", "write them as rx(pi)");

        JsonNode kicked = Cli.summary(command, circuit(step.formatted("rx(pi)")), counts);
        assertThat(kicked.get("kept").asInt()).isEqualTo(3);
    }

    @Test
    void aFaultIsNamedByFileLineAndColumn() throws IOException {
        assertThat(Cli.refusal("census --circuit {}", circuit("qreg q[2];\ncx q[0],q[2];")))
                .contains("c.qasm:4:9: Index 2 is out of range");
    }
}
