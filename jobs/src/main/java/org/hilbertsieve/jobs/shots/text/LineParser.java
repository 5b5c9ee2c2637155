package org.hilbertsieve.jobs.shots.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.jobs.shots.BitDecoder;
import org.hilbertsieve.jobs.shots.Bits;
import org.hilbertsieve.jobs.shots.ColumnSurvey;
import org.hilbertsieve.jobs.shots.Histogram;
import org.hilbertsieve.jobs.shots.Likeness;
import org.hilbertsieve.jobs.shots.ReadingNotes;
import org.hilbertsieve.jobs.shots.Shot;
import org.hilbertsieve.jobs.shots.ShotFormat;
import org.hilbertsieve.jobs.shots.ShotOptions;
import org.hilbertsieve.jobs.shots.ShotParser;
import org.jspecify.annotations.Nullable;

/** Text with one shot on each line and nothing else: a bitstring, an integer, or the entries that savetxt writes. */
final class LineParser implements ShotParser {
    private static final long serialVersionUID = 1L;

    private static final Pattern AMOUNT = Pattern.compile("(0|[1-9]\\d{0,15})(\\.\\d++(e[+-]\\d++)?)?");

    private final String file;
    private final Delimiter delimiter;
    private final boolean entries;
    private final boolean integers;
    private final long from;
    private final BitDecoder decoder;
    private final BitOrder order;
    private final ReadingNotes notes = new ReadingNotes();

    LineParser(
            String file,
            Delimiter delimiter,
            boolean entries,
            long from,
            List<Lines.Line> sample,
            BitDecoder unfitted,
            @Nullable BitOrder fixed,
            List<String> warnings) {
        this.file = file;
        this.delimiter = delimiter;
        this.entries = entries;
        this.from = from;
        ShotOptions options = unfitted.options();
        this.integers = options.integers();
        options.requirePlainColumns(file);
        options.requireNoRegisters(file);
        List<Object> values = sample.stream().map(line -> value(line.text())).toList();
        ShotFormat format = options.format();
        this.decoder = format == ShotFormat.STIM_01 ? unfitted.fitted(values) : unfitted.fittedToText(values);
        this.order = fixed == null ? options.bitOrder() : fixed;
        notes.format(
                format == null ? "text" : format.toString(),
                fixed == null ? BitDecoder.ownOrder(values) : fixed,
                options);
        notes.width(decoder.width());
        warnings.forEach(notes::warn);
        List<Double> numbers = values.stream().flatMap(LineParser::numbers).toList();
        if (format != ShotFormat.STIM_01
                && numbers.size() == values.size()
                && !values.stream()
                        .allMatch(value -> Bits.isBinary(String.valueOf(value))
                                || String.valueOf(value).length() == unfitted.stored())) {
            boolean all = sample.size() < Likeness.SAMPLE_ROWS;
            Histogram.doubt(file, all ? numbers.size() : -1, numbers, unfitted).ifPresent(notes::warn);
        }
        decoder.warning(file, values).ifPresent(notes::warn);
    }

    @Override
    public void describe(ColumnSurvey survey) {
        survey.plainColumns();
        survey.notes().add(notes);
    }

    @Override
    public boolean isDescribed() {
        return true;
    }

    @Override
    public Cursor read(InputStream in, long start, long end, ColumnSurvey survey) throws IOException {
        Lines lines = new Lines(file, in, start, end);
        return () -> {
            String line = lines.nextRow(from);
            return line == null
                    ? null
                    : Shot.plain(line, decoder.decode(value(line), order), Shot.ONCE, lines.place(), lines.position());
        };
    }

    private Object value(String line) {
        if (!entries && Bits.isBinary(line)) {
            return line;
        }
        List<String> cells = delimiter.filled(TextLayout.withoutComment(line));
        if (entries) {
            return cells;
        }
        String cell = cells.size() == 1 ? cells.get(0) : line;
        // One qubit in savetxt's floats.
        return cell.indexOf('.') > 0 && !integers && !Double.isNaN(BitDecoder.valueOf(cell)) ? List.of(cell) : cell;
    }

    /** A line's number, if it is one and could be a count or a probability. */
    private static Stream<Double> numbers(Object value) {
        Object only = value instanceof List<?> list && list.size() == 1 ? list.get(0) : value;
        return only instanceof String text && AMOUNT.matcher(text).matches()
                ? Stream.of(Double.valueOf(text))
                : Stream.empty();
    }
}
