package org.hilbertsieve.jobs.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.jobs.result.ToyRun.Kind;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A writer stops before one file operation, others take over and commit, and then the writer goes on. */
@Tag("slow")
class PausedWriterTest {
    private static final List<String> INPUTS = List.of("a", "b", "c", "d", "e");

    @TempDir
    Path root;

    static Stream<Arguments> runs() {
        List<Arguments> runs = new ArrayList<>();
        for (boolean atomic : List.of(true, false)) {
            for (int further = 1; further <= 2; further++) {
                runs.add(Arguments.of(atomic, Kind.APPEND, Kind.APPEND, further));
                runs.add(Arguments.of(atomic, Kind.PLAIN, Kind.PLAIN, further));
            }
            runs.add(Arguments.of(atomic, Kind.APPEND, Kind.PLAIN, 1));
            runs.add(Arguments.of(atomic, Kind.PLAIN, Kind.RESTART, 1));
            runs.add(Arguments.of(atomic, Kind.RESTART, Kind.APPEND, 1));
        }
        return runs.stream();
    }

    @ParameterizedTest(name = "atomic rename {0}: {1} sleeps through {3} of {2}")
    @MethodSource("runs")
    void aWriterThatWakesLeavesTheNewerResultAsItWas(boolean atomic, Kind sleeper, Kind others, int further)
            throws IOException {
        Set<String> operations = new HashSet<>();
        for (int step = 0; ; step++) {
            Pause pause = new Pause(atomic, others, further, step, false);
            String error = pause.run(sleeper);
            if (pause.newer == null) {
                break;
            }
            operations.add(pause.operation);
            assertThat(error).as(pause.where).matches("|This run lost its claim.*");
            assertThat(ToyRun.contents(pause.out)).as(pause.where).isEqualTo(pause.newer);
            assertThat(ToyRun.visit(new SteppedStore(atomic), pause.out))
                    .as(pause.where)
                    .isEmpty();
            assertThat(pause.out.getParent().toFile().list()).as(pause.where).containsExactly("out");
        }
        assertThat(operations).contains("exists", "list", "read", "write", "delete", atomic ? "rename" : "complete");
    }

    /** Only on a store that copies can the late step land, and then nobody is left to undo it but the next run. */
    @ParameterizedTest(name = "{0} sleeps through {1}")
    @CsvSource({"APPEND,APPEND", "PLAIN,RESTART"})
    void whatALateStepSpoilsTheNextRunNamesAndLosesNoRow(Kind sleeper, Kind others) throws IOException {
        Set<String> spoilt = new HashSet<>();
        for (int step = 0; ; step++) {
            Pause pause = new Pause(false, others, 1, step, true);
            pause.run(sleeper);
            if (pause.newer == null) {
                break;
            }
            Map<String, String> seen = ToyRun.contents(pause.out);
            assertThat(seen.keySet())
                    .as(pause.where)
                    .containsAll(pause.newer.keySet().stream()
                            .filter(Layout::holdsRows)
                            .toList());
            if (seen.containsKey("only-c/" + pause.file)) {
                // The last request of a copy in parts brought back a table that an overwrite had removed.
                assertThatThrownBy(() -> ToyRun.run(false, pause.out, Kind.PLAIN, INPUTS))
                        .hasMessageContaining("it holds 'only-c'");
                continue;
            }
            ToyRun next = new ToyRun(new SteppedStore(false), pause.out, Kind.APPEND);
            String error = next.attempt(INPUTS);
            if (!ToyRun.rows(pause.out).equals(INPUTS)) {
                // The last request of a copy in parts brought back a file that an overwrite had removed.
                assertThat(pause.operation).isEqualTo("complete");
                assertThat(error).contains("disagrees with itself", pause.file + " was added");
                continue;
            }
            assertThat(error).as(pause.where).isEmpty();
            assertThat(ToyRun.wholeRows(pause.out)).as(pause.where).isEqualTo(INPUTS);
            if (!seen.equals(pause.newer) && !pause.file.startsWith("part-")) {
                assertThat(next.destination.warnings().toString()).contains("disagreed with its rows", pause.file);
                spoilt.add(pause.file);
            }
        }
        assertThat(spoilt).containsExactlyInAnyOrder("_SUCCESS", "summary.json", "report.html", "_incremental.json");
    }

    /** One run that is paused at one step. The first run read a, this one is given b and c, and later ones d and e. */
    private final class Pause implements SteppedStore.Hook {
        final Path out;
        Map<String, String> newer;
        String operation;
        String file;
        String where;

        private final boolean atomic;
        private final Kind others;
        private final int further;
        private final boolean diesAfterOneStep;
        private int stepsLeft;

        Pause(boolean atomic, Kind others, int further, int step, boolean diesAfterOneStep) throws IOException {
            this.out = Files.createDirectory(root.resolve("step-" + step)).resolve("out");
            this.atomic = atomic;
            this.others = others;
            this.further = further;
            this.diesAfterOneStep = diesAfterOneStep;
            this.stepsLeft = step;
        }

        String run(Kind kind) throws IOException {
            ToyRun.run(atomic, out, Kind.APPEND, INPUTS.subList(0, 1));
            SteppedStore store = new SteppedStore(atomic);
            ToyRun sleeper = new ToyRun(store, out, kind);
            store.hook(this);
            return sleeper.attempt(INPUTS.subList(0, 3));
        }

        @Override
        public void before(String name, org.apache.hadoop.fs.Path path) throws IOException {
            if (stepsLeft < 0 && diesAfterOneStep) {
                throw new IOException("killed");
            }
            if (stepsLeft-- != 0) {
                return;
            }
            operation = name;
            file = path.getName();
            where = "paused before " + name + " " + path;
            try {
                for (int run = 1; run <= further; run++) {
                    ToyRun.run(atomic, out, others, INPUTS.subList(0, 3 + run));
                    assertThat(ToyRun.wholeRows(out)).as(where).isEqualTo(INPUTS.subList(0, 3 + run));
                }
            } catch (IOException | UserException e) {
                throw new AssertionError(where, e);
            }
            newer = ToyRun.contents(out);
        }
    }
}
