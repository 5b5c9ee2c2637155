package org.hilbertsieve.jobs.explain;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.testing.Reference;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.result.Output;
import org.hilbertsieve.jobs.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExplainJobTest {
    @Test
    void summaryHoldsEditMapsQuantitiesAndTheVerdict() {
        JsonNode summary = Cli.summary("explain --model xxx --qubits 3 --range 1");
        assertThat(summary.get("edit_maps").toString().replace('"', '\''))
                .isEqualTo("[{'class_count':1,'classes':[['01','10']],'sites':[[0,1],[1,2]]}]");
        String terms = "'terms':[{'z':[0],'coefficient':1},{'z':[1],'coefficient':1},{'z':[2],'coefficient':1}]";
        assertThat(summary.get("conserved").toString().replace('"', '\''))
                .isEqualTo("[{'formula':'sum_i Z[i]','modulus':0,'follows':false," + terms + "},"
                        + "{'formula':'prod_i Z[i]','modulus':2,'follows':true," + terms + "}]");
        assertThat(summary.get("explained").toString()).isEqualTo("true");
        assertThat(Cli.summary("explain --model pxp --qubits 100")
                        .get("explained")
                        .isNull())
                .isTrue();
    }

    @Test
    void bitOrderMirrorsPatternsWithTheirSitesAndTheWitnesses() {
        JsonNode first = Cli.summary("explain --model f4 --qubits 12");
        JsonNode last = Cli.summary("explain --model f4 --qubits 12 --bit-order q0-last");
        assertThat(last.get("conserved")).isEqualTo(first.get("conserved"));
        for (String bits : new String[] {"/witnesses/1", "/edit_maps/0/classes/0/0"}) {
            assertThat(last.at(bits).asText())
                    .isNotEqualTo(first.at(bits).asText())
                    .isEqualTo(
                            new StringBuilder(first.at(bits).asText()).reverse().toString());
        }
        assertThat(last.at("/edit_maps/0/sites/0")).map(JsonNode::asInt).containsExactly(4, 3, 2, 1, 0);
    }

    @Test
    void writesItsResultWithoutSpark(@TempDir Path folder) {
        JobContext context = new JobContext(
                () -> {
                    throw new AssertionError("Spark was started");
                },
                Configuration::new,
                Progress.SILENT);
        ExplainResult result = new ExplainJob(Reference.model("t6", "periodic", 14))
                .output(Output.to(folder.toString()))
                .run(context);
        assertThat(result.conservation().statements()).containsExactly("sum_i Z[i] Z[i+1]");
        assertThat(folder.resolve("summary.json")).content().contains("sum_i Z[i] Z[i+1]");
        assertThat(folder.resolve("_SUCCESS")).exists();
    }

    @Test
    void refusesABadRange() {
        assertThat(Cli.refusal("explain --model xxx --qubits 4 --range 11")).contains("must be 1 to 10");
    }
}
