package org.hilbertsieve.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.sieve.ShotBatch;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.Memo;
import org.hilbertsieve.jobs.Runners;
import org.hilbertsieve.jobs.input.FileShots;
import org.hilbertsieve.jobs.input.OpenedFiles;
import org.hilbertsieve.jobs.input.ShotFiles;
import org.hilbertsieve.jobs.input.ShotSplit;
import org.hilbertsieve.jobs.input.SplitReader;
import org.hilbertsieve.jobs.runner.Runner;
import org.hilbertsieve.jobs.runner.TaskRunner;
import org.hilbertsieve.jobs.runner.TaskSite;
import org.hilbertsieve.jobs.testing.Cli;
import org.hilbertsieve.jobs.testing.DuckDb;
import org.hilbertsieve.jobs.testing.Python;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

/** The same shots, as the real libraries and the vendors' own packages save them. */
class SavedShotsTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int MOST_STEPS = 2;
    private static final JobContext CONTEXT = JobContext.withoutSpark(Configuration::new, step -> {}, Memo.NONE);
    private static final TaskRunner RUNNER = Runners.choose(CONTEXT, Runner.THREADS, false);

    @TempDir
    static Path folder;

    /** The weight of each state in each group, or none after a refusal; and all that the user is told. */
    private record Outcome(Map<String, String> weights, String messages) {}

    /** @param groupBy a column, or none */
    private record Reading(int width, List<String> groupBy, Map<String, String> options) {
        Reading with(Map<String, String> more) {
            Map<String, String> all = new LinkedHashMap<>(options);
            all.putAll(more);
            return new Reading(width, groupBy, all);
        }
    }

    @BeforeAll
    static void save() throws Exception {
        Python.run("jobs/src/test/python/saved_shots.py", folder);
    }

    @ParameterizedTest
    @CsvSource({"few, 3", "many, 6"})
    void everyWayIsReadRightOrGetsAdviceThatWorks(String set, int width) throws IOException {
        Path files = folder.resolve(set);
        List<String> faults = new ArrayList<>();
        int direct = 0;
        for (JsonNode way : JSON.readTree(files.resolve("ways.json").toFile())) {
            String typed = way.get("options").asText();
            List<String> groupBy = typed.contains("--group-by step") ? List.of("step") : List.of();
            Map<String, String> truth = truth(files.resolve(way.get("truth").asText()), groupBy);
            Reading reading = new Reading(width, groupBy, Advice.options(typed))
                    .with(Map.of(
                            "--input", files.resolve(way.get("file").asText()).toString()));
            Outcome outcome = read(reading);
            if (outcome.weights().equals(truth)) {
                direct++;
            } else if (!way.get("advised").asBoolean() || !adviceWorks(reading, outcome, truth, MOST_STEPS)) {
                faults.add(way.get("file").asText() + ": " + outcome);
            }
        }
        assertThat(faults).isEmpty();
        assertThat(direct).isGreaterThan(200);
    }

    @Test
    void arrowKeepsItsValues() {
        Path out = folder.resolve("typed");
        Cli.summary(
                "postselect --model xxx --initial 100 --write-rejected --input {} --output {}",
                folder.resolve("typed.feather"),
                out);
        assertThat(DuckDb.query("""
                select count(distinct id), count(*) filter (bitstring = lpad(bin(id % 8), 3, '0')
                    and small is not distinct from if(id % 3 = 0, null, (200 - id % 200) % 200 - 100)
                    and "real" = id / 4 and flag = (id % 5 = 0) and "view" = repeat(chr(233), id % 11)
                    and large = id || 'x' and list = repeat([id % 7], id % 3 + 1)) from '""" + out + "/*/*.parquet'")).containsExactly("30000|30000");
        assertThat(DuckDb.query("select distinct \"at\", zoned, \"day\", clock, took, point, \"nothing\" from '" + out
                        + "/kept/*.parquet'"))
                .containsExactly(
                        "2024-02-29T01:02:03.004|2024-02-29T01:02:03.004Z|2024-02-29|01:02:03.004|PT1.5S|{\"x\":1,\"y\":\"a\"}|null");
    }

    @Test
    void pandasAndPolarsOpenWhatIsKeptWithItsIndexAndDurations() throws Exception {
        Path out = folder.resolve("indexed");
        Cli.summary(
                "postselect --model {} --initial 100 --input {} --output {}",
                folder.resolve("few/model.yaml"),
                folder.resolve("range-index.parquet"),
                out);
        assertThat(Python.run("jobs/src/test/python/saved_shots.py", "kept", out.resolve("kept")))
                .isEmpty();
    }

    @Test
    void statesInARangeIndexGetAdviceThatWorks() {
        Reading reading = new Reading(
                3,
                List.of(),
                Map.of("--input", folder.resolve("spaced-states.parquet").toString()));
        assertThat(adviceWorks(reading, read(reading), rounded(Map.of("001[]", 1.0, "100[]", 5.0)), 1))
                .isTrue();
    }

    private static Map<String, String> truth(Path plain, List<String> groupBy) throws IOException {
        Map<String, Double> weights = new TreeMap<>();
        for (String line : Files.readAllLines(plain)) {
            String[] cells = line.split(",");
            weights.merge(
                    cells[0] + (groupBy.isEmpty() ? List.of() : List.of(cells[1])),
                    Double.valueOf(cells[2]),
                    Double::sum);
        }
        return rounded(weights);
    }

    private static boolean adviceWorks(Reading reading, Outcome outcome, Map<String, String> truth, int steps) {
        return steps > 0
                && Advice.in(outcome.messages()).stream()
                        .map(reading::with)
                        .filter(advised -> !advised.equals(reading))
                        .anyMatch(advised -> {
                            Outcome next = read(advised);
                            return next.weights().equals(truth) || adviceWorks(advised, next, truth, steps - 1);
                        });
    }

    /** As the command reads, but without a model, which would take most of the time. */
    private static Outcome read(Reading reading) {
        Map<String, String> options = new LinkedHashMap<>(reading.options());
        boolean quarantine = options.remove("--on-invalid") != null;
        String[] words = options.entrySet().stream()
                .flatMap(option -> Stream.of(option.getKey(), option.getValue()))
                .filter(word -> !word.isEmpty())
                .toArray(String[]::new);
        ShotFlags flags = CommandLine.populateCommand(new ShotFlags(), words);
        Map<String, Double> weights = new TreeMap<>();
        try {
            ShotFiles files = ShotFiles.list(CONTEXT, flags.inputs());
            FileShots shots = new FileShots(
                    OpenedFiles.of(CONTEXT, RUNNER, files, flags.options(BitOrder.Q0_FIRST), reading.width()),
                    CONTEXT.hadoop());
            SplitReader.Plan plan = shots.plan(
                    reading.groupBy().stream()
                            .map(name -> shots.resolve("--group-by", name))
                            .toList(),
                    null,
                    true);
            for (ShotSplit split : shots.splits(CONTEXT, RUNNER)) {
                try (SplitReader reader = new SplitReader(plan, split, TaskSite.onDriver(CONTEXT.hadoop()))) {
                    weigh(reader, !reading.groupBy().isEmpty(), quarantine, weights);
                }
            }
            return new Outcome(rounded(weights), String.join(" ", shots.notes().warnings(reading.groupBy())));
        } catch (UserException e) {
            return new Outcome(Map.of(), e.getMessage());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void weigh(SplitReader reader, boolean grouped, boolean quarantine, Map<String, Double> weights)
            throws IOException {
        for (ShotBatch batch = reader.batch(); reader.next(); ) {
            for (int row = 0; row < batch.size(); row++) {
                String fault = batch.weightFault(row) != null
                        ? batch.weightFault(row)
                        : batch.shots().fault(batch.shotOf(row));
                if (fault != null && !quarantine) {
                    throw new UserException(fault + ". To go on, add --on-invalid quarantine.");
                }
                if (fault == null) {
                    String state = batch.shots().state(batch.shotOf(row), false).toString();
                    weights.merge(
                            state + (grouped ? batch.groupKey(batch.groupOf(row)) : List.of()),
                            batch.weight(row),
                            Double::sum);
                }
            }
        }
    }

    /** pandas writes ten digits to JSON. */
    private static Map<String, String> rounded(Map<String, Double> weights) {
        Map<String, String> rounded = new TreeMap<>();
        weights.forEach((state, weight) -> rounded.put(state, String.format(Locale.ROOT, "%.6f", weight)));
        rounded.values().removeIf(weight -> Double.parseDouble(weight) == 0);
        return rounded;
    }
}
