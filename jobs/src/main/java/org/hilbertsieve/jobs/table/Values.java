package org.hilbertsieve.jobs.table;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * A growing list of values in Parquet's plain encoding: little-endian numbers, and bytes after their length if that
 * varies. A boolean takes a byte.
 */
public final class Values {
    /** The width of values that each have their own length. */
    public static final int VARIABLE = -1;

    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private final int width;
    private byte[] data = {};

    /** For variable values: where each one's length stands, and then the end of all. */
    private int[] starts = {0};

    private int count;
    private int size;

    public Values(int width) {
        this.width = width;
    }

    public int width() {
        return width;
    }

    public int count() {
        return count;
    }

    /** The encoded values fill its first {@link #size} bytes. */
    public byte[] data() {
        return data;
    }

    public int size() {
        return size;
    }

    void clear() {
        count = 0;
        size = 0;
    }

    /** Where a value's own bytes start in {@link #data}. */
    public int offset(int index) {
        return width == VARIABLE ? starts[index] + Integer.BYTES : index * width;
    }

    public int length(int index) {
        return width == VARIABLE ? starts[index + 1] - starts[index] - Integer.BYTES : width;
    }

    /** A value of 1, 4 or 8 bytes as a signed number. */
    public long whole(int index) {
        return width == 8
                ? (long) LONGS.get(data, 8 * index)
                : width == 4 ? (int) INTS.get(data, 4 * index) : data[index];
    }

    public byte[] bytes(int index) {
        return Arrays.copyOfRange(data, offset(index), offset(index) + length(index));
    }

    public String text(int index) {
        return new String(data, offset(index), length(index), StandardCharsets.UTF_8);
    }

    /** Adds a value of 1, 4 or 8 bytes. */
    public void addWhole(long value) {
        reserve(1, width);
        if (width == 8) {
            LONGS.set(data, size, value);
        } else if (width == 4) {
            INTS.set(data, size, (int) value);
        } else {
            data[size] = (byte) value;
        }
        size += width;
        count++;
    }

    public void add(byte[] bytes, int from, int length) {
        reserve(1, Integer.BYTES + length);
        if (width == VARIABLE) {
            INTS.set(data, size, length);
            size += Integer.BYTES;
            starts[count + 1] = size + length;
        } else if (length != width) {
            throw new IllegalArgumentException("a value has " + length + " bytes, not " + width);
        }
        System.arraycopy(bytes, from, data, size, length);
        size += length;
        count++;
    }

    /** Adds the values of another list at some of its indices. */
    void addAll(Values other, int[] indices, int from, int to) {
        if (width == 8 || width == 4 || width == 1) {
            for (int at = from; at < to; at++) {
                addWhole(other.whole(indices[at]));
            }
        } else {
            for (int at = from; at < to; at++) {
                add(other.data, other.offset(indices[at]), other.length(indices[at]));
            }
        }
    }

    /** Adds a range of the values of another list. */
    void addRange(Values other, int from, int to) {
        addEncoded(other.data, width == VARIABLE ? other.starts[from] : from * width, other.size, to - from);
    }

    /**
     * Adds values that are encoded as this list holds them, and returns where they end.
     *
     * @throws IllegalArgumentException if they do not end by {@code end}
     */
    public int addEncoded(byte[] bytes, int from, int end, int values) {
        long to = from + (long) values * (width == VARIABLE ? Integer.BYTES : width);
        if (width == VARIABLE && to <= end) {
            reserve(values, 0);
            to = from;
            for (int value = 1; value <= values; value++) {
                to += Integer.BYTES
                        + (to + Integer.BYTES > end ? 0 : Integer.toUnsignedLong((int) INTS.get(bytes, (int) to)));
                starts[count + value] = (int) (size + to - from);
            }
        }
        if (to > end) {
            throw new IllegalArgumentException("values run past the end of their page");
        }
        int length = (int) to - from;
        reserve(0, length);
        System.arraycopy(bytes, from, data, size, length);
        size += length;
        count += values;
        return (int) to;
    }

    private void reserve(int values, int bytes) {
        if (bytes > data.length - size) {
            data = Arrays.copyOf(data, grown(data.length, (long) size + bytes));
        }
        if (width == VARIABLE && count + values >= starts.length) {
            starts = Arrays.copyOf(starts, grown(starts.length, count + values + 1L));
        }
    }

    /** The next length of an array that must hold more. */
    static int grown(int length, long needed) {
        return Math.toIntExact(Math.max(needed, Math.min(2L * length, Integer.MAX_VALUE - 8)));
    }
}
