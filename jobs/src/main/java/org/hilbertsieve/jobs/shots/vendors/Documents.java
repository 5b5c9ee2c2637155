package org.hilbertsieve.jobs.shots.vendors;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.jobs.shots.BitDecoder;
import org.hilbertsieve.jobs.shots.Bits;
import org.hilbertsieve.jobs.shots.ColumnNames;
import org.hilbertsieve.jobs.shots.Likeness;
import org.hilbertsieve.jobs.shots.ShotFormat;
import org.hilbertsieve.jobs.shots.ShotOptions;
import org.hilbertsieve.jobs.shots.Views;
import org.hilbertsieve.jobs.shots.WeightChoice;
import org.hilbertsieve.jobs.shots.json.Counts;
import org.hilbertsieve.jobs.shots.json.DocumentShots;
import org.hilbertsieve.jobs.shots.json.Evidence;
import org.hilbertsieve.jobs.shots.json.JsonTables;
import org.hilbertsieve.jobs.shots.json.Node;
import org.hilbertsieve.jobs.shots.json.Orients;
import org.jspecify.annotations.Nullable;

/** Tells the layout of a parsed document, and hands it to its reader. */
public final class Documents {
    private record Vendor(Predicate<Node> wrote, BiConsumer<Node, DocumentShots> reader) {}

    private static final List<Vendor> VENDORS = List.of(
            new Vendor(node -> node.has("__type__"), SamplerV2::read),
            new Vendor(node -> node.has("cirq_type"), Cirq::read),
            new Vendor(node -> node.has("braketSchemaHeader") || node.has("measuredQubits"), Braket::read),
            new Vendor(Qiskit::isResult, Qiskit::read),
            new Vendor(Quantinuum::isPytket, Quantinuum::pytket),
            new Vendor(Executor::wrote, Executor::read),
            new Vendor(node -> node.has("quasi_dists"), SamplerV1::read),
            new Vendor(IonQ::wrote, IonQ::read));

    private Documents() {}

    /** Whether an object is one row of a table, and not a whole result. */
    public static boolean isRecord(Map<?, ?> object, BitDecoder decoder) {
        ShotOptions options = decoder.options();
        Node node = new Node(object, "", "");
        if (object.isEmpty()
                || isVendors(node)
                || JsonTables.isSplit(node)
                || Orients.isMatrixOfLists(object, decoder)) {
            return false;
        }
        if (Counts.isCounts(object, options)) {
            return Orients.isNumberedRow(object, decoder);
        }
        List<String> keys = node.keys();
        List<?> values = new ArrayList<>(object.values());
        String column = options.column();
        int named = ColumnNames.find(keys, column == null ? "bitstring" : column);
        if (named >= 0) {
            Object bits = values.get(named);
            int count = ColumnNames.find(keys, "count");
            Object weight = count < 0 ? null : values.get(count);
            return !(weight instanceof List && bits instanceof List)
                    && (isCell(bits, options)
                            || (bits instanceof List
                                    && (weight instanceof Number
                                            || (decoder.stored() > 1 && Likeness.isShot(bits, decoder)))));
        }
        return values.stream().allMatch(value -> isCell(value, options))
                && !JsonTables.isColumns(object)
                && options.bitColumns().stream().noneMatch(name -> object.get(name) instanceof List)
                && !(values.size() > 1
                        && values.size() == decoder.stored()
                        && values.stream().allMatch(List.class::isInstance));
    }

    /** A scalar, or a list that can be the bits of one shot. */
    private static boolean isCell(@Nullable Object value, ShotOptions options) {
        return value instanceof List<?> list
                ? !list.isEmpty()
                        && (BitDecoder.isResults(list)
                                || list.stream()
                                        .allMatch(entry -> !(entry instanceof String)
                                                && Math.abs(BitDecoder.valueOf(entry))
                                                        <= options.levels().count() - 1))
                : !(value instanceof Map);
    }

    private static boolean isVendors(Node node) {
        return VENDORS.stream().anyMatch(vendor -> vendor.wrote().test(node))
                || node.has("task_result_ir")
                || node.has("shot_outputs");
    }

