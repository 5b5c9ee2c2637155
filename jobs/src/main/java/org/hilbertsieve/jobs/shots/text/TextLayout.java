package org.hilbertsieve.jobs.shots.text;

import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.jobs.shots.BitDecoder;
import org.hilbertsieve.jobs.shots.Bits;
import org.hilbertsieve.jobs.shots.ColumnChoice;
import org.hilbertsieve.jobs.shots.ColumnNames;
import org.hilbertsieve.jobs.shots.Content;
import org.hilbertsieve.jobs.shots.Likeness;
import org.hilbertsieve.jobs.shots.Shot;
import org.hilbertsieve.jobs.shots.ShotFormat;
import org.hilbertsieve.jobs.shots.ShotOptions;
import org.hilbertsieve.jobs.shots.ShotParser;
import org.hilbertsieve.jobs.shots.TableShots;
import org.hilbertsieve.jobs.shots.WeightChoice;
import org.hilbertsieve.jobs.shots.Weights;
import org.jspecify.annotations.Nullable;

/** Finds the delimiter, the header and the first row of a text file from its first lines. */
public final class TextLayout {
    private static final Pattern NUMBER =
            Pattern.compile("(?i)[^\\p{L}]*\\d[^\\p{L}]*|[+-]?[\\d.,]+e[+-]?\\d+|true|false|zero|one|[+-]+");
    private static final Pattern LIST = Pattern.compile("\\s*(\\[[^\\[\\]]*]|\\([^()]*\\)|\\|[^|]*[>\u27e9])\\s*");
    private static final Pattern USUAL_NAME = Pattern.compile(
            "(?i)bit[_ ]?strings?|bits|shots?|states?|samples?|outcomes?|measurements?|results?|memory");
    private static final Pattern KET = Pattern.compile("\\s*\\|[01]+[>\\u27e9]");
    /** The header that pandas writes for one or two unnamed columns, or for a series. */
    private static final Pattern LABELS = Pattern.compile("[,;\\t]?0|0[,;\\t]1");

