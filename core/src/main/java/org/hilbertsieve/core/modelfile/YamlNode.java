package org.hilbertsieve.core.modelfile;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.text.SourceText;

/**
 * A value of a model file. Scalars stay text, so that {@code 0011} is never a number.
 *
 * @param position in code points from the start of the file
 * @param folded whether this is a scalar whose lines YAML joins into one
 * @param items a list's values, or a mapping's keys and values in turn
 */
record YamlNode(SourceText source, int position, Kind kind, String text, boolean folded, List<YamlNode> items) {
    enum Kind {
        SCALAR,
        LIST,
        MAPPING
    }

    boolean isScalar() {
        return kind == Kind.SCALAR;
    }

    String scalar(String wanted) {
        if (!isScalar()) {
            throw expected(wanted);
        }
        return text.strip();
    }

    List<YamlNode> list(String wanted) {
        if (kind != Kind.LIST || items.isEmpty()) {
            throw expected(wanted);
        }
        return items;
    }

    int integer(String wanted) {
        if (!scalar(wanted).matches("[-+]?\\d{1,9}(\\.0+)?")) {
            throw expected(wanted);
        }
        return (int) Double.parseDouble(text);
    }

    /** The values by key, in any letter case. A key that repeats or is not {@code known} is refused. */
    Map<String, YamlNode> mapping(String owner, List<String> known) {
        String choices = String.join(", ", known);
        if (kind != Kind.MAPPING) {
            throw expected(owner + ", with the keys " + choices);
        }
        Map<String, YamlNode> values = new LinkedHashMap<>();
        for (int index = 0; index < items.size(); index += 2) {
            YamlNode key = items.get(index);
            String name = key.scalar("a key").toLowerCase(Locale.ROOT);
            if (!known.contains(name)) {
                String hint = known.stream()
                        .filter(candidate -> resembles(name, candidate))
                        .findFirst()
                        .map(candidate -> " Did you mean '" + candidate + "'?")
                        .orElse(" Remove it, or start a comment with #.");
                throw key.error(UserException.quote(key.text) + " is no key of " + owner + ", whose keys are " + choices
                        + "." + hint);
            }
            if (values.put(name, items.get(index + 1)) != null) {
                throw key.error("The key '" + name + "' comes twice in " + owner
                        + ", so one value would be lost. Keep one, and start each gate with its own '-'.");
            }
        }
        return values;
    }

    UserException expected(String wanted) {
        String found = isScalar()
                ? text.isEmpty() ? "nothing" : UserException.quote(text)
                : kind == Kind.MAPPING ? "a mapping" : items.isEmpty() ? "an empty list" : "a list";
        return error("Found " + found + ", but expected " + wanted + ".");
    }

    UserException error(String message) {
        return source.errorAt(offset(), message);
    }

    /** An error at a character of this scalar; at its start if escapes or folded lines hide where that is. */
    UserException errorAt(int index, String message) {
        int offset = offset();
        int start = source.text().startsWith(text, offset) ? offset : offset + 1;
        return source.errorAt(source.text().startsWith(text, start) ? start + index : offset, message);
    }

    private int offset() {
        String all = source.text();
        return all.offsetByCodePoints(0, Math.min(position, all.codePointCount(0, all.length())));
    }

    /** Whether the words differ in at most two letters, order aside. */
    private static boolean resembles(String typed, String key) {
        StringBuilder unmatched = new StringBuilder(key);
        int extra = 0;
        for (int index = 0; index < typed.length(); index++) {
            int found = unmatched.indexOf(typed.substring(index, index + 1));
            if (found < 0) {
                extra++;
            } else {
                unmatched.deleteCharAt(found);
            }
        }
        return extra + unmatched.length() <= 2;
    }
}
