package org.hilbertsieve.jobs.shots;

import java.io.Serializable;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hilbertsieve.core.UserException;
import org.jspecify.annotations.Nullable;

/**
 * Which column of a table holds the weights, and which others could.
 *
 * @param column -1 if every row counts once
 * @param guessed whether the column was taken on evidence, and not for its name
 * @param rivals the columns that were left unread, though they look like weights
 * @param gaps whether one of them has empty cells
 */
public record WeightChoice(int column, boolean guessed, List<String> rivals, boolean gaps) implements Serializable {
    /** The value of {@code --count-column} by which each row counts once. */
    static final String NONE = "none";

    private static final Pattern WEIGHT_LIKE = Pattern.compile(
            "(?i).*(counts?|prob(s|ability|abilities)?|freqs?|frequenc(y|ies)|shots|occurrences?)(\\P{L}.*)?"
                    + "|weights?|multiplicity|proportion|cnt|hits|n|p");
    /** What pandas, Polars and DuckDB call the size of a group. */
    private static final Pattern GROUP_SIZE = Pattern.compile("(?i)size|proportion|len|count_star\\(\\)|count\\(.*\\)");

    private static final Pattern LABEL = Pattern.compile(
            "(?i)(.*[ _.])?(step|shot|run|index|idx|id|depth|layer|cycle|circuit|trial|key|t)|.*steps?");
    private static final Pattern MEASURE = Pattern.compile("(?i)(.*[ _.])?(time|timestamp|seed|energy)");
    private static final Pattern PARAMETER = Pattern.compile("(?i)(f|v|level)_?\\d+");
    private static final Pattern INDEX = Pattern.compile("index|level_0|Unnamed: 0|__index_level_\\d+__");
    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d*+)([.,]\\d++)*+([eE][+-]?\\d++)?");
    /** From so many rows on, a column that never falls is a parameter. */
    private static final int TREND_ROWS = 10;

    /** Fewer shots than these are often in order by chance. */
    private static final int SORTED_ROWS = 5;

    private static final int HEADER_LINES = 10;

    /** The column that the options or the usual names give, or -1. */
    public static int named(String source, List<String> names, ShotOptions options) {
        String given = options.countColumn();
        if (given == null) {
            return ColumnNames.only(source, names, "--count-column", "count", "counts");
        }
        return given.equals(NONE) ? names.indexOf(NONE) : ColumnNames.resolve(source, names, "--count-column", given);
    }

    public static boolean isWeightLike(String name) {
        return WEIGHT_LIKE.matcher(name.strip()).matches();
    }

    /** Whether a name is that of something which describes a shot, such as a step. */
    public static boolean isLabel(String name) {
        return (LABEL.matcher(name.strip()).matches()
                        || MEASURE.matcher(name.strip()).matches())
                && !isWeightLike(name);
    }

    /** For a table whose values are too costly to look at. */
    static WeightChoice byNames(List<String> names, List<Integer> others) {
        List<String> rivals = others.stream()
                .map(names::get)
                .filter(name -> isWeightLike(name) || GROUP_SIZE.matcher(name).matches())
                .toList();
        return new WeightChoice(-1, false, rivals, false);
    }

    /**
     * A table of counts has each state once in each group, and a table of shots seldom has.
     *
     * @param others the columns that do not hold the bits
     */
    static WeightChoice byEvidence(
            List<String> names,
            List<Integer> bits,
            List<Integer> others,
            IntFunction<List<@Nullable Object>> sample,
            BitDecoder decoder) {
        List<Integer> rivals = new ArrayList<>();
        List<Integer> sizes = new ArrayList<>();
        for (int column : others) {
            String name = names.get(column);
            // Beside a column that somebody named, V1 or f0 is a parameter.
            boolean unnamed = ColumnNames.isPlaceholder(name)
                    && (!PARAMETER.matcher(name).matches() || ColumnNames.isPlaceholder(names.get(bits.get(0))));
            boolean usual =
                    GROUP_SIZE.matcher(name).matches() || (unnamed && (column > bits.get(0) || Bits.isDigits(name)));
            double[] numbers = INDEX.matcher(name).matches() ? new double[0] : numbers(sample.apply(column));
            // What is left of a matrix of bits when some are picked.
            boolean bit =
                    bits.size() > 1 && ColumnChoice.isNumbered(name) && Likeness.areBits(sample.apply(column), decoder);
            boolean possible =
                    numbers.length > 0 && !bit && (usual || isWeightLike(name) || couldWeigh(name, column, numbers));
            boolean counts = possible && areDistinct(bits, others, column, sample);
            if (counts && isLabel(name)) {
                // What groupby(...).count() gives has the names of the columns that were counted.
                counts = ascends(states(bits, sample)) || !ascends(numbers);
            }
            boolean pair = possible
                    && names.size() == 2
                    && !isLabel(name)
                    && column > bits.get(0)
                    && DoubleStream.of(numbers).allMatch(number -> number >= 1 && number == Math.rint(number));
            if (counts || pair || isWeightLike(name)) {
                rivals.add(column);
            }
            // A column such as size with one value throughout may as well be the number of qubits.
            if (counts
                    && usual
                    && DoubleStream.of(numbers).distinct().count() > 1
                    && DoubleStream.of(numbers).allMatch(number -> number >= 0)) {
                sizes.add(column);
            }
        }
        if (rivals.isEmpty()) {
            others.stream()
                    .filter(column -> isLabel(names.get(column))
                            && !MEASURE.matcher(names.get(column).strip()).matches())
                    .filter(column -> couldBeEqualCounts(column, bits, sample))
                    .forEach(rivals::add);
        }
        boolean gaps =
                rivals.stream().anyMatch(column -> sample.apply(column).stream().anyMatch(WeightChoice::isMissing));
        if (decoder.options().guessesWeights()
                && sizes.size() == 1
                && !gaps
                && others.stream()
                                .filter(column -> Bits.isDigits(names.get(column)))
                                .count()
                        <= 1
                && rivals.stream()
                        .filter(column -> ColumnNames.isPlaceholder(names.get(column)))
                        .allMatch(sizes::contains)) {
            return new WeightChoice(sizes.get(0), true, List.of(), false);
        }
        return new WeightChoice(-1, false, rivals.stream().map(names::get).toList(), gaps);
    }

    /** What the user should know, given the table's names and the columns by which rows are grouped. */
    Optional<String> warning(List<String> names, List<String> groups) {
        String once = ColumnNames.option("--count-column", NONE);
        if (guessed) {
            return Optional.of("The weights were taken from the column " + UserException.quote(names.get(column)) + "; "
                    + ColumnNames.option("--count-column", names.get(column)) + " confirms that, and " + once
                    + " counts each row as one shot.");
        }
        List<String> open = rivals.stream()
                .filter(name -> ColumnNames.find(groups, name) < 0)
                .toList();
        return open.stream()
                .findFirst()
                .map(first -> "Each row counts as one shot. If "
                        + (open.size() == 1 ? "the column " : "one of the columns ") + ColumnNames.list(open)
                        + " holds weights, " + (open.size() == 1 ? "pass " : "name it, as in ")
                        + ColumnNames.option("--count-column", first)
                        + (gaps ? " --on-invalid quarantine, which sets rows without one aside" : "")
                        + "; " + once + " confirms the reading.");
    }

    private static boolean couldWeigh(String name, int column, double[] numbers) {
        DoubleSummaryStatistics range = DoubleStream.of(numbers).summaryStatistics();
        boolean constant = range.getMin() == range.getMax();
        boolean rising = ascends(numbers);
        if (isLabel(name)) {
            return numbers.length > 2
                    && !constant
                    && !MEASURE.matcher(name.strip()).matches()
                    && DoubleStream.of(numbers).allMatch(number -> number >= 1 && number == Math.rint(number));
        }
        boolean rowNumbers = column == 0
                && ColumnNames.isPlaceholder(name)
                && range.getMin() == 0
                && DoubleStream.of(numbers).distinct().count() == numbers.length;
        // Quasi-probabilities may be a little below 0.
        return range.getMax() > 0
                && range.getMin() >= -range.getMax() / 4
                && !rowNumbers
                && !(constant && isWholeTable(numbers) && numbers[0] == 1)
                && !(rising && numbers.length >= TREND_ROWS && numbers[0] != 1);
    }

    /**
     * Whether a column with one value throughout may be what {@code groupby(...).count()} left. That sorts the states and
     * has each once, which single shots hardly do. Counts of 1 matter only if more rows follow the sample.
     */
    private static boolean couldBeEqualCounts(
            int column, List<Integer> bits, IntFunction<List<@Nullable Object>> sample) {
        double[] numbers = numbers(sample.apply(column));
        if (numbers.length < SORTED_ROWS || DoubleStream.of(numbers).distinct().count() > 1) {
            return false;
        }
        List<String> states = states(bits, sample);
        return numbers[0] == Math.rint(numbers[0])
                && numbers[0] >= (isWholeTable(numbers) ? 2 : 1)
                && states.size() == numbers.length
                && Set.copyOf(states).size() == states.size()
                && ascends(states);
    }

    /** Whether no rows follow the sample. In text, a title and the header use up some of its lines. */
    private static boolean isWholeTable(double[] sample) {
        return sample.length < Likeness.SAMPLE_ROWS - HEADER_LINES;
    }

    /** Whether no state comes twice among rows that agree in the columns with few values. */
    private static boolean areDistinct(
            List<Integer> bits, List<Integer> others, int weight, IntFunction<List<@Nullable Object>> sample) {
        List<String> keys = new ArrayList<>(states(bits, sample));
        for (int column : others) {
            List<String> values = column == weight
                    ? List.of()
                    : sample.apply(column).stream().map(String::valueOf).toList();
            if (values.size() == keys.size() && 3 * Set.copyOf(values).size() <= 2 * values.size()) {
                IntStream.range(0, keys.size()).forEach(row -> keys.set(row, keys.get(row) + '\t' + values.get(row)));
            }
        }
        return sample.apply(weight).size() == keys.size() && Set.copyOf(keys).size() == keys.size();
    }

    private static List<String> states(List<Integer> bits, IntFunction<List<@Nullable Object>> sample) {
        int rows = bits.stream()
                .mapToInt(column -> sample.apply(column).size())
                .min()
                .orElseThrow();
        return IntStream.range(0, rows)
                .mapToObj(row -> bits.stream()
                        .map(column -> String.valueOf(sample.apply(column).get(row)))
                        .collect(Collectors.joining()))
                .toList();
    }

    private static boolean ascends(List<String> states) {
        return states.equals(states.stream()
                .sorted(Comparator.comparing(String::length).thenComparing(Comparator.naturalOrder()))
                .toList());
    }

    private static boolean ascends(double[] numbers) {
        return IntStream.range(1, numbers.length).allMatch(row -> numbers[row - 1] <= numbers[row]);
    }

    private static boolean isMissing(@Nullable Object value) {
        return value == null || (value instanceof Double real && real.isNaN());
    }

    /** The numbers among the values. A damaged cell must not hide a column of weights, so most are enough. */
    private static double[] numbers(List<@Nullable Object> values) {
        List<String> texts = values.stream()
                .filter(value -> !isMissing(value))
                .map(value -> Normalizer.normalize(String.valueOf(value), Normalizer.Form.NFKC))
                .toList();
        double[] numbers = texts.stream()
                .filter(NUMBER.asMatchPredicate())
                .mapToDouble(text ->
                        Double.parseDouble(text.replaceAll("[.,](?=.*[.,])", "").replace(',', '.')))
                .toArray();
        return 2 * numbers.length > texts.size() ? numbers : new double[0];
    }
}
