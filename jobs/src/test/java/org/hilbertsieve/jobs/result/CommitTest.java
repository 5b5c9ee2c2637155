package org.hilbertsieve.jobs.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.jobs.result.ToyRun.Kind;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommitTest {
    private static final Configuration HADOOP = new Configuration();
    private static final List<String> OLD = List.of("a", "b");
    private static final List<String> NEW = List.of("c", "d");

    @TempDir
    Path root;

    @ParameterizedTest(name = "atomic rename {0}, {1}, one failure only {2}")
    @CsvSource({
        "true,PLAIN,false", "true,APPEND,false", "false,PLAIN,false", "false,APPEND,false",
        "true,PLAIN,true", "true,APPEND,true", "false,PLAIN,true", "false,APPEND,true"
    })
    @Tag("slow")
    void aFailureAtAnyStepLeavesTheOldResultOrTheNew(boolean atomic, Kind kind, boolean once) throws IOException {
        List<String> fresh = kind == Kind.APPEND ? List.of("a", "b", "c", "d") : NEW;
        List<List<String>> outcomes = new ArrayList<>();
        for (int step = 0; ; step++) {
            Path out = root.resolve(step + "/out");
            ToyRun.run(atomic, out, Kind.APPEND, OLD);
            SteppedStore store = new SteppedStore(atomic);
            ToyRun doomed = new ToyRun(store, out, kind);
            Failure failure = new Failure(step, once);
            store.hook(failure);
            String error = doomed.attempt(NEW);
            if (Files.exists(out.resolve("_SUCCESS")) || (atomic && kind == Kind.PLAIN && Files.exists(out))) {
                assertThat(ToyRun.wholeRows(out)).as("step %d", step).isIn(OLD, fresh);
            } else if (Files.exists(out)) {
                assertThat(error).contains("is pending");
                List<String> rows = ToyRun.rows(out);
                assertThat(rows.containsAll(OLD) || rows.containsAll(fresh))
                        .as("step %d: %s", step, rows)
                        .isTrue();
            }
            recover(atomic, out, new Failure(step * 7 % 60, once));
            outcomes.add(ToyRun.wholeRows(out));
            assertThat(ToyRun.wholeRows(out))
                    .as("step %d: %s", step, error)
                    .isIn(error.isEmpty() || error.contains("is pending") ? List.of(fresh) : List.of(OLD, fresh));
            assertThat(out.getParent().toFile().list()).containsExactly("out");
            if (failure.stepsLeft >= 0) {
                break;
            }
        }
        assertThat(outcomes).contains(OLD, fresh).hasSizeGreaterThan(30);
    }

    @Test
    void aStoreThatRefusesCopiesKeepsTheOldResultAndEveryRunSaysThatACommitIsPending() throws IOException {
        Path out = root.resolve("out");
        ToyRun.run(false, out, Kind.PLAIN, OLD);
        Store refusing = new SteppedStore(false).hook((operation, path) -> {
            if (operation.equals("copy") && Store.onDisk(path).startsWith(out)) {
                throw new IOException("quota exceeded");
            }
        });
        assertThat(new ToyRun(refusing, out, Kind.PLAIN).attempt(NEW)).contains("is pending", "quota exceeded");
        assertThatThrownBy(() -> ToyRun.visit(refusing, out))
                .hasMessageContainingAll("is pending", "quota exceeded")
                .hasMessageNotContaining("writable");
        assertThat(ToyRun.wholeRows(out)).isEqualTo(OLD);
        Output plain = Output.to(out.toString());
        assertThatThrownBy(() ->
                        Destination.claim(new SteppedStore(false), ToyRun.hadoop(out), plain, false, Progress.SILENT))
                .hasMessageContainingAll("Add --overwrite", "was pending, and this run finished it");
        assertThat(ToyRun.wholeRows(out)).isEqualTo(NEW);
    }

    @Test
    void aPendingCommitThatLostItsRowsIsGivenUp() throws IOException {
        Path out = pendingBefore(false, "_manifest-");
        try (Stream<Path> all = Files.walk(root.resolve(".out.hilbert-sieve"))) {
            Files.delete(all.filter(file -> file.toString().contains("kept/part-"))
                    .findFirst()
                    .orElseThrow());
        }
        assertThat(ToyRun.visit(new SteppedStore(false), out).toString()).contains("gave it up");
        assertThat(ToyRun.wholeRows(out)).isEqualTo(OLD);
    }

    @Test
    void theEmptyFolderOfALateCopyStopsNoOverwrite() throws IOException {
        Path result = root.resolve("out");
        ToyRun.run(false, result, Kind.PLAIN, OLD);
        Path folder = Files.createDirectory(result.resolve("rejected"));
        ToyRun.run(false, result, Kind.PLAIN, NEW);
        assertThat(ToyRun.wholeRows(result)).isEqualTo(NEW);
        Files.writeString(folder.resolve("part-0.csv"), "mine");
        assertThatThrownBy(() -> ToyRun.run(false, result, Kind.PLAIN, OLD)).hasMessageContaining("'rejected'");
    }

    @Test
    void aPendingSwapGivesWayToAFileOfTheUsers() throws IOException {
        Path out = pendingBefore(true, "replaced");
        Files.writeString(out.resolve("notes.txt"), "mine");
        assertThatThrownBy(() -> ToyRun.visit(disk(), out)).hasMessageContainingAll("notes.txt", "gave it up");
        assertThat(ToyRun.wholeRows(out)).isEqualTo(OLD);
        assertThat(out.resolve("notes.txt")).hasContent("mine");
    }

    @Test
    void aFolderMadeBetweenTheTwoRenamesOfASwapCostsNoResult() throws IOException {
        Path out = pendingBefore(true, "out");
        Path notes = Files.writeString(Files.createDirectory(out).resolve("notes.txt"), "mine");
        assertThatThrownBy(() -> ToyRun.visit(disk(), out)).hasMessageContainingAll("is pending", "not empty");
        Files.delete(notes);
        ToyRun.visit(disk(), out);
        assertThat(ToyRun.wholeRows(out)).isEqualTo(NEW);
    }

    @Test
    void aSecondWriterIsRefusedAndHarmsNothing() throws IOException {
        Path out = root.resolve("out");
        ToyRun first = new ToyRun(disk(), out, Kind.PLAIN);
        assertThatThrownBy(() -> ToyRun.visit(disk(), out)).hasMessageContaining("Another run is writing to " + out);
        first.write(NEW);
        assertThat(ToyRun.wholeRows(out)).isEqualTo(NEW);
    }

    @Test
    void writersThatStartTogetherLoseNoAppend() throws Exception {
        Path out = root.resolve("out");
        List<Callable<String>> writers = new ArrayList<>();
        for (String name : List.of("a", "b", "c", "d")) {
            writers.add(() -> {
                try {
                    new ToyRun(disk(), out, Kind.APPEND).write(List.of(name));
                    return name;
                } catch (UserException e) {
                    return e.getMessage().startsWith("Another run") ? "" : e.getMessage();
                }
            });
        }
        ExecutorService pool = Executors.newFixedThreadPool(writers.size());
        List<String> expected = new ArrayList<>();
        for (Future<String> writer : pool.invokeAll(writers)) {
            if (!writer.get().isEmpty()) {
                expected.add(writer.get());
            }
        }
        pool.shutdown();
        assertThat(ToyRun.wholeRows(out)).isNotEmpty().containsExactlyInAnyOrderElementsOf(expected);
    }

    @Test
    void aSilentWriterOnAnotherMachineIsTakenForDead() throws IOException {
        Path run = Files.createDirectories(root.resolve(".out.hilbert-sieve/run-elsewhere_1_a"));
        FileTime past = FileTime.from(Instant.now().minus(WriterLock.SILENCE).minusSeconds(1));
        Files.setLastModifiedTime(Files.createFile(run.resolve("claim")), past);
        Files.setLastModifiedTime(Files.createFile(run.resolve("heartbeat")), past);
        new ToyRun(disk(), root.resolve("out"), Kind.PLAIN).write(NEW);
        assertThat(root.toFile().list()).containsExactly("out");
    }

    @Test
    void checkpointsOutliveAFailureButNotACommit() throws IOException {
        Path out = root.resolve("out");
        Destination failed = new ToyRun(disk(), out, Kind.PLAIN).destination;
        Path checkpoint = Store.onDisk(failed.checkpoints()).resolve("piece");
        Files.createDirectories(checkpoint);
        failed.release();
        ToyRun resumed = new ToyRun(disk(), out, Kind.PLAIN);
        assertThat(checkpoint).exists();
        resumed.write(NEW);
        assertThat(root.toFile().list()).containsExactly("out");
    }

    /** Fails one step, as a full disk does, or all later ones too, as a kill does. */
    private static final class Failure implements SteppedStore.Hook {
        private final boolean once;
        private int stepsLeft;

        Failure(int step, boolean once) {
            this.stepsLeft = step;
            this.once = once;
        }

        @Override
        public void before(String operation, org.apache.hadoop.fs.Path path) throws IOException {
            if (--stepsLeft < 0 && (!once || stepsLeft == -1)) {
                throw new IOException("injected");
            }
        }
    }

    /** An output whose overwrite failed at the rename to a name that starts so. */
    private Path pendingBefore(boolean atomic, String name) throws IOException {
        Path out = root.resolve("out");
        ToyRun.run(atomic, out, Kind.PLAIN, OLD);
        Store store = new SteppedStore(atomic).hook((operation, path) -> {
            if (operation.matches("rename|copy") && path.getName().startsWith(name)) {
                throw new IOException("injected");
            }
        });
        assertThat(new ToyRun(store, out, Kind.PLAIN).attempt(NEW)).contains("is pending");
        return out;
    }

    /** The next run, which itself fails while it recovers, and the one after it. */
    private static void recover(boolean atomic, Path out, Failure failure) throws IOException {
        try {
            ToyRun.visit(new SteppedStore(atomic).hook(failure), out);
        } catch (IOException | UserException e) {
            assertThat(e).hasMessageContaining("injected");
        }
        ToyRun.visit(new SteppedStore(atomic), out);
    }

    private static Store disk() throws IOException {
        return new Store(new org.apache.hadoop.fs.Path("file:///"), HADOOP);
    }
}