    static void read(Node node, DocumentShots out) {
        if (node.value() instanceof List) {
            list(node, out);
            return;
        }
        Optional<Vendor> vendor =
                VENDORS.stream().filter(each -> each.wrote().test(node)).findFirst();
        if (vendor.isPresent()) {
            vendor.get().reader().accept(node, out);
        } else if (Counts.isCounts(node.map(), out.options()) && !Orients.isNumberedRow(node.map(), out.decoder())) {
            JsonTables.tupleCounts(node, out.decoder())
                    .or(() -> Orients.series(node, out))
                    .ifPresentOrElse(rows -> JsonTables.records(node.holding(rows), out), () -> Counts.read(node, out));
        } else if (!out.container().equals("npy") && !Analog.bloqadeTasks(node).isEmpty()) {
            Analog.bloqade(node, out);
        } else {
            object(node, out);
        }
    }

    static UserException unverified(Node node, String layout) {
        return node.refusal("is " + layout + ", whose bit order this reader does not know. Save its counts alone as a"
                + " JSON object, and give their order with --bit-order.");
    }

    private static void list(Node node, DocumentShots out) {
        List<?> list = node.list();
        Object first = list.isEmpty() ? null : list.get(0);
        if (out.options().format() == ShotFormat.HISTOGRAM && !(first instanceof Map)) {
            Counts.histogram(node, out);
        } else if (Helios.wrote(node, out)) {
            Helios.read(node, out);
        } else if (node.get(0).has("registers")) {
            IonQ.shots(node, out);
        } else if (first instanceof Map<?, ?> object && isRecord(object, out.decoder())) {
            JsonTables.records(node, out);
        } else if (Counts.isPair(first) && out.options().column() == null) {
            Counts.pairs(node, out);
        } else if (first instanceof List<?> cells && isRow(cells, list, out)) {
            JsonTables.records(
                    node.holding(Views.list(
                            list.size(),
                            row -> list.get(row) instanceof List<?> own ? JsonTables.numbered(own) : list.get(row))),
                    out);
        } else if (first instanceof Map
                || (first instanceof List<?> inner && !inner.isEmpty() && isRun(inner.get(0)))) {
            boolean vendors = isVendors(node.get(0));
            for (int i = 0; i < list.size(); i++) {
                entry(node.get(i), out.among(vendors ? "result" : "circuit", i, list.size()));
            }
        } else {
            Counts.shots(node, out);
        }
    }

    /** An entry of a list may be a row of a pivot: counts with gaps, beside fields such as a step. */
    private static void entry(Node node, DocumentShots parent) {
        if (!(node.value() instanceof Map<?, ?> object)
                || !Counts.isCounts(object, parent.options())
                || isVendors(node)) {
            read(node, parent);
            return;
        }
        DocumentShots out = parent;
        Map<Object, @Nullable Object> counts = new LinkedHashMap<>(object);
        for (String key : node.keys()) {
            Object value = object.get(key);
            if (value != null && WeightChoice.isLabel(key)) {
                out = out.withField(key, value);
                counts.remove(key);
            }
        }
        read(Counts.withoutGaps(node.holding(counts)), out);
    }

    /** Whether a list of lists has a table's rows: cells of different kinds, and not the bits of a shot or a run. */
    private static boolean isRow(List<?> cells, List<?> rows, DocumentShots out) {
        ShotOptions options = out.options();
        BitDecoder decoder = out.decoder();
        if (!out.isLayoutOpen() || cells.isEmpty()) {
            return false;
        }
        if ((options.column() != null && Bits.isDigits(options.column()))
                || !options.bitColumns().isEmpty()) {
            return true;
        }
        long shots = cells.stream()
                .filter(cell -> !(cell instanceof Number) && Likeness.isShot(cell, decoder))
                .count();
        if (shots > 0) {
            return shots == 1
                    && decoder.stored() != 1
                    && cells.size() > 1
                    && cells.stream()
                            .filter(cell -> !Likeness.isShot(cell, decoder) || cell instanceof Number)
                            .noneMatch(Evidence::isContainer)
                    && rows.stream()
                            .limit(Likeness.SAMPLE_ROWS)
                            .allMatch(row -> Evidence.cells(row).size() == cells.size());
        }
        return Evidence.areNumbers(cells)
                && decoder.stored() > 0
                && cells.size() != decoder.stored()
                && (cells.size() <= 2 || cells.size() == decoder.stored() + 1)
                && !rows.stream()
                        .limit(Likeness.SAMPLE_ROWS)
                        .allMatch(row -> Likeness.areBits(Evidence.cells(row), decoder));
    }

