package org.hilbertsieve.jobs.census;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.census.CensusPlan;
import org.hilbertsieve.core.census.Outline;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.testing.BruteForce;
import org.hilbertsieve.core.testing.Reference;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.Summary;
import org.hilbertsieve.jobs.result.Output;
import org.hilbertsieve.jobs.runner.Runner;
import org.hilbertsieve.jobs.testing.DuckDb;
import org.hilbertsieve.jobs.testing.TestSpark;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResumeTest {
    private static final Model MODEL = Reference.model("f4", "periodic", 12);

    @TempDir
    Path folder;

    @Test
    void aStoppedCensusResumesFromTheTilesThatAreWhole() throws IOException {
        List<Path> tiles = stopBeforeTheTables(job(MODEL, 5));
        assertThat(tiles).hasSizeGreaterThan(5);
        byte[] first = Files.readAllBytes(tiles.get(0));
        Files.write(tiles.get(0), Arrays.copyOf(first, first.length - 9));
        Files.delete(tiles.get(1));
        Files.write(tiles.get(2), first);

        CensusResult result = job(MODEL, 5).run(TestSpark.session());

        assertThat(result.summary().get("resumed_tiles")).isEqualTo(tiles.size() - 3);
        checkResult();
    }

    @Test
    @Tag("slow")
    void aStoppedMergeResumesFromTheRoundsThatAreWhole() throws IOException {
        CensusJob job = job(MODEL, 6).capacity(new Capacity(0, 20, 0, false));
        List<Path> files = stopAt("Merging, round 4", job);
        Path second = files.stream()
                .filter(file -> file.getFileName().toString().startsWith("round-v1-20-2-"))
                .findFirst()
                .orElseThrow();
        Files.write(second, Arrays.copyOf(Files.readAllBytes(second), 70));

        CensusResult result = job.run(TestSpark.session());

        assertThat(result.summary().get("resumed_rounds")).isEqualTo(2);
        assertThat(CensusJobTest.rounds(result)).isGreaterThan(3);
        checkResult();
    }

    @Test
    @Tag("slow")
    void tilesOfTheLineAreResumedThoughBranchesWouldCutFewerEdges() throws IOException {
        Model model = Reference.model("pair-hopping", "open", 30);
        CensusPlan line = CensusPlan.of(model, null, true);
        assertThat(line.thinned()).isNotSameAs(line);
        Configuration hadoop = new Configuration();
        org.apache.hadoop.fs.Path root = new org.apache.hadoop.fs.Path(folder.toUri());
        Checkpoints.open(root, hadoop, line).save(line.outline(0), hadoop);
        Summary summary = new Summary("census", model);

        try (Leases leases = new Leases()) {
            new GraphEngine(new JobContext(TestSpark::session, () -> hadoop, Progress.SILENT), leases, line, root)
                    .run(CensusJob.Merge.AUTO, Runner.THREADS, Capacity.ofThisJvm(), summary)
                    .describe(summary);
        }

        assertThat(summary.get("resumed_tiles")).isEqualTo(1);
    }

    @Test
    void checkpointsOfAnotherModelOrBlockSizeAreDropped() throws IOException {
        List<Path> otherModel = stopBeforeTheTables(job(Reference.model("f4", "zero", 12), 5));
        assertThat(stopBeforeTheTables(job(MODEL, 6))).isNotEmpty().doesNotContainAnyElementsOf(otherModel);
        CensusResult result = job(MODEL, 5).run(TestSpark.session());
        assertThat(result.summary().get("resumed_tiles")).isEqualTo(0);
        assertThat(CensusJobTest.figures(result)).containsExactly("84", "78", "1288");
    }

    @Test
    void readsAndWritesTheFirstVersionOfTheFormat() throws IOException {
        byte[] bytes = fixture();
        Outline outline = OutlineFormat.decode(bytes, "plan-a", 3).orElseThrow();
        assertThat(outline.closed().toMap()).isEqualTo(Map.of(1L, 40L, 5_000_000_000L, 2L));
        assertThat(outline.open().least()).containsExactly(6, 1L << 40);
        assertThat(outline.open().sizes()).containsExactly(3, 7);
        assertThat(outline.borders()).extracting(Outline.Border::neighbour).containsExactly(0, 4);
        assertThat(outline.borders().get(0).ends()).containsExactly(0, 1, 0);
        assertThat(OutlineFormat.encode(outline, "plan-a")).isEqualTo(bytes);
    }

    @Test
    void aCheckpointThatIsCutChangedOrForeignIsIgnored() throws IOException {
        byte[] bytes = fixture();
        assertThat(OutlineFormat.decode(bytes, "plan-b", 3)).isEmpty();
        assertThat(OutlineFormat.decode(bytes, "plan-a", 2)).isEmpty();
        for (int at = 0; at < bytes.length; at++) {
            byte[] changed = bytes.clone();
            changed[at] ^= 4;
            assertThat(OutlineFormat.decode(changed, "plan-a", 3)).isEmpty();
            assertThat(OutlineFormat.decode(Arrays.copyOf(bytes, at), "plan-a", 3))
                    .isEmpty();
        }
    }

    private static byte[] fixture() throws IOException {
        try (InputStream in = ResumeTest.class.getResourceAsStream("/census/tile-v1.hex")) {
            return HexFormat.of().parseHex(new String(in.readAllBytes(), StandardCharsets.UTF_8).replaceAll("\\s", ""));
        }
    }

    private CensusJob job(Model model, int blockQubits) {
        return new CensusJob(model)
                .blockQubits(blockQubits)
                .capacity(CensusJobTest.cramped(1_000_000))
                .output(Output.to(folder.resolve("out").toString()));
    }

    /** Returns the files that the run leaves. */
    private List<Path> stopBeforeTheTables(CensusJob job) throws IOException {
        return stopAt("Writing", job);
    }

    private List<Path> stopAt(String last, CensusJob job) throws IOException {
        JobContext failing = new JobContext(TestSpark::session, Configuration::new, step -> {
            if (step.startsWith(last)) {
                throw new IllegalStateException("stopped");
            }
        });
        assertThatThrownBy(() -> job.run(failing)).hasMessage("stopped");
        assertThat(folder.resolve("out")).doesNotExist();
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }

    private void checkResult() throws IOException {
        assertThat(DuckDb.rows(folder.resolve("out/subspaces"), "representative, size"))
                .isEqualTo(BruteForce.census(MODEL).entrySet().stream()
                        .map(entry -> entry.getKey() + "|" + entry.getValue())
                        .toList());
        try (Stream<Path> left = Files.list(folder)) {
            assertThat(left).containsExactly(folder.resolve("out"));
        }
    }
}
