package org.hilbertsieve.jobs.subspace;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.hilbertsieve.jobs.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Python tests open the file with SciPy. */
class MatrixExportTest {
    @TempDir
    Path folder;

    @Test
    void anOverwriteReplacesItsOwnMatrixButNeverTheUsers() throws IOException {
        Path out = folder.resolve("out");
        String command = "subspace --initial 0011 --overwrite --hamiltonian " + hopping(4) + " --output " + out;

        assertThat(Cli.summary(command + " --export-matrix")
                        .at("/matrix/nonzeros")
                        .asInt())
                .isEqualTo(12);
        Cli.summary(command);
        assertThat(out.resolve("matrix.npz")).doesNotExist();
        Files.writeString(out.resolve("matrix.npz"), "mine");
        assertThat(Cli.refusal(command)).contains("matrix.npz");
    }

    @Test
    void refusesBeforeTheWork() throws IOException {
        String command = "subspace --export-matrix --output " + folder.resolve("out") + " --initial ";

        assertThat(Cli.refusal(command + "01".repeat(50) + " --hamiltonian " + hopping(100)))
                .contains("rows, and would take over", "Take a smaller subspace");
        assertThat(Cli.refusal(command + "01".repeat(15) + " --hamiltonian " + hopping(30)))
                .contains("155,117,520 rows");
        assertThat(Cli.refusal(command + "0101 --model xxx")).contains("Give it as --hamiltonian");
        assertThat(Cli.refusal(command + "0101 --sample 3 --hamiltonian " + hopping(4)))
                .contains("needs every member");
        assertThat(Cli.refusal("subspace --export-matrix --initial 0101 --hamiltonian " + hopping(4)))
                .contains("needs --output");
    }

    private Path hopping(int qubits) throws IOException {
        return Files.write(
                folder.resolve("h.txt"),
                IntStream.range(1, qubits)
                        .mapToObj(i -> "X%d X%d + Y%1$d Y%2$d".formatted(i - 1, i))
                        .toList());
    }
}
