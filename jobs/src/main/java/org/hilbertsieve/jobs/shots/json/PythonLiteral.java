package org.hilbertsieve.jobs.shots.json;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.jobs.shots.BitDecoder;
import org.hilbertsieve.jobs.shots.Bits;
import org.jspecify.annotations.Nullable;

/** Parses what Python prints for dicts, lists and NumPy values, into the types of {@link Json}. Nothing is run. */
public final class PythonLiteral {
    private static final Set<String> WRAPPERS = Set.of(
            "Counter",
            "Counts",
            "dict",
            "OrderedDict",
            "defaultdict",
            "dict_items",
            "array",
            "Array",
            "tensor",
            "QuasiDistribution");
    private static final Pattern NUMPY_SCALAR =
            Pattern.compile("(np|numpy)\\.(str_|bytes_|bool_?|array|u?int\\d+|float\\d+)");
    private static final Pattern ASSIGNMENT = Pattern.compile("[A-Za-z_]\\w*\\s*=");
    private static final Pattern LABEL = Pattern.compile("[A-Za-z_][\\w .]*+[:=]");
    private static final Pattern FACTORY = Pattern.compile("<class '\\w+'>,");
    private static final Pattern REAL = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
    private static final Pattern INTEGER = Pattern.compile("[+-]?(0|[1-9]\\d*)");

    private final String file;
    private final String text;
    private int at;
    private int values;

    private PythonLiteral(String file, String text) {
        this.file = file;
        this.text = text;
    }

    /** The value, or a list if the text holds several. */
    public static @Nullable Object parse(String file, String text) {
        PythonLiteral parser = new PythonLiteral(file, text);
        List<@Nullable Object> all = new ArrayList<>();
        do {
            parser.skip(LABEL);
            all.add(parser.value(0));
            parser.take(',');
        } while (parser.peek() >= 0);
        return all.size() == 1 ? all.get(0) : all;
    }

    private @Nullable Object value(int depth) {
        Json.requireWithinLimits(file, depth, ++values);
        int first = peek();
        if (take('{')) {
            return dict(depth);
        }
        if (take('[') || take('(')) {
            return list(first == '[' ? ']' : ')', depth);
        }
        if (first == '\'' || first == '"') {
            return string();
        }
        int start = at;
        String word = word();
        if (word.matches("[bu]") && (text.startsWith("'", at) || text.startsWith("\"", at))) {
            return string();
        }
        if (WRAPPERS.contains(word) || NUMPY_SCALAR.matcher(word).matches()) {
            return call(depth);
        }
        return scalar(word, start);
    }

    private @Nullable Object scalar(String word, int start) {
        if (word.length() <= Json.MAX_DIGITS && INTEGER.matcher(word).matches()) {
            BigInteger whole = new BigInteger(word);
            return whole.bitLength() < Long.SIZE ? (Object) whole.longValue() : whole;
        }
        if (Bits.isDigits(word) || BitDecoder.isPrefixed(word) || BitDecoder.isResults(word)) {
            return word;
        }
        if (REAL.matcher(word).matches()) {
            return Double.valueOf(word);
        }
        return switch (word) {
            case "True", "true", "np.True_" -> true;
            case "False", "false", "np.False_" -> false;
            case "None", "null" -> null;
            case "nan", "inf", "-inf" -> Double.NaN;
            default -> {
                at = start;
                throw error(word.equals("...") ? "all the values, which NumPy has left out in print" : "a value");
            }
        };
    }

    /** The first argument of a call such as {@code array([1, 0], dtype=uint8)}. */
    private @Nullable Object call(int depth) {
        expect('(');
        skip(FACTORY);
        Object argument = peek() == ')' ? Map.of() : value(depth + 1);
        while (take(',') && skip(ASSIGNMENT)) {
            if (peek() == '\'' || peek() == '(') {
                value(depth + 1);
            } else {
                word();
            }
        }
        expect(')');
        return argument;
    }

    private Object dict(int depth) {
        Map<Object, @Nullable Object> map = new LinkedHashMap<>();
        while (!take('}')) {
            Object key = value(depth + 1);
            expect(':');
            Json.put(file, map, key == null ? "None" : key, value(depth + 1));
            if (!take(',') && peek() != '}') {
                throw error("',' or '}'");
            }
        }
        return map;
    }

    /** NumPy prints no commas. */
    private Object list(char close, int depth) {
        List<@Nullable Object> list = new ArrayList<>();
        while (!take(close)) {
            list.add(value(depth + 1));
            take(',');
        }
        return list;
    }

    private String string() {
        char quote = text.charAt(at++);
        StringBuilder string = new StringBuilder();
        while (at < text.length() && text.charAt(at) != quote) {
            boolean escape = text.charAt(at) == '\\' && at + 1 < text.length();
            if (escape && "\\'\"".indexOf(text.charAt(at + 1)) >= 0) {
                at++;
            }
            string.append(text.charAt(at++));
        }
        expect(quote);
        return string.toString();
    }

    private String word() {
        int start = at;
        while (at < text.length()
                && (Character.isLetterOrDigit(text.charAt(at)) || "._+-".indexOf(text.charAt(at)) >= 0)) {
            at++;
        }
        return text.substring(start, at);
    }

    private boolean skip(Pattern pattern) {
        peek();
        Matcher name = pattern.matcher(text).region(at, text.length());
        if (!name.lookingAt()) {
            return false;
        }
        at = name.end();
        return true;
    }

    /** The next character after spaces and comments, or -1. */
    private int peek() {
        boolean comment = false;
        for (; at < text.length(); at++) {
            char c = text.charAt(at);
            comment = c == '#' || (comment && c != '\n' && c != '\r');
            if (!comment && !Character.isWhitespace(c)) {
                return c;
            }
        }
        return -1;
    }

    private boolean take(char wanted) {
        boolean found = peek() == wanted;
        at += found ? 1 : 0;
        return found;
    }

    private void expect(char wanted) {
        if (!take(wanted)) {
            throw error("'" + wanted + "'");
        }
    }

    private UserException error(String expected) {
        long line = 1 + text.chars().limit(at).filter(c -> c == '\n').count();
        String found = at < text.length()
                ? UserException.quote(text.substring(at, Math.min(at + 20, text.length())))
                : "the end";
        return new UserException(file + ", line " + line + " is no Python literal: expected " + expected + ", found "
                + found + ". Save the value with json.dump or numpy.save.");
    }
}
