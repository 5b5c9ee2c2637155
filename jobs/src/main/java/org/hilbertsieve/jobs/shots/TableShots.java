package org.hilbertsieve.jobs.shots;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.core.state.Levels;
import org.jspecify.annotations.Nullable;

/** Turns the rows of a table with named columns into shots. The rows of a JSON table may differ in their columns. */
public final class TableShots implements Serializable {
    private static final long serialVersionUID = 1L;

    private final List<String> names;
    private final ColumnChoice choice;
    private final BitDecoder decoder;
    private final Weights weights;
    private final BitOrder order;
    private final ReadingNotes notes = new ReadingNotes();

    /** Chooses the columns by their names and the first rows, which all have a cell for each name. */
    public TableShots(
            String file,
            String format,
            List<String> names,
            List<@Nullable Object[]> sample,
            BitDecoder unfitted,
            Weights weights,
            @Nullable BitOrder fixed) {
        IntFunction<List<@Nullable Object>> column = index -> {
            List<@Nullable Object> values = new ArrayList<>();
            sample.forEach(row -> values.add(row[index]));
            return values;
        };
        this.names = List.copyOf(names);
        this.choice = ColumnChoice.of(file, names, column, unfitted);
        this.weights = weights;
        if (choice.weight() >= 0
                && !sample.isEmpty()
                && column.apply(choice.weight()).stream().allMatch(Map.class::isInstance)) {
            throw new UserException("The column " + UserException.quote(names.get(choice.weight())) + " of " + file
                    + " cannot hold weights. Name a numeric column with --count-column." + ColumnChoice.NESTED_COUNTS);
        }
        ShotOptions options = unfitted.options();
        List<@Nullable Object> values = column.apply(choice.bits().get(0));
        if (choice.perBit()) {
            decoder = unfitted.withStored(choice.bits().size());
            BitOrder named = choice.order(options);
            BitOrder own = named != null ? named : fixed != null ? fixed : BitDecoder.ownOrder(List.of(values));
            order = own == null ? options.bitOrder() : own;
            notes.format(format, own, options);
        } else {
            decoder = unfitted.fittedToText(values);
            order = fixed == null ? options.bitOrder() : fixed;
            notes.format(format, fixed == null ? BitDecoder.ownOrder(values) : fixed, options);
            decoder.warning(file, values).ifPresent(notes::warn);
        }
        notes.chose(choice);
        notes.width(decoder.width());
    }

    /** The same for JSON objects. */
    public static TableShots ofRecords(
            String file, String format, List<Map<?, ?>> sample, BitDecoder decoder, @Nullable BitOrder fixed) {
        ColumnSurvey seen = new ColumnSurvey();
        List<int[]> places = sample.stream()
                .map(record -> seen.columns(keys(record), column -> CellType.NONE))
                .toList();
        List<String> names = seen.names();
        List<@Nullable Object[]> rows = new ArrayList<>();
        for (int row = 0; row < sample.size(); row++) {
            @Nullable Object[] values = sample.get(row).values().toArray();
            @Nullable Object[] cells = new Object[names.size()];
            for (int column = 0; column < values.length; column++) {
                cells[places.get(row)[column]] = values[column];
            }
            rows.add(cells);
        }
        Weights weights = new Weights(decoder.options().decimalMark(), false);
        return new TableShots(file, format, names, rows, decoder, weights, fixed);
    }

    public void describe(ColumnSurvey survey) {
        survey.notes().add(notes);
        survey.columns(names, column -> column == choice.weight() ? CellType.WHOLE : CellType.NONE);
    }

    public List<String> names() {
        return names;
    }

    public Levels levels() {
        return decoder.levels();
    }

    public int width() {
        return decoder.width();
    }

    /** Whether this column holds whole shots. */
    public boolean holdsShots(int column) {
        return !choice.perBit() && choice.bits().get(0) == column;
    }

    /** The weight's cell is replaced by its number. */
    public Shot shot(@Nullable Object[] cells, String place, long position) {
        Decoded bits;
        if (choice.perBit()) {
            List<@Nullable Object> values = new ArrayList<>(choice.bits().size());
            choice.bits().forEach(column -> values.add(cells[column]));
            bits = decoder.decode(values, order);
        } else {
            bits = decoder.decode(cells[choice.bits().get(0)], order);
        }
        Number weight = Shot.ONCE;
        if (choice.weight() >= 0) {
            weight = weights.parse(cells[choice.weight()], place, position);
            bits = weight == null ? Weights.fault(cells[choice.weight()]) : bits;
            cells[choice.weight()] = weight;
        }
        return new Shot(names, cells, bits, weight, place, position);
    }

    /** A row that is invalid whatever its cells hold. */
    public Shot invalid(@Nullable Object[] cells, String reason, String place, long position) {
        Shot shot = shot(Arrays.copyOf(cells, names.size()), place, position);
        return new Shot(names, shot.cells(), Decoded.invalid(reason), shot.weight(), place, position);
    }

    /** A JSON value. Keys that the first rows lack become further columns. */
    public Shot record(@Nullable Object value, String place, long position) {
        if (!(value instanceof Map<?, ?> record)) {
            String text = UserException.quote(String.valueOf(CellType.text(value)));
            return invalid(new Object[0], text + " is no JSON object, as the other rows are", place, position);
        }
        List<String> keys = keys(record);
        @Nullable Object[] values = record.values().toArray();
        if (keys.equals(names)) {
            return shot(values, place, position);
        }
        int[] columns = ColumnNames.match(names, keys);
        List<String> all = new ArrayList<>(names);
        @Nullable Object[] cells = new Object[names.size()];
        List<@Nullable Object> further = new ArrayList<>();
        for (int i = 0; i < keys.size(); i++) {
            int column = columns[i];
            if (column >= 0) {
                cells[column] = values[i];
            } else if (choice.weight() < 0
                    && decoder.options().countColumn() == null
                    && ColumnNames.isCount(keys.get(i))) {
                throw new UserException(place + position + " has " + UserException.quote(keys.get(i))
                        + ", which the first rows lack. Give every row a weight, or none.");
            } else {
                all.add(keys.get(i));
                further.add(values[i]);
            }
        }
        return shot(cells, place, position).grouped(all, further);
    }

    private static List<String> keys(Map<?, ?> record) {
        return record.keySet().stream().map(String::valueOf).toList();
    }
}
