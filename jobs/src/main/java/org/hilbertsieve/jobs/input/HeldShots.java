package org.hilbertsieve.jobs.input;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hilbertsieve.core.sieve.PackedShots;
import org.hilbertsieve.core.sieve.ShotBatch;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.jobs.shots.BitDecoder;
import org.hilbertsieve.jobs.shots.Bits;
import org.hilbertsieve.jobs.shots.Likeness;
import org.hilbertsieve.jobs.shots.Packing;
import org.hilbertsieve.jobs.shots.ReadingNotes;
import org.hilbertsieve.jobs.shots.ShotOptions;
import org.hilbertsieve.jobs.shots.TypedColumns;
import org.hilbertsieve.jobs.table.TableSink;
import org.jspecify.annotations.Nullable;

/** Shots that a caller has in memory. A selection leaves each row's verdict here. */
public final class HeldShots implements ShotColumns {
    private final Description about;
    private final byte[] data;
    private final DoubleBuffer weights;
    private final List<IntBuffer> codes;
    private final byte[] verdicts;
    private final ByteArrayOutputStream repairs = new ByteArrayOutputStream();
    private final ReadingNotes notes = new ReadingNotes();

    /** Where each row starts in {@code data}, and then the end; empty for packed rows. */
    private final int[] starts;

    /**
     * @param order the one that the source fixes, or null if it follows the options
     * @param packing null for text, with a line for each row; else each row has {@code width} bits in whole bytes
     * @param integers whether the text is decimal numbers
     * @param groupBy the columns by which to group unless the user names others
     */
    public record Description(
            String format,
            int rows,
            @Nullable BitOrder order,
            @Nullable Packing packing,
            int width,
            boolean integers,
            List<Column> columns,
            List<String> groupBy) {}

    /** @param values the distinct ones, as {@link GroupKeys#plain} gives them */
    public record Column(String name, List<@Nullable Object> values) {}

    /**
     * @param arrays the shots; a little-endian double for each row's weight, or nothing; and for each column a
     *     little-endian int for each row, which picks its value
     */
    public HeldShots(Description about, List<byte[]> arrays) {
        this.about = about;
        this.data = arrays.get(0);
        this.weights = littleEndian(arrays.get(1)).asDoubleBuffer();
        this.codes = arrays.stream()
                .skip(2)
                .map(bytes -> littleEndian(bytes).asIntBuffer())
                .toList();
        this.verdicts = new byte[about.rows];
        this.starts = new int[about.packing == null ? about.rows + 1 : 0];
        notes.groupColumns().addAll(about.groupBy);
    }

    public int rows() {
        return about.rows;
    }

    /** The ordinal of each row's {@link Verdict}. */
    public byte[] verdicts() {
        return verdicts;
    }

    /** A line for each rejected row, if the selection repairs. */
    public ByteArrayOutputStream repairs() {
        return repairs;
    }

    /** Settles how the shots are read. Call it once, before {@link #reader}. */
    public BitDecoder open(ShotOptions options, int width) {
        notes.format(about.format, about.order, options);
        notes.width(width);
        BitDecoder decoder = new BitDecoder(options, width);
        if (about.packing != null) {
            return decoder.withStored(about.width);
        }
        for (int at = 0, row = 1; row < about.rows; at++) {
            if (data[at] == '\n') {
                starts[row++] = at + 1;
            }
        }
        starts[about.rows] = data.length + 1;
        return about.integers
                ? decoder.withIntegers()
                : decoder.fitted(IntStream.range(0, Math.min(about.rows, Likeness.SAMPLE_ROWS))
                        .mapToObj(this::text)
                        .toList());
    }

    /** @param initial the column of initial states, or null */
    public Reader reader(BitDecoder decoder, List<String> groupBy, @Nullable String initial) {
        return new Reader(
                decoder,
                groupBy.stream().map(columns()::indexOf).toList(),
                initial == null ? -1 : columns().indexOf(initial));
    }

    @Override
    public List<String> columns() {
        return about.columns.stream().map(Column::name).toList();
    }

    @Override
    public String typeName(String column) {
        return kind(column).toString().toLowerCase(Locale.ROOT);
    }

    @Override
    public TypedColumns.Kind kind(String column) {
        List<@Nullable Object> values = about.columns.get(columns().indexOf(column)).values;
        return values.stream().anyMatch(Number.class::isInstance) ? TypedColumns.Kind.NUMBER : TypedColumns.Kind.TEXT;
    }

    @Override
    public ReadingNotes notes() {
        return notes;
    }

    private String text(int row) {
        return new String(data, starts[row], starts[row + 1] - 1 - starts[row], StandardCharsets.UTF_8);
    }

    private static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Fills batches, for one thread. */
    public final class Reader {
        private final BitDecoder decoder;
        private final List<Integer> groupBy;
        private final int initial;
        private final BitOrder order;
        private final boolean asStored;
        private final PackedShots shots;
        private final ShotBatch batch = new ShotBatch(TableSink.BATCH_ROWS);
        private final Map<List<@Nullable Object>, Integer> groups = new HashMap<>();

        private Reader(BitDecoder decoder, List<Integer> groupBy, int initial) {
            this.decoder = decoder;
            this.groupBy = groupBy;
            this.initial = initial;
            this.order =
                    Objects.requireNonNullElse(about.order, decoder.options().bitOrder());
            this.asStored = !decoder.options().rewritesBits()
                    && (about.packing == null ? !about.integers : about.width == decoder.width());
            this.shots = new PackedShots(decoder.width(), decoder.levels());
        }

        /** The same object for every call, with as many of these rows as it holds. */
        public ShotBatch read(int from, int to) {
            int size = Math.min(to - from, TableSink.BATCH_ROWS);
            shots.clear();
            for (int row = from; row < from + size; row++) {
                pack(row);
            }
            batch.begin(size, shots, null);
            for (int row = 0; weights.limit() > 0 && row < size; row++) {
                batch.setWeight(row, weights.get(from + row));
            }
            for (int row = 0, group = 0; !groupBy.isEmpty() && row < size; row++) {
                group = row > 0 && continuesGroup(from + row) ? group : groupOf(from + row);
                batch.setGroup(row, group);
            }
            for (int row = 0; initial >= 0 && row < size; row++) {
                batch.setInitial(row, (String) value(initial, from + row));
            }
            return batch;
        }

        private void pack(int row) {
            Packing packing = about.packing;
            int bytes = (about.width + 7) / 8;
            boolean direct = asStored
                    && (packing == null
                            ? shots.addText(data, starts[row], starts[row + 1] - 1 - starts[row])
                            : shots.addPacked(data, row * bytes, packing == Packing.QISKIT));
            if (!direct) {
                String stored = packing == null
                        ? text(row)
                        : Bits.highFirst(
                                data,
                                8L * row * bytes + (packing == Packing.QISKIT ? -about.width & 7 : 0),
                                about.width);
                BitPacker.addDecoded(shots, decoder.decode(stored, order));
            } else if (order != decoder.options().bitOrder()) {
                shots.mirrorLast();
            }
        }

        private boolean continuesGroup(int row) {
            for (int column : groupBy) {
                if (codes.get(column).get(row) != codes.get(column).get(row - 1)) {
                    return false;
                }
            }
            return true;
        }

        private int groupOf(int row) {
            List<@Nullable Object> key = new ArrayList<>();
            groupBy.forEach(column -> key.add(value(column, row)));
            return groups.computeIfAbsent(key, batch::addGroup);
        }

        private @Nullable Object value(int column, int row) {
            return about.columns.get(column).values.get(codes.get(column).get(row));
        }
    }
}
