package org.hilbertsieve.jobs.shots;

import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.core.state.Levels;
import org.jspecify.annotations.Nullable;

/** How to read measurements. Whatever is left unset is found from the content. */
public final class ShotOptions implements Serializable {
    public static final int MAX_BITS = 1 << 20;

    private static final long serialVersionUID = 1L;
    private static final Pattern RANGE = Pattern.compile("\\s*(\\d{1,7})\\s*(?:-\\s*(\\d{1,7})\\s*)?");

    private @Nullable String column;
    private @Nullable String countColumn;
    private List<String> bitColumns = List.of();
    private List<String> registers = List.of();
    private Levels levels = Levels.QUBITS;
    private boolean guessesWeights = true;
    private boolean invert;
    private boolean spins;
    private boolean padLeft;
    private boolean integers;
    private boolean measuredOrder;
    private BitOrder bitOrder = BitOrder.Q0_FIRST;
    private @Nullable ShotFormat format;
    private List<Integer> bits = List.of();
    private @Nullable Integer sourceBits;
    private @Nullable String decimalMark;
    private @Nullable String encoding;
    private @Nullable Packing packing;

    /** An independent copy. */
    public ShotOptions copy() {
        ShotOptions copy = new ShotOptions();
        copy.column = column;
        copy.countColumn = countColumn;
        copy.bitColumns = bitColumns;
        copy.registers = registers;
        copy.invert = invert;
        copy.spins = spins;
        copy.padLeft = padLeft;
        copy.integers = integers;
        copy.measuredOrder = measuredOrder;
        copy.bitOrder = bitOrder;
        copy.format = format;
        copy.bits = bits;
        copy.sourceBits = sourceBits;
        copy.decimalMark = decimalMark;
        copy.encoding = encoding;
        copy.packing = packing;
        copy.levels = levels;
        copy.guessesWeights = guessesWeights;
        return copy;
    }

    /** The column that holds the bits. */
    public ShotOptions column(@Nullable String column) {
        this.column = column;
        return this;
    }

    public @Nullable String column() {
        return column;
    }

    /** The column that holds each row's weight, or {@code none} to count each row once. */
    public ShotOptions countColumn(@Nullable String countColumn) {
        this.countColumn = countColumn;
        return this;
    }

    public @Nullable String countColumn() {
        return countColumn;
    }

    /** One column per bit, bit 0 first. */
    public ShotOptions bitColumns(List<String> bitColumns) {
        this.bitColumns = List.copyOf(bitColumns);
        return this;
    }

    public List<String> bitColumns() {
        return bitColumns;
    }

    /** The registers or measurement keys to read. The first one holds bit 0. */
    public ShotOptions registers(List<String> registers) {
        this.registers = List.copyOf(registers);
        return this;
    }

    public List<String> registers() {
        return registers;
    }

    /** Swaps 0 and 1. */
    public ShotOptions invert(boolean invert) {
        this.invert = invert;
        return this;
    }

    boolean invert() {
        return invert;
    }

    /** Reads +1 as bit 0 and -1 as bit 1. */
    public ShotOptions spins(boolean spins) {
        this.spins = spins;
        return this;
    }

    public boolean spins() {
        return spins;
    }

    /** Restores the leading zeros of bitstrings that are too short. */
    public ShotOptions padLeft(boolean padLeft) {
        this.padLeft = padLeft;
        return this;
    }

    public boolean padLeft() {
        return padLeft;
    }

    /** Reads text such as {@code 10} as a decimal integer. */
    public ShotOptions integers(boolean integers) {
        this.integers = integers;
        return this;
    }

    public boolean integers() {
        return integers;
    }

    /** Keeps Braket's columns in the order measured, as a circuit's classical bits are, and not by qubit number. */
    public ShotOptions measuredOrder(boolean measuredOrder) {
        this.measuredOrder = measuredOrder;
        return this;
    }

    /** A copy for a run. Where the model's readout maps bits to qubits, the reader must not sort them as well. */
    public ShotOptions forRun(BitOrder order, @Nullable Model model) {
        // Following a circuit's swaps can make its readout direct, though it measures its wires out of order.
        boolean mapped = model != null
                && (!model.readout().isDirect()
                        || model.readings()
                                .filter(circuit -> !circuit.measuresInOrder() && !circuit.isFirstReleased())
                                .isPresent());
        ShotOptions run = copy().bitOrder(order).measuredOrder(measuredOrder || mapped);
        run.levels = model == null ? Levels.QUBITS : model.levels();
        if (!run.levels.areQubits() && (invert || spins || packing != null)) {
            throw new UserException((invert ? "--invert" : spins ? "--spins" : "--packing")
                    + " is for bits, but this model's sites have " + run.levels.count()
                    + " levels. Give each shot as digits from 0, and leave the option out.");
        }
        return run;
    }

    /** A copy that takes weights only from a column that is named, so that later files cannot be weighed otherwise. */
    public ShotOptions forIncrementalRuns() {
        ShotOptions copy = copy();
        copy.guessesWeights = false;
        return copy;
    }

    boolean guessesWeights() {
        return guessesWeights;
    }

    /** The levels of a site in the run's model. */
    public Levels levels() {
        return levels;
    }

    public boolean measuredOrder() {
        return measuredOrder;
    }

