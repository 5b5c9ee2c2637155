package org.hilbertsieve.jobs.postselect;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.model.Passes;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.Summary;
import org.hilbertsieve.jobs.input.ShotColumns;
import org.hilbertsieve.jobs.input.ShotFiles;
import org.hilbertsieve.jobs.intake.Arrivals;
import org.hilbertsieve.jobs.result.Output;
import org.hilbertsieve.jobs.result.ResultWriter;
import org.jspecify.annotations.Nullable;

/**
 * Adds the files that no earlier run has read to a result. The new rows, the ledger and the summary are one commit.
 *
 * <p>Spark's checkpointed file source would not do: it never notices a changed file, and its sink is exact only for
 * readers that know its metadata log.
 */
final class IncrementalRun {
    private static final int FILES_NAMED = 5;

    private final JobContext context;
    private final PostselectRun steps;
    private final Output output;

    IncrementalRun(JobContext context, PostselectRun steps, Output output) {
        this.context = context;
        this.steps = steps;
        this.output = output;
    }

    /** All that must not change between runs. The first run settles some of it only when it has read its input. */
    private JsonNode settings() {
        Map<String, @Nullable Object> fixed = new LinkedHashMap<>();
        fixed.put("model", steps.settings().model.fingerprint());
        steps.settings()
                .model
                .readings()
                .filter(readings -> readings.passes() == Passes.ONE && !readings.isFirstReleased())
                .ifPresent(readings -> fixed.put("circuit", readings.digest()));
        fixed.putAll(steps.settings().describe(steps.initials()));
        fixed.put("output_format", output.format().toString());
        return Ledger.normalise(fixed);
    }

