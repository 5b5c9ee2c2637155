package org.hilbertsieve.jobs.shots.binary;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.IntStream;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.jobs.shots.BitDecoder;
import org.hilbertsieve.jobs.shots.Bits;
import org.hilbertsieve.jobs.shots.CellType;
import org.hilbertsieve.jobs.shots.ColumnSurvey;
import org.hilbertsieve.jobs.shots.Content;
import org.hilbertsieve.jobs.shots.Decoded;
import org.hilbertsieve.jobs.shots.Histogram;
import org.hilbertsieve.jobs.shots.Likeness;
import org.hilbertsieve.jobs.shots.ReadingNotes;
import org.hilbertsieve.jobs.shots.Shot;
import org.hilbertsieve.jobs.shots.ShotFormat;
import org.hilbertsieve.jobs.shots.ShotOptions;
import org.hilbertsieve.jobs.shots.ShotParser;
import org.hilbertsieve.jobs.shots.Views;
import org.hilbertsieve.jobs.shots.Weights;
import org.jspecify.annotations.Nullable;

/** A {@code .npy} file: bits or a packed BitArray along the last axis, or else a string or an integer for each shot. */
public final class NpyParser implements ShotParser {
    private static final long serialVersionUID = 1L;
    private static final int MAX_SAMPLE_BYTES = 8 << 20;
    private static final int MAX_TABLE_COLUMNS = 16;
    private static final List<String> SWEPT = List.of("bitstring", "count", "sweep");

    private final String file;
    private final NpyHeader header;
    private final boolean scalars;
    private final boolean packed;
    private final boolean histogram;
    private final int rowItems;
    private final long rows;
    /** The shots at one point of the leading axes, or 0 if there are no such axes. */
    private final long shotsPerSweep;

    private final BitDecoder decoder;
    private final BitOrder order;
    private final ReadingNotes notes = new ReadingNotes();

    public NpyParser(Content content, InputStream in, BitDecoder unfitted, @Nullable BitOrder fixed)
            throws IOException {
        file = content.name();
        header = NpyHeader.read(file, in);
        ShotOptions options = unfitted.options();
        options.requirePlainColumns(file);
        options.requireNoRegisters(file);
        int axes = header.shape().size();
        long dataBytes = header.elements() * header.itemBytes();
        if (axes == 0 || (content.seeks() && content.length() != header.bytes() + dataBytes)) {
            throw NpyHeader.damaged(
                    file, "its length does not fit one array of shots with the shape " + header.shape());
        }
        histogram = options.format() == ShotFormat.HISTOGRAM;
        boolean oneShot = !histogram
                && axes == 1
                && !header.isText()
                && header.axis(0) == unfitted.stored()
                && header.axis(0) > 1
                && !options.integers();
        if (oneShot && options.format() != ShotFormat.PENNYLANE) {
            throw new UserException(file + " has the shape " + header.shape() + ": one shot, or an integer for each"
                    + " of several. Pass --input-format pennylane for one shot, or --integers.");
        }
        scalars = histogram || header.isText() || (axes == 1 && !oneShot);
        if (!scalars && (header.axis(0) < 1 || header.axis(0) > ShotOptions.MAX_BITS)) {
            throw new UserException(
                    file + " has the shape " + header.shape() + ", but the last axis must hold the 1 to "
                            + ShotOptions.MAX_BITS + " bits of a shot. Save the array with one row for each shot.");
        }
        rowItems = scalars ? 1 : (int) header.axis(0);
        rows = header.elements() / rowItems;
        shotsPerSweep = axes > (scalars ? 1 : 2) ? header.axis(scalars ? 0 : 1) : 0;
        int rowBytes = rowItems * header.itemBytes();
        byte[] first = in.readNBytes(
                (int) Math.min(Math.min(dataBytes, MAX_SAMPLE_BYTES), (long) Likeness.SAMPLE_ROWS * rowBytes));
        List<Object> sample = header.row(first, 0, first.length / header.itemBytes());
        packed = isPacked(unfitted, sample);
        if (histogram) {
            decoder = Histogram.decoder(file, header.axis(0), unfitted);
        } else if (packed) {
            int bits =
                    unfitted.stored() == 0 && !options.bits().isEmpty() ? 8 * rowItems : unfitted.requireStored(file);
            decoder = unfitted.withStored(bits);
        } else {
            decoder = scalars ? unfitted.fittedToText(sample) : unfitted.withStored(rowItems);
        }
        boolean qiskit = options.format() == ShotFormat.QISKIT;
        if (qiskit && !packed && rowItems > 1 && options.bitOrder() != BitOrder.Q0_LAST) {
            throw new UserException(file + " has an entry for each bit, which Qiskit writes in either order. Leave out"
                    + " --input-format, and pass --bit-order q0-last if bit 0 is in the last column.");
        }
        BitOrder own = packed || qiskit
                ? BitOrder.Q0_LAST
                : fixed != null ? fixed : scalars && !histogram ? BitDecoder.ownOrder(sample) : null;
        order = own == null ? options.bitOrder() : own;
        notes.format(histogram ? "histogram" : packed ? "bitarray" : "npy", own, options);
        notes.width(decoder.width());
        if (!histogram
                && !packed
                && (scalars || (rowItems != decoder.stored() && !Likeness.areBits(sample, decoder)))) {
            Histogram.doubt(file, header.axis(0), sample, decoder).ifPresent(notes::warn);
        }
        if (scalars && !histogram) {
            decoder.warning(file, sample).ifPresent(notes::warn);
        }
    }

