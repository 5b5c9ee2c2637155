package org.hilbertsieve.jobs.shots;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.hilbertsieve.core.state.Levels;
import org.jspecify.annotations.Nullable;

/** The narrowest type that holds every value of a column whose file declares none. */
public enum CellType {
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
    public static CellType ofText(@Nullable String text, int width, Levels levels) {
        if (text == null) {
            return NONE;
        }
        if (isPlainWhole(text)) {
            return width > 1 && text.length() == width && Bits.spells(text, levels) ? BITS : WHOLE;
        }
        if (!DECIMAL.matcher(text).matches()) {
            return TEXT;
        }
        double value = Double.parseDouble(text);
        return Double.isFinite(value) && (value != 0 || new BigDecimal(text).signum() == 0) ? REAL : TEXT;
    }

    /** The type of a parsed value, where a string is text whatever it spells. */
    public static CellType ofValue(@Nullable Object value) {
        if (value instanceof List<?> list) {
            return list.stream().allMatch(entry -> entry instanceof Long whole && whole == whole.intValue())
                    ? ARRAY
                    : TEXT;
        }
        if (value instanceof Long || value instanceof Double || value instanceof Float) {
            return value instanceof Long ? WHOLE : REAL;
        }
        return value == null ? NONE : value instanceof Boolean ? BOOLEAN : TEXT;
    }

    /** A cell as a column of this type holds it. */
    public @Nullable Object convert(@Nullable Object cell) {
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
            case NONE, BITS, TEXT -> cell instanceof String ? cell : CellType.text(cell);
        };
    }

    public CellType with(CellType other) {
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

    /** A value for a text column: a list or map as JSON. */
    static @Nullable String text(@Nullable Object value) {
        try {
            return value instanceof List || value instanceof Map
                    ? Nested.WRITER.writeValueAsString(value)
                    : value == null ? null : value.toString();
        } catch (JsonProcessingException e) {
            return String.valueOf(value);
        }
    }

    /** Loaded only when a cell is nested. */
    private static final class Nested {
        static final ObjectMapper WRITER = new ObjectMapper();
    }

    /** As Spark's catalog spells the type, which is how an incremental result records it. */
    String sqlName() {
        return switch (this) {
            case BOOLEAN -> "boolean";
            case WHOLE -> "bigint";
            case REAL -> "double";
            case ARRAY -> "array<int>";
            case NONE, BITS, TEXT -> "string";
        };
    }
}
