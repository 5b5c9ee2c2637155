package org.hilbertsieve.jobs.shots;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.state.BitOrder;
import org.jspecify.annotations.Nullable;

/**
 * Which columns of a table hold the bits and the weight.
 *
 * @param bits one column, or with {@code perBit} one for each bit from bit 0 on
 * @param doubt what the user should know about the choice of the bits
 */
public record ColumnChoice(
        List<String> names,
        List<Integer> bits,
        boolean perBit,
        WeightChoice weights,
        @Nullable String doubt) implements Serializable {
    static final String NESTED_COUNTS =
            " If it holds a set of counts in each row, save the table as JSON records or CSV.";

    private static final Pattern NUMBERED = Pattern.compile(
            "(?i)(|q|qb|qubit|b|bit|c|m|s|z|x|meas|site|spin|wire|atom|col|column|_c?|f|v)[ _.\\[(]?(\\d{1,6})[])]?");
    /** Columns that often hold bitstrings which are not the shots. */
    private static final Pattern NOT_MEASURED =
            Pattern.compile("(?i)(init|prep|input|target|expected|ideal|reference).*");

    /** -1 if every row counts once. */
    public int weight() {
        return weights.column();
    }

    /** The order that the columns' names fix. Bare numbers are places in an array, and name no qubit. */
    public @Nullable BitOrder order(ShotOptions options) {
        boolean places = options.bitColumns().isEmpty() && ColumnNames.isPlaceholder(names.get(bits.get(0)));
        return perBit && !places ? BitOrder.Q0_FIRST : null;
    }

    /** @param groups the columns by which rows are grouped, which need no other explanation */
    public List<String> warnings(List<String> groups) {
        return Stream.concat(Stream.ofNullable(doubt), weights.warning(names, groups).stream())
                .toList();
    }

    /** Asks for a column's first values only if the names do not settle the choice. */
    public static ColumnChoice of(
            String source, List<String> names, IntFunction<List<@Nullable Object>> sample, BitDecoder decoder) {
        return of(source, names, sample, decoder, true);
    }

    /** @param cheap whether values may be asked for only to see if a column could be weights */
    static ColumnChoice of(
            String source,
            List<String> names,
            IntFunction<List<@Nullable Object>> firstValues,
            BitDecoder decoder,
            boolean cheap) {
        ShotOptions options = decoder.options();
        ColumnNames.requireDistinct(source, names);
        options.requireNoRegisters(source);
        Map<Integer, List<@Nullable Object>> asked = new HashMap<>();
        IntFunction<List<@Nullable Object>> sample = column -> asked.computeIfAbsent(column, firstValues::apply);
        WeightChoice named = new WeightChoice(WeightChoice.named(source, names, options), false, List.of(), false);
        ColumnChoice choice = new Search(source, List.copyOf(names), named, sample, decoder).choose();
        if (named.column() >= 0 || options.countColumn() != null) {
            return choice;
        }
        List<Integer> others = IntStream.range(0, names.size())
                .filter(i -> !choice.bits.contains(i))
                .boxed()
                .toList();
        WeightChoice weights = cheap
                ? WeightChoice.byEvidence(names, choice.bits, others, sample, decoder)
                : WeightChoice.byNames(names, others);
        return new ColumnChoice(choice.names, choice.bits, choice.perBit, weights, choice.doubt);
    }

    public static boolean isNumbered(String name) {
        return NUMBERED.matcher(name).matches();
    }

    /** The state that names a column of its counts, as after a pivot or {@code json_normalize}; or null. */
    public static @Nullable String stateIn(String name, BitDecoder decoder) {
        String state = name.strip().replaceFirst("^counts?\\.", "");
        return state.length() > 1 && Likeness.isShot(state, decoder) && (decoder.stored() > 0 || state.startsWith("0"))
                ? state
                : null;
    }

    /** The search for the bits. */
    private record Search(
            String source,
            List<String> names,
            WeightChoice weights,
            IntFunction<List<@Nullable Object>> sample,
            BitDecoder decoder) {
        ColumnChoice choose() {
            ShotOptions options = decoder.options();
            String column = options.column();
            if (column != null && !options.bitColumns().isEmpty()) {
                throw new UserException("Both --column and --bit-columns were given. Give one of them.");
            }
            if (!options.bitColumns().isEmpty()) {
                return new ColumnChoice(names, listed(options.bitColumns()), true, weights, null);
            }
            int named = column != null
                    ? ColumnNames.resolve(source, names, "--column", column)
                    : ColumnNames.only(source, names, "--column", "bitstring");
            return named >= 0 ? new ColumnChoice(names, List.of(named), false, weights, null) : byEvidence();
        }

        /** The option is split at commas, also at those inside a name such as Cirq's {@code q(0, 1)}. */
        private List<Integer> listed(List<String> pieces) {
            List<Integer> bits = new ArrayList<>();
            for (int at = 0; at < pieces.size(); at++) {
                String name = pieces.get(at);
                if (ColumnNames.find(names, name) < 0
                        && at + 1 < pieces.size()
                        && names.contains(name + "," + pieces.get(at + 1))) {
                    name += "," + pieces.get(++at);
                }
                bits.add(ColumnNames.resolve(source, names, "--bit-columns", name));
            }
            if (Set.copyOf(bits).size() < bits.size()) {
                throw new UserException("--bit-columns names a column twice. List each column once.");
            }
            return bits;
        }

        private ColumnChoice byEvidence() {
            refuseCountsInRows();
            List<Integer> numbered = numbered();
            List<Integer> rest = IntStream.range(0, names.size())
                    .filter(i -> i != weights.column() && !numbered.contains(i))
                    .boxed()
                    .toList();
            if (numbered.isEmpty() && rest.size() == 1) {
                return new ColumnChoice(names, rest, false, weights, null);
            }
            Map<Likeness, List<Integer>> ranked = rest.stream()
                    .filter(i -> !isRowNumber(i))
                    .collect(Collectors.groupingBy(
                            i -> Likeness.of(sample.apply(i), decoder), TreeMap::new, Collectors.toList()));
            ranked.remove(Likeness.NONE);
            boolean rivalled =
                    ranked.getOrDefault(Likeness.SHOTS, List.of()).stream().anyMatch(i -> !isDoubtful(i));
            if (!numbered.isEmpty() && (!rivalled || (numbered.size() == decoder.stored() && areBits(numbered)))) {
                return new ColumnChoice(
                        names, numbered, true, weights, rivalled ? takenFrom("columns " + list(numbered)) : null);
            }
            List<Integer> best = ranked.values().stream().reduce(List.of(), (worse, better) -> better);
            if (best.size() == 2
                    && ranked.containsKey(Likeness.SHOTS)
                    && ColumnNames.isPlaceholder(names.get(best.get(1)))
                    && areNumbers(best.get(1))) {
                // Counts such as 100 look like states, but have no leading zeros.
                best = best.subList(0, 1);
            }
            if (best.size() == 1 && isDoubtful(best.get(0))) {
                best = ranked.values().stream().flatMap(List::stream).sorted().toList();
            }
            if (best.size() != 1) {
                throw undecided(best);
            }
            boolean sure = ranked.containsKey(Likeness.SHOTS)
                    && !ranked.containsKey(Likeness.BITS)
                    && (numbered.isEmpty() || !areBits(numbered));
            return new ColumnChoice(names, best, false, weights, sure ? null : doubtAbout(best.get(0), rest));
        }

        private String doubtAbout(int column, List<Integer> rest) {
            String taken = "The bits were taken from the column " + list(List.of(column)) + ".";
            return rest.stream()
                    .filter(other -> isRowNumber(other)
                            && Likeness.fits(sample.apply(other).size() - 1, decoder.stored()))
                    .findFirst()
                    .map(index ->
                            taken + " If " + list(List.of(index)) + " holds the states, and not row numbers, pass "
                                    + ColumnNames.option("--column", names.get(index)) + " "
                                    + ColumnNames.option("--count-column", names.get(column)) + " --integers.")
                    .orElse(takenFrom("column " + list(List.of(column))));
        }

        private UserException undecided(List<Integer> best) {
            List<Integer> single = best.stream()
                    .filter(i -> Likeness.areBits(sample.apply(i), decoder))
                    .toList();
            String start = source + " has no column 'bitstring', and "
                    + (best.isEmpty() ? "none of " + ColumnNames.list(names) : "each of " + list(best))
                    + " could hold the bits. ";
            if (single.size() > 1 && single.size() == decoder.stored()) {
                String all = single.stream().map(names::get).collect(Collectors.joining(","));
                return new UserException(start + "If there is one for each qubit, list them from qubit 0 on, as in "
                        + ColumnNames.option("--bit-columns", all) + "; else name one with --column.");
            }
            return new UserException(start + "Name the column"
                    + (best.isEmpty()
                            ? " with --column"
                            : best.stream()
                                    .limit(2)
                                    .map(i -> ColumnNames.option("--column", names.get(i)))
                                    .collect(Collectors.joining(" or ", ", as in ", "")))
                    + ", or one per qubit with --bit-columns.");
        }

        /** Text and JSON with such rows have readers of their own. */
        private void refuseCountsInRows() {
            List<String> states = names.stream()
                    .filter(name -> stateIn(name, decoder) != null)
                    .toList();
            if (states.size() > 1 && names.stream().filter(Bits::isDigits).allMatch(states::contains)) {
                throw new UserException(
                        source + " has a column for each state, such as " + UserException.quote(states.get(0))
                                + ". Give it a row for each, as pandas' melt does, or save it with to_csv.");
            }
        }

        /** Columns such as q0, q1, q2 by their numbers, wherever they stand. Those without real names must hold bits. */
        private List<Integer> numbered() {
            Map<String, List<Integer>> families = new HashMap<>();
            Map<Integer, Integer> numbers = new HashMap<>();
            for (int i = 0; i < names.size(); i++) {
                Matcher name = NUMBERED.matcher(names.get(i).strip());
                if (name.matches() && i != weights.column()) {
                    families.computeIfAbsent(name.group(1).toLowerCase(Locale.ROOT), prefix -> new ArrayList<>())
                            .add(i);
                    numbers.put(i, Integer.parseInt(name.group(2)));
                }
            }
            List<List<Integer>> series = families.values().stream()
                    .filter(family -> family.size() > 1)
                    .map(this::withBits)
                    .filter(family -> family.size() > 1)
                    .toList();
            if (series.size() > 1
                    || series.stream()
                            .anyMatch(family ->
                                    family.stream().map(numbers::get).distinct().count() < family.size())) {
                throw new UserException(source + " has several series of numbered columns among "
                        + ColumnNames.list(names) + ". List those that hold the bits with --bit-columns.");
            }
            return series.stream()
                    .flatMap(List::stream)
                    .sorted(Comparator.comparing(numbers::get))
                    .toList();
        }

        private List<Integer> withBits(List<Integer> family) {
            if (!ColumnNames.isPlaceholder(names.get(family.get(0)))
                    || (family.size() == decoder.stored()
                            && areBits(List.of(family.get(0), family.get(family.size() - 1))))) {
                return family;
            }
            List<Integer> bits = family.stream()
                    .filter(i -> Likeness.areBits(sample.apply(i), decoder))
                    .toList();
            boolean states = family.stream()
                    .anyMatch(i -> !bits.contains(i) && Likeness.of(sample.apply(i), decoder) == Likeness.SHOTS);
            // A few entries that are no bits spoil their shots, and not the columns.
            return bits.size() == decoder.stored()
                            || states
                            || 2 * bits.size() < family.size()
                            || (family.size() == 2 && decoder.stored() != 2)
                    ? bits
                    : family;
        }

        private boolean areBits(List<Integer> columns) {
            return columns.stream().allMatch(i -> Likeness.areBits(sample.apply(i), decoder));
        }

        private boolean areNumbers(int column) {
            return sample.apply(column).stream().allMatch(value -> CellType.isPlainWhole(String.valueOf(value)));
        }

        /** A column such as "shots" may hold 1000, the count, or 0011, the bits. */
        private boolean isDoubtful(int column) {
            return NOT_MEASURED.matcher(names.get(column).strip()).matches()
                    || (WeightChoice.isWeightLike(names.get(column)) && areNumbers(column));
        }

        /** Whether a column is the index that pandas saves unless it is told not to. */
        private boolean isRowNumber(int column) {
            String name = names.get(column);
            return (name.matches("index|key")
                            || (ColumnNames.isPlaceholder(name)
                                    && (column == 0 || name.startsWith("__"))
                                    && !Bits.isDigits(name)))
                    && Likeness.areRowNumbers(sample.apply(column));
        }

        private String list(List<Integer> columns) {
            return ColumnNames.list(columns.stream().map(names::get).toList());
        }

        private static String takenFrom(String columns) {
            return "The bits were taken from the " + columns
                    + ". If they are elsewhere, pass --column or --bit-columns.";
        }
    }
}
