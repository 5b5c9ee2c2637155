package org.hilbertsieve.core.lattice;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.text.SourceText;

/**
 * A small table of numbers as people and programs write it: a row on each line or in each pair of brackets, perhaps with
 * comments and a header.
 *
 * @param header the names of the columns; empty if there are none
 */
record NumberRows(SourceText source, List<String> header, List<Row> rows) {
    /**
     * Comments, Excel's hint at the separator, and the attributes that networkx writes after an edge. A spreadsheet's error,
     * such as #REF!, is no comment: dropping its row would renumber the sites.
     */
    private static final Pattern IGNORED =
            Pattern.compile("(?m)#(?!N/A|[A-Z/0]++[!?]).*|^sep=.$|(?<=\\d)\\h+\\{.*}\\h*$");

    private static final Pattern BRACKETED = Pattern.compile("[\\[(]([^\\[\\]()]*+)[\\])]");
    private static final Pattern LINE = Pattern.compile("(?m)^(.+)$");
    private static final Pattern NUMBER = Pattern.compile("[-+]?+(\\d++[.,]?+\\d*+|[.,]\\d++)([eE][-+]?+\\d++)?+");

    /** @param offset where the row starts in the text */
    record Row(int offset, List<String> cells) {}

    static NumberRows read(SourceText source) {
        String text = IGNORED.matcher(source.text())
                .replaceAll(found -> " ".repeat(found.group().length()));
        boolean bracketed = text.strip().startsWith("[") || text.strip().startsWith("(");
        List<Row> rows = new ArrayList<>();
        int end = 0;
        for (Matcher found = (bracketed ? BRACKETED : LINE).matcher(text); found.find(); end = found.end()) {
            checkBetween(source, text, end, found.start());
            List<String> cells = cells(found.group(1));
            if (!cells.stream().allMatch(String::isEmpty)) {
                rows.add(new Row(found.start(), cells));
            }
            if (rows.size() > Lattice.MAX_EDGES) {
                throw source.errorAt(
                        found.start(), "The file has more than " + Lattice.MAX_EDGES + " rows, the limit.");
            }
        }
        checkBetween(source, text, end, text.length());
        while (!rows.isEmpty() && rows.stream().allMatch(row -> row.cells.get(0).isEmpty())) {
            rows.forEach(row -> row.cells.remove(0));
        }
        boolean named = !rows.isEmpty()
                && (hasIndex(rows.get(0)) || rows.get(0).cells.stream().allMatch(NumberRows::isName));
        List<String> header = named ? rows.remove(0).cells : List.of();
        if (rows.isEmpty()) {
            throw source.errorAt(0, "The file has no row of numbers. Write one on each line.");
        }
        return new NumberRows(source, header, rows);
    }

    /** The numbers of each row in the columns that {@code wanted} takes from a header. An unnamed column is an index. */
    double[][] numbers(Predicate<String> wanted) {
        int width = header.isEmpty() ? rows.get(0).cells.size() : header.size();
        boolean chosen = header.stream().anyMatch(wanted);
        int[] columns = IntStream.range(0, width)
                .filter(column -> header.isEmpty()
                        || (chosen
                                ? wanted.test(header.get(column))
                                : !header.get(column).isEmpty()))
                .toArray();
        return rows.stream()
                .map(row -> {
                    if (row.cells.size() != width) {
                        throw error(
                                row,
                                "This row has " + row.cells.size() + " values, but the first has " + width
                                        + ". Give every row the same number.");
                    }
                    return IntStream.of(columns)
                            .mapToDouble(column -> number(row, column))
                            .toArray();
                })
                .toArray(double[][]::new);
    }

    /** A warning if the first row could be the header that pandas gives to columns without names. */
    List<String> doubts(String names) {
        List<String> first = rows.get(0).cells;
        String line = String.join(",", first);
        boolean repeated = rows.stream().skip(1).anyMatch(row -> row.cells.equals(first));
        return header.isEmpty()
                        && first.size() > 1
                        && countsFromZero(first)
                        && source.text().startsWith(line)
                        && !repeated
                ? List.of("The first line of " + source.name() + ", " + line
                        + ", was read as data. If it is pandas' header, replace it by " + names
                        + "; if it is data, put that header above it.")
                : List.of();
    }

    UserException error(Row row, String message) {
        return source.errorAt(row.offset, message);
    }

    private double number(Row row, int column) {
        String cell = row.cells.get(column).replace('−', '-');
        double value = NUMBER.matcher(cell).matches() ? Double.parseDouble(cell.replace(',', '.')) : Double.NaN;
        if (!Double.isFinite(value)) {
            throw error(
                    row,
                    UserException.quote(cell) + " is no number. Write numbers such as 3 or -1.5e-6, without a unit.");
        }
        return value;
    }

    /** What pandas writes above an index and columns without names. */
    private static boolean hasIndex(Row first) {
        return first.cells.size() > 2
                && first.cells.get(0).isEmpty()
                && countsFromZero(first.cells.subList(1, first.cells.size()));
    }

    private static boolean countsFromZero(List<String> cells) {
        return IntStream.range(0, cells.size())
                .allMatch(column -> cells.get(column).equals(Integer.toString(column)));
    }

    private static boolean isName(String cell) {
        return cell.isEmpty() || (Character.isLetter(cell.charAt(0)) && !cell.matches("(?i)nan|inf.*"));
    }

    /** Beside a semicolon or a tab, a comma is a decimal mark. */
    private static List<String> cells(String row) {
        String text = row.replace('\u00a0', ' ');
        String separator = text.contains(";")
                ? ";"
                : text.contains("\t") && !text.contains(",\t") ? "\t" : text.contains(",") ? "," : "\\s+";
        List<String> cells = new ArrayList<>();
        for (String cell : (separator.equals("\\s+") ? text.strip() : text).split(separator, -1)) {
            cells.add(cell.strip().replaceFirst("^\"(.*)\"$", "$1").strip());
        }
        while (cells.size() > 1 && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    private static void checkBetween(SourceText source, String text, int from, int to) {
        for (int at = from; at < to; at++) {
            if (!Character.isWhitespace(text.charAt(at)) && "[](),".indexOf(text.charAt(at)) < 0) {
                throw source.errorAt(
                        at, "This stands outside the brackets of any row. Write every row in the same way.");
            }
        }
    }
}
