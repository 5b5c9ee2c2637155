package org.hilbertsieve.jobs.shots.json;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.jobs.shots.BitDecoder;
import org.hilbertsieve.jobs.shots.Bits;
import org.hilbertsieve.jobs.shots.ColumnChoice;
import org.hilbertsieve.jobs.shots.ColumnNames;
import org.hilbertsieve.jobs.shots.Likeness;
import org.hilbertsieve.jobs.shots.Shot;
import org.hilbertsieve.jobs.shots.ShotFormat;
import org.hilbertsieve.jobs.shots.TableShots;
import org.hilbertsieve.jobs.shots.Views;
import org.jspecify.annotations.Nullable;

/** Tables inside a document, by rows or by columns, as people and pandas write them. */
public final class JsonTables {

    private JsonTables() {}

    /** Whether the members are columns, although none is named for the bits. */
    public static boolean isColumns(Map<?, ?> object) {
        int qubits = 0;
        for (Map.Entry<?, ?> member : object.entrySet()) {
            String name = String.valueOf(member.getKey());
            Collection<?> cells = Evidence.cells(member.getValue());
            if (ColumnNames.isCount(name)
                    && cells.stream().anyMatch(Number.class::isInstance)
                    && object.values().stream().anyMatch(other -> standsBeside(other, member.getValue()))) {
                return true;
            }
            if (ColumnChoice.isNumbered(name)
                    && !Bits.isDigits(name)
                    && !cells.isEmpty()
                    && cells.stream().allMatch(JsonTables::isBit)) {
                qubits++;
            }
        }
        return qubits > 1;
    }

    private static boolean isBit(@Nullable Object cell) {
        return cell instanceof Boolean || (cell instanceof Long bit && bit >= -1 && bit <= 1);
    }

    /** Whether a member has a cell for each count. Two objects of numbers are two sets of counts instead. */
    private static boolean standsBeside(@Nullable Object other, @Nullable Object counts) {
        if (other instanceof Map<?, ?> cells && counts instanceof Map<?, ?> weights) {
            return cells.keySet().equals(weights.keySet())
                    && cells.values().stream().noneMatch(Number.class::isInstance);
        }
        return other instanceof List<?> cells
                && counts instanceof List<?> weights
                && cells.size() == weights.size()
                && !cells.equals(weights);
    }

    /** Columns are lists, or objects by row label as pandas writes them. A single value holds for every row. */
    public static List<?> byColumn(Node node, DocumentShots out) {
        Map<Object, @Nullable Object> members = new LinkedHashMap<>(node.map());
        int shots = members.values().stream()
                .filter(column -> column instanceof List<?> list && Evidence.isShotList(list, out.decoder()))
                .mapToInt(column -> Evidence.cells(column).size())
                .max()
                .orElse(Integer.MAX_VALUE);
        Set<String> labelled = new LinkedHashSet<>();
        int listed = 0;
        for (Map.Entry<?, ?> member : node.map().entrySet()) {
            String name = String.valueOf(member.getKey());
            boolean weights =
                    ColumnNames.isCount(name) || name.equals(out.options().countColumn());
            if (member.getValue() instanceof List<?> list && list.size() > shots && !weights) {
                out.warn(node.where() + ": " + UserException.quote(name)
                        + " was left unread, as it has more entries than there are rows.");
                members.remove(member.getKey());
            } else if (member.getValue() instanceof List<?> list) {
                listed = Math.max(listed, list.size());
            } else if (member.getValue() instanceof Map<?, ?> cells) {
                Map<String, @Nullable Object> byText = new HashMap<>();
                cells.forEach((label, cell) -> {
                    byText.put(String.valueOf(label), cell);
                    labelled.add(String.valueOf(label));
                });
                members.put(member.getKey(), byText);
            } else if (weights) {
                throw node.get(name)
                        .refusal("is one value beside a list of shots. Give a weight for each shot, or rename it.");
            }
        }
        int numbered = listed;
        labelled.removeIf(label -> label.matches("0|[1-9]\\d{0,8}") && Integer.parseInt(label) < numbered);
        List<String> further = List.copyOf(labelled);
        List<String> labels = Views.list(
                numbered + further.size(), row -> row < numbered ? Integer.toString(row) : further.get(row - numbered));
        List<Map<Object, @Nullable Object>> rows = Views.list(labels.size(), row -> {
            Map<Object, @Nullable Object> cells = new LinkedHashMap<>();
            members.forEach((name, column) -> {
                if (column instanceof List<?> list) {
                    cells.put(name, row < list.size() ? list.get(row) : null);
                } else if (column instanceof Map<?, ?> byLabel) {
                    cells.put(name, byLabel.get(labels.get(row)));
                }
            });
            members.forEach((name, column) -> {
                if (!Evidence.isContainer(column)) {
                    cells.put(name, column);
                }
            });
            return cells;
        });
        return numbered > 0 ? rows : withIndex(labels, rows, out.decoder(), false);
    }

