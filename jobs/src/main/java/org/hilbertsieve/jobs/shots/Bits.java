package org.hilbertsieve.jobs.shots;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.state.Levels;
import org.jspecify.annotations.Nullable;

/** Checks and conversions of strings of 0 and 1. */
public final class Bits {
    private static final Pattern FLOAT = Pattern.compile("\\d{1,16}\\.\\d{1,40}([eE]\\+?\\d{1,2})?");

    private Bits() {}

    public static boolean isBinary(String text) {
        int other = 0;
        for (int i = 0; i < text.length(); i++) {
            other |= text.charAt(i) ^ '0';
        }
        return other <= 1 && !text.isEmpty();
    }

    /** Whether text has a digit below the levels for each site. */
    public static boolean spells(String text, Levels levels) {
        return levels.areQubits()
                ? isBinary(text)
                : !text.isEmpty() && text.chars().allMatch(c -> c >= '0' && c < '0' + levels.count());
    }

    /** The digits of a whole number that is written as a float with none of them rounded away, as by savetxt. */
    static @Nullable String exactDigits(String text) {
        if (!FLOAT.matcher(text).matches()) {
            return null;
        }
        BigDecimal written = new BigDecimal(text);
        boolean exact =
                written.scale() > 0 && written.stripTrailingZeros().scale() <= 0 && written.doubleValue() < 0x1p53;
        return exact ? written.toBigInteger().toString() : null;
    }

    public static boolean isDigits(String text) {
        return !text.isEmpty() && text.chars().allMatch(c -> c >= '0' && c <= '9');
    }

    public static boolean hasLeadingZero(String text) {
        return text.length() > 1 && text.charAt(0) == '0';
    }

    public static String reverse(String text) {
        return new StringBuilder(text).reverse().toString();
    }

    public static String padLeft(String bits, int width) {
        return bits.length() >= width ? bits : "0".repeat(width - bits.length()) + bits;
    }

    public static String pick(String bits, int[] indexes) {
        char[] picked = new char[indexes.length];
        for (int i = 0; i < picked.length; i++) {
            picked[i] = bits.charAt(indexes[i]);
        }
        return new String(picked);
    }

    /** Bits of an array whose bytes each start with their highest bit. */
    public static String highFirst(byte[] bytes, long from, int count) {
        char[] bits = new char[count];
        for (int i = 0; i < count; i++) {
            long at = from + i;
            bits[i] = (char) ('0' + ((bytes[(int) (at >>> 3)] >> (7 - (at & 7))) & 1));
        }
        return new String(bits);
    }

    public static String whyInvalid(@Nullable String bits, int width, Levels levels) {
        if (levels.areQubits() || bits == null || bits.isEmpty()) {
            return whyInvalid(bits, width);
        }
        String quoted = UserException.quote(bits);
        if (spells(bits, levels)) {
            return quoted + " has " + bits.length() + " digits, not " + width + lengthAdvice(bits, width);
        }
        String wrong = bits.codePoints()
                .mapToObj(Character::toString)
                .filter(digit -> !spells(digit, levels))
                .findFirst()
                .orElseThrow();
        return quoted + " holds " + UserException.quote(wrong) + ", which is not " + levels.symbol()
                + (isDigits(bits) && bits.length() != width
                        ? " (for integers in base " + levels.count() + " pass --integers)"
                        : "");
    }

    public static String whyInvalid(@Nullable String bits, int width) {
        if (bits == null || bits.isEmpty()) {
            return "the bitstring is " + (bits == null ? "null" : "empty");
        }
        String quoted = UserException.quote(bits);
        if (!isBinary(bits)) {
            int wrong = bits.codePoints()
                    .filter(c -> c != '0' && c != '1')
                    .findFirst()
                    .orElseThrow();
            String why = quoted + " holds " + UserException.quote(Character.toString(wrong)) + ", which is not 0 or 1";
            if (exactDigits(bits) != null) {
                return why + " (for decimal integers pass --integers)";
            }
            if (bits.matches("\\d([.,]\\d+)?[eE]\\+?\\d+")) {
                return why + " (a spreadsheet has rounded it to a number: export the column again as text)";
            }
            return isDigits(bits) && bits.length() != width ? why + " (for decimal integers pass --integers)" : why;
        }
        return quoted + " has " + bits.length() + " bits, not " + width + lengthAdvice(bits, width);
    }

    private static String lengthAdvice(String bits, int width) {
        return bits.length() < width
                ? " (if it has lost leading zeros, pass --pad-left)"
                : " (to use some of them, pass --bits)";
    }
}
