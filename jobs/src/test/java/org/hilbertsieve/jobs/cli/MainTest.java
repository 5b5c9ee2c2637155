package org.hilbertsieve.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hilbertsieve.jobs.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            censsus                                         | Did you mean census
            census --model f4 --qbits 8                     | Did you mean --qubits
            census --qubits 8                               | Give exactly one of --model, --circuit and --hamiltonian
            census --model f4 --circuit a.qasm              | More than one model
            census --model f5 --qubits 8                    | The built-in models are [xxx, t6, f4, pxp, pair-hopping, folded-xxz, fredkin, spin1-dipole, t-jz, pair-flip, motzkin]
            census --model f4 --qubits eight                | eight
            census --model f4 --qubits 0                    | must have 1 to 10000
            census --model f4 --qubits 8 --boundary round   | 'round' is not one of open, zero, periodic
            census --model f4 --qubits 8 --tolerance -1     | not negative
            census --model xxx --grid 3by4                  | Write it as 3x4
            census --model f4 --qubits 8 --overwrite        | Add --output
            """)
    void aMistakeGetsOneMessage(String line, String message) {
        assertThat(Cli.refusal(line)).hasLineCount(1).startsWith("error: ").contains(message);
    }

    @Test
    void theSummaryOnDiskIsTheOnePrinted(@TempDir Path root) throws IOException {
        Cli run = Cli.run("census --model t6 --qubits 6 --json --output {}", root);
        assertThat(Files.readString(root.resolve("summary.json"))).isEqualTo(run.out());
        assertThat(root.toFile().list()).contains("report.html", "_SUCCESS", "subspaces");
    }

    @Test
    void aSummaryNamesWhatProducedIt() {
        JsonNode summary = Cli.summary("census --model t6 --qubits 6 --boundary zero");
        assertThat(summary.get("format_version").intValue()).isEqualTo(1);
        assertThat(summary.get("command").textValue()).isEqualTo("census");
        assertThat(summary.get("qubits").intValue()).isEqualTo(6);
        assertThat(summary.get("warnings").isArray()).isTrue();
        assertThat(summary.at("/model/boundary").textValue()).isEqualTo("zero");
        assertThat(Cli.run("--version").out().strip())
                .isEqualTo("hilbert-sieve " + summary.get("version").textValue());
    }
}
