package org.hilbertsieve.jobs.shots;

import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.state.BitOrder;
import org.jspecify.annotations.Nullable;

/**
 * Where the bits and the weight are in a table whose columns have types, and how its bits are read.
 *
 * @param order in which the table spells its bits
 * @param plainText whether the bits are text that needs nothing but a check
 */
public record TypedColumns(
        ColumnChoice choice,
        BitDecoder decoder,
        BitOrder order,
        boolean plainText,
        @Nullable Packing packing) implements Serializable {

    /** What a column's values are, or a list's entries. */
    public enum Kind {
        TEXT,
        BYTES,
        NUMBER,
        BOOLEAN,
        OTHER
    }

    /** @param encoded whether its text is known to hold hexadecimal, lists or spaces */
    public record Column(String name, Kind kind, boolean list, String typeName, boolean encoded) {}

    /**
     * @param sample a column's first values
     * @param cheap whether they cost little. If not, a column of text with a known width is used without them.
     */
    public static TypedColumns of(
            String source,
            String format,
            List<Column> columns,
            IntFunction<List<@Nullable Object>> sample,
            boolean cheap,
            BitDecoder unfitted,
            ReadingNotes notes) {
        ShotOptions options = unfitted.options();
        List<String> names = columns.stream().map(Column::name).toList();
        IntFunction<List<@Nullable Object>> spelt = column -> {
            List<@Nullable Object> values = new ArrayList<>();
            sample.apply(column)
                    .forEach(value -> values.add(
                            value instanceof byte[] bytes && Packing.looksPacked(bytes, unfitted.stored())
                                    ? "0x" + HexFormat.of().formatHex(bytes)
                                    : asText(value)));
            return values;
        };
        ColumnChoice choice = ColumnChoice.of(source, names, spelt, unfitted, cheap);
        check(source, columns, choice);
        int first = choice.bits().get(0);
        Column column = columns.get(first);
        boolean single = !choice.perBit() && !column.list();
        Packing packing = packing(source, column, single, () -> sample.apply(first), unfitted, notes);
        BitOrder own = packing != null
                ? packing.order()
                : column.encoded() ? BitDecoder.ownOrder(spelt.apply(first)) : choice.order(options);
        notes.format(format, own, options);
        notes.chose(choice);
        BitDecoder decoder = choice.perBit()
                ? unfitted.withStored(choice.bits().size())
                : unfitted.stored() == 0 ? unfitted.fitted(spelt.apply(first)) : unfitted;
        boolean integers = single && column.kind() == Kind.NUMBER;
        if (integers && decoder.width() == 0) {
            decoder.requireStored("The integer column " + UserException.quote(column.name()));
        }
        if (integers || (!choice.perBit() && column.encoded())) {
            decoder.warning(source, spelt.apply(first)).ifPresent(notes::warn);
        }
        notes.width(decoder.width());
        boolean text = single && packing == null && (column.kind() == Kind.TEXT || column.kind() == Kind.BYTES);
        return new TypedColumns(
                choice,
                decoder,
                own == null ? options.bitOrder() : own,
                text && !options.rewritesBits() && !column.encoded(),
                packing);
    }

    /** What {@link BitDecoder} makes of the values of a row's bit columns. */
    public Decoded decode(List<@Nullable Object> cells) {
        if (choice.perBit()) {
            return decoder.decode(cells, order);
        }
        if (packing != null && cells.get(0) instanceof byte[] bytes) {
            String bits = packing.unpack(bytes, decoder.stored());
            return bits != null
                    ? decoder.finish(bits, order)
                    : Decoded.invalid("the bytes "
                            + UserException.quote(HexFormat.of().formatHex(bytes)) + " are not " + decoder.stored()
                            + " bits as --packing " + packing + " stores them");
        }
        return decoder.decode(asText(cells.get(0)), order);
    }

    private static @Nullable Object asText(@Nullable Object value) {
        return value instanceof byte[] bytes ? new String(bytes, StandardCharsets.UTF_8) : value;
    }

    private static @Nullable Packing packing(
            String source,
            Column column,
            boolean single,
            Supplier<List<@Nullable Object>> sample,
            BitDecoder decoder,
            ReadingNotes notes) {
        Packing named = decoder.options().packing();
        String described = "The column " + UserException.quote(column.name()) + " of " + source;
        boolean bytes = single && column.kind() == Kind.BYTES;
        if (named != null && !bytes) {
            throw new UserException(described + " is " + column.typeName() + ", and --packing is for a column of bytes."
                    + " Leave the option out.");
        }
        if (named != null) {
            decoder.requireStored(described);
            return named;
        }
        Optional<Packing> found =
                bytes && !column.encoded() ? Packing.of(described, sample.get(), decoder.stored()) : Optional.empty();
        found.ifPresent(packing -> notes.warn(described + " was read as bits that are packed eight to a byte;"
                + " --packing " + packing + " confirms their order."));
        return found.orElse(null);
    }

    private static void check(String source, List<Column> columns, ColumnChoice choice) {
        for (int number : choice.bits()) {
            Column column = columns.get(number);
            if (column.kind() == Kind.OTHER || (column.list() && choice.perBit())) {
                throw unfit(source, column, "bits. Name a column of strings, integers or arrays with --column.");
            }
        }
        Column weight = choice.weight() < 0 ? null : columns.get(choice.weight());
        if (weight != null && (weight.list() || (weight.kind() != Kind.NUMBER && weight.kind() != Kind.TEXT))) {
            throw unfit(
                    source,
                    weight,
                    "weights. Name a numeric column with --count-column."
                            + (weight.kind() == Kind.OTHER ? ColumnChoice.NESTED_COUNTS : ""));
        }
    }

    private static UserException unfit(String source, Column column, String what) {
        return new UserException("The column " + UserException.quote(column.name()) + " of " + source + " is "
                + column.typeName() + ", which cannot hold " + what);
    }
}
