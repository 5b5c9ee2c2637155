package org.hilbertsieve.jobs.input;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.hilbertsieve.core.sieve.PackedShots;
import org.hilbertsieve.core.sieve.ShotBatch;
import org.hilbertsieve.core.state.Levels;
import org.hilbertsieve.jobs.parquet.Widening;
import org.hilbertsieve.jobs.shots.BitDecoder;
import org.hilbertsieve.jobs.shots.Bits;
import org.hilbertsieve.jobs.shots.Decoded;
import org.hilbertsieve.jobs.shots.Packing;
import org.hilbertsieve.jobs.shots.ShotOptions;
import org.hilbertsieve.jobs.shots.TypedColumns;
import org.hilbertsieve.jobs.table.Cells;
import org.hilbertsieve.jobs.table.Field;
import org.hilbertsieve.jobs.table.Leaf;
import org.hilbertsieve.jobs.table.TableSink;
import org.hilbertsieve.jobs.table.ValueType;
import org.hilbertsieve.jobs.table.Values;
import org.jspecify.annotations.Nullable;

/**
 * Packs the bits in a batch of typed columns. The usual layouts are packed where they lie, and a dictionary's entries only
 * once. Whatever is irregular goes through {@link TypedColumns#decode}, which also says what is wrong with it.
 */
final class BitPacker {
    private static final byte NO_DIGIT = Levels.MAX;

    private final TypedColumns typed;
    private final List<Field> fields;
    private final List<Cells> columns;
    private final int width;
    private final boolean asStored;
    private final boolean mirrored;
    private final PackedShots shots;
    private final int[] shotOfRow = new int[TableSink.BATCH_ROWS];
    private final Digits[] digits;
    private @Nullable Values dictionary;
    private byte[] rowDigits = {};

    BitPacker(TypedColumns typed, List<Field> fields, List<Cells> columns) {
        ShotOptions options = typed.decoder().options();
        this.typed = typed;
        this.fields = fields;
        this.columns = columns;
        this.width = typed.decoder().width();
        this.asStored = !options.rewritesBits()
                || (options.integers() && !options.copy().integers(false).rewritesBits());
        this.mirrored = typed.order() != options.bitOrder();
        this.shots = new PackedShots(width, options.levels());
        this.digits = columns.stream().map(Digits::new).toArray(Digits[]::new);
    }

    static void addDecoded(PackedShots shots, Decoded shot) {
        String fault = shot.fault();
        if (fault != null) {
            shots.addFault(fault);
        } else if (!shots.addText(shot.bits())) {
            shots.addFault(Bits.whyInvalid(shot.bits(), shots.width(), shots.levels()));
        }
    }

    /** Begins the batch with the shots that the columns now hold. */
    void begin(ShotBatch batch, int rows) {
        Cells first = columns.get(0);
        Values current = first.dictionary();
        if (typed.choice().perBit() || fields.get(0).isList()) {
            shots.clear();
            if (typed.choice().perBit()) {
                packColumns(rows);
            } else {
                packLists(first, rows);
            }
        } else if (current == null) {
            dictionary = null;
            shots.clear();
            for (int row = 0; row < rows; row++) {
                pack(first, first.indexOfRow(row));
            }
        } else {
            if (current != dictionary) {
                dictionary = current;
                shots.clear();
                for (int index = 0; index < current.count(); index++) {
                    pack(first, index);
                }
                pack(first, -1);
            }
            for (int row = 0; !first.isDense() && row < rows; row++) {
                int index = first.indexOfRow(row);
                shotOfRow[row] = index < 0 ? current.count() : index;
            }
            batch.begin(rows, shots, first.isDense() ? first.ids() : shotOfRow);
            return;
        }
        batch.begin(rows, shots, null);
    }

    /** @param index -1 for null */
    private void pack(Cells cells, int index) {
        Values values = cells.values();
        if (typed.plainText()) {
            if (index < 0 || !shots.addText(values.data(), values.offset(index), values.length(index))) {
                shots.addFault(Bits.whyInvalid(index < 0 ? null : values.text(index), width, shots.levels()));
            }
        } else if (index >= 0 && asStored && packsDirectly(cells.leaf(), values, index)) {
            mirror();
        } else {
            addDecoded(
                    shots,
                    typed.decode(Collections.singletonList(
                            index < 0 ? null : cells.leaf().get(values, index))));
        }
    }

