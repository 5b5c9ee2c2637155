package org.hilbertsieve.jobs.cli.pipe;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.conf.Configuration;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.diagram.NodeBudget;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.rules.RuleBudget;
import org.hilbertsieve.core.sieve.GroupKeys;
import org.hilbertsieve.core.sieve.PackedShots;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.jobs.Failures;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.Memo;
import org.hilbertsieve.jobs.Summary;
import org.hilbertsieve.jobs.cli.ForklessFileSystem;
import org.hilbertsieve.jobs.cli.Invocation;
import org.hilbertsieve.jobs.input.HeldShots;
import org.hilbertsieve.jobs.postselect.ObservableValue;
import org.hilbertsieve.jobs.postselect.PostselectResult;
import org.hilbertsieve.jobs.report.Report;
import org.hilbertsieve.jobs.shots.BitDecoder;
import org.hilbertsieve.jobs.shots.ColumnChoice;
import org.hilbertsieve.jobs.shots.Packing;
import org.hilbertsieve.jobs.shots.ShotOptions;
import org.hilbertsieve.jobs.sql.ShotFunctions;
import org.jspecify.annotations.Nullable;

/**
 * What a client can ask. A request has its kind as {@code ask}, a command and its options as {@code words}, and the
 * options that choose the model as {@code model}. A file that those name must never change.
 */
final class Requests {
    private static final int MODELS_KEPT = 16;
    private static final int KEPT_FOR_EACH = 16;

    private final Progress progress;
    private final Memo models = new Memo(MODELS_KEPT);
    private @Nullable Configuration hadoop;

    Requests(Progress progress) {
        this.progress = progress;
    }

    /** An {@code error} that the user can mend, or else a {@code fault}. */
    static Map<String, String> describe(Throwable failure) {
        return Failures.mendable(failure)
                .map(mendable -> Map.of("error", String.valueOf(mendable.getMessage())))
                .orElseGet(() -> Map.of("fault", ExceptionUtils.getStackTrace(failure)));
    }

    static Map<String, Object> describe(Invocation.Answer answer) throws IOException {
        Summary summary = answer.result().summary();
        Map<String, Object> head = new HashMap<>(Map.of("summary", summary.toJson(), "text", answer.text()));
        if (answer.result() instanceof PostselectResult selection) {
            head.put("observables", packed(selection.observables()));
            head.put("plots", Frame.JSON.writeValueAsString(summary.plots()));
        }
        return head;
    }

    /** The groups, the names, and for each row five big-endian doubles, in which NaN stands for null. */
    private static Map<String, Object> packed(List<ObservableValue> rows) {
        List<Map<String, @Nullable Object>> groups = new ArrayList<>();
        List<String> names = new ArrayList<>();
        ByteBuffer figures = ByteBuffer.allocate(5 * Double.BYTES * rows.size());
        for (ObservableValue row : rows) {
            if (groups.isEmpty() || !groups.get(groups.size() - 1).equals(row.group())) {
                groups.add(row.group());
            }
            if (groups.size() == 1) {
                names.add(row.observable());
            }
            for (Double figure :
                    Arrays.asList(row.raw(), row.rawError(), row.selected(), row.selectedError(), row.uniform())) {
                figures.putDouble(figure == null ? Double.NaN : figure);
            }
        }
        return Map.of(
                "groups", groups, "names", names, "figures", Base64.getEncoder().encodeToString(figures.array()));
    }

    static Invocation invocation(Frame request) {
        return new Invocation(Stream.concat(request.texts("words").stream(), request.texts("model").stream())
                .toList());
    }

    Frame answer(Frame request) throws IOException {
        String ask = request.head().path("ask").asText();
        if (ask.equals("report")) {
            TypeReference<Map<String, ?>> object = new TypeReference<>() {};
            return Frame.of(Map.of(
                    "html",
                    Report.html(
                            Frame.JSON.readValue(request.arrays().get(0), object),
                            Frame.JSON.readValue(request.arrays().get(1), object))));
        }
        Memo memo = models.get(Memo.class, request.texts("model"), warning -> {}, warnings -> new Memo(KEPT_FOR_EACH));
        JobContext context = JobContext.withoutSpark(this::hadoop, progress, memo);
        Invocation command = invocation(request);
        return switch (ask) {
            case "run" -> Frame.of(describe(command.run(context)));
            case "model" -> Frame.of(Map.of("qubits", command.model(context).qubits()));
            case "select" -> {
                HeldShots shots = shots(request);
                yield Frame.of(
                        describe(command.from(job -> job.input(shots)).run(context)),
                        shots.verdicts(),
                        shots.repairs().toByteArray());
            }
            case "columns" -> columns(request, command, context);
            case "representatives" -> representatives(shots(request), command, context);
            default -> throw new IllegalArgumentException(ask);
        };
    }

