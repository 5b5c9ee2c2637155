package org.hilbertsieve.jobs.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.hilbertsieve.jobs.result.ToyRun.Kind;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Release 0.1 may have been killed at any step of a commit. Its steps are repeated here, and must never be edited. */
class VersionOneJournalTest {
    private static final String WORK = ".out.hilbert-sieve";
    private static final String RUN = "machine_1_a";

    @TempDir
    java.nio.file.Path root;

    @ParameterizedTest(name = "atomic rename {0}, {1}")
    @CsvSource({"true,APPEND", "true,REPLACE", "false,APPEND", "false,REPLACE"})
    @Tag("slow")
    void aPendingCommitIsFinishedAndCanBeAddedTo(boolean atomic, String mode) throws IOException {
        List<String> read = mode.equals("APPEND") ? List.of("a") : List.of();
        for (int step = 0; ; step++) {
            java.nio.file.Path out = root.resolve(step + "/out");
            java.nio.file.Path run = out.resolveSibling(WORK).resolve("run-" + RUN);
            write(out, ToyRun.files(Kind.APPEND, List.of(), List.of("a")));
            write(run.resolve("result"), ToyRun.files(Kind.APPEND, read, List.of("b", "c")));
            Files.writeString(run.resolveSibling("commit"), "1 " + mode + " " + RUN);
            boolean killed = false;
            try {
                finishAsVersionOne(diesAfter(atomic, step), mode, ToyRun.hadoop(out), ToyRun.hadoop(run));
            } catch (IOException e) {
                assertThat(e).hasMessage("killed");
                killed = true;
            }
            if (step % 2 == 0) {
                assertThat(ToyRun.visit(new SteppedStore(atomic), out).toString())
                        .contains("was pending, and this run finished it");
            } else {
                assertThatThrownBy(() -> ToyRun.visit(diesAfter(atomic, 20), out))
                        .hasMessageContaining("killed");
            }
            ToyRun.run(atomic, out, Kind.APPEND, List.of("d"));
            assertThat(String.join("", ToyRun.wholeRows(out)))
                    .as("step %d", step)
                    .isEqualTo(String.join("", read) + "bcd");
            assertThat(out.getParent().toFile().list()).containsExactly("out");
            if (!killed) {
                assertThat(step).isGreaterThan(1);
                return;
            }
        }
    }

    @Test
    void aJournalOfALaterReleaseIsRefusedAndItsFilesStay() throws IOException {
        java.nio.file.Path run = root.resolve(WORK).resolve("run-" + RUN);
        write(run, Map.of("journal", "{\"format_version\":3}", "result/kept/part-0", "rows"));
        assertThatThrownBy(() -> ToyRun.visit(new SteppedStore(true), root.resolve("out")))
                .hasMessageContaining("A commit is pending")
                .hasMessageContaining("a later release");
        assertThat(run.resolve("result/kept/part-0")).exists();
    }

    private static Store diesAfter(boolean atomic, int steps) throws IOException {
        AtomicInteger left = new AtomicInteger(steps);
        return new SteppedStore(atomic).hook((operation, path) -> {
            if (left.getAndDecrement() <= 0) {
                throw new IOException("killed");
            }
        });
    }

    private static void write(java.nio.file.Path folder, Map<String, String> files) throws IOException {
        for (Map.Entry<String, String> file : files.entrySet()) {
            Files.createDirectories(folder.resolve(file.getKey()).getParent());
            Files.writeString(folder.resolve(file.getKey()), file.getValue());
        }
        Files.createFile(folder.resolve("_SUCCESS"));
    }

    private static void finishAsVersionOne(Store store, String mode, Path out, Path run) throws IOException {
        Path staged = new Path(run, "result");
        if (mode.equals("REPLACE") && store.renamesAtomically()) {
            store.rename(out, new Path(run, "replaced"));
            store.rename(staged, out);
            return;
        }
        store.delete(new Path(out, "_SUCCESS"));
        if (mode.equals("REPLACE")) {
            store.delete(out);
            store.write(new Path(run, "cleared"), "");
        }
        moveFiles(store, staged, out);
        store.rename(new Path(staged, "_SUCCESS"), new Path(out, "_SUCCESS"));
    }

    private static void moveFiles(Store store, Path from, Path to) throws IOException {
        for (FileStatus entry : store.list(from)) {
            Path target = new Path(to, entry.getPath().getName());
            if (entry.isDirectory()) {
                moveFiles(store, entry.getPath(), target);
            } else if (!target.toString().endsWith("/out/_SUCCESS")) {
                store.delete(target);
                store.rename(entry.getPath(), target);
            }
        }
    }
}
