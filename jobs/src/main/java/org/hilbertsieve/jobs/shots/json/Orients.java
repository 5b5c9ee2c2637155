package org.hilbertsieve.jobs.shots.json;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hilbertsieve.jobs.shots.BitDecoder;
import org.hilbertsieve.jobs.shots.Bits;
import org.hilbertsieve.jobs.shots.ColumnNames;
import org.hilbertsieve.jobs.shots.Likeness;
import org.hilbertsieve.jobs.shots.ShotFormat;
import org.hilbertsieve.jobs.shots.ShotOptions;
import org.hilbertsieve.jobs.shots.Views;
import org.hilbertsieve.jobs.shots.WeightChoice;
import org.jspecify.annotations.Nullable;

/**
 * Tells which way round pandas has saved a table as an object, and whether the object is a table at all: its orients
 * {@code columns} and {@code index} have the shape of named sets of counts.
 */
public final class Orients {
    private final Node node;
    private final DocumentShots out;
    private final BitDecoder decoder;
    private final ShotOptions options;
    private final Map<?, ?> object;
    private final List<String> outer;
    private final List<String> inner;
    private final Collection<?> first;

    private Orients(Node node, DocumentShots out) {
        this.node = node;
        this.out = out;
        this.decoder = out.decoder();
        this.options = out.options();
        this.object = node.map();
        this.outer = node.keys();
        Object member = object.values().iterator().next();
        this.first = Evidence.cells(member);
        this.inner = member instanceof Map<?, ?> map
                ? map.keySet().stream().map(String::valueOf).toList()
                : Views.list(first.size(), Integer::toString);
    }

    /** The rows, if an object of objects or of numbered lists is a table. */
    public static Optional<List<?>> table(Node node, DocumentShots out) {
        Collection<?> members = node.map().values();
        boolean objects = members.stream().allMatch(member -> member instanceof Map<?, ?> map && !map.isEmpty());
        if (members.isEmpty()
                || !out.options().registers().isEmpty()
                || !(objects || isMatrixOfLists(node.map(), out.decoder()))) {
            return Optional.empty();
        }
        return Optional.ofNullable(new Orients(node, out).rows());
    }

    /** What {@code to_dict("list")} gives for a frame of bits without names. */
    public static boolean isMatrixOfLists(Map<?, ?> object, BitDecoder decoder) {
        return Evidence.areDigits(object.keySet())
                && object.size() > 1
                && object.values().stream()
                        .allMatch(member -> member instanceof List<?> list && Likeness.areBits(list, decoder));
    }

    /** Whether an object of scalars is a row under pandas' numbers for unnamed columns, and not a set of counts. */
    public static boolean isNumberedRow(Map<?, ?> object, BitDecoder decoder) {
        List<?> numbered = object.keySet().stream()
                .filter(key -> Bits.isDigits(String.valueOf(key)))
                .toList();
        ShotOptions options = decoder.options();
        ShotFormat format = options.format();
        // Such as a state beside the size of its group, or beside its counts at the steps of a pivot.
        if (object.entrySet().stream()
                        .anyMatch(cell -> cell.getValue() instanceof String
                                && !Bits.isDigits(String.valueOf(cell.getKey()))
                                && Likeness.isShot(cell.getValue(), decoder))
                && object.keySet().stream().noneMatch(key -> Likeness.isShot(key, decoder))
                && !options.integers()) {
            return true;
        }
        if (!Likeness.areRowNumbers(numbered)
                || options.integers()
                || (format != null && format != ShotFormat.JSON && format != ShotFormat.JSONL)) {
            return false;
        }
        long shots = numbered.stream()
                .filter(key -> !(object.get(key) instanceof Number) && Likeness.isShot(object.get(key), decoder))
                .count();
        boolean wide = numbered.size() > 1
                && (numbered.size() == decoder.stored() || (decoder.stored() == 0 && numbered.size() > 2));
        return (wide && numbered.stream().allMatch(key -> Likeness.isBit(object.get(key), decoder)))
                || (shots == 1 && decoder.stored() != 1);
    }

