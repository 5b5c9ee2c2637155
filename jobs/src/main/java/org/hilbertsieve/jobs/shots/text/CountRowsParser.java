package org.hilbertsieve.jobs.shots.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.jobs.shots.BitDecoder;
import org.hilbertsieve.jobs.shots.Bits;
import org.hilbertsieve.jobs.shots.CellType;
import org.hilbertsieve.jobs.shots.ColumnChoice;
import org.hilbertsieve.jobs.shots.ColumnNames;
import org.hilbertsieve.jobs.shots.ColumnSurvey;
import org.hilbertsieve.jobs.shots.Likeness;
import org.hilbertsieve.jobs.shots.ShotOptions;
import org.hilbertsieve.jobs.shots.ShotParser;
import org.hilbertsieve.jobs.shots.WeightChoice;
import org.hilbertsieve.jobs.shots.json.Evidence;
import org.hilbertsieve.jobs.shots.json.Json;
import org.hilbertsieve.jobs.shots.json.PythonLiteral;
import org.hilbertsieve.jobs.shots.vendors.WholeParser;
import org.jspecify.annotations.Nullable;

/**
 * A table in text with a whole set of counts in each row: in a column for each state, or as a dict in one cell. It is
 * read as a list of records.
 *
 * @param headerOffset where the header starts
 * @param states for each column, the state whose counts it holds, or the empty string
 */
record CountRowsParser(
        String file,
        Delimiter delimiter,
        long headerOffset,
        List<String> warnings,
        List<String> names,
        List<String> states,
        BitDecoder decoder)
        implements WholeParser {
    private static final Pattern DICT = Pattern.compile("(Counter\\()?\\{.*}\\)?");
    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d*+)(\\.\\d++)?([eE][+-]?\\d++)?");

    /** Null unless the lines are such a table from its header on. Only then are the warnings asked for. */
    static @Nullable ShotParser of(
            String file,
            List<Lines.Line> rows,
            List<Delimiter> delimiters,
            BitDecoder decoder,
            Supplier<List<String>> warnings) {
        ShotOptions options = decoder.options();
        if (rows.size() < 2 || options.column() != null || !options.bitColumns().isEmpty() || options.padLeft()) {
            return null;
        }
        for (Delimiter delimiter : delimiters) {
            List<String> header = delimiter.filled(rows.get(0).text());
            List<List<String>> data = rows.stream()
                    .skip(1)
                    .map(line -> delimiter.filled(line.text()))
                    .toList();
            if (delimiter.compareTo(Delimiter.COMMA) > 0
                    || header.size() < 2 && !ColumnNames.isCount(header.get(0))
                    || ColumnNames.find(header, "bitstring") >= 0
                    || data.stream().anyMatch(row -> row.size() > header.size())) {
                continue;
            }
            List<String> states = header.stream()
                    .map(name -> Objects.toString(ColumnChoice.stateIn(name, decoder), ""))
                    .toList();
            boolean dicts = header.stream().noneMatch(DICT.asMatchPredicate())
                    && data.get(0).stream().anyMatch(cell -> Evidence.holdsRun(dict(file, cell), decoder))
                    && data.get(0).stream()
                            .noneMatch(cell ->
                                    Bits.hasLeadingZero(cell) && Likeness.isShot(cell, decoder) && header.size() == 2);
            if (dicts || areCounts(header, states, data, decoder)) {
                return new CountRowsParser(
                        file, delimiter, rows.get(0).offset(), warnings.get(), header, states, decoder);
            }
        }
        return null;
    }

    /** Whether several states head columns of numbers, and nothing else in the table could be the shots. */
    private static boolean areCounts(
            List<String> header, List<String> states, List<List<String>> data, BitDecoder decoder) {
        List<String> named = states.stream().filter(state -> !state.isEmpty()).toList();
        return named.size() > 1
                && Set.copyOf(named).size() == named.size()
                && IntStream.range(0, header.size()).allMatch(at -> {
                    List<String> cells = data.stream()
                            .filter(row -> at < row.size() && !row.get(at).isEmpty())
                            .map(row -> row.get(at))
                            .toList();
                    boolean shots = Likeness.of(cells, decoder) == Likeness.SHOTS;
                    return states.get(at).isEmpty()
                            ? header.get(at).matches("(?s)|[\\p{L}_].*")
                                    && (!shots || WeightChoice.isLabel(header.get(at)))
                            : cells.stream().allMatch(NUMBER.asMatchPredicate())
                                    && (!shots || named.stream().anyMatch(state -> state.startsWith("0")));
                });
    }

    @Override
    public void describe(ColumnSurvey survey) {
        warnings.forEach(survey.notes()::warn);
    }

    @Override
    public String container() {
        return delimiter == Delimiter.TAB ? "tsv" : "csv";
    }

    @Override
    public Object parse(InputStream in) throws IOException {
        Lines lines = new Lines(file, Json.limited(file, in), 0, Long.MAX_VALUE);
        List<Object> records = new ArrayList<>();
        lines.nextRow(headerOffset);
        for (String line = lines.nextRow(0); line != null; line = lines.nextRow(0)) {
            lines.requireUtf8(line);
            List<String> cells = delimiter.filled(line);
            if (cells.size() > names.size()) {
                throw new UserException(lines.place() + lines.position() + " has " + cells.size() + " cells, not "
                        + names.size() + ". Mend the row.");
            }
            if (cells.get(0).matches("(?i)all|sum|totals?")) {
                throw new UserException(
                        lines.place() + lines.position() + " is called " + UserException.quote(cells.get(0))
                                + ". If it adds up the other rows, remove it; if not, give it another name.");
            }
            records.add(record(cells, lines.place() + lines.position()));
        }
        return records;
    }

    /** An empty cell is a state that was not seen. A column without a name is pandas' index. */
    private Map<String, Object> record(List<String> cells, String where) {
        Map<String, Object> record = new LinkedHashMap<>();
        Map<String, Object> counts = new LinkedHashMap<>();
        for (int at = 0; at < cells.size(); at++) {
            String cell = cells.get(at);
            CellType type = CellType.ofText(cell, decoder.stored(), decoder.levels());
            Object value = DICT.matcher(cell).matches()
                    ? PythonLiteral.parse(where, cell)
                    : (type == CellType.BITS && !states.get(at).isEmpty() ? CellType.WHOLE : type).convert(cell);
            if (!cell.isEmpty() && value != null) {
                if (states.get(at).isEmpty()) {
                    record.put(names.get(at).isEmpty() ? ColumnNames.unnamed(at) : names.get(at), value);
                } else {
                    counts.put(states.get(at), value);
                }
            }
        }
        if (states.stream().anyMatch(state -> !state.isEmpty())) {
            record.put("counts", counts);
        }
        return record;
    }

    private static @Nullable Object dict(String file, String cell) {
        try {
            return DICT.matcher(cell).matches() ? PythonLiteral.parse(file, cell) : null;
        } catch (UserException e) {
            return null;
        }
    }
}
