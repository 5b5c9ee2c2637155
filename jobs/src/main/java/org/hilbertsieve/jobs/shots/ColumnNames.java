package org.hilbertsieve.jobs.shots;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilbertsieve.core.UserException;

/** Finds and quotes the names of columns. Letter case matters only where it tells two columns apart. */
public final class ColumnNames {
    /** What libraries, and the reader of text, call a column that has no name. */
    private static final Pattern PLACEHOLDER =
            Pattern.compile("(?i)(|arr|col|column|_c?|f|v|unnamed: |level|__index_level)_?\\d{1,6}(__)?|values");

    private static final Pattern COUNT = Pattern.compile("(?i)counts?");
    private static final int MAX_LISTED = 30;

    private ColumnNames() {}

    public static int resolve(String source, List<String> names, String option, String name) {
        int index = find(names, name);
        if (index < 0) {
            throw new MissingColumnException(option + " " + UserException.quote(name) + " is no column of " + source
                    + ". Choose among " + list(names) + ".");
        }
        return index;
    }

    /** The index of a name, or else of the same in another case, or -1. */
    public static int find(List<String> names, String name) {
        return names.contains(name)
                ? names.indexOf(name)
                : alike(names, name).findFirst().orElse(-1);
    }

    /** The one column with any of these names in any case, or -1. */
    static int only(String source, List<String> names, String option, String... wanted) {
        int[] found = Stream.of(wanted).flatMapToInt(name -> alike(names, name)).toArray();
        if (found.length > 1) {
            throw new UserException(source + " has both " + UserException.quote(names.get(found[0])) + " and "
                    + UserException.quote(names.get(found[1])) + ". Choose one with " + option + ".");
        }
        return found.length == 0 ? -1 : found[0];
    }

    /** For each of a table's columns, its index among those that are known, or -1. No index is given twice. */
    public static int[] match(List<String> known, List<String> own) {
        Map<String, Integer> free = new LinkedHashMap<>();
        IntStream.range(0, known.size()).forEach(index -> free.put(known.get(index), index));
        int[] found = own.stream()
                .mapToInt(name -> Objects.requireNonNullElse(free.remove(name), -1))
                .toArray();
        Map<String, Integer> folded = new HashMap<>();
        free.forEach((name, index) -> folded.putIfAbsent(fold(name), index));
        for (int column = 0; column < found.length; column++) {
            if (found[column] < 0) {
                found[column] = Objects.requireNonNullElse(folded.remove(fold(own.get(column))), -1);
            }
        }
        return found;
    }

    /** The inverse of {@link #match}: for each known column, its index in the table, or -1. */
    public static int[] sources(List<String> known, List<String> own) {
        int[] sources = new int[known.size()];
        Arrays.fill(sources, -1);
        int[] matched = match(known, own);
        IntStream.range(0, matched.length)
                .filter(column -> matched[column] >= 0)
                .forEach(column -> sources[matched[column]] = column);
        return sources;
    }

    public static boolean isCount(String name) {
        return COUNT.matcher(name).matches();
    }

    /** What a column of text is called if the file gives it no name. */
    public static String unnamed(int index) {
        return "column" + (index + 1);
    }

    static boolean isPlaceholder(String name) {
        return PLACEHOLDER.matcher(name.strip()).matches();
    }

    public static String list(List<String> names) {
        return names.stream().limit(MAX_LISTED).map(UserException::quote).collect(Collectors.joining(", "))
                + (names.size() > MAX_LISTED ? " and " + (names.size() - MAX_LISTED) + " more" : "");
    }

    /** An option with its value, as it is typed in a shell. */
    public static String option(String option, String value) {
        return option + " " + (value.matches("\\w[\\w.,/-]*") ? value : "'" + value.replace("'", "'\\''") + "'");
    }

    public static void requireDistinct(String source, List<String> names) {
        requireDistinct(source, names, name -> name, "");
    }

    /** For Spark's own tables, in which {@code t} and {@code T} are one column. */
    public static void requireDistinctInAnyCase(String source, List<String> names) {
        requireDistinct(
                source,
                names,
                name -> name.toLowerCase(Locale.ROOT),
                " if letter case is ignored, as it is by Spark's reader, which this run needs");
    }

    private static void requireDistinct(String source, List<String> names, UnaryOperator<String> key, String when) {
        Set<String> seen = new HashSet<>();
        for (String name : names) {
            if (!seen.add(key.apply(name))) {
                throw new UserException(source + " has two columns named " + UserException.quote(name) + when
                        + ". Rename one of them.");
            }
        }
    }

    private static IntStream alike(List<String> names, String name) {
        return IntStream.range(0, names.size()).filter(i -> names.get(i).strip().equalsIgnoreCase(name.strip()));
    }

    private static String fold(String name) {
        return name.strip().toLowerCase(Locale.ROOT);
    }
}
