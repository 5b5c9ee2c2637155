package org.hilbertsieve.jobs.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.ModelOptions;
import org.hilbertsieve.core.simulation.IdealRun;
import org.hilbertsieve.core.simulation.MemoryLimit;
import org.hilbertsieve.core.simulation.NoisyRun;
import org.hilbertsieve.core.simulation.Sampling;
import org.hilbertsieve.core.source.Models;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.Runners;
import org.hilbertsieve.jobs.Summary;
import org.hilbertsieve.jobs.result.Output;
import org.hilbertsieve.jobs.result.ResultWriter;
import org.hilbertsieve.jobs.runner.Runner;
import org.hilbertsieve.jobs.testing.DuckDb;
import org.hilbertsieve.jobs.testing.TestSpark;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NoisyShotsTest {
    @TempDir
    Path folder;

    @Test
    @Tag("slow")
    void aShuffleGivesWhatOneJvmGathers() {
        Model model = Models.builtIn("xxx", new ModelOptions().qubits(6));
        State initial = State.parse("110100");
        NoisyShots shots = new NoisyShots(
                new NoisyRun(model, MemoryLimit.DEFAULT),
                new IdealRun(model, initial, MemoryLimit.DEFAULT, Progress.SILENT).subspace(),
                initial,
                0.03,
                new Sampling(3, 500, 70, 1),
                new Spelling(model.readout(), BitOrder.Q0_LAST));
        JobContext context = JobContext.of(TestSpark.session());
        List<Map<Integer, Long>> inside = new ArrayList<>();
        for (String way : List.of("gathered", "shuffled")) {
            try (ResultWriter writer =
                    ResultWriter.open(context, Output.to(folder.resolve(way).toString()))) {
                inside.add(
                        way.equals("gathered")
                                ? shots.gather(writer, Runners.choose(context, Runner.THREADS, true), 8)
                                : shots.shuffle(context, writer, 3));
                writer.commit(new Summary("simulate", model));
            }
        }
        assertThat(inside.get(1)).hasSize(3).isEqualTo(inside.get(0));
        assertThat(DuckDb.rows(folder.resolve("shuffled/shots"), "*"))
                .isNotEmpty()
                .isEqualTo(DuckDb.rows(folder.resolve("gathered/shots"), "*"));
    }
}
