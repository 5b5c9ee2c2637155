package org.hilbertsieve.jobs.shots.json;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.hilbertsieve.jobs.shots.BitDecoder;
import org.hilbertsieve.jobs.shots.Bits;
import org.hilbertsieve.jobs.shots.Likeness;
import org.jspecify.annotations.Nullable;

/** What the values of a document look like. */
public final class Evidence {
    private static final List<String> VENDORS_KEYS = List.of(
            "__type__",
            "cirq_type",
            "braketSchemaHeader",
            "measuredQubits",
            "task_result_ir",
            "shot_outputs",
            "quasi_dists");

    private Evidence() {}

    public static boolean isContainer(@Nullable Object value) {
        return value instanceof Map || value instanceof List;
    }

    /** Whether a value holds counts or a list of shots, at any depth; one shot alone is no run. */
    public static boolean holdsRun(@Nullable Object value, BitDecoder decoder) {
        if (value instanceof Map<?, ?> object) {
            return isCounts(object, decoder)
                    || VENDORS_KEYS.stream().anyMatch(object::containsKey)
                    || object.values().stream()
                            .limit(Likeness.SAMPLE_ROWS)
                            .anyMatch(member -> holdsRun(member, decoder));
        }
        if (!(value instanceof List<?> list)
                || list.isEmpty()
                || (!isContainer(list.get(0)) && Likeness.isShot(list, decoder))) {
            return false;
        }
        Object first = list.get(0);
        Collection<?> cells =
                first instanceof Map<?, ?> row ? row.values() : first instanceof List<?> row ? row : List.of();
        return isShotList(list, decoder)
                || cells.stream().anyMatch(cell -> Likeness.isShot(cell, decoder))
                || holdsRun(first, decoder);
    }

    /** Whether most entries are shots. */
    public static boolean isShotList(Collection<?> values, BitDecoder decoder) {
        List<?> sample = values.stream().limit(Likeness.SAMPLE_ROWS).toList();
        return 2
                                * sample.stream()
                                        .filter(value -> Likeness.isShot(value, decoder))
                                        .count()
                        > sample.size()
                || (sample.stream().allMatch(String.class::isInstance) && Likeness.areStates(sample, decoder));
    }

    /** Whether an object gives numbers to states, or to integers that can stand for them. */
    static boolean isCounts(Map<?, ?> object, BitDecoder decoder) {
        boolean integers = object.keySet().stream().allMatch(key -> Likeness.fits(key, decoder.stored()));
        return !object.isEmpty()
                && areNumbers(object.values())
                && (integers || Likeness.areStates(object.keySet(), decoder));
    }

    /** Nulls do not count. */
    public static boolean areNumbers(Collection<?> values) {
        return values.stream().allMatch(value -> value == null || value instanceof Number);
    }

    /** Whether there is a fraction among the values. */
    public static boolean hasFractions(Collection<?> values) {
        return values.stream()
                .anyMatch(value -> value instanceof Number number
                        && number.doubleValue() % 1 != 0
                        && Double.isFinite(number.doubleValue()));
    }

    /** Whether all values are integers that can stand for states, if the width is known. */
    static boolean areIntegerShots(Collection<?> values, BitDecoder decoder) {
        return decoder.stored() > 0
                && values.stream().allMatch(value -> value instanceof Long && Likeness.fits(value, decoder.stored()));
    }

    /** The cells of a column: a list, or an object by row label. */
    public static Collection<?> cells(@Nullable Object column) {
        return column instanceof Map<?, ?> map ? map.values() : column instanceof List<?> list ? list : List.of();
    }

    static boolean areDigits(Collection<?> keys) {
        return keys.stream().allMatch(key -> Bits.isDigits(String.valueOf(key)));
    }
}
