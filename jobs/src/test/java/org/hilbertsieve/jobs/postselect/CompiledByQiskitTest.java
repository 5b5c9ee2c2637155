package org.hilbertsieve.jobs.postselect;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.hilbertsieve.jobs.testing.Cli;
import org.hilbertsieve.jobs.testing.Python;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Has the real Qiskit compile and simulate some workloads. */
@Tag("slow")
class CompiledByQiskitTest {
    @TempDir
    Path corpus;

    @Test
    void everyUnlawfulStringIsRejectedAndNoPossibleOne() throws IOException, InterruptedException {
        Python.run("bench/circuits/workloads.py", corpus, 1, "^(domain_walls|one_hot)");
        JsonNode cases = new ObjectMapper()
                .readTree(corpus.resolve("manifest.json").toFile())
                .get("cases");
        assertThat(cases).hasSize(22);
        for (JsonNode each : cases) {
            Path folder = corpus.resolve(each.get("id").asText());
            JsonNode summary = Cli.summary(
                    "postselect --circuit {} --input {} --bit-order q0-last --group-by truth",
                    folder.resolve("circuit.qasm"),
                    folder.resolve("probe.csv"));
            Map<String, JsonNode> byTruth = new HashMap<>();
            summary.get("groups")
                    .forEach(group -> byTruth.put(group.get("truth").asText(), group));
            assertThat(byTruth.get("possible").get("rejected").asInt())
                    .as("%s", folder)
                    .isZero();
            assertThat(byTruth.get("unlawful").get("kept").asInt())
                    .as("%s", folder)
                    .isZero();
        }
    }
}
