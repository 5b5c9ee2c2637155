package org.hilbertsieve.jobs.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.hilbertsieve.jobs.postselect.ObservableValue;
import org.jspecify.annotations.Nullable;

/** Lays observables out for a terminal, each with the digits that its error leaves meaningful. */
final class ObservableLines {
    private static final MathContext WITHOUT_ERROR = new MathContext(6);
    private static final MathContext OF_ERROR = new MathContext(2);

    /** An error below this share of its value is only rounding. */
    private static final double ROUNDING = 1e-12;

    private ObservableLines() {}

    /** @param plain spells a user's value */
    static List<String> of(List<ObservableValue> rows, Function<@Nullable Object, String> plain) {
        List<List<String>> cells = new ArrayList<>();
        List<String> header = new ArrayList<>();
        rows.get(0).group().keySet().forEach(column -> header.add(plain.apply(column)));
        header.addAll(List.of("observable", "raw", "selected", "uniform"));
        cells.add(header);
        for (ObservableValue row : rows) {
            List<String> line = new ArrayList<>();
            row.group().values().forEach(value -> line.add(plain.apply(value)));
            line.addAll(List.of(
                    plain.apply(row.observable()),
                    spell(row.raw(), row.rawError()),
                    spell(row.selected(), row.selectedError()),
                    spell(row.uniform(), null)));
            cells.add(line);
        }
        return TextTable.alignedLeft(cells);
    }

    private static String spell(@Nullable Double value, @Nullable Double error) {
        if (value == null) {
            return "-";
        }
        if (error == null || error <= ROUNDING * Math.abs(value)) {
            BigDecimal rounded = new BigDecimal(value, WITHOUT_ERROR).stripTrailingZeros();
            return (rounded.scale() < 0 ? rounded.toPlainString() : rounded) + (error == null ? "" : " +- 0");
        }
        BigDecimal bar = new BigDecimal(error, OF_ERROR);
        int decimals = bar.scale() + OF_ERROR.getPrecision() - bar.precision();
        return new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString() + " +- "
                + bar.setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
    }
}
