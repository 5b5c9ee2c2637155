package org.hilbertsieve.core.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.circuit.Circuit;
import org.hilbertsieve.core.model.Basis;
import org.hilbertsieve.core.testing.Outcomes;
import org.hilbertsieve.core.text.SourceText;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads what Qiskit and Cirq wrote. The script that made the files is beside them. */
class CircuitFilesTest {
    private static final int SHOTS = 20_000;

    private static SourceText export(String name) throws IOException {
        try (InputStream in = CircuitFilesTest.class.getResourceAsStream("/exports/" + name)) {
            return SourceText.read(name, in);
        }
    }

    private static Circuit parse(SourceText source) {
        return CircuitFiles.parse(source, Basis.Z);
    }

    private static Map<String, Double> probabilities(String name) throws IOException {
        return export(name + ".txt")
                .text()
                .lines()
                .map(line -> line.split(" ", -1))
                .collect(Collectors.toMap(row -> row[0], row -> Double.parseDouble(row[1])));
    }

    @ParameterizedTest
    @ValueSource(strings = {"exact-cirq-gates.json", "exact-cirq-structure.json", "exact-cirq-long-string.json"})
    void givesTheProbabilitiesOfTheToolsStateVector(String name) throws IOException {
        Outcomes.assertSame(Outcomes.of(parse(export(name))), probabilities(name), 1e-9, name);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sampled-qiskit-states2.qasm", "sampled-qiskit-states3.qasm", "sampled-qiskit-branches.qasm",
                "sampled-cirq-branches.json", "sampled-cirq-branches2.qasm", "sampled-cirq-branches3.qasm"
            })
    void givesTheShotsOfTheToolsSimulator(String name) throws IOException {
        Circuit circuit = parse(export(name));
        Map<String, Double> actual = Outcomes.of(circuit);
        Map<String, Double> sampled = probabilities(name);
        assertThat(actual).containsKeys(sampled.keySet().toArray(String[]::new));
        // Four standard deviations of a share of one half.
        Outcomes.assertSame(actual, sampled, 2 / Math.sqrt(SHOTS), name);
        assertThat(circuit.unbound()).isEmpty();
    }

    @Test
    void qiskitsInitializePreparesTheState() throws IOException {
        assertThat(parse(export("sampled-qiskit-states2.qasm")).leadingFlips())
                .singleElement()
                .satisfies(flip -> assertThat(flip.qubits()).containsExactly(0));
    }

    @Test
    void cirqsQubitsAreSortedAndItsKeysAreListed() throws IOException {
        assertThat(parse(export("exact-cirq-structure.json")).wireNames())
                .containsExactly("q(1, -2)", "q(3)", "q9", "q10");
        assertThat(parse(export("sampled-cirq-branches.json")).warnings())
                .singleElement()
                .asString()
                .contains("'z', 'r:j', 'a'. Shots must have them in that order");
    }

    @Test
    void saysHowToConvertBinaryFiles() throws IOException {
        assertThatThrownBy(() -> parse(export("circuit.qpy")))
                .hasMessageStartingWith("circuit.qpy is a QPY file")
                .hasMessageContaining("qasm3.dumps(qpy.load(");
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write('{');
        }
        assertThatThrownBy(() -> parse(SourceText.decode("c.gz", packed.toByteArray())))
                .hasMessage("c.gz is compressed with gzip. Unpack it first.");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "exact-cirq-gates.json", "exact-cirq-structure.json", "exact-cirq-long-string.json",
                "sampled-cirq-branches.json", "sampled-qiskit-branches.qasm", "sampled-qiskit-states2.qasm"
            })
    @Tag("slow")
    void damagedFilesEndInACircuitOrARefusal(String name) throws IOException {
        String[] parts = export(name).text().split("(?<=[,:\\[(;])|(?=[,\\]});])", -1);
        String[] pieces = {"", "-1", "0", "3", "1e999", "99999999999", "null", "true", "[]", "{}", "\"\""};
        Random random = new Random(5);
        int circuits = 0;
        for (int trial = 0; trial < 1000; trial++) {
            String[] damaged = parts.clone();
            damaged[random.nextInt(parts.length)] =
                    random.nextBoolean() ? pieces[random.nextInt(pieces.length)] : parts[random.nextInt(parts.length)];
            String text = String.join("", damaged);
            try {
                parse(new SourceText(name, text))
                        .gates()
                        .forEach(gate -> assertThat(gate.qubits())
                                .doesNotHaveDuplicates()
                                .hasSize(gate.matrix().qubits));
                circuits++;
            } catch (UserException e) {
                assertThat(e).hasMessageStartingWith(name + ":");
            } catch (RuntimeException e) {
                throw new AssertionError(text, e);
            }
        }
        assertThat(circuits).isBetween(10, 600);
    }
}