    /** The values, if an object from row labels to scalars is a series of shots. */
    public static Optional<List<?>> series(Node node, DocumentShots out) {
        Map<?, ?> object = node.map();
        BitDecoder decoder = out.decoder();
        if (object.isEmpty() || !Evidence.areDigits(object.keySet()) || !out.isLayoutOpen()) {
            return Optional.empty();
        }
        boolean states = Likeness.areStates(object.keySet(), decoder);
        boolean strings = object.values().stream().noneMatch(Number.class::isInstance)
                && Evidence.isShotList(object.values(), decoder);
        boolean integers =
                Likeness.areRowNumbers(object.keySet()) && Evidence.areIntegerShots(object.values(), decoder);
        if (out.options().format() == ShotFormat.JSON_INDEX
                || (strings && !states)
                || (integers && !Likeness.fits(object.size() - 1, decoder.stored()))) {
            List<?> values = new ArrayList<>(object.values());
            return Optional.of(
                    Views.list(values.size(), row -> Collections.singletonMap("bitstring", values.get(row))));
        }
        if (integers && !states) {
            String advice = "If its keys are row numbers and its values the shots, pass --input-format json-index";
            if (!out.options().integers()) {
                throw node.refusal("has numbers for keys and values. If the keys are states, pass --integers to follow"
                        + " --bit-order, or --input-format ionq for qubit 0 in the lowest bit. " + advice + ".");
            }
            out.warn(node.where() + " was read as counts. " + advice + "; --input-format counts confirms the reading.");
        }
        return Optional.empty();
    }

    private @Nullable List<?> rows() {
        if (options.format() == ShotFormat.JSON_INDEX) {
            return JsonTables.byRow(node, decoder);
        }
        Set<String> labels = Set.copyOf(inner);
        boolean aligned = object.values().stream()
                .allMatch(member -> Evidence.cells(member).size() == inner.size()
                        && (!(member instanceof Map<?, ?> map)
                                || map.keySet().stream().map(String::valueOf).allMatch(labels::contains)));
        if (members()
                .flatMap(Collection::stream)
                .anyMatch(cell -> cell instanceof Map || Evidence.holdsRun(cell, decoder))) {
            boolean fields = members().anyMatch(cells -> cells.stream().noneMatch(Evidence::isContainer));
            return aligned && Likeness.areRowNumbers(inner) && (fields || outer.equals(List.of("counts")))
                    ? byColumn()
                    : null;
        }
        boolean innerStates =
                Likeness.areStates(inner, decoder) && !(Likeness.areRowNumbers(inner) && decoder.stored() > 1);
        boolean outerStates =
                Likeness.areStates(outer, decoder) && !(Likeness.areRowNumbers(outer) && decoder.stored() != 1);
        if (innerStates
                && (Likeness.of(inner, decoder) == Likeness.SHOTS || Likeness.of(outer, decoder) != Likeness.SHOTS)) {
            return isIndexedByStates(aligned) ? byColumn() : null;
        }
        boolean counts = !out.isLayoutOpen() || options.integers();
        if (outerStates && !(counts && Evidence.areDigits(inner)) && aligned) {
            // A pivot with a column for each state has row numbers or steps inside, and is the same either way round.
            return JsonTables.byRow(node, decoder);
        }
        if (!aligned) {
            return null;
        }
        if (Evidence.areDigits(outer) && Evidence.areDigits(inner)) {
            return numberedBothWays();
        }
        if (JsonTables.isTuple(outer.get(0)) || (Evidence.areDigits(outer) && outer.contains("0"))) {
            return JsonTables.byRow(node, decoder);
        }
        return JsonTables.isTuple(inner.get(0)) || members().anyMatch(this::areShots)
                ? byColumn()
                : Evidence.areDigits(inner) ? namedOverNumbers() : null;
    }

