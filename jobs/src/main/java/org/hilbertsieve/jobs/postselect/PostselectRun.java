package org.hilbertsieve.jobs.postselect;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.Passes;
import org.hilbertsieve.core.model.Readings;
import org.hilbertsieve.core.observables.GroupSums;
import org.hilbertsieve.core.observables.Observables;
import org.hilbertsieve.core.sieve.Sieve;
import org.hilbertsieve.core.sieve.Tally;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.Summary;
import org.hilbertsieve.jobs.input.ShotColumns;
import org.hilbertsieve.jobs.result.ResultWriter;
import org.hilbertsieve.jobs.runner.Runner;
import org.hilbertsieve.jobs.selection.ResultTable;
import org.hilbertsieve.jobs.selection.Selection;
import org.hilbertsieve.jobs.shots.ReadingNotes;
import org.hilbertsieve.jobs.shots.ShotOptions;
import org.hilbertsieve.jobs.shots.TypedColumns;
import org.jspecify.annotations.Nullable;

/**
 * The steps that a plain run and an incremental one share: read, select, report. What a circuit means is settled on the
 * way, by the stored result or else by the columns of the shots.
 */
final class PostselectRun {
    private final JobContext context;
    private final Settings settings;
    private final ShotOptions reading;
    private final Summary summary;
    private final Observables observables;
    private final List<String> warningsOfModel = new ArrayList<>();
    private List<State> initials = List.of();
    private boolean passesSettled;

    /** An incremental run with nothing new needs no Spark. */
    private Runner runner = Runner.THREADS;

    /** @param settings for this run alone, which changes them */
    PostselectRun(JobContext context, Settings settings, ShotOptions reading) {
        this.context = context;
        this.settings = settings;
        this.reading = reading;
        this.summary = new Summary("postselect", settings.model);
        use(settings.model.forRun(!settings.initial.isEmpty() || settings.initialColumn != null));
        this.observables = settings.observables();
    }

    Settings settings() {
        return settings;
    }

    List<State> initials() {
        return initials;
    }

    Summary summary() {
        return summary;
    }

    /** Takes up what an incremental result began with, where the user has left the choice open. */
    void continueWith(JsonNode begun) {
        for (Method method : Method.values()) {
            if (method.toString().equals(begun.path("method").asText())) {
                settings.continueWith(method, summary::warn);
            }
        }
        Optional<Passes> passes = Stream.of(Passes.values())
                .filter(each -> each.toString().equals(begun.path("passes").asText()))
                .findAny();
        use(settings.model
                .readings()
                .map(readings -> passes.map(readings::preferring).orElseGet(readings::asFirstReleased))
                .orElse(settings.model));
        passesSettled = true;
    }

    /** @param earlier the figures of the runs that this one adds to */
    SelectionOutcome select(ShotInput input, Tally earlier, ResultWriter writer) {
        ShotColumns shots = input.shots();
        ReadingNotes notes = shots.notes();
        List<String> named = settings.groupBy.stream()
                .map(name -> shots.resolve("--group-by", name))
                .distinct()
                .toList();
        notes.warnings(named).forEach(summary::warn);
        summary.put("bit_columns", notes.bitColumns()).put("weight_columns", notes.weightColumns());
        settlePasses(shots, named);
        List<String> groupBy = named.isEmpty() ? List.copyOf(notes.groupColumns()) : named;
        groupBy.forEach(SelectionSummary::checkGroupName);
        if (settings.observes()) {
            groupBy.forEach(ObservableTable::checkGroupName);
        }
        List<ResultTable> tables = writer.enabled() ? settings.tables() : List.of();
        tables.forEach(table -> table.refuseClash(shots.columns()));
        String initialColumn = initialColumn(shots);
        Sieve.Request request = settings.request();
        Sieve sieve = context.memo()
                .get(
                        Sieve.class,
                        List.of(settings.model, request, initials),
                        summary::warn,
                        warnings -> new Sieve(settings.model, request, initials, context.progress(), warnings));
        boolean repairs = settings.repairs() && (writer.enabled() || input.isHeld());
        Tally tally = input.select(
                new Selection(
                        sieve,
                        observables,
                        tables,
                        groupBy,
                        initialColumn,
                        settings.onInvalid == OnInvalid.FAIL,
                        repairs ? settings.repairRule() : null,
                        settings.seed(),
                        earlier),
                writer);
        tally.searched |= sieve.searches();
        runner = input.runner();
        return new SelectionOutcome(
                tally,
                groupBy,
                sieve.subspaceSize(),
                sieve.filter(),
                uniform(sieve, tally),
                String.join(", ", notes.formats()),
                String.join(", ", notes.orders()),
                notes.orderIsFixed());
    }

    PostselectResult report(SelectionOutcome outcome) {
        summary.runner(runner);
        SelectionSummary.report(settings, outcome, summary);
        ObservableTable table = new ObservableTable(observables, outcome);
        if (settings.observes()) {
            table.describe(summary);
        }
        return new PostselectResult(summary, outcome, table);
    }

    private Map<String, double[]> uniform(Sieve sieve, Tally tally) {
        if (!settings.observes()) {
            return Map.of();
        }
        context.progress().report("Averaging over the subspace");
        return sieve.uniform(
                observables,
                tally.observed.values().stream()
                        .map(GroupSums::initial)
                        .filter(Objects::nonNull)
                        .toList());
    }

    private @Nullable String initialColumn(ShotColumns shots) {
        if (settings.initialColumn == null) {
            return null;
        }
        String name = shots.resolve("--initial-column", settings.initialColumn);
        if (shots.kind(name) != TypedColumns.Kind.TEXT && shots.kind(name) != TypedColumns.Kind.BYTES) {
            throw new UserException("--initial-column " + UserException.quote(name) + " holds " + shots.typeName(name)
                    + ", but initial states must be text, which keeps leading zeros. Save the column as strings.");
        }
        return name;
    }

    /** A number by which shots are grouped is most often a step, and then the circuit stands for many. */
    private void settlePasses(ShotColumns shots, List<String> groupBy) {
        Model before = settings.model;
        Optional<Readings> readings = before.readings().filter(given -> !passesSettled && given.passes() == Passes.ONE);
        Optional<String> step = groupBy.stream()
                .filter(name -> shots.kind(name) == TypedColumns.Kind.NUMBER)
                .findFirst();
        if (readings.isPresent() && step.isPresent()) {
            use(readings.get().preferring(Passes.MANY));
            if (!settings.model.equals(before)) {
                summary.warn("--group-by names the numeric column " + UserException.quote(step.get())
                        + ", which may count steps, so only what any number of repeats of the circuit keeps was tested."
                        + " If all shots come from exactly this circuit, --passes one may reject more errors.");
            }
        }
    }

    private void use(Model model) {
        warningsOfModel.forEach(summary::retract);
        warningsOfModel.clear();
        summary.model(model);
        settings.model = model;
        settings.reading = reading.forRun(settings.bitOrder, model);
        initials = settings.check(warningsOfModel::add);
        warningsOfModel.forEach(summary::warn);
        settings.describe(initials).forEach(summary::option);
    }
}