    private Configuration hadoop() {
        if (hadoop == null) {
            hadoop = ForklessFileSystem.configuration();
        }
        return hadoop;
    }

    private static HeldShots shots(Frame request) {
        JsonNode about = request.head().path("shots");
        List<HeldShots.Column> columns = new ArrayList<>();
        about.path("columns")
                .forEach(column -> columns.add(new HeldShots.Column(
                        column.path("name").asText(), values(column.path("values"), GroupKeys::plain))));
        List<String> groupBy = new Frame(about, List.of()).texts("group_by");
        HeldShots shots = new HeldShots(
                new HeldShots.Description(
                        about.path("format").asText(),
                        about.path("rows").asInt(),
                        choice(BitOrder.values(), about.path("order")),
                        choice(Packing.values(), about.path("packing")),
                        about.path("width").asInt(),
                        about.path("integers").asBoolean(),
                        columns,
                        groupBy),
                request.arrays());
        shots.notes().took(request.texts("bit_columns"), request.texts("weight_columns"));
        return shots;
    }

    /** Chooses among a table's columns, by their names and first values, as a reader of files would. */
    private static Frame columns(Frame request, Invocation command, JobContext context) {
        List<String> names = request.texts("names");
        ColumnChoice choice = ColumnChoice.of(
                "the table",
                names,
                column -> values(request.head().path("samples").path(column), value -> value),
                new BitDecoder(reading(command, context), command.model(context).shotWidth()));
        return Frame.of(Map.of(
                "bits", choice.bits(),
                "per_bit", choice.perBit(),
                "places", choice.order(command.reading()) == null,
                "weight", choice.weight(),
                "warnings", choice.warnings(request.texts("groups"))));
    }

    private static ShotOptions reading(Invocation command, JobContext context) {
        return command.reading().forRun(command.reading().bitOrder(), command.model(context));
    }

    private static Frame representatives(HeldShots shots, Invocation command, JobContext context) {
        Model model = command.model(context);
        ShotOptions options = reading(command, context);
        ShotFunctions functions = context.memo()
                .get(
                        ShotFunctions.class,
                        List.of(model),
                        warning -> {},
                        warnings -> ShotFunctions.representing(
                                model, options.bitOrder(), RuleBudget.DEFAULT, NodeBudget.DEFAULT));
        HeldShots.Reader reader = shots.reader(shots.open(options, model.shotWidth()), List.of(), null);
        StringBuilder lines = new StringBuilder();
        for (int first = 0; first < shots.rows(); ) {
            context.progress().report("Finding representatives (" + first + " of " + shots.rows() + ")");
            PackedShots packed = reader.read(first, shots.rows()).shots();
            for (int row = 0; row < packed.count(); row++, first++) {
                if (packed.fault(row) != null) {
                    throw new UserException("The shot at index " + first + ": " + packed.fault(row) + ".");
                }
                lines.append(functions.representative(model.levels().format(packed.state(row, false))))
                        .append('\n');
            }
        }
        return Frame.of(Map.of(), lines.toString().getBytes(StandardCharsets.US_ASCII));
    }

    private static List<@Nullable Object> values(JsonNode list, Function<@Nullable Object, @Nullable Object> convert) {
        List<@Nullable Object> values = new ArrayList<>();
        list.forEach(value ->
                values.add(value.isNull() ? null : convert.apply(Frame.JSON.convertValue(value, Object.class))));
        return values;
    }

    private static <T> @Nullable T choice(T[] choices, JsonNode name) {
        return Stream.of(choices)
                .filter(choice -> choice.toString().equals(name.asText()))
                .findAny()
                .orElse(null);
    }
}
