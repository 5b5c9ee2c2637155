package org.hilbertsieve.jobs.shots;

import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How much some values look like shots. Every choice among readings rests on this. */
public enum Likeness {
    NONE,
    /** Whole numbers of 0 or more. */
    INTEGERS,
    /** Bitstrings of another width than the model's. */
    BITS,
    SHOTS;

    /** How many of a file's first rows are the evidence for how it is read. */
    public static final int SAMPLE_ROWS = 200;

    /** What most of the values that are not null look like. */
    public static Likeness of(Collection<?> values, BitDecoder decoder) {
        int[] votes = new int[values().length];
        values.stream()
                .limit(SAMPLE_ROWS)
                .filter(Objects::nonNull)
                .forEach(value -> votes[ofOne(value, decoder).ordinal()]++);
        int half = IntStream.of(votes).sum() / 2;
        int bits = votes[SHOTS.ordinal()] + votes[BITS.ordinal()];
        if (votes[SHOTS.ordinal()] > half) {
            return SHOTS;
        }
        if (bits > half && votes[INTEGERS.ordinal()] == 0) {
            return BITS;
        }
        return bits + votes[INTEGERS.ordinal()] > half ? INTEGERS : NONE;
    }

    /** Whether keys or labels spell states, if perhaps of the wrong width or without their leading zeros. */
    public static boolean areStates(Collection<?> keys, BitDecoder decoder) {
        boolean binary = !keys.isEmpty()
                && keys.stream()
                        .limit(SAMPLE_ROWS)
                        .allMatch(key -> key instanceof String text && decoder.isPlain(text));
        return of(keys, decoder).compareTo(BITS) >= 0
                || (binary && (decoder.options().padLeft() || decoder.stored() == 0));
    }

    /** Whether a value is one valid shot of the right width, as text or as a list. */
    public static boolean isShot(@Nullable Object value, BitDecoder decoder) {
        return value != null
                && ofOne(value, decoder) == SHOTS
                && (!(value instanceof List<?> list)
                        || decoder.isPlain(decoder.spelling(list).bits())
                        || isSpins(list, decoder));
    }

    /** Whether a value can be one entry of a shot: a bit, a spin, or a digit of a model with more levels. */
    public static boolean isBit(@Nullable Object value, BitDecoder decoder) {
        double number = decoder.entry(value);
        return number >= -1 && number < decoder.levels().count() && number == Math.rint(number);
    }

    /** Whether there are values, and nearly all are bits or spins. */
    public static boolean areBits(Collection<?> values, BitDecoder decoder) {
        List<?> present =
                values.stream().limit(SAMPLE_ROWS).filter(Objects::nonNull).toList();
        return !present.isEmpty()
                && 10 * present.stream().filter(value -> isBit(value, decoder)).count() >= 9L * present.size();
    }

    /** Whether the values are the numbers from 0 on, each once, in any order. */
    public static boolean areRowNumbers(Collection<?> values) {
        BitSet seen = new BitSet();
        for (Object value : values) {
            String text = String.valueOf(value);
            if (!CellType.isPlainWhole(text) || text.startsWith("-") || Long.parseLong(text) >= values.size()) {
                return false;
            }
            seen.set(Integer.parseInt(text));
        }
        return !values.isEmpty() && seen.cardinality() == values.size();
    }

    /** Whether a value is a whole number that stands for a state of so many bits. */
    public static boolean fits(@Nullable Object value, int bits) {
        double number = value instanceof Number known
                ? known.doubleValue()
                : value instanceof String text && Bits.isDigits(text) ? Double.parseDouble(text) : Double.NaN;
        return number >= 0 && number == Math.rint(number) && number < Math.scalb(1.0, bits);
    }

    private static boolean isSpins(List<?> list, BitDecoder decoder) {
        return list.size() == decoder.stored() && list.stream().allMatch(value -> isBit(value, decoder));
    }

    private static Likeness ofOne(Object value, BitDecoder decoder) {
        if (value instanceof List || (value instanceof String text && BitDecoder.isPrefixed(text))) {
            return SHOTS;
        }
        if (value instanceof Map) {
            return NONE;
        }
        String bits = decoder.spelling(value).bits();
        if (decoder.isPlain(bits) && (bits.length() > 1 || decoder.stored() == 1)) {
            return decoder.stored() == 0 || bits.length() == decoder.stored() ? SHOTS : BITS;
        }
        return Bits.isDigits(value.toString()) ? INTEGERS : NONE;
    }
}