    /** A member for each row, as from {@code to_json(orient="index")}. */
    static List<?> byRow(Node node, BitDecoder decoder) {
        List<?> members = new ArrayList<>(node.map().values());
        List<String> labels = node.keys();
        return withIndex(
                labels,
                Views.list(
                        members.size(),
                        row -> members.get(row) instanceof List<?> cells
                                ? numbered(cells)
                                : new Node(members.get(row), node.file(), node.path() + "/" + labels.get(row)).map()),
                decoder,
                true);
    }

    /** A row under the names that pandas gives to columns without any. */
    public static Map<?, ?> numbered(List<?> cells) {
        Map<String, @Nullable Object> row = new LinkedHashMap<>();
        cells.forEach(cell -> row.put(Integer.toString(row.size()), cell));
        return row;
    }

    public static boolean isSplit(Node node) {
        return node.get("data").value() instanceof List
                && (node.get("columns").value() instanceof List
                        || (node.get("index").value() instanceof List
                                && node.map().containsKey("name")));
    }

    /** The names, the index and the rows apart, as from {@code to_json(orient="split")} on a frame or a series. */
    public static List<?> split(Node node, BitDecoder decoder) {
        Node data = node.get("data");
        boolean series = !node.has("columns");
        List<?> names = series
                ? List.of(Objects.requireNonNullElse(node.get("name").value(), "0"))
                : node.get("columns").list();
        List<Map<Object, @Nullable Object>> rows = Views.list(data.list().size(), at -> {
            List<?> cells = series
                    ? Collections.singletonList(data.list().get(at))
                    : data.get(at).list();
            if (cells.size() != names.size()) {
                throw data.get(at).refusal("has " + cells.size() + " cells, not " + names.size() + ". Mend the row.");
            }
            Map<Object, @Nullable Object> row = new LinkedHashMap<>();
            for (int i = 0; i < names.size(); i++) {
                Json.put(node.file(), row, String.valueOf(names.get(i)), cells.get(i));
            }
            return row;
        });
        return node.get("index").value() instanceof List<?> index && index.size() == rows.size()
                ? withIndex(index, rows, decoder, false)
                : rows;
    }

    /** Whether a label is what pandas writes for an index of several levels. */
    static boolean isTuple(@Nullable Object label) {
        return levels(label).size() > 1
                || label instanceof List
                || (label instanceof String text && text.startsWith("('"));
    }

    /** A series of counts whose index has several levels, one of them the state. Empty for any other object. */
    public static Optional<List<?>> tupleCounts(Node node, BitDecoder decoder) {
        List<?> labels = new ArrayList<>(node.map().keySet());
        List<?> counts = new ArrayList<>(node.map().values());
        return labels.isEmpty()
                        || Likeness.isShot(labels.get(0), decoder)
                        || levels(labels.get(0)).stream()
                                .noneMatch(level -> level instanceof String && Likeness.isShot(level, decoder))
                ? Optional.empty()
                : Optional.of(withIndex(
                        labels,
                        Views.list(counts.size(), row -> Collections.singletonMap("count", counts.get(row))),
                        decoder,
                        false));
    }

