package org.hilbertsieve.jobs.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.hilbertsieve.core.testing.Project;
import org.hilbertsieve.jobs.launch.Command.Ended;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher of this checkout, with the real Maven. */
class CheckoutIT {
    @Test
    void theFirstUseBuildsAndTheSecondOnlyRuns(@TempDir Path folder) throws Exception {
        Command census = new Command(Project.ROOT.resolve("submit.sh"), folder)
                .env("HILBERT_SIEVE_CACHE", "the cache")
                .env("HILBERT_SIEVE_CDS", "off")
                .add("census --model xxx --qubits 6 --json");
        Ended first = census.run();
        assertThat(first.summary().get("subspaces").asText()).isEqualTo("7");
        assertThat(first.err()).contains("Building Hilbert Sieve");
        assertThat(census.run().succeeded().messages()).isEmpty();
    }
}