    /** Whether a list that starts with this holds shots or results, and not the bits of one shot. */
    private static boolean isRun(@Nullable Object first) {
        return Evidence.isContainer(first)
                || (first instanceof String text
                        && text.length() > 1
                        && Double.isNaN(BitDecoder.valueOf(text))
                        && !text.endsWith("Loss"));
    }

    private static void object(Node node, DocumentShots out) {
        Map<?, ?> object = node.map();
        ShotOptions options = out.options();
        boolean allLists = object.values().stream().allMatch(List.class::isInstance);
        if (allLists
                && (options.format() == ShotFormat.QUANTINUUM || options.format() == ShotFormat.HELIOS)
                && Quantinuum.isRaw(node, options)) {
            Quantinuum.raw(node, out);
        } else if (JsonTables.isSplit(node)) {
            table(node.holding(JsonTables.split(node, out.decoder())), out);
        } else if (node.get("schema").has("fields") && node.has("data")) {
            table(node.get("data"), out);
        } else if (isRecord(object, out.decoder())) {
            JsonTables.records(node.holding(List.of(object)), out);
        } else {
            Optional<List<?>> rows = Orients.table(node, out)
                    .or(() -> isColumns(node, out) ? Optional.of(JsonTables.byColumn(node, out)) : Optional.empty());
            rows.ifPresentOrElse(
                    found -> table(node.holding(found), out), () -> Members.read(node, out, Documents::read));
        }
    }

    private static boolean isColumns(Node node, DocumentShots out) {
        ShotOptions options = out.options();
        if (options.column() != null
                || !options.bitColumns().isEmpty()
                || ColumnNames.find(node.keys(), "bitstring") >= 0
                || JsonTables.isColumns(node.map())) {
            return true;
        }
        // Lists of one length are columns, unless several of them are runs of shots.
        List<List<?>> lists = node.map().values().stream()
                .filter(List.class::isInstance)
                .<List<?>>map(List.class::cast)
                .toList();
        List<List<?>> runs = lists.stream()
                .filter(list -> Evidence.holdsRun(list, out.decoder()))
                .toList();
        List<List<?>> plain = lists.stream()
                .filter(list -> list.stream().limit(1).noneMatch(Evidence::isContainer)
                        && !Evidence.holdsRun(list, out.decoder()))
                .toList();
        int rows = runs.isEmpty()
                ? plain.stream().mapToInt(List::size).max().orElse(0)
                : runs.get(0).size();
        return options.registers().isEmpty()
                && out.isLayoutOpen()
                && runs.size() <= 1
                && node.map().values().stream().noneMatch(Map.class::isInstance)
                && (runs.isEmpty()
                        || Evidence.isShotList(runs.get(0), out.decoder())
                        || (runs.get(0).get(0) instanceof Map<?, ?> cell
                                && !isRecord(cell, out.decoder())
                                && plain.stream().allMatch(list -> list.size() == rows)))
                && plain.stream()
                                        .filter(list -> list.size() == rows
                                                && list.stream().limit(1).noneMatch(String.class::isInstance))
                                        .count()
                                + runs.size()
                        > 1;
    }

    /** The rows of a table are shots, or each holds counts. */
    private static void table(Node rows, DocumentShots out) {
        if (rows.get(0).value() instanceof Map<?, ?> first
                && !isRecord(first, out.decoder())
                && out.options().column() == null
                && ColumnNames.find(rows.get(0).keys(), "bitstring") < 0
                && (first.values().stream().anyMatch(cell -> Evidence.holdsRun(cell, out.decoder()))
                        || (Likeness.areStates(first.keySet(), out.decoder())
                                && !Likeness.areRowNumbers(first.keySet())))) {
            list(rows, out);
        } else {
            JsonTables.records(rows, out);
        }
    }
}