    private boolean packsDirectly(Leaf leaf, Values values, int index) {
        if (typed.packing() != null) {
            return typed.packing() != Packing.STIM
                    && values.length(index) == (width + 7) / 8
                    && shots.addPacked(values.data(), values.offset(index), typed.packing() == Packing.QISKIT);
        }
        if (leaf.type() == ValueType.DECIMAL
                && leaf.width() == Widening.DECIMAL_BYTES
                && leaf.element().getScale() == 0) {
            ByteBuffer bytes = ByteBuffer.wrap(values.data());
            return bytes.get(values.offset(index)) == 0
                    && shots.addNumber(bytes.getLong(values.offset(index) + 1), true);
        }
        return leaf.type().isWhole() && shots.addNumber(values.whole(index), false);
    }

    private void packLists(Cells cells, int rows) {
        byte[] all = digits[0].read();
        for (int row = 0; row < rows; row++) {
            int start = cells.valueStart(row);
            boolean regular = cells.entryStart(row + 1) - cells.entryStart(row) == width
                    && cells.valueStart(row + 1) - start == width;
            if (asStored && regular && shots.addDigits(all, start)) {
                mirror();
            } else {
                addDecoded(shots, typed.decode(Collections.singletonList(cells.get(fields.get(0), row))));
            }
        }
    }

    private void packColumns(int rows) {
        boolean regular = asStored && columns.size() == width;
        rowDigits = regular && rowDigits.length < rows * width ? new byte[rows * width] : rowDigits;
        for (int bit = 0; regular && bit < width; bit++) {
            Cells cells = columns.get(bit);
            byte[] own = digits[bit].read();
            boolean dense = cells.isDense();
            for (int row = 0; row < rows; row++) {
                rowDigits[row * width + bit] =
                        dense ? own[row] : cells.indexOfRow(row) < 0 ? NO_DIGIT : own[cells.valueStart(row)];
            }
        }
        for (int row = 0; row < rows; row++) {
            if (regular && shots.addDigits(rowDigits, row * width)) {
                mirror();
                continue;
            }
            List<@Nullable Object> cells = new ArrayList<>();
            for (int bit = 0; bit < columns.size(); bit++) {
                cells.add(columns.get(bit).get(fields.get(bit), row));
            }
            addDecoded(shots, typed.decode(cells));
        }
    }

    private void mirror() {
        if (mirrored) {
            shots.mirrorLast();
        }
    }

    /** A leaf's values as bytes: each a digit, or something else. */
    private static final class Digits {
        private final Cells cells;
        private @Nullable Values dictionary;
        private byte[] ofId = {};
        private byte[] ofValue = {};

        Digits(Cells cells) {
            this.cells = cells;
        }

        byte[] read() {
            Values current = cells.dictionary();
            if (current == null) {
                ofValue = convert(cells.values(), ofValue);
                return ofValue;
            }
            if (current != dictionary) {
                dictionary = current;
                ofId = convert(current, ofId);
            }
            int count = cells.count();
            int[] ids = cells.ids();
            ofValue = ofValue.length < count ? new byte[count] : ofValue;
            for (int value = 0; value < count; value++) {
                ofValue[value] = ofId[ids[value]];
            }
            return ofValue;
        }

        private byte[] convert(Values values, byte[] room) {
            Leaf leaf = cells.leaf();
            if (leaf.type() == ValueType.BOOLEAN) {
                return values.data();
            }
            byte[] bytes = room.length < values.count() ? new byte[values.count()] : room;
            for (int index = 0; index < values.count(); index++) {
                double value = leaf.type().isWhole()
                        ? (double) values.whole(index)
                        : BitDecoder.valueOf(leaf.get(values, index));
                bytes[index] = value >= 0 && value < NO_DIGIT && value == (byte) value ? (byte) value : NO_DIGIT;
            }
            return bytes;
        }
    }
}