    /** The order of inputs that fix none, and of every bitstring that comes out. */
    public ShotOptions bitOrder(BitOrder bitOrder) {
        this.bitOrder = bitOrder;
        return this;
    }

    public BitOrder bitOrder() {
        return bitOrder;
    }

    /** A name such as {@code csv} or {@code ionq}, in place of detection. Null and {@code auto} mean detection. */
    public ShotOptions format(@Nullable String name) {
        format = name == null || name.equalsIgnoreCase("auto") ? null : ShotFormat.named(name);
        return this;
    }

    public @Nullable ShotFormat format() {
        return format;
    }

    /** Picks and reorders bits, as in {@code 0-3,9,7-5}: the i-th one listed becomes qubit i. */
    public ShotOptions bits(@Nullable String list) {
        List<Integer> picked = new ArrayList<>();
        for (String item : list == null ? new String[0] : list.split(",", -1)) {
            Matcher range = RANGE.matcher(item);
            if (!range.matches()) {
                throw new UserException("--bits has the item " + UserException.quote(item)
                        + ". List bit numbers and ranges, such as 0-3,9,7-5.");
            }
            int from = Integer.parseInt(range.group(1));
            int to = range.group(2) == null ? from : Integer.parseInt(range.group(2));
            if (Math.max(from, to) >= MAX_BITS || picked.size() > MAX_BITS) {
                throw new UserException("--bits " + item + " passes the limit of " + MAX_BITS + " bits. Pick fewer.");
            }
            for (int step = 0; step <= Math.abs(to - from); step++) {
                picked.add(from + step * Integer.signum(to - from));
            }
        }
        if (Set.copyOf(picked).size() < picked.size()) {
            throw new UserException("--bits " + list + " names a bit twice. List each bit once.");
        }
        bits = List.copyOf(picked);
        return this;
    }

    public List<Integer> bits() {
        return bits;
    }

    /** The bits in a stored shot, for {@link #bits(String)} on a layout that does not record it. */
    public ShotOptions sourceBits(@Nullable Integer count) {
        if (count != null && (count < 1 || count > MAX_BITS)) {
            throw new UserException("--source-bits " + count + " is out of range. Give 1 to " + MAX_BITS + ".");
        }
        sourceBits = count;
        return this;
    }

    @Nullable
    Integer sourceBits() {
        return sourceBits;
    }

    /** {@code point} or {@code comma}. It settles a weight such as {@code 1,234}. */
    public ShotOptions decimalMark(@Nullable String mark) {
        if (mark != null && !mark.equals("point") && !mark.equals("comma")) {
            throw new UserException(
                    "--decimal-mark " + UserException.quote(mark) + " is unknown. Give point or comma.");
        }
        decimalMark = mark;
        return this;
    }

    public @Nullable String decimalMark() {
        return decimalMark;
    }

    /** The character set of text that is not UTF-8 and has no byte-order mark. */
    public ShotOptions encoding(@Nullable String name) {
        try {
            encoding = name == null ? null : Charset.forName(name).name();
        } catch (IllegalArgumentException e) {
            throw new UserException(
                    "--encoding " + UserException.quote(String.valueOf(name))
                            + " is unknown. Give a name such as windows-1252.",
                    e);
        }
        return this;
    }

    public @Nullable String encoding() {
        return encoding;
    }

    /** How a column of bytes holds eight bits in each. */
    public ShotOptions packing(@Nullable Packing packing) {
        this.packing = packing;
        return this;
    }

    public @Nullable Packing packing() {
        return packing;
    }

    /** The reading options that are set, under their names in a summary. The bit order is not among them. */
    public Map<String, Object> describe() {
        Map<String, Object> set = new LinkedHashMap<>();
        note(set, "input_format", format == null ? null : format.toString());
        note(set, "column", column);
        note(set, "count_column", countColumn);
        note(set, "bit_columns", bitColumns);
        note(set, "register", registers);
        note(set, "bits", bits);
        note(set, "source_bits", sourceBits);
        note(set, "invert", invert);
        note(set, "spins", spins);
        note(set, "pad_left", padLeft);
        note(set, "integers", integers);
        note(set, "measured_order", measuredOrder);
        note(set, "decimal_mark", decimalMark);
        note(set, "encoding", encoding);
        note(set, "packing", packing == null ? null : packing.toString());
        return set;
    }

    /** Whether a stored bitstring is anything but the state as it stands. */
    public boolean rewritesBits() {
        return invert || spins || padLeft || integers || !bits.isEmpty();
    }

    /** Refuses the options that name columns, for a file that has only {@code bitstring} and {@code count}. */
    public void requirePlainColumns(String file) {
        if (!bitColumns.isEmpty()
                || (column != null && !column.equalsIgnoreCase("bitstring"))
                || (countColumn != null && !countColumn.equalsIgnoreCase("count"))) {
            throw new MissingColumnException(
                    file + " is no table with named columns: it gives 'bitstring' and 'count'. Leave"
                            + " out --column, --bit-columns and --count-column.");
        }
    }

    public void requireNoRegisters(String file) {
        if (!registers.isEmpty()) {
            throw new UserException(file + " names no registers, so --register " + String.join(",", registers)
                    + " does not apply. Choose a column with --column, or bits with --bits.");
        }
    }

    private static void note(Map<String, Object> set, String key, @Nullable Object value) {
        if (value != null && !value.equals(false) && !value.equals(List.of())) {
            set.put(key, value);
        }
    }
}
