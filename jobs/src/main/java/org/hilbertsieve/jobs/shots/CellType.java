package org.hilbertsieve.jobs.shots;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The narrowest type that holds every value of a column whose file declares none. */
enum CellType {
    /** Only nulls so far. */
    NONE,
    BOOLEAN,
    /** Whole numbers that could all be states, such as 1010 on four qubits. They stay text. */
    BITS,
    WHOLE,
    REAL,
    /** Arrays of small whole numbers. */
    ARRAY,
    TEXT;

    private static final Pattern DECIMAL = Pattern.compile("-?(0|[1-9]\\d{0,16})(\\.\\d{1,40})?([eE][+-]\\d{1,3})?");

    /** Text is a number only if the number says all that the text does: 007 and a 20-digit id stay text. */
    static CellType ofText(@Nullable String text, int width) {
        if (text == null) {
            return NONE;
        }
        if (isPlainWhole(text)) {
            return width > 1 && text.length() == width && Bits.isBinary(text) ? BITS : WHOLE;
        }
        if (!DECIMAL.matcher(text).matches()) {
            return TEXT;
        }
        double value = Double.parseDouble(text);
        return Double.isFinite(value) && (value != 0 || new BigDecimal(text).signum() == 0) ? REAL : TEXT;
    }

    /** The type of a parsed value, where a string is text whatever it spells. */
    static CellType ofValue(@Nullable Object value) {
        if (value instanceof List<?> list) {
            return list.stream().allMatch(entry -> entry instanceof Long whole && whole == whole.intValue())
                    ? ARRAY
                    : TEXT;
        }
        if (value instanceof Long || value instanceof Double) {
            return value instanceof Long ? WHOLE : REAL;
        }
        return value == null ? NONE : value instanceof Boolean ? BOOLEAN : TEXT;
    }

    /** A cell as a column of this type holds it. */
    @Nullable
    Object convert(@Nullable Object cell) {
        if (cell == null) {
            return null;
        }
        return switch (this) {
            case BOOLEAN -> (Boolean) cell;
            case WHOLE -> cell instanceof String text ? Long.valueOf(text) : (Long) cell;
            case REAL ->
                cell instanceof String text
                        ? Double.parseDouble(text.replace(',', '.'))
                        : ((Number) cell).doubleValue();
            case ARRAY ->
                ((List<?>) cell)
                        .stream().map(entry -> ((Long) entry).intValue()).toArray();
            case NONE, BITS, TEXT -> cell instanceof String ? cell : Json.text(cell);
        };
    }

    CellType with(CellType other) {
        if (this == other || other == NONE) {
            return this;
        }
        if (this == NONE) {
            return other;
        }
        return isNumeric() && other.isNumeric() ? (compareTo(other) > 0 ? this : other) : TEXT;
    }

    private boolean isNumeric() {
        return this == BITS || this == WHOLE || this == REAL;
    }

    /** Up to 18 digits, which a long holds, with no leading zero. */
    static boolean isPlainWhole(String text) {
        int start = text.startsWith("-") ? 1 : 0;
        int digits = text.length() - start;
        if (digits < 1 || digits > 18 || (text.charAt(start) == '0' && text.length() > 1)) {
            return false;
        }
        for (int i = start; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return true;
    }
}