    /**
     * Whether a matrix has columns of different kinds, as do states beside their counts, or has a character in each.
     * Another parser reads those.
     */
    public static boolean isTable(String file, InputStream in, BitDecoder decoder) throws IOException {
        NpyHeader header = NpyHeader.read(file, in);
        ShotOptions options = decoder.options();
        int stored = decoder.stored();
        if (header.shape().size() != 2
                || header.axis(0) < 2
                || header.axis(0) > Math.max(stored + 1, MAX_TABLE_COLUMNS)
                || (options.format() != null && options.format() != ShotFormat.NPY)) {
            return false;
        }
        if (options.column() != null && Bits.isDigits(options.column())) {
            return true;
        }
        int columns = (int) header.axis(0);
        byte[] first = header.fortran() && header.isText()
                ? header.load(file, in)
                : in.readNBytes(
                        (int) Math.min(MAX_SAMPLE_BYTES, (long) Likeness.SAMPLE_ROWS * columns * header.itemBytes()));
        List<Object> items =
                header.row(first, 0, Math.min(first.length / header.itemBytes(), Likeness.SAMPLE_ROWS * columns));
        List<List<Object>> byColumn = IntStream.range(0, columns)
                .mapToObj(column -> Views.list(items.size() / columns, row -> items.get(row * columns + column)))
                .toList();
        if (header.isText()) {
            return !items.isEmpty()
                    && byColumn.stream()
                            .anyMatch(column -> Likeness.of(column, decoder).compareTo(Likeness.BITS) < 0)
                    && !options.integers()
                    && !options.padLeft();
        }
        boolean packed = header.isBytes() && columns == (stored + 7) / 8;
        return stored > 0
                && columns != stored
                && !packed
                && !Likeness.areBits(items, decoder)
                && (columns == 2 || columns == stored + 1)
                && columns != Math.scalb(1.0, stored);
    }

    private boolean isPacked(BitDecoder unfitted, List<Object> sample) {
        ShotFormat format = unfitted.options().format();
        int stored = unfitted.stored();
        boolean fits = !scalars && header.isBytes() && (stored == 0 || rowItems == (stored + 7) / 8);
        if (format == ShotFormat.BITARRAY && !fits) {
            throw new UserException(file + " has the shape " + header.shape() + ", and is no BitArray of " + stored
                    + " bits: that has a row of uint8 for each shot, 8 bits to a byte. For some bits of a wider one,"
                    + " pass --bits.");
        }
        if (!fits || format == ShotFormat.BITARRAY || format == ShotFormat.PENNYLANE || rowItems == stored) {
            return format == ShotFormat.BITARRAY;
        }
        boolean bitsOnly = sample.stream().allMatch(value -> (Long) value <= 1);
        if (bitsOnly && stored == 0) {
            return false;
        }
        if (format != ShotFormat.QISKIT) {
            if (bitsOnly && rowItems > 1 && !sample.isEmpty()) {
                throw new UserException(
                        file + " has " + rowItems + " values of 0 or 1 in each row, but shots must have " + stored
                                + " bits. If the rows are Qiskit's packed bytes, pass --input-format bitarray.");
            }
            notes.warn(file + " was read as Qiskit's packed BitArray; --input-format bitarray confirms that. Bytes from"
                    + " numpy.packbits or Stim have another order: unpack those before saving them.");
        }
        return true;
    }

    @Override
    public void describe(ColumnSurvey survey) {
        survey.plainColumns();
        survey.notes().add(notes);
        if (shotsPerSweep > 0) {
            survey.column("sweep", CellType.WHOLE);
        }
        // Cirq's records have the shape (shots, 1, qubits), which would make a group of every shot.
        if (shotsPerSweep > 1) {
            survey.notes().groupColumns().add("sweep");
        }
    }

    @Override
    public boolean isDescribed() {
        return !histogram;
    }

    @Override
    public boolean splits() {
        return !header.fortran();
    }

    @Override
    public Cursor read(InputStream stream, long start, long end, ColumnSurvey survey) throws IOException {
        InputStream in = stream;
        long offset = start;
        if (header.fortran()) {
            in.skipNBytes(header.bytes());
            in = new ByteArrayInputStream(header.load(file, in));
            offset = header.bytes();
        }
        FixedRows data = new FixedRows(file, in, offset, end, header.bytes(), rowItems * header.itemBytes());
        String place = file + (histogram ? ", entry " : ", shot ");
        Weights weights = new Weights(null, false);
        return () -> {
            byte[] row = data.next();
            while (histogram
                    && row != null
                    && data.count() <= rows
                    && BitDecoder.valueOf(header.row(row, 0, 1).get(0)) == 0) {
                row = data.next();
            }
            if (row == null ? end == Long.MAX_VALUE && data.count() < rows : data.count() > rows) {
                throw header.wrongLength(file);
            }
            if (row == null) {
                return null;
            }
            List<Object> items = header.row(row, 0, rowItems);
            Object stored = scalars ? items.get(0) : items;
            Shot shot;
            if (histogram) {
                long state = (data.count() - 1) % header.axis(0);
                Number weight = weights.parse(Histogram.weight(stored), place, data.count());
                Decoded bits = weight == null ? Weights.fault(stored) : decoder.decode(state, order);
                shot = Shot.plain(state, bits, weight, place, data.count());
            } else {
                Decoded bits = packed
                        ? decoder.finish(Bits.highFirst(row, 8L * rowItems - decoder.stored(), decoder.stored()), order)
                        : decoder.decode(stored, order);
                shot = Shot.plain(stored, bits, Shot.ONCE, place, data.count());
            }
            return shotsPerSweep == 0 ? shot : shot.grouped(SWEPT, List.of((data.count() - 1) / shotsPerSweep));
        };
    }
}
