package org.hilbertsieve.core.modelfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.builtin.BuiltInModel;
import org.hilbertsieve.core.model.Basis;
import org.hilbertsieve.core.model.Boundary;
import org.hilbertsieve.core.model.Gate;
import org.hilbertsieve.core.model.Grid;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.ModelOptions;
import org.hilbertsieve.core.model.Operation;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.core.testing.BruteForce;
import org.hilbertsieve.core.testing.Typos;
import org.hilbertsieve.core.text.SourceText;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelFileReaderTest {
    private static Model read(String text, ModelOptions options) {
        return ModelFileReader.read(new SourceText("m.yaml", text), options);
    }

    private static Model read(String text) {
        return read(text, new ModelOptions());
    }

    private static String gate(String form, String sites) {
        return "qubits: 6\ngates:\n- " + form + "\n  sites: " + sites + "\n";
    }

    private static List<String> gates(Model model) {
        return model.gates().stream().map(Gate::toString).toList();
    }

    private static String stored() throws IOException {
        try (InputStream in = ModelFileReaderTest.class.getResourceAsStream("/models/version-1.yaml")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    @Test
    void readsAStoredFileHoweverItWasSaved() throws IOException {
        String text = stored();
        for (byte[] saved : List.of(
                text.getBytes(StandardCharsets.UTF_8),
                text.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16),
                ("\uFEFF---\n" + text.replace(": ", ":\t").replace("gates", "Gates") + "\t\n---\n")
                        .getBytes(StandardCharsets.UTF_8))) {
            Model model = ModelFileReader.read(SourceText.decode("m.yaml", saved), new ModelOptions());
            assertThat(gates(model))
                    .containsExactly(
                            "0011 <-> 1100, 0110 <-> 1001 on [0, 1, 2, 3]",
                            "10 <-> 11 on [6, 4]",
                            "01 <-> 10 on [5, 3]");
            assertThat(model.description()).containsEntry("name", "every form");
        }
    }

    @Test
    void readsJsonWithTabsAndAliasesInYaml() {
        String json =
                "// \u0093hops\u0094\n{\n\t\"qubits\":3,\n\t\"gates\":[\n\t\t{\"moves\":[\"01<->10\"],\t\"sites\":\"chain\"}]}";
        String yaml = "qubits: 3\ngates:\n- {moves: &hop [01 <-> 10], sites: [0, 1]}\n- {moves: *hop, sites: [1, 2]}";
        assertThat(read(json).gates()).hasSize(2).isEqualTo(read(yaml).gates());
    }

    @Test
    void placesChainsByTheBoundaryAndRingsAlways() {
        for (Boundary boundary : Boundary.values()) {
            ModelOptions options = new ModelOptions().qubits(7).boundary(boundary);
            int[] expected = BruteForce.labels(BuiltInModel.T6.build(options));
            for (String form : List.of("moves: [001 <-> 011, 100 <-> 110]", "paulis: IXI - ZXZ")) {
                assertThat(BruteForce.labels(read(gate(form, "chain"), options)))
                        .isEqualTo(expected);
                Model ring = read(gate(form, "ring"), options);
                assertThat(ring.gates()).hasSize(7);
                assertThat(ring.warnings()).singleElement().asString().contains("changes nothing");
            }
        }
    }

    @Test
    void paulisEqualTheirMatrixAtEveryBoundaryAndBasis() {
        for (Boundary boundary : Boundary.values()) {
            for (Basis basis : Basis.values()) {
                ModelOptions options = new ModelOptions().boundary(boundary).basis(basis);
                assertThat(gates(read(gate("paulis: XX + YY + ZZ", "chain"), options)))
                        .isEqualTo(gates(
                                read(gate("matrix: [[1,0,0,0],[0,-1,2,0],[0,2,-1,0],[0,0,0,1]]", "chain"), options)));
                assertThat(gates(read(gate("paulis: IX + ZX + XI + XZ", "chain"), options)))
                        .isEqualTo(gates(
                                read(gate("matrix: [[0,2,2,0],[2,0,0,0],[2,0,0,0],[0,0,0,0]]", "chain"), options)));
            }
        }
    }

    @Test
    void sizeComesFromTheOptionThenTheFileThenTheInitialState() {
        String text = gate("moves: 01 <-> 10", "chain");
        assertThat(read(text, new ModelOptions().qubits(9).initialWidth(4)).qubits())
                .isEqualTo(9);
        assertThat(read(text, new ModelOptions().initialWidth(4)).qubits()).isEqualTo(6);
        String unsized = text.replace("qubits: 6", "");
        assertThat(read(unsized, new ModelOptions().initialWidth(4)).qubits()).isEqualTo(4);
        assertThatThrownBy(() -> read(unsized)).hasMessageContaining("needs a size");
        assertThatThrownBy(() -> read(text, new ModelOptions().grid(new Grid(2, 3))))
                .hasMessageContaining("--grid 2x3 does not apply");
    }

    @Test
    void aCommentNeverHidesTheLaterLinesOfASum() {
        String lines = "ZZ  # diagonal\n    + XX + YY";
        assertThat(gates(read(gate("paulis: |\n    " + lines, "[0, 1]")))).containsExactly("01 <-> 10 on [0, 1]");
        for (String joined : List.of(">\n    " + lines, '"' + lines + '"', lines.replace('#', '%'))) {
            assertThatThrownBy(() -> read(gate("paulis: " + joined, "[0, 1]")))
                    .hasMessageStartingWith("m.yaml:3:11: YAML joins the lines of this sum");
        }
    }

    @Test
    void bitOrderMirrorsNothing() {
        ModelOptions last = new ModelOptions().bitOrder(BitOrder.Q0_LAST);
        assertThat(gates(read(gate("moves: 10 <-> 11", "[0, 1]"), last))).containsExactly("10 <-> 11 on [0, 1]");
        Model paulis = read(gate("paulis: IX - ZX", "[0, 1]"), last);
        assertThat(gates(paulis)).containsExactly("10 <-> 11 on [0, 1]");
        assertThat(paulis.warnings()).singleElement().asString().contains("does not mirror");
    }

    @Test
    void movesInAnotherBasisConnectAllPatternsOfTheirSites() {
        Model model = read(gate("moves: 01 <-> 10", "[1, 4]"), new ModelOptions().basis(Basis.X));
        assertThat(BruteForce.census(model).values()).hasSize(16).containsOnly(4L);
        assertThat(model.warnings()).singleElement().asString().contains("no amplitudes");
    }

    @Test
    void roundedUnitariesAreSimulatedInFileOrder() {
        Model model = read(gate("matrix: [[0.7071, 0.7071j], [0.7071j, 0.7071]]", "[3, 1]")
                + "- {matrix: [[1/sqrt(2), 1/sqrt(2)], [1/sqrt(2), -1/sqrt(2)]], sites: [0]}");
        List<Operation> step = model.dynamics().step(1);
        assertThat(step).map(operation -> Arrays.toString(operation.sites())).containsExactly("[3]", "[1]", "[0]");
        assertThat(step).allMatch(operation -> operation.matrix().isUnitary(1e-12));
        assertThat(step.get(0).matrix().im(0, 1)).isBetween(0.7071067, 0.7071068);
        assertThatThrownBy(read(gate("matrix: [[1, 1], [1, 1]]", "chain"))::dynamics)
                .hasMessageContaining("m.yaml:3:11: The matrix of gate 1 is not unitary");
        assertThatThrownBy(read(gate("moves: 0 <-> 1", "chain"))::dynamics)
                .hasMessageContaining("Gate 1 is given by 'moves'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            matrix: [[1, 0], [0]]            | chain     | 3:20: This row has 1 entries, but the matrix has 2 rows
            matrix: [[1,0,0],[0,1,0],[0,0,1]] | chain    | 3:11: The matrix is 3 wide
            matrix: [[1, .nan], [0, 1]]      | chain     | 3:16: Found '.nan', but expected a number
            matrix: [[1, 1e999], [0, 1]]     | chain     | 3:16: Found '1e999'
            matrix: [[1, 1 0], [0, 1]]       | chain     | 3:16: Found '1 0'
            moves: [01 <-> 10]               | [[0, 6]]  | 4:15: Site 6 is out of range
            moves: [01 <-> 10]               | [[-1, 0]] | 4:12: Site -1 is out of range
            moves: [01 <-> 10]               | [[2, 2]]  | 4:15: Site 2 is repeated
            moves: [01 <-> 10]               | [[2]]     | 4:11: The gate acts on 2 qubits, but this list names 1
            moves: [01 <-> 10]               | [[0, 1.5]] | 4:15: Found '1.5', but expected a site
            moves: [01 <-> 10]               | line      | 4:10: Found 'line', but expected chain, ring
            moves: [01 <-> 10]               | []        | 4:10: Found an empty list
            moves: [01 <-> 100]              | chain     | 3:11: The pattern '100' has 3 bits
            moves: [01 <-> 12]               | chain     | 3:11: '12' is no pattern
            moves: [01, 10]                  | chain     | 3:11: The move has only the pattern '01'
            moves: [0000000 <-> 1111111]     | ring      | 4:10: A ring of 6 qubits is too short
            movse: [01 <-> 10]               | chain     | Did you mean 'moves'?
            sites: ring                      | chain     | 4:3: The key 'sites' comes twice
            name: x                          | chain     | 3:3: Gate 1 has none, but needs exactly one
            paulis: "XX + YQ"                | chain     | 3:17: Expected a number or a Pauli label
            moves: &a [*a]                   | chain     | 3:14: The alias '*a' names no value
            moves: [01 <-> 10                | chain     | 4:8: This is not valid YAML or JSON
            """)
    void refusesWithThePlace(String form, String sites, String message) {
        assertThatThrownBy(() -> read(gate(form, sites)))
                .isInstanceOf(UserException.class)
                .hasMessageStartingWith("m.yaml:")
                .hasMessageContaining(message);
    }

    @Test
    void refusesPastItsLimits() {
        assertThatThrownBy(() -> read("gates: " + "[".repeat(10_000))).hasMessageContaining("nest more than 32");
        StringBuilder doubling = new StringBuilder("a0: &a0 [1, 1]\n");
        for (int level = 1; level < 40; level++) {
            doubling.append("a%d: &a%d [*a%d, *a%d]\n".formatted(level, level, level - 1, level - 1));
        }
        assertThatThrownBy(() -> read(doubling.toString())).hasMessageContaining("aliases written out");
        assertThatThrownBy(() -> read("gates:\n\t- moves: 1")).hasMessageContaining("2:1: This line is indented");
        assertThatThrownBy(() -> read("a: 1\n---\nb: 2")).hasMessageContaining("3:1: A second document");
        assertThatThrownBy(() -> read("")).hasMessageContaining("Found nothing, but expected a model file");
        assertThatThrownBy(() -> read("format_version: 2")).hasMessageContaining("reads version 1");
    }

    @Test
    @Tag("slow")
    void damagedFilesGiveAModelOrARefusal() throws IOException {
        Random random = new Random(5);
        String text = stored();
        int refused = 0;
        for (int trial = 0; trial < 2000; trial++) {
            try {
                assertThat(read(Typos.in(text, random)).qubits()).isPositive();
            } catch (UserException e) {
                assertThat(e).hasMessageStartingWith("m.yaml:");
                refused++;
            }
        }
        assertThat(refused).isBetween(500, 1990);
    }
}
