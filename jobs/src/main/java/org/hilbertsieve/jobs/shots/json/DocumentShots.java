package org.hilbertsieve.jobs.shots.json;

import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.jobs.shots.BitDecoder;
import org.hilbertsieve.jobs.shots.CellType;
import org.hilbertsieve.jobs.shots.ColumnNames;
import org.hilbertsieve.jobs.shots.ColumnSurvey;
import org.hilbertsieve.jobs.shots.Decoded;
import org.hilbertsieve.jobs.shots.Shot;
import org.hilbertsieve.jobs.shots.ShotFormat;
import org.hilbertsieve.jobs.shots.ShotOptions;
import org.hilbertsieve.jobs.shots.ShotParser;
import org.hilbertsieve.jobs.shots.Weights;
import org.jspecify.annotations.Nullable;

/**
 * Collects the shots that the readers find in a document. A <em>run</em> is one list of shots or one set of counts.
 *
 * @param container the format for the summary, where the layout is no vendor's
 * @param columns what holds for all shots in the part of the document at hand
 * @param groups those of the columns by which shots are grouped unless the user names others
 */
public record DocumentShots(
        String file,
        String container,
        BitDecoder decoder,
        ColumnSurvey survey,
        Deque<ShotParser.Cursor> cursors,
        Map<String, Object> columns,
        List<String> groups) {
    /** A shot as the file has it, and as {@link BitDecoder} gave it. */
    public record Outcome(
            @Nullable Object stored, Decoded bits, @Nullable Object weight) {
        public static Outcome once(@Nullable Object stored, Decoded bits) {
            return new Outcome(stored, bits, Shot.ONCE);
        }
    }

    public ShotOptions options() {
        return decoder.options();
    }

    /** With one more grouping column. A name that is taken gets an underscore. */
    public DocumentShots with(String column, Object value) {
        return with(column, value, true);
    }

    /** With a column that is carried along, and groups only if the user says so. */
    public DocumentShots withField(String column, Object value) {
        return with(column, value, false);
    }

    private DocumentShots with(String column, Object value, boolean grouping) {
        String name = column;
        while (ColumnNames.find(Shot.PLAIN, name) >= 0 || columns.containsKey(name)) {
            name += "_";
        }
        if (!grouping) {
            survey.field(name);
        }
        Map<String, Object> more = new LinkedHashMap<>(columns);
        more.put(name, value);
        List<String> all =
                grouping ? Stream.concat(groups.stream(), Stream.of(name)).toList() : groups;
        return new DocumentShots(file, container, decoder, survey, cursors, more, all);
    }

    /** For the member that {@code --key} has chosen. */
    public DocumentShots withoutRegisters() {
        BitDecoder unchosen = decoder.withOptions(options().copy().registers(List.of()));
        return new DocumentShots(file, container, unchosen, survey, cursors, columns, groups);
    }

    /** Whether {@code --input-format} is left out, or says no more than what kind of file this is. */
    public boolean isLayoutOpen() {
        ShotFormat format = options().format();
        return format == null
                || format == ShotFormat.JSON
                || format == ShotFormat.JSONL
                || format == ShotFormat.JSON_INDEX
                || format.toString().equals(container);
    }

    /** With the index as a column, if there are several. */
    public DocumentShots among(String column, int index, int count) {
        return count > 1 ? with(column, (long) index) : this;
    }

    /** Notes a layout, and refuses it if {@code --input-format} names another. */
    public void format(String name, @Nullable BitOrder fixed, ShotFormat... fitting) {
        if (!isLayoutOpen()) {
            ShotFormat.require(file, "the layout " + name, options().format(), fitting);
        }
        options().requirePlainColumns(file);
        survey.plainColumns();
        boolean bare = name.equals("json") || (name.equals("counts") && !container.equals("json"));
        survey.notes().format(bare ? container : name, fixed, options());
    }

    /** The decoder for a run whose shots have so many bits. */
    public BitDecoder decoder(int storedBits) {
        return noted(decoder.withStored(storedBits));
    }

    public BitDecoder noted(BitDecoder fitted) {
        survey.notes().width(fitted.width());
        return fitted;
    }

    public void warn(String warning) {
        survey.notes().warn(warning);
    }

    /** Warns if a file announces another number of shots than it holds. */
    public void checkShots(Node announced, long found) {
        if (announced.value() instanceof Long shots && shots != found) {
            warn(announced.where() + " announces " + shots + " shots, but the file holds " + found + ".");
        }
    }

    /** The registers to read, the one with bit 0 first. Their order is the user's to give. */
    public List<String> registers(Node at, List<String> present) {
        List<String> chosen = options().registers().stream()
                .flatMap(name -> present.contains(name) ? Stream.of(name) : Stream.of(name.split(",", -1)))
                .toList();
        if (present.isEmpty()) {
            throw at.refusal("holds no measurements. Run the circuit with measurements and shots.");
        }
        if (chosen.isEmpty() && present.size() > 1) {
            throw at.refusal("has the registers " + ColumnNames.list(present) + ". Choose with --register; several,"
                    + " with commas between them, are joined from bit 0 on.");
        }
        for (String name : chosen) {
            if (!present.contains(name) || chosen.indexOf(name) != chosen.lastIndexOf(name)) {
                throw at.refusal("has the registers " + ColumnNames.list(present) + ", which --register "
                        + UserException.quote(name) + " does not fit. Name some of them, each once.");
            }
        }
        return chosen.isEmpty() ? present : chosen;
    }

    /** Adds a run, whose outcomes are asked for in order. Messages count them in {@code unit}, from 1. */
    public void add(String unit, int size, IntFunction<Outcome> outcomes) {
        StringBuilder label = new StringBuilder(file).append(", ");
        groups.forEach(
                name -> label.append(name).append(' ').append(columns.get(name)).append(", "));
        String place = label.append(unit).append(' ').toString();
        List<String> names =
                Stream.concat(Shot.PLAIN.stream(), columns.keySet().stream()).toList();
        List<Object> values = List.copyOf(columns.values());
        survey.columns(List.copyOf(columns.keySet()), column -> CellType.ofValue(values.get(column)));
        survey.notes().groupColumns().addAll(groups);
        Weights weights = new Weights(options().decimalMark(), false);
        rows(size, index -> {
            Outcome outcome = outcomes.apply(index);
            Number weight = weights.parse(outcome.weight(), place, index + 1L);
            Decoded bits = weight == null ? Weights.fault(outcome.weight()) : outcome.bits();
            Shot shot = Shot.plain(outcome.stored(), bits, weight, place, index + 1L);
            return values.isEmpty() ? shot : shot.grouped(names, values);
        });
    }

    void rows(int size, IntFunction<Shot> rows) {
        PrimitiveIterator.OfInt indexes = IntStream.range(0, size).iterator();
        cursors.add(() -> indexes.hasNext() ? rows.apply(indexes.nextInt()) : null);
    }
}