    private static final int MAX_TITLE_LINES = 4;
    private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\d_ ]*");
    private static final Pattern SEP = Pattern.compile("(?i)\"?sep=(.)\"?\\s*");

    private final String file;
    private final BitDecoder decoder;
    private final @Nullable BitOrder fixed;
    private final List<Lines.Line> lines;
    private final List<Lines.Line> rows;
    private final List<String> warnings = new ArrayList<>();
    private List<Delimiter> candidates = List.of(Delimiter.values());

    public TextLayout(String file, List<Lines.Line> sample, BitDecoder decoder, @Nullable BitOrder fixed) {
        this.file = file;
        this.decoder = decoder;
        this.fixed = fixed;
        Matcher sep = SEP.matcher(sample.isEmpty() ? "" : sample.get(0).text());
        if (sep.matches()) {
            candidates = Stream.of(Delimiter.values())
                    .filter(delimiter -> delimiter.mark() == sep.group(1).charAt(0) || delimiter == Delimiter.NONE)
                    .toList();
        }
        this.lines = sep.matches() ? sample.subList(1, sample.size()) : sample;
        this.rows = lines.stream().filter(line -> !Lines.isComment(line.text())).toList();
    }

    /** Null if the file has neither a shot nor a header that names the bits. */
    public @Nullable ShotParser parser() {
        if (decoder.options().format() == ShotFormat.TSV) {
            candidates = List.of(Delimiter.TAB, Delimiter.NONE);
        }
        ShotParser counts = countRows();
        if (counts != null) {
            return counts;
        }
        for (Lines.Line line : rows) {
            for (Delimiter delimiter : candidates) {
                List<String> cells = delimiter.filled(line.text());
                if ((namesBits(cells) && fits(delimiter, line, cells.size())) || headsCounts(delimiter, line, cells)) {
                    return table(delimiter, line, cells);
                }
            }
            if (holdsShot(line) || (Bits.isDigits(bitsName()) && isData(line.text()))) {
                break;
            }
        }
        for (Delimiter delimiter : candidates) {
            if (rows.size() > 1 && headsTable(delimiter)) {
                return table(
                        delimiter, rows.get(0), delimiter.filled(rows.get(0).text()));
            }
        }
        Delimiter delimiter = candidates.stream()
                .filter(candidate ->
                        candidate != Delimiter.NONE && commonestCellCount(rows, candidate) > 1 && !areMostRowsLists())
                .filter(candidate -> candidate != Delimiter.BAR
                        || !KET.matcher(rows.get(rows.size() - 1).text()).lookingAt())
                .findFirst()
                .orElseGet(this::plainOrTrailing);
        int first = 0;
        while (first < rows.size() && !isData(delimiter.filled(rows.get(first).text()))) {
            first++;
        }
        if (first == rows.size()) {
            if (rows.size() > 1) {
                throw new UserException(file + " holds no shots in a known format: it starts with "
                        + UserException.quote(rows.get(0).text()) + ". Leave it out of --input, as with a glob"
                        + " such as '*.csv', or name its format with --input-format.");
            }
            return null;
        }
        if (LABELS.matcher(rows.get(first).text()).matches()) {
            Lines.Line labels = rows.get(first);
            List<String> cells = delimiter.filled(labels.text());
            if (keepsZeros(delimiter, below(labels))) {
                return headerless(delimiter, below(labels), commonestCellCount(below(labels), delimiter));
            }
            if (cells.get(0).isEmpty() || (first == 0 && cells.size() == 2 && headsShots(delimiter, below(labels)))) {
                return table(delimiter, labels, cells);
            }
            if (first == 0 && decoder.stored() != 1) {
                warnings.add(file + " starts with " + UserException.quote(labels.text())
                        + ", which was read as a shot. If it is a header"
                        + " from pandas, pass "
                        + (cells.size() == 1
                                ? "--column 0"
                                : decoder.stored() == 2 ? "--bit-columns 0,1" : "--column 0 --count-column 1")
                        + ".");
            }
        }
        List<Lines.Line> data = rows.subList(first, rows.size());
        int columns = commonestCellCount(data, delimiter);
        if (first > 0) {
            Lines.Line above = rows.get(first - 1);
            List<String> cells = delimiter.filled(above.text());
            boolean usual = USUAL_NAME.matcher(cells.get(0)).matches();
            boolean bitsApart = delimiter == Delimiter.SPACES && cells.size() == 1 && usual;
            if (bitsApart) {
                return table(Delimiter.NONE, above, cells);
            }
            if (cells.size() >= columns && (cells.size() > 1 || usual)) {
                return table(delimiter, above, cells);
            }
        }
        ShotParser commented = commentedHeader(delimiter, data.get(0), columns);
        return commented != null ? commented : headerless(delimiter, data, columns);
    }

    /**
     * Whether the first line is a header although it has numbers for names, as after a pivot. It is one if a column has
     * shots in every line but that one, and there a word or nothing; or if it starts empty above row numbers.
     */
    private boolean headsTable(Delimiter delimiter) {
        List<String> header = delimiter.filled(rows.get(0).text());
        List<List<String>> data =
                rows.stream().skip(1).map(line -> delimiter.filled(line.text())).toList();
        if (delimiter.compareTo(Delimiter.COMMA) > 0
                || header.size() < 2
                || header.stream().noneMatch(this::isData)
                || LABELS.matcher(rows.get(0).text()).matches()
                || data.stream().anyMatch(row -> row.size() > header.size())
                || data.stream().noneMatch(row -> row.size() == header.size())) {
            return false;
        }
        IntFunction<List<String>> column = at ->
                data.stream().map(row -> at < row.size() ? row.get(at) : "").toList();
        boolean indexed = header.get(0).isEmpty() && Likeness.areRowNumbers(column.apply(0));
        boolean shotInHeader =
                header.stream().anyMatch(cell -> Bits.hasLeadingZero(cell) && Likeness.isShot(cell, decoder));
        return indexed
                || (!shotInHeader
                        && IntStream.range(0, header.size())
                                .anyMatch(at -> (NAME.matcher(header.get(at)).matches()
                                                || (header.get(at).isEmpty() && isNumbering(header)))
                                        && !isData(header.get(at))
                                        && column.apply(at).stream().allMatch(cell -> Likeness.isShot(cell, decoder))));
    }

    /** Whether the names after the empty ones ascend, as those of a pivot do, or are words. */
    private static boolean isNumbering(List<String> header) {
        List<Double> numbers = header.stream()
                .filter(cell -> cell.matches("\\d+(\\.\\d+)?"))
                .map(Double::valueOf)
                .toList();
        return header.size() > 2
                && numbers.equals(numbers.stream().distinct().sorted().toList());
    }

    private @Nullable ShotParser countRows() {
        // A title has fewer cells than the header below it.
        for (int at = 0; at < Math.min(rows.size(), MAX_TITLE_LINES); at++) {
            Lines.Line header = rows.get(at);
            ShotParser counts = CountRowsParser.of(file, rows.subList(at, rows.size()), candidates, decoder, () -> {
                noteTitle(header);
                return List.copyOf(warnings);
            });
            if (counts != null) {
                return counts;
            }
            if (candidates.stream()
                    .anyMatch(delimiter -> rows.get(rows.size() - 1).text().indexOf(delimiter.mark()) >= 0
                            && delimiter.compareTo(Delimiter.COMMA) <= 0
                            && delimiter.filled(header.text()).size() >= commonestCellCount(rows, delimiter))) {
                break;
            }
        }
        return null;
    }

    /** One column; a spreadsheet may still end each line with a delimiter. */
    private Delimiter plainOrTrailing() {
        return Stream.of(Delimiter.SEMICOLON, Delimiter.COMMA)
                .filter(mark -> !rows.isEmpty()
                        && rows.get(rows.size() - 1).text().strip().endsWith("" + mark.mark()))
                .findFirst()
                .filter(mark -> !areMostRowsLists())
                .orElse(Delimiter.NONE);
    }

    /** Whether a line starts with a shot, so that it is no title even if a header follows. */
    private boolean holdsShot(Lines.Line line) {
        String first = line.text().strip().split("[\\s,;]", 2)[0];
        return isShotLike(first) && decoder.hasStoredWidth(first);
    }

    /** Whether lines start with bitstrings that have their leading zeros, among which a lone 0 is no shot. */
    private static boolean keepsZeros(Delimiter delimiter, List<Lines.Line> data) {
        return data.stream()
                .map(line -> delimiter.filled(line.text()).get(0))
                .anyMatch(cell -> Bits.isBinary(cell) && Bits.hasLeadingZero(cell));
    }

    /** Whether all lines start with whole shots, so that a lone 0 above them has lost no zeros. */
    private boolean headsShots(Delimiter delimiter, List<Lines.Line> data) {
        return decoder.stored() > 1
                && !decoder.options().padLeft()
                && !data.isEmpty()
                && data.stream()
                        .allMatch(line ->
                                Likeness.isShot(delimiter.filled(line.text()).get(0), decoder));
    }

    private String bitsName() {
        ShotOptions options = decoder.options();
        return options.bitColumns().isEmpty()
                ? Objects.requireNonNullElse(options.column(), "bitstring")
                : options.bitColumns().get(0);
    }

    /** A name such as 0 also occurs in rows, so it marks a header only where the numbers ascend. */
    private boolean namesBits(List<String> cells) {
        List<String> numbers = cells.stream().filter(Bits::isDigits).toList();
        return ColumnNames.find(cells, bitsName()) >= 0
                && (!Bits.isDigits(bitsName())
                        || IntStream.range(1, numbers.size())
                                .allMatch(i ->
                                        Double.parseDouble(numbers.get(i - 1)) < Double.parseDouble(numbers.get(i))));
    }

    /** Whether a line is a header with a column of counts, under a title that may look like a row. */
    private boolean headsCounts(Delimiter delimiter, Lines.Line line, List<String> cells) {
        if (cells.size() < 2 || cells.stream().noneMatch(ColumnNames::isCount) || isData(cells)) {
            return false;
        }
        List<Lines.Line> below = below(line);
        return !below.isEmpty() && commonestCellCount(below, delimiter) == cells.size() && holdsShot(below.get(0));
    }

    /** A title may have the word "bitstring" in it, too. */
    private boolean fits(Delimiter delimiter, Lines.Line header, int columns) {
        if (columns == 1) {
            return delimiter == Delimiter.NONE
                    || header.text().indexOf(delimiter.mark()) > 0 && delimiter != Delimiter.SPACES;
        }
        List<Lines.Line> below = below(header);
        boolean loose = delimiter == Delimiter.SPACES || delimiter == Delimiter.COLON;
        return below.isEmpty()
                || ((!loose || commonestCellCount(below, delimiter) == columns)
                        && (Bits.isDigits(bitsName())
                                || !namesBits(delimiter.filled(below.get(0).text()))));
    }

    private List<Lines.Line> below(Lines.Line header) {
        return rows.stream().filter(line -> line.number() > header.number()).toList();
    }

    private boolean areMostRowsLists() {
        return 2
                        * rows.stream()
                                .filter(line -> LIST.matcher(line.text()).matches())
                                .count()
                >= rows.size();
    }

    /** The commonest number of cells; of several, that of the latest line, since titles come first. */
    private static int commonestCellCount(List<Lines.Line> lines, Delimiter delimiter) {
        Map<Integer, Integer> votes = new HashMap<>();
        int best = 0;
        for (Lines.Line line : lines) {
            int cells = delimiter.filled(withoutComment(line.text())).size();
            best = votes.merge(cells, 1, Integer::sum) >= votes.getOrDefault(best, 0) ? cells : best;
        }
        return best;
    }

    static String withoutComment(String line) {
        int hash = line.indexOf('#');
        return hash > 0 && Character.isWhitespace(line.charAt(hash - 1)) ? line.substring(0, hash) : line;
    }

    /** A damaged first shot must count as data, or it would pass for a header. */
    private boolean isData(List<String> cells) {
        List<String> data = cells.stream().filter(this::isData).toList();
        boolean numbered = (data.size() > 2
                        || (data.size() == 2 && cells.size() > 2 && cells.get(0).isEmpty()))
                && IntStream.range(0, data.size()).allMatch(i -> data.get(i).equals(Integer.toString(i)));
        boolean prose = data.stream().noneMatch(BitDecoder::isResults)
                && cells.stream().filter(cell -> cell.matches("\\p{L}{2,}:?")).count() * 2 > cells.size()
                && data.stream().noneMatch(decoder::hasStoredWidth);
        return !data.isEmpty()
                && !numbered
                && !(prose && data.size() < cells.size() && data.stream().noneMatch(this::isShotLike));
    }

    private boolean isShotLike(String cell) {
        String bits = decoder.spelling(cell).bits();
        return decoder.isPlain(bits) && bits.length() > 1;
    }

    private boolean isData(String cell) {
        String text = BitDecoder.unwrap(withoutComment(cell));
        long bits = text.chars().filter(c -> c == '0' || c == '1').count();
        return NUMBER.matcher(text).matches()
                || BitDecoder.isPrefixed(text)
                || decoder.isPlain(decoder.spelling(text).bits())
                        && (text.length() > 2 || text.length() == decoder.stored())
                || BitDecoder.isAtoms(text) && text.length() == decoder.stored()
                || (2 * bits >= text.length() && text.length() > 1 && !ColumnChoice.isNumbered(text));
    }

    /** The header that {@code numpy.savetxt} writes is a comment. */
    private @Nullable ShotParser commentedHeader(Delimiter delimiter, Lines.Line firstRow, int columns) {
        int at = lines.indexOf(firstRow) - 1;
        if (at < 0 || columns == 1 || !Lines.isComment(lines.get(at).text())) {
            return null;
        }
        String text = lines.get(at).text().strip();
        for (String header : List.of(text.replaceFirst("^(#+|//)", ""), text)) {
            List<String> cells = delimiter.filled(header);
            boolean named = namesBits(cells)
                    || cells.stream().anyMatch(ColumnNames::isCount)
                    || cells.stream()
                                    .filter(cell -> ColumnChoice.isNumbered(cell) && !isData(cell))
                                    .count()
                            > 1;
            if (cells.size() == columns && named) {
                return table(delimiter, lines.get(at), cells);
            }
        }
        return null;
    }

    private ShotParser table(Delimiter delimiter, Lines.Line header, List<String> cells) {
        if (header.text().indexOf('\uFFFD') >= 0) {
            throw Content.unreadable(file + ", line " + header.number(), new CharacterCodingException());
        }
        noteTitle(header);
        List<String> names = IntStream.range(0, cells.size())
                .mapToObj(i -> cells.get(i).isBlank()
                        ? ColumnNames.unnamed(i)
                        : cells.get(i).strip())
                .toList();
        return table(delimiter, names, below(header), header.offset() + 1);
    }

    private ShotParser table(Delimiter delimiter, List<String> names, List<Lines.Line> data, long from) {
        List<@Nullable Object[]> sample = new ArrayList<>();
        for (Lines.Line line : data) {
            sample.add(DelimitedParser.cells(delimiter.filled(line.text()), names.size()));
        }
        int weight = WeightChoice.named(file, names, decoder.options());
        boolean grouped = delimiter == Delimiter.TAB
                && weight >= 0
                && Weights.mayBeGrouped(
                        sample.stream().map(row -> String.valueOf(row[weight])).toList());
        Weights weights = new Weights(decoder.options().decimalMark(), grouped || delimiter == Delimiter.SEMICOLON);
        String format = delimiter == Delimiter.TAB ? "tsv" : delimiter == Delimiter.SPACES ? "text" : "csv";
        TableShots table = new TableShots(file, format, names, sample, decoder, weights, fixed);
        return new DelimitedParser(file, delimiter, from, table, weights, warnings);
    }

    private ShotParser headerless(Delimiter delimiter, List<Lines.Line> data, int columns) {
        Lines.Line first = data.get(0);
        noteTitle(first);
        List<List<String>> cells = data.stream()
                .map(line -> delimiter.filled(withoutComment(line.text())))
                .filter(row -> row.size() == columns)
                .toList();
        ShotOptions options = decoder.options();
        boolean chosen = options.column() != null
                || options.countColumn() != null
                || !options.bitColumns().isEmpty();
        int stored = decoder.stored();
        boolean entries = columns > 1
                && !(columns == 2 && stored == 1)
                && most(cells, row -> row.stream().noneMatch(cell -> Double.isNaN(decoder.entry(cell))));
        boolean registers = delimiter == Delimiter.SPACES
                && most(
                        cells,
                        row -> decoder.isPlain(String.join("", row))
                                && String.join("", row).length() == stored);
        if (columns == 1 || (!chosen && (entries || registers))) {
            Delimiter used = columns > 1 && !entries ? Delimiter.NONE : delimiter;
            return new LineParser(file, used, entries, first.offset(), data, decoder, fixed, warnings);
        }
        List<String> numbers =
                IntStream.range(0, columns).mapToObj(ColumnNames::unnamed).toList();
        if (chosen) {
            return table(delimiter, numbers, data, first.offset());
        }
        boolean secondIsBits = most(
                cells,
                row -> isShotLike(row.get(1)) && (stored == 0 || row.get(1).length() == stored));
        boolean firstIsBits = most(cells, row -> decoder.hasStoredWidth(row.get(0)));
        boolean secondHasZeros = cells.stream().anyMatch(row -> Bits.hasLeadingZero(row.get(1)));
        if (columns > 2 || (secondIsBits && (!firstIsBits || secondHasZeros))) {
            throw new UserException(file + " has " + columns + " columns and no header, as in "
                    + UserException.quote(first.text()) + ". Add a header, or choose among column1 to column" + columns
                    + " with --column or --bit-columns, and with --count-column" + example(cells, columns) + ".");
        }
        warnings.add(file + " has no header. Its columns were read as bitstring and count; if they are not, add one.");
        return table(delimiter, Shot.PLAIN, data, first.offset());
    }

    /** The options for a table in which one column holds shots, with the last of the others for the weights. */
    private String example(List<List<String>> cells, int columns) {
        int[] shots = IntStream.range(0, columns)
                .filter(at -> most(cells, row -> Likeness.isShot(row.get(at), decoder)))
                .toArray();
        return shots.length != 1
                ? ""
                : ", as in --column column" + (shots[0] + 1) + " --count-column column"
                        + (shots[0] == columns - 1 ? columns - 1 : columns);
    }

    private static boolean most(List<List<String>> rows, Predicate<List<String>> test) {
        return 2 * rows.stream().filter(test).count() > rows.size();
    }

    private void noteTitle(Lines.Line start) {
        long skipped =
                rows.stream().filter(line -> line.number() < start.number()).count();
        if (skipped > 0) {
            warnings.add(file + ": " + (skipped == 1 ? "1 line" : skipped + " lines") + " above line " + start.number()
                    + ", starting with " + UserException.quote(rows.get(0).text()) + ", "
                    + (skipped == 1 ? "was" : "were") + " taken for a title.");
        }
    }
}
