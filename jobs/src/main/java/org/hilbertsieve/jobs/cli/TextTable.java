package org.hilbertsieve.jobs.cli;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/** Lines up rows of equally many cells for a terminal, with two spaces between columns. */
final class TextTable {
    private TextTable() {}

    static List<String> alignedLeft(List<List<String>> rows) {
        return lines(rows, StringUtils::rightPad).stream()
                .map(String::stripTrailing)
                .toList();
    }

    static List<String> alignedRight(List<List<String>> rows) {
        return lines(rows, StringUtils::leftPad);
    }

    private static List<String> lines(List<List<String>> rows, BiFunction<String, Integer, String> pad) {
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(column ->
                        rows.stream().mapToInt(row -> row.get(column).length()).reduce(0, Math::max))
                .toArray();
        return rows.stream()
                .map(row -> IntStream.range(0, widths.length)
                        .mapToObj(column -> pad.apply(row.get(column), widths[column]))
                        .collect(Collectors.joining("  ")))
                .toList();
    }
}
