package org.hilbertsieve.jobs.census;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hilbertsieve.core.census.Components;
import org.hilbertsieve.core.census.Outline;
import org.hilbertsieve.core.census.SizeCounts;

/**
 * The bytes of a tile's checkpoint. Numbers are big-endian, and each list starts with its length as an int.
 *
 * <pre>
 * a line of text: the format and its version, the plan's fingerprint, the tile
 * closed:  a list of (long size, long subspaces)
 * open:    a list of (long least state, long size)
 * borders: a list of (int neighbour, a list of int ends)
 * the CRC-32 of all that, as an int
 * </pre>
 */
final class OutlineFormat {
    static final int VERSION = 1;

    private OutlineFormat() {}

    static byte[] encode(Outline outline, String fingerprint) {

        Map<Long, Long> closed = outline.closed().toMap();
        Components open = outline.open();
        long length = 3L * Integer.BYTES + 2L * Long.BYTES * (closed.size() + open.count());
        for (Outline.Border border : outline.borders()) {
            length += (2L + border.ends().length) * Integer.BYTES;
        }
        ByteBuffer out = Seal.begin(line(fingerprint, outline.tile()), length);
        out.putInt(closed.size());
        closed.forEach((size, subspaces) -> out.putLong(size).putLong(subspaces));
        out.putInt(open.count());
        for (int i = 0; i < open.count(); i++) {
            out.putLong(open.least()[i]).putLong(open.sizes()[i]);
        }
        out.putInt(outline.borders().size());
        for (Outline.Border border : outline.borders()) {
            out.putInt(border.neighbour()).putInt(border.ends().length);
            for (int end : border.ends()) {
                out.putInt(end);
            }
        }
        return Seal.close(out);
    }

    /** Empty unless the bytes are whole, and of this version, plan and tile. */
    static Optional<Outline> decode(byte[] bytes, String fingerprint, int tile) {
        return Seal.open(line(fingerprint, tile), bytes).map(in -> read(in, tile));
    }

    private static Outline read(ByteBuffer in, int tile) {
        SizeCounts closed = new SizeCounts();
        for (int left = in.getInt(); left > 0; left--) {
            closed.add(in.getLong(), in.getLong());
        }
        int count = in.getInt();
        Components open = new Components(new long[count], new long[count]);
        for (int i = 0; i < count; i++) {
            open.least()[i] = in.getLong();
            open.sizes()[i] = in.getLong();
        }
        List<Outline.Border> borders = new ArrayList<>();
        for (int left = in.getInt(); left > 0; left--) {
            Outline.Border border = new Outline.Border(tile, in.getInt(), new int[in.getInt()]);
            Arrays.setAll(border.ends(), i -> in.getInt());
            borders.add(border);
        }
        return new Outline(tile, closed, open, borders);
    }

    private static String line(String fingerprint, int tile) {
        return "hilbert-sieve census tile v" + VERSION + " " + fingerprint + " " + tile;
    }
}
