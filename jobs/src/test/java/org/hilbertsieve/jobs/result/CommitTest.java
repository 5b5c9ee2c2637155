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
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.UserException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommitTest {
    @TempDir
    Path root;

    @ParameterizedTest(name = "atomic rename {0}, append {1}, one failure only {2}")
    @CsvSource({
        "true,false,false", "true,true,false", "false,false,false", "false,true,false",
        "true,false,true", "true,true,true", "false,false,true", "false,true,true"
    })
    void aFailureAtAnyStepLeavesTheOldResultOrTheNew(boolean atomic, boolean append, boolean once) throws IOException {
        Map<String, String> old = result("old");
        Map<String, String> fresh = new TreeMap<>(append ? old : Map.of());
        fresh.putAll(result("new"));
        List<Map<String, String>> outcomes = new ArrayList<>();
        for (int step = 0; ; step++) {
            Path out = root.resolve(step + "/out");
            publish(claim(new FaultyStore(atomic, once), out, false), "old");
            FaultyStore store = new FaultyStore(atomic, once);
            Destination doomed = claim(store, out, append);
            stage(doomed, "new");
            store.failAfter(step);
            boolean published = tryPublish(doomed);
            Map<String, String> seen = files(out);
            if (seen.containsKey("_SUCCESS") || (atomic && !append && Files.exists(out))) {
                assertThat(seen).as("a reader after step %d", step).isIn(old, fresh);
            }
            recover(atomic, once, out, step % 7);
            outcomes.add(files(out));
            assertThat(files(out)).as("after step %d", step).isIn(published ? List.of(fresh) : List.of(old, fresh));
            assertThat(out.getParent().toFile().list()).containsExactly("out");
            if (!store.hasFailed()) {
                break;
            }
        }
        assertThat(outcomes).contains(old, fresh).hasSizeGreaterThan(8);
    }

    @Test
    void aSecondWriterIsRefusedAndHarmsNothing() throws IOException {
        Path out = root.resolve("out");
        Destination first = claim(disk(), out, false);
        assertThatThrownBy(() -> claim(disk(), out, false)).hasMessageContaining("Another run is writing to " + out);
        publish(first, "first");
        assertThat(files(out)).isEqualTo(result("first"));
    }

    @Test
    void writersThatStartTogetherLoseNoAppend() throws Exception {
        Path out = root.resolve("out");
        List<Callable<String>> writers = new ArrayList<>();
        for (String name : List.of("a", "b", "c", "d")) {
            writers.add(() -> {
                try {
                    publish(claim(disk(), out, true), name);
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
                expected.addAll(List.of("part-0-" + writer.get(), "part-1-" + writer.get()));
            }
        }
        pool.shutdown();
        assertThat(out.resolve("kept").toFile().list()).isNotEmpty().containsExactlyInAnyOrderElementsOf(expected);
    }

    @Test
    void aSilentWriterOnAnotherMachineIsTakenForDead() throws IOException {
        Path run = Files.createDirectories(root.resolve(".out.hilbert-sieve/run-elsewhere_1_a"));
        FileTime past = FileTime.from(Instant.now().minus(WriterLock.SILENCE).minusSeconds(1));
        Files.setLastModifiedTime(Files.createFile(run.resolve("claim")), past);
        Files.setLastModifiedTime(Files.createFile(run.resolve("heartbeat")), past);
        publish(claim(disk(), root.resolve("out"), false), "new");
        assertThat(root.toFile().list()).containsExactly("out");
    }

    @Test
    void aWriterThatWasTakenForDeadCannotCommit() throws IOException {
        Path out = root.resolve("out");
        Destination sleeper = claim(disk(), out, false);
        try (Stream<Path> all = Files.walk(root)) {
            Files.delete(all.filter(file -> file.endsWith("claim")).findFirst().orElseThrow());
        }
        publish(claim(disk(), out, false), "second");
        assertThatThrownBy(() -> publish(sleeper, "first")).hasMessageContaining("lost its claim");
        assertThat(files(out)).isEqualTo(result("second"));
    }

    @Test
    void checkpointsOutliveAFailureButNotACommit() throws IOException {
        Path out = root.resolve("out");
        Destination failed = claim(disk(), out, false);
        Path checkpoint = Store.onDisk(failed.checkpoints()).resolve("piece");
        Files.createDirectories(checkpoint);
        failed.release();
        Destination resumed = claim(disk(), out, false);
        assertThat(checkpoint).exists();
        publish(resumed, "new");
        assertThat(root.toFile().list()).containsExactly("out");
    }

    /** The next run, which is itself killed once while it recovers. */
    private static void recover(boolean atomic, boolean once, Path out, int step) throws IOException {
        FaultyStore store = new FaultyStore(atomic, once);
        store.failAfter(step + 1);
        try {
            claim(store, out, false).release();
        } catch (IOException e) {
            assertThat(e).hasMessage("injected");
        }
        claim(new FaultyStore(atomic, once), out, false).release();
    }

    private static Store disk() throws IOException {
        return new FaultyStore(true, false);
    }

    private static Destination claim(Store store, Path out, boolean append) throws IOException {
        Output output = Output.to(out.toString()).overwrite(!append);
        return Destination.claim(store, new org.apache.hadoop.fs.Path(out.toUri()), output, append, Progress.SILENT);
    }

    private static Map<String, String> result(String name) {
        return Map.of(
                "kept/part-0-" + name,
                name,
                "kept/part-1-" + name,
                name,
                "summary.json",
                "{\"product\":\"hilbert-sieve\",\"tables\":[\"kept\"],\"run\":\"" + name + "\"}",
                "_SUCCESS",
                "");
    }

    private static void stage(Destination destination, String name) {
        result(name).forEach((file, text) -> {
            if (!file.equals("_SUCCESS")) {
                destination.stage(file, text);
            }
        });
    }

    private static void publish(Destination destination, String name) {
        stage(destination, name);
        assertThat(tryPublish(destination)).isTrue();
    }

    private static boolean tryPublish(Destination destination) {
        try {
            destination.publish();
            return true;
        } catch (IOException e) {
            assertThat(e).hasMessage("injected");
            return false;
        } finally {
            destination.release();
        }
    }

    private static Map<String, String> files(Path folder) throws IOException {
        Map<String, String> files = new TreeMap<>();
        try (Stream<Path> all = Files.exists(folder) ? Files.walk(folder) : Stream.of()) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                files.put(folder.relativize(file).toString(), Files.readString(file));
            }
        }
        return files;
    }
}
