package org.hilbertsieve.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

class SubmittedTest {
    @Test
    void aShippedFileKeepsItsNameAndBytes() throws IOException {
        List<String> args = Submitted.unpack(
                List.of("--shipped-file", "a b/ring.qasm", packed("qreg q[2];"), "census", "--circuit=a b/ring.qasm"));
        assertThat(args).hasSize(2).startsWith("census");
        assertThat(Path.of(args.get(1).substring("--circuit=".length())))
                .isAbsolute()
                .hasFileName("ring.qasm")
                .hasContent("qreg q[2];");
    }

    @Test
    void aFileThatIsNamedLikeABuiltInModelDoesNotReplaceIt() throws IOException {
        assertThat(Submitted.unpack(List.of("--shipped-file", "xxx", packed("notes"), "census", "--model", "xxx")))
                .containsExactly("census", "--model", "xxx");
    }

    @Test
    void aPlainPathIsRefusedOnlyWhereItWouldMeanEachNodesOwnDisk() {
        List<String> plain = List.of("postselect", "--input", "hdfs:///shots", "--output=out");
        assertThat(Submitted.unsharedPath(plain, "yarn", () -> "file").orElseThrow())
                .startsWith("--output out is on this machine's disk")
                .contains("file:///");
        assertThat(Submitted.unsharedPath(plain, "spark://master:7077", () -> "file"))
                .isPresent();
        assertThat(Submitted.unsharedPath(plain, "yarn", () -> "hdfs")).isEmpty();
        assertThat(Submitted.unsharedPath(plain, "local-cluster[2,1,1024]", () -> "file"))
                .isEmpty();
        assertThat(Submitted.unsharedPath(plain, "spark://127.0.0.1:7077", () -> "file"))
                .isEmpty();
        assertThat(Submitted.unsharedPath(List.of("census", "--output", "file:///nfs/out"), "yarn", () -> "file"))
                .isEmpty();
    }

    private static String packed(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        }
        return Base64.getEncoder().encodeToString(bytes.toByteArray());
    }
}
