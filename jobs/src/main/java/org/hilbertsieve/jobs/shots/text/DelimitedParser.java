package org.hilbertsieve.jobs.shots.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.IntStream;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.jobs.shots.Bits;
import org.hilbertsieve.jobs.shots.CellType;
import org.hilbertsieve.jobs.shots.ColumnNames;
import org.hilbertsieve.jobs.shots.ColumnSurvey;
import org.hilbertsieve.jobs.shots.Shot;
import org.hilbertsieve.jobs.shots.ShotParser;
import org.hilbertsieve.jobs.shots.TableShots;
import org.hilbertsieve.jobs.shots.Weights;
import org.jspecify.annotations.Nullable;

/** A table in CSV, TSV or text. */
final class DelimitedParser implements ShotParser {
    private static final long serialVersionUID = 1L;
    private static final int MAX_LINES_IN_A_CELL = 1000;

    private final String file;
    private final Delimiter delimiter;
    private final long from;

    private final TableShots table;
    private final Weights weights;
    private final List<String> warnings;

    /** Rows are the lines that start at byte {@code from} or later, but for the header of a file that was appended. */
    DelimitedParser(
            String file, Delimiter delimiter, long from, TableShots table, Weights weights, List<String> warnings) {

        this.file = file;
        this.delimiter = delimiter;
        this.from = from;

        this.table = table;
        this.weights = weights;
        this.warnings = List.copyOf(warnings);
    }

    @Override
    public void describe(ColumnSurvey survey) {
        table.describe(survey);
        warnings.forEach(survey.notes()::warn);
        IntStream.range(0, table.names().size())
                .filter(table::holdsShots)
                .forEach(column -> survey.column(table.names().get(column), CellType.TEXT));
    }

    @Override
    public boolean isDescribed() {
        return table.names().size() == 1 && table.holdsShots(0);
    }

    @Override
    public CellType typeOf(int column, @Nullable Object cell) {
        return cell instanceof String text
                ? CellType.ofText(text.indexOf(',') < 0 ? text : weights.withPoint(text), table.width(), table.levels())
                : CellType.ofValue(cell);
    }

    @Override
    public Cursor read(InputStream in, long start, long end, ColumnSurvey survey) throws IOException {
        Lines lines = new Lines(file, in, start, end);
        boolean whole = start == 0 && end == Long.MAX_VALUE;
        return () -> {
            for (String line = lines.next(); line != null; line = lines.next()) {
                if (lines.offset() >= from && !Lines.isBlank(line)) {
                    Shot shot = Lines.isComment(line) ? comment(line, lines) : row(line, lines, whole, survey);
                    if (shot != null && shot.fault() != null && !Lines.isComment(line)) {
                        shot = reconsidered(shot, line);
                    }
                    if (shot != null) {
                        return shot;
                    }
                }
            }
            return null;
        };
    }

    /** A line that is no valid row may be one with a comment at its end, or the header again, which gives null. */
    private @Nullable Shot reconsidered(Shot invalid, String line) {
        List<String> names = table.names();
        List<String> cells = delimiter.filled(line);
        if (cells.size() == names.size() && !cells.stream().allMatch(Bits::isBinary)) {
            // An empty cell of the header has been given a name.
            if (IntStream.range(0, cells.size())
                    .allMatch(i -> names.get(i)
                            .equalsIgnoreCase(cells.get(i).isEmpty() ? ColumnNames.unnamed(i) : cells.get(i)))) {
                return null;
            }
            if (cells.stream().allMatch(cell -> !Bits.isDigits(cell) && ColumnNames.find(names, cell) >= 0)) {
                throw new UserException(
                        invalid.place() + invalid.position() + " repeats the header with the columns in another order."
                                + " Save what follows as a file of its own.");
            }
        }
        String bare = TextLayout.withoutComment(line);
        List<String> before = delimiter.filled(bare);
        if (bare.length() == line.length() || before.size() != names.size() || line.indexOf('"') >= 0) {
            return invalid;
        }
        return table.shot(cells(before, names.size()), invalid.place(), invalid.position());
    }

    /** A first cell such as {@code #12} may be a label, so a comment that is a valid row is reported. */
    private @Nullable Shot comment(String line, Lines lines) {
        List<String> cells = delimiter.filled(line);
        int columns = table.names().size();
        if (cells.size() != columns || line.stripLeading().startsWith("# ")) {
            return null;
        }
        if (table.shot(cells(cells, columns), lines.place(), lines.position()).fault() != null) {
            return null;
        }
        String reason = UserException.quote(line) + " may be a comment or a row (put its first cell in quotes, or a"
                + " space after the #)";
        return table.invalid(cells(cells, columns), reason, lines.place(), lines.position());
    }

    private Shot row(String first, Lines lines, boolean whole, ColumnSurvey survey) throws IOException {
        long position = lines.position();
        int columns = table.names().size();
        lines.requireUtf8(first);
        String line = first;
        List<String> cells = delimiter.split(line);
        if (cells == null) {
            survey.unsplittable().add(file);
        }
        if (cells == null && (!whole || isDescribed())) {
            String reason = UserException.quote(line) + " has a quote that is not closed";
            return table.invalid(cells(delimiter.filled(line), columns), reason, lines.place(), position);
        }
        for (int joined = 1; cells == null; joined++) {
            String more = lines.next();
            if (more == null || joined == MAX_LINES_IN_A_CELL || line.length() > Lines.MAX_LINE_BYTES) {
                throw new UserException(lines.place() + position + " opens a quote that is not closed within "
                        + MAX_LINES_IN_A_CELL + " lines. Close it, and double any quote inside a cell.");
            }
            lines.requireUtf8(more);
            line = line + "\n" + more;
            cells = more.indexOf('"') < 0 ? null : delimiter.split(line);
        }
        if (cells.size() != columns
                && (cells.size() < columns || delimiter.filled(line).size() > columns)) {
            String reason = UserException.quote(line) + " has " + cells.size() + " cells, not " + columns;
            return table.invalid(cells(cells, columns), reason, lines.place(), position);
        }
        return table.shot(cells(cells, columns), lines.place(), position);
    }

    /** Exactly so many cells, with null for an empty one. */
    static @Nullable Object[] cells(List<String> cells, int columns) {
        @Nullable Object[] values = new Object[columns];
        for (int i = 0; i < Math.min(columns, cells.size()); i++) {
            values[i] = cells.get(i).isEmpty() ? null : cells.get(i);
        }
        return values;
    }
}