    PostselectResult run(List<String> inputs, Duration settle) {
        try (ResultWriter writer = ResultWriter.openToAppend(context, output)) {
            Ledger earlier = writer.earlier(Ledger.FILE)
                    .map(text -> Ledger.parse(text, output.path()))
                    .orElse(new Ledger(settings(), Map.of(), null, Map.of(), 0, SelectionOutcome.none()));
            if (earlier.runs() > 0) {
                steps.continueWith(earlier.settings());
                checkSettings(earlier.settings(), earlier.columns().keySet());
            }
            boolean staleSummary = checkAgreement(earlier, writer);
            context.progress().report("Listing the input");
            ShotFiles listed = ShotFiles.listArrived(context, inputs);
            writer.protect(listed.files().stream().map(FileStatus::getPath).toList());
            Arrivals arrivals = new Arrivals(
                    earlier.files(),
                    listed.files(),
                    () -> ShotFiles.listArrived(context, inputs).files(),
                    settle,
                    context);
            Ledger ledger = arrivals.fresh.isEmpty()
                    ? new Ledger(
                            settings(),
                            earlier.columns(),
                            earlier.metadata(),
                            arrivals.files,
                            earlier.runs(),
                            earlier.outcome())
                    : add(earlier, listed.only(file -> arrivals.fresh.containsKey(file.getPath())), arrivals, writer);
            PostselectResult result = steps.report(ledger.outcome());
            describe(ledger, arrivals, steps.summary());
            if (!arrivals.fresh.isEmpty() || arrivals.hasRenames() || staleSummary) {
                arrivals.checkUnchanged();
                result.table().write(writer);
                writer.state(Ledger.FILE, ledger.toJson());
                writer.commit(steps.summary());
            }
            return result;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Refuses rows that disagree with the ledger. Returns whether the summary does, which a commit then mends. */
    private boolean checkAgreement(Ledger earlier, ResultWriter writer) {
        writer.warn(steps.summary());
        if (earlier.runs() == 0) {
            return false;
        }
        context.progress().report("Checking the earlier result");
        writer.expectRows(earlier.rowsByTable());
        if (writer.earlier(ResultWriter.SUMMARY).filter(earlier::isSummedUpBy).isPresent()) {
            return false;
        }
        steps.summary()
                .warn("summary.json in --output " + output.path() + " disagreed with the rows and with the record of"
                        + " files, so this run wrote it again.");
        return true;
    }

    private Ledger add(Ledger earlier, ShotFiles files, Arrivals arrivals, ResultWriter writer) {
        // Spark's reader changes some types, so a result that it began goes on with it if that makes a difference.
        Predicate<ShotColumns> fits = shots -> earlier.runs() == 0
                || earlier.metadata() != null
                || typesOf(shots).equals(earlier.columns());
        try (ShotInput input = ShotInput.ofFiles(
                context, steps.settings(), files.after(earlier.columns()), writer.writesCsv(), fits)) {
            Map<String, String> columns = typesOf(input.shots());
            if (earlier.runs() == 0) {
                Map<String, String> metadata = input.share(input.shots().columns(), null);
                SelectionOutcome first = steps.select(input, earlier.outcome().tally(), writer);
                return new Ledger(settings(), columns, metadata, arrivals.files, 1, first);
            }
            if (!columns.equals(earlier.columns())) {
                throw refusal(
                        "The new files have the columns " + columns + ", but earlier ones had " + earlier.columns());
            }
            input.share(
                    List.copyOf(earlier.columns().keySet()), Objects.requireNonNullElse(earlier.metadata(), Map.of()));
            SelectionOutcome old = earlier.outcome();
            SelectionOutcome added = steps.select(input, earlier.outcome().tally(), writer);
            if (!added.groupBy().equals(old.groupBy())) {
                throw refusal("The new files are grouped by " + added.groupBy() + ", but earlier ones were by "
                        + old.groupBy());
            }
            old.tally().add(added.tally());
            old.tally().checkGroupCount();
            Map<String, double[]> uniform = new TreeMap<>(old.uniform());
            uniform.putAll(added.uniform());
            SelectionOutcome all = new SelectionOutcome(
                    old.tally(),
                    old.groupBy(),
                    added.subspaceSize() != null ? added.subspaceSize() : old.subspaceSize(),
                    added.filter(),
                    uniform,
                    union(old.inputFormat(), added.inputFormat()),
                    union(old.inputBitOrder(), added.inputBitOrder()),
                    old.orderIsFixed() && added.orderIsFixed());
            return new Ledger(
                    settings(), earlier.columns(), earlier.metadata(), arrivals.files, earlier.runs() + 1, all);
        }
    }

    private static Map<String, String> typesOf(ShotColumns shots) {
        Map<String, String> types = new LinkedHashMap<>();
        shots.columns().forEach(name -> types.put(name, shots.typeName(name)));
        return types;
    }

    /** A new option must be absent from the settings unless it is set, or it would refuse every stored ledger. */
    private void checkSettings(JsonNode earlier, Set<String> columns) {
        JsonNode settings = settings();
        if (settings.path("passes").equals(earlier.path("passes"))
                && !Stream.of("model", "circuit")
                        .allMatch(key -> settings.path(key).equals(earlier.path(key)))) {
            throw refusal("The model's qubits, gates or measurements have changed");
        }
        Set<String> keys = new LinkedHashSet<>(List.of("passes"));
        earlier.fieldNames().forEachRemaining(keys::add);
        settings.fieldNames().forEachRemaining(keys::add);
        // Without a column of counts, --count-column none only confirms what was done.
        if (columns.stream().noneMatch(name -> name.matches("(?i)counts?|none"))
                && Stream.of(settings, earlier)
                        .allMatch(
                                each -> each.path("count_column").asText("none").equals("none"))) {
            keys.remove("count_column");
        }
        for (String key : keys) {
            if (!settings.path(key).equals(earlier.path(key))) {
                throw refusal("--" + key.replace('_', '-') + " is " + spell(settings.path(key)) + ", but was "
                        + spell(earlier.path(key)));
            }
        }
    }

    private static String spell(JsonNode setting) {
        return setting.isMissingNode() || setting.isNull() ? "not set" : setting.toString();
    }

    private UserException refusal(String change) {
        return new UserException(change + ". All runs of --incremental into " + output.path() + " must agree."
                + " Go back, choose another --output, or add --overwrite once to start again.");
    }

    private static String union(String old, String added) {
        return Stream.of(old, added)
                .flatMap(list -> Stream.of(list.split(", ")))
                .distinct()
                .collect(Collectors.joining(", "));
    }

    private static void describe(Ledger ledger, Arrivals arrivals, Summary summary) {
        summary.put("runs", ledger.runs())
                .put("files", ledger.files().size())
                .put("new_files", arrivals.fresh.size())
                .put("waiting_files", arrivals.waiting.size());
        if (!arrivals.waiting.isEmpty()) {
            summary.warn("Files that seem to be still being written wait for the next run: "
                    + arrivals.waiting.stream().limit(FILES_NAMED).collect(Collectors.joining(", "))
                    + (arrivals.waiting.size() > FILES_NAMED ? ", and more." : "."));
        }
    }
}
