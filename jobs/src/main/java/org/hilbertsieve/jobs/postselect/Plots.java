package org.hilbertsieve.jobs.postselect;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hilbertsieve.core.observables.Family;
import org.hilbertsieve.core.observables.Observables;
import org.jspecify.annotations.Nullable;

/** As much of each family of observables as the report can draw: the first bits, in groups that are evenly spread. */
final class Plots {
    private static final int MAX_VALUES = 50_000;
    private static final int MAX_GROUPS = 200;
    private static final int MAX_BITS = 1024;
    private static final int MAX_BITS_OF_PAIRS = 200;

    private Plots() {}

    static Map<String, ?> of(ObservableTable table) {
        Map<String, Object> plots = new LinkedHashMap<>();
        for (Family family : table.observables().families()) {
            if (table.groups() > 0 && table.observables().count(family) > 0) {
                plots.put(family.toString(), of(table, family));
            }
        }
        return plots;
    }

    private static Map<String, ?> of(ObservableTable table, Family family) {
        Observables observables = table.observables();
        int bits = Math.min(observables.bits(), family == Family.Z ? MAX_BITS : MAX_BITS_OF_PAIRS);
        int[] numbers = IntStream.range(0, bits)
                .flatMap(i -> family == Family.Z
                        ? IntStream.of(i)
                        : IntStream.range(i + 1, bits).map(j -> observables.pair(i, j)))
                .map(number -> observables.first(family) + number)
                .toArray();
        int count = Math.min(table.groups(), Math.min(MAX_GROUPS, MAX_VALUES / numbers.length));
        List<Map<String, ?>> groups = new ArrayList<>();
        for (long turn = 0; turn < count; turn++) {
            int group = (int) (turn * (table.groups() - 1) / Math.max(1, count - 1));
            List<ObservableValue> rows = IntStream.of(numbers)
                    .mapToObj(number -> table.get(group, number))
                    .toList();
            Map<String, Object> drawn = new LinkedHashMap<>();
            drawn.put("key", rows.get(0).group());
            drawn.put("raw", rounded(rows, ObservableValue::raw));
            drawn.put("selected", rounded(rows, ObservableValue::selected));
            drawn.put("uniform", rounded(rows, ObservableValue::uniform));
            if (family == Family.Z) {
                drawn.put("raw_error", rounded(rows, ObservableValue::rawError));
                drawn.put("selected_error", rounded(rows, ObservableValue::selectedError));
            }
            groups.add(drawn);
        }
        Map<String, Object> plot = new LinkedHashMap<>();
        plot.put("bits", bits);
        plot.put("all_bits", observables.bits());
        plot.put("all_groups", table.groups());
        plot.put("groups", groups);
        return plot;
    }

    private static List<@Nullable Double> rounded(
            List<ObservableValue> rows, Function<ObservableValue, @Nullable Double> figure) {
        List<@Nullable Double> values = new ArrayList<>();
        for (ObservableValue row : rows) {
            Double value = figure.apply(row);
            values.add(value == null ? null : fourDigits(value));
        }
        return values;
    }

    /** Powers of ten are exact up to 1e22, so the result prints as a short decimal. */
    private static double fourDigits(double value) {
        double scale = Math.pow(10, Math.min(22, 3 - Math.floor(Math.log10(Math.abs(value)))));
        return Math.rint(value * scale) / scale;
    }
}
