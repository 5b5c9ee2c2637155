package org.hilbertsieve.jobs.launch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.hilbertsieve.jobs.launch.Command.Ended;
import org.hilbertsieve.jobs.launch.Command.Running;
import org.hilbertsieve.jobs.testing.Cli;
import org.hilbertsieve.jobs.testing.DuckDb;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What happens to scheduled runs: they are killed, they overlap, and disks fill up. */
class MishapIT {
    private static final String POSTSELECT = "postselect --model xxx --input {} --output {} --initial {}";
    private static final int KILLS = 11;
    private static final int ATTEMPTS = 30;
    private static final int KILLED = 128 + 9;
    private static final int ROWS = 2000;

    /** A kill comes a seeded while after a run's work folder first holds such a path. */
    private record Moment(String path, int maxMicros) {}

    private static final List<Moment> MOMENTS = List.of(
            new Moment(".*/claim", 1_500_000),
            new Moment(".*/_temporary", 400_000),
            new Moment(".*/result/kept/part-.*", 50_000),
            new Moment(".*/result/summary.json", 20_000),
            new Moment(".*/journal", 1_000),
            new Moment(".*/journal", 10_000));

    @TempDir
    Path folder;

    private Release release;
    private Path shots;
    private Path out;

    @BeforeEach
    void writeShots() throws Exception {
        release = Release.prepared();
        shots = folder.resolve("shots");
        out = folder.resolve("results/out");
        Shots.write(shots, 0, ROWS);
        Shots.write(shots, 1, ROWS);
    }

    @Test
    void aKilledOverwriteLeavesTheOldResultOrTheNew() throws Exception {
        Random random = new Random(1);
        List<String> before = Shots.expected(shots, Shots.FIVE_ONES);
        List<String> after = Shots.expected(shots, Shots.FOUR_ONES);
        int kills = 0;
        for (int attempt = 0; kills < KILLS; attempt++) {
            assertThat(attempt).as("runs that ended before their kill").isLessThan(ATTEMPTS);
            Cli.summary(POSTSELECT + " --overwrite", shots, out, Shots.FIVE_ONES);
            assertThat(out.getParent().toFile().list()).containsExactly("out");
            kills += kill(POSTSELECT + " --overwrite", Shots.FOUR_ONES, attempt, random) ? 1 : 0;
            if (!Files.exists(out)) {
                // Between the two renames of a commit. Even a run that is refused finishes it.
                Cli.refusal(POSTSELECT, shots, out, Shots.FIVE_ONES);
            }
            assertThat(out.resolve("_SUCCESS")).exists();
            List<String> kept = Shots.kept(out);
            assertThat(kept).isIn(before, after);
            assertThat(out.resolve("summary.json")).content().containsPattern("\"kept\" ?: ?" + kept.size() + "\\b");
        }
    }

    @Test
    void aCensusKilledInItsMergeResumesAndLeavesNoScratch() throws Exception {
        Path scratch = Files.createDirectory(folder.resolve("scratch"));
        String census = "census --model pair-hopping --boundary periodic --qubits 20 --frozen count --output {}";
        Supplier<Command> run =
                () -> release.submit(folder, census + " --block-qubits 12 --merge graphframes --json", out)
                        .env("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Dspark.local.dir=" + scratch);
        for (int round = 2; round <= Integer.getInteger("kills", 2); round++) {
            Running killed = run.get().start();
            Predicate<String> reached =
                    Pattern.compile("round-v1-\\d+-" + round + "-").asPredicate();
            while (killed.process().isAlive() && !holds(out.getParent().toFile(), reached)) {
                LockSupport.parkNanos(1_000_000);
            }
            killed.process().destroyForcibly();
            assertThat(killed.end().exit()).isEqualTo(KILLED);
            assertThat(scratch).isNotEmptyDirectory();
        }

        assertThat(run.get().run().summary().get("resumed_rounds").asInt()).isPositive();

        Cli.summary(census, folder.resolve("whole"));
        assertThat(DuckDb.rows(out.resolve("subspaces"), "*"))
                .isEqualTo(DuckDb.rows(folder.resolve("whole/subspaces"), "*"));
        assertThat(scratch).isEmptyDirectory();
        assertThat(out.getParent().toFile().list()).containsExactly("out");
    }

