package org.hilbertsieve.jobs.result;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.jobs.result.ToyRun.Kind;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Writers that all take each other for dead, and take turns at seeded moments. So they also wake in the middle of one
 * another's commits, and are paused while they take the lock or finish a commit that is not theirs.
 */
@Tag("slow")
class InterleavedWritersTest {
    private static final int SEEDS = Integer.getInteger("interleavings", 60);
    private static final List<String> WRITERS = List.of("b", "c", "d", "e");

    @TempDir
    Path root;

    @ParameterizedTest(name = "atomic rename {0}, {1}")
    @CsvSource({"true,APPEND", "true,PLAIN", "false,APPEND", "false,PLAIN"})
    void noOrderOfStepsLosesOrDoublesARow(boolean atomic, Kind kind) throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(WRITERS.size());
        int failedRuns = 0;
        int goodRuns = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Path out = root.resolve("seed-" + seed + "/out");
            ToyRun.run(atomic, out, kind, List.of("a", "a2"));
            Turns turns = new Turns(new Random(seed), atomic ? 60 : 120);
            List<String> succeeded = new ArrayList<>();
            List<Callable<Void>> writers = new ArrayList<>();
            for (String name : WRITERS) {
                Semaphore own = turns.join();
                writers.add(() -> {
                    own.acquire();
                    try {
                        Store store = new SteppedStore(atomic).hook((operation, path) -> turns.maybePass(own));
                        new ToyRun(store, out, kind).write(List.of(name, name + "2"));
                        succeeded.add(name);
                    } catch (UserException e) {
                        // A copy that ends late brings back a table that was replaced, until its writer clears up.
                        String stray = !atomic && kind == Kind.PLAIN ? "|it holds 'only-" : "";
                        assertThat(e.getMessage()).containsPattern("lost its claim" + stray);
                    } finally {
                        turns.leave(own);
                    }
                    return null;
                });
            }
            turns.pass();
            for (Future<Void> writer : pool.invokeAll(writers)) {
                writer.get();
            }
            ToyRun.visit(new SteppedStore(atomic), out);
            check(kind, ToyRun.wholeRows(out), succeeded, seed);
            assertThat(Files.exists(out.resolveSibling(".out.hilbert-sieve"))).isFalse();
            goodRuns += succeeded.size();
            failedRuns += WRITERS.size() - succeeded.size();
        }
        pool.shutdown();
        assertThat(List.of(goodRuns, failedRuns)).allMatch(runs -> runs > SEEDS / 2);
    }

    private static void check(Kind kind, List<String> rows, List<String> succeeded, int seed) {
        List<String> runs = rows.stream().filter(row -> row.length() == 1).toList();
        assertThat(rows)
                .as("seed %d", seed)
                .doesNotHaveDuplicates()
                .isEqualTo(runs.stream()
                        .flatMap(run -> List.of(run, run + "2").stream())
                        .toList());
        if (kind == Kind.APPEND) {
            assertThat(runs).as("seed %d", seed).contains("a").containsAll(succeeded);
        } else {
            assertThat(runs).as("seed %d", seed).hasSize(1);
            assertThat(runs.contains("a") && !succeeded.isEmpty())
                    .as("seed %d", seed)
                    .isFalse();
        }
    }

    /** Lets one writer run at a time. Half of the turns are short, so that two writers race through the same steps. */
    private static final class Turns {
        private final List<Semaphore> writers = new ArrayList<>();
        private final Random random;
        private final int stepsOfARun;
        private int stepsLeft;

        Turns(Random random, int stepsOfARun) {
            this.random = random;
            this.stepsOfARun = stepsOfARun;
        }

        Semaphore join() {
            writers.add(new Semaphore(0));
            return writers.get(writers.size() - 1);
        }

        void maybePass(Semaphore own) {
            if (stepsLeft-- == 0) {
                pass();
                own.acquireUninterruptibly();
            }
        }

        void leave(Semaphore own) {
            writers.remove(own);
            pass();
        }

        void pass() {
            if (!writers.isEmpty()) {
                stepsLeft = random.nextInt(random.nextBoolean() ? 8 : 2 * stepsOfARun);
                writers.get(random.nextInt(writers.size())).release();
            }
        }
    }
}
