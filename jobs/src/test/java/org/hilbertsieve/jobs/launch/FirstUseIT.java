package org.hilbertsieve.jobs.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.hilbertsieve.core.testing.Project;
import org.hilbertsieve.jobs.Product;
import org.hilbertsieve.jobs.launch.Command.Ended;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the launcher makes once: a checkout's build, with the real Maven, and the start-up archive. */
class FirstUseIT {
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

    @Test
    void theStartUpArchiveIsUsedInSilence(@TempDir Path folder) throws Exception {
        Ended run = Release.prepared()
                .submit(folder, "--version")
                .env("JAVA_OPTS", "-Xlog:class+load:file=classes.log")
                .run();
        assertThat(run).isEqualTo(new Ended(0, Product.NAME + " " + Product.VERSION + "\n", ""));
        assertThat(folder.resolve("classes.log")).content().contains("jobs.cli.Main source: shared objects file");
    }
}