    @Test
    void aKilledIncrementalRunLosesAndDoublesNoRow() throws Exception {
        Random random = new Random(2);
        int kills = 0;
        for (int attempt = 0; kills < KILLS; attempt++) {
            assertThat(attempt).as("runs that ended before their kill").isLessThan(ATTEMPTS);
            Shots.write(shots, attempt + 2, ROWS);
            for (File file : shots.toFile().listFiles((parent, name) -> name.endsWith(".parquet"))) {
                // A file that changed just now would be taken for one that is still being written.
                assertThat(file.setLastModified(1_000_000_000_000L)).isTrue();
            }
            kills += kill(POSTSELECT + " --incremental", Shots.FIVE_ONES, attempt, random) ? 1 : 0;
            // Every third run that is killed is itself the one that clears up after a kill.
            if (attempt % 3 != 0 || kills == KILLS) {
                var summary = Cli.summary(POSTSELECT + " --incremental", shots, out, Shots.FIVE_ONES);
                assertThat(Shots.kept(out)).isEqualTo(Shots.expected(shots, Shots.FIVE_ONES));
                assertThat(summary.get("shots").asInt()).isEqualTo((attempt + 3) * ROWS);
                assertThat(out.getParent().toFile().list()).containsExactly("out");
            }
        }
    }

    @Test
    void ofTwoRunsStartedTogetherOneWritesAndTheOtherIsRefused() throws Exception {
        List<String> initials = List.of(Shots.FIVE_ONES, Shots.FOUR_ONES);
        Running first =
                release.submit(folder, POSTSELECT, shots, out, initials.get(0)).start();
        Running second =
                release.submit(folder, POSTSELECT, shots, out, initials.get(1)).start();
        List<Ended> runs = List.of(first.end(), second.end());
        int winner = runs.get(0).exit() == 0 ? 0 : 1;
        runs.get(winner).succeeded();
        assertThat(runs.get(1 - winner).refusal()).containsAnyOf("Another run is writing", "holds an earlier result");
        assertThat(Shots.kept(out)).isEqualTo(Shots.expected(shots, initials.get(winner)));
        assertThat(out.getParent().toFile().list()).containsExactly("out");
    }

    /** The small disk lives in a mount namespace that ends with the process. ClusterIT has the same test on HDFS. */
    @Test
    void aFullDiskIsAClearErrorAndHarmsNoResult() throws Exception {
        Path disk = Files.createDirectory(folder.resolve("disk"));
        String mount = "mount -t tmpfs -o size=3m tmpfs disk";
        assumeTrue(
                new Command("sh", folder)
                                .add("-c {}", "unshare -rm " + mount)
                                .run()
                                .exit()
                        == 0,
                "this user may not mount a tmpfs");
        Cli.summary(POSTSELECT, shots, out, Shots.FIVE_ONES);
        List<String> before = Shots.kept(out);
        Shots.write(shots, 2, 2_000_000);
        String script = mount + " && cp -r results/out disk && { \"$@\"; code=$?; cp -r disk after; exit $code; }";
        Ended run = release.submit(folder, POSTSELECT + " --overwrite", shots, disk.resolve("out"), Shots.FOUR_ONES)
                .under("unshare -rm sh -c {} sh", script)
                .run();
        assertThat(run.refusal()).contains("A disk is full", "No earlier result was harmed");
        assertThat(Shots.kept(folder.resolve("after/out"))).isEqualTo(before);
        assertThat(folder.resolve("after").toFile().list()).containsExactly("out");
    }

    /** Returns whether the kill came before the run's end. */
    private boolean kill(String command, String initial, int attempt, Random random) throws Exception {
        Moment moment = MOMENTS.get(attempt % MOMENTS.size());
        long delay = 1000L * random.nextInt(moment.maxMicros());
        Running run = release.submit(folder, command, shots, out, initial)
                .env("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Djava.io.tmpdir=" + folder)
                .start();
        String own = "_" + run.process().pid() + "_";
        Predicate<String> reached =
                Pattern.compile(moment.path()).asMatchPredicate().and(path -> path.contains(own));
        File work = out.resolveSibling(".out.hilbert-sieve").toFile();
        while (run.process().isAlive() && !holds(work, reached)) {
            LockSupport.parkNanos(200_000);
        }
        LockSupport.parkNanos(delay);
        run.process().destroyForcibly();
        Ended ended = run.end();
        assertThat(ended.exit()).as(ended.err()).isIn(0, KILLED);
        return ended.exit() == KILLED;
    }

    private static boolean holds(File folder, Predicate<String> wanted) {
        File[] entries = folder.listFiles();
        for (File entry : entries == null ? new File[0] : entries) {
            if (wanted.test(entry.getPath()) || holds(entry, wanted)) {
                return true;
            }
        }
        return false;
    }
}