    /** Members with states for keys are sets of counts, unless one of them is something else. */
    private boolean isIndexedByStates(boolean aligned) {
        String weight = options.countColumn();
        if (weight != null && ColumnNames.find(outer, weight) >= 0 && !outer.equals(List.of("count"))) {
            return true;
        }
        return aligned
                && outer.size() > 1
                && (ColumnNames.find(outer, "count") >= 0
                        || outer.stream().anyMatch(WeightChoice::isLabel)
                        || members()
                                .anyMatch(cells -> cells.stream()
                                        .anyMatch(cell -> cell instanceof Boolean
                                                || (cell instanceof String text && !text.matches("[\\d.]+")))));
    }

    private @Nullable List<?> numberedBothWays() {
        if (members().allMatch(cells -> Likeness.areBits(cells, decoder))
                && out.isLayoutOpen()
                && !options.integers()) {
            int bits = options.bitColumns().isEmpty()
                            || decoder.stored() > options.bitColumns().size()
                    ? decoder.stored()
                    : options.bitColumns().size();
            boolean columns = outer.containsAll(options.bitColumns());
            boolean rows = inner.containsAll(options.bitColumns());
            if (rows && (!columns || (inner.size() == bits && outer.size() != bits))) {
                return JsonTables.byRow(node, decoder);
            }
            if (rows && (outer.size() != bits || inner.size() == bits)) {
                out.warn(node.where()
                        + " was read with a member for each qubit, as pandas saves by default. If it has one"
                        + " for each shot, pass --input-format json-index.");
            }
            return byColumn();
        }
        if (members().anyMatch(this::areShots) && inner.size() > 1) {
            return byColumn();
        }
        return first.stream().anyMatch(cell -> cell instanceof String && Likeness.isShot(cell, decoder))
                ? JsonTables.byRow(node, decoder)
                : namedOverNumbers();
    }

    /** The inner keys are row labels, or states as integers. */
    private @Nullable List<?> namedOverNumbers() {
        ShotFormat format = options.format();
        if (options.column() != null
                || !options.bitColumns().isEmpty()
                || JsonTables.isColumns(object)
                || (outer.size() > 1 && ColumnNames.find(outer, "count") >= 0)) {
            return byColumn();
        }
        boolean bits = outer.size() > 1
                && members().filter(cells -> Likeness.areBits(cells, decoder)).count() >= Math.max(2, decoder.stored());
        if ((!out.isLayoutOpen() && format != ShotFormat.CIRQ)
                || (!bits && members().noneMatch(cells -> Evidence.areIntegerShots(cells, decoder)))) {
            return null;
        }
        if (!inner.stream().allMatch(label -> Likeness.fits(label, decoder.stored()))) {
            return byColumn();
        }
        String asCounts = "--input-format counts --integers";
        String asTable = ColumnNames.option("--column", outer.get(0));
        boolean chosen = options.integers() || format == ShotFormat.CIRQ;
        boolean rowNumbers = Likeness.areRowNumbers(inner);
        if (rowNumbers && (!chosen || Likeness.fits(inner.size(), decoder.stored()))) {
            out.warn(node.where()
                    + " was read as a table with a row for each of its inner keys. If those are states, and the"
                    + " values their counts, pass " + asCounts + ".");
            return byColumn();
        }
        if (!chosen) {
            throw node.refusal(
                    "has numbers for its inner keys. If they are states, pass --integers to follow --bit-order, or"
                            + " --input-format ionq for qubit 0 in the lowest bit. If they label rows, name the bits, as in "
                            + asTable + ".");
        }
        if (rowNumbers) {
            out.warn(node.where() + " was read as counts. If its inner keys label rows, pass " + asTable + "; "
                    + asCounts + " confirms the reading.");
        }
        return null;
    }

    private List<?> byColumn() {
        return JsonTables.byColumn(node, out);
    }

    private boolean areShots(Collection<?> cells) {
        return cells.stream().noneMatch(Number.class::isInstance) && Evidence.isShotList(cells, decoder);
    }

    private Stream<Collection<?>> members() {
        return object.values().stream().map(Evidence::cells);
    }
}