    /**
     * Puts the labels in front of the rows if they say something: if they are states, have several levels, or are all that
     * could hold the shots.
     */
    private static List<?> withIndex(
            List<?> labels, List<? extends Map<?, ?>> rows, BitDecoder decoder, boolean always) {
        if (rows.isEmpty()) {
            return rows;
        }
        Map<?, ?> first = rows.get(0);
        boolean numbers = Likeness.areRowNumbers(labels) && decoder.stored() != 1;
        boolean states = !numbers
                && Evidence.isShotList(labels, decoder)
                && levels(labels.get(0)).stream()
                        .noneMatch(level -> level instanceof String
                                && !level.equals(labels.get(0))
                                && Likeness.isShot(level, decoder));
        boolean inside =
                first.keySet().stream().anyMatch(name -> String.valueOf(name).equalsIgnoreCase("bitstring"))
                        || first.values().stream()
                                .anyMatch(cell -> (!(cell instanceof Number) && Likeness.isShot(cell, decoder))
                                        || Evidence.holdsRun(cell, decoder));
        boolean alone = first.size() == 1 && !inside;
        if (!always && !states && !isTuple(labels.get(0)) && (inside || (numbers && !alone))) {
            return rows;
        }
        boolean spread = !states && isTuple(labels.get(0));
        return Views.list(rows.size(), row -> {
            Map<Object, @Nullable Object> cells = new LinkedHashMap<>();
            List<?> levels = spread ? levels(labels.get(row)) : Collections.singletonList(labels.get(row));
            for (Object level : levels) {
                String name = spread ? "level_" + cells.size() : states && !inside ? "bitstring" : "key";
                while (first.containsKey(name)) {
                    name += "_";
                }
                cells.put(name, level);
            }
            cells.putAll(rows.get(row));
            return cells;
        });
    }

    private static List<?> levels(@Nullable Object label) {
        try {
            Object parsed =
                    label instanceof String text && text.startsWith("(") ? PythonLiteral.parse("", text) : label;
            return parsed instanceof List<?> levels ? levels : Collections.singletonList(label);
        } catch (UserException e) {
            return Collections.singletonList(label);
        }
    }

    public static void records(Node node, DocumentShots out) {
        List<?> list = node.list();
        if (list.isEmpty()) {
            throw node.refusal("is a table without rows. Leave it out of --input.");
        }
        ShotFormat format = out.options().format();
        if (!out.isLayoutOpen()) {
            ShotFormat.require(out.file(), "a table", format, ShotFormat.CIRQ, ShotFormat.QISKIT);
        }
        List<Map<?, ?>> sample = new ArrayList<>();
        for (Object row : list.subList(0, Math.min(Likeness.SAMPLE_ROWS, list.size()))) {
            if (row instanceof Map<?, ?> record) {
                sample.add(record);
            }
        }
        BitOrder fixed =
                format == ShotFormat.CIRQ ? BitOrder.Q0_FIRST : format == ShotFormat.QISKIT ? BitOrder.Q0_LAST : null;
        TableShots table = TableShots.ofRecords(out.file(), out.container(), sample, out.decoder(), fixed);
        table.describe(out.survey());
        out.survey().notes().groupColumns().addAll(out.groups());
        String place = out.file() + ", row ";
        out.rows(list.size(), index -> {
            Shot shot = table.record(list.get(index), place, index + 1L);
            if (out.columns().isEmpty()) {
                return shot;
            }
            // A row's own value goes before a field of the record around it.
            Map<String, Object> more = new LinkedHashMap<>(out.columns());
            more.keySet()
                    .removeIf(
                            name -> !out.groups().contains(name) && shot.names().contains(name));
            List<String> names =
                    Stream.concat(shot.names().stream(), more.keySet().stream()).toList();
            ColumnNames.requireDistinct(out.file(), names);
            return shot.grouped(names, List.copyOf(more.values()));
        });
    }
}
