package org.hilbertsieve.jobs.shots;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hilbertsieve.core.UserException;
import org.jspecify.annotations.Nullable;

/**
 * Reads weights as people write numbers. Nothing is rounded or clipped.
 *
 * @param mark {@code point}, {@code comma} or null
 * @param commaLocale whether the file may come from a locale in which a comma is decimal and a point groups thousands
 */
public record Weights(@Nullable String mark, boolean commaLocale) implements Serializable {
    private static final Pattern WHOLE = Pattern.compile("[+-]?\\d+");
    private static final Pattern REAL = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
    private static final Pattern EITHER = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern GROUPED = Pattern.compile(
            "([+-]?[1-9]\\d{0,2}([., '\u2019\u00a0\u202f])\\d{3}(?:\\2\\d{3}){0,5})(?:(?!\\2)([.,])(\\d+))?");

    /** A Long, a finite Double, or null for anything else. */
    public @Nullable Number parse(@Nullable Object value, String place, long position) {
        if (value instanceof String text) {
            return CellType.isPlainWhole(text) ? Long.valueOf(text) : parse(text.strip(), place + position);
        }
        if (value instanceof Float real) {
            return parse(real.doubleValue(), place, position);
        }
        if (value instanceof Double real) {
            return Double.isFinite(real) ? real : null;
        }
        return value instanceof Long || value instanceof Integer ? Long.valueOf(((Number) value).longValue()) : null;
    }

    /** Whether these are whole numbers beside some such as 1.234, and nothing that shows a point to be decimal. */
    public static boolean mayBeGrouped(List<String> sample) {
        List<String> others =
                sample.stream().filter(WHOLE.asMatchPredicate().negate()).toList();
        return !others.isEmpty()
                && others.size() < sample.size()
                && others.stream().allMatch(GROUPED.asMatchPredicate());
    }

    public static Decoded fault(@Nullable Object value) {
        String text = CellType.text(value);
        return Decoded.invalid(
                text == null
                        ? "the weight is missing"
                        : "the weight " + UserException.quote(text) + " is no finite number within 64 bits");
    }

    /** The text with a decimal point, if it has a comma that can only be a decimal one. */
    public String withPoint(String text) {
        boolean decimal = mark == null ? commaLocale && !EITHER.matcher(text).matches() : mark.equals("comma");
        return decimal ? text.replace(',', '.') : text;
    }

    private @Nullable Number parse(String written, String where) {
        String text = written.replace('\u2212', '-');
        boolean either = EITHER.matcher(text).matches();
        boolean comma = text.indexOf(',') >= 0;
        if (either && mark == null && (comma || commaLocale)) {
            throw new UserException(where + ": the weight " + UserException.quote(text)
                    + " may have decimals or thousands. Say which with --decimal-mark point or --decimal-mark comma.");
        }
        Matcher grouped = GROUPED.matcher(text);
        if (grouped.matches() && !(either && comma == "comma".equals(mark))) {
            text = grouped.group(1).replace(grouped.group(2), "")
                    + (grouped.group(4) == null ? "" : "." + grouped.group(4));
        } else if (!"point".equals(mark)) {
            text = text.replace(',', '.');
        }
        if (WHOLE.matcher(text).matches()) {
            BigInteger whole = text.length() > 40 ? null : new BigInteger(text);
            return whole != null && whole.bitLength() < Long.SIZE ? Long.valueOf(whole.longValue()) : null;
        }
        double real = REAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
        return Double.isFinite(real) ? Double.valueOf(real) : null;
    }
}
