package org.hilbertsieve.core.census;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.util.Arrays;

/**
 * Arrays of numbers as bytes. An array is its length and then the difference of each value from the one before, each as a
 * zigzag varint. That shrinks the merge's arrays to about a third.
 */
final class Packed {
    private static final int MOST_BYTES = 10;

    private Packed() {}

    static final class Writer {
        private byte[] bytes = new byte[64];
        private int length;

        Writer put(long value) {
            bytes = ByteArrays.grow(bytes, length + MOST_BYTES, length);
            long rest = value << 1 ^ value >> 63;
            for (; (rest & ~0x7F) != 0; rest >>>= 7) {
                bytes[length++] = (byte) (rest | 0x80);
            }
            bytes[length++] = (byte) rest;
            return this;
        }

        Writer put(long[] values) {
            put(values.length);
            for (int i = 0; i < values.length; i++) {
                put(values[i] - (i == 0 ? 0 : values[i - 1]));
            }
            return this;
        }

        Writer put(int[] values) {
            put(values.length);
            for (int i = 0; i < values.length; i++) {
                put((long) values[i] - (i == 0 ? 0 : values[i - 1]));
            }
            return this;
        }

        Writer put(Components sets) {
            return put(sets.least()).put(sets.sizes());
        }

        byte[] bytes() {
            return Arrays.copyOf(bytes, length);
        }
    }

    static final class Reader {
        private final byte[] bytes;
        private int at;

        Reader(byte[] bytes) {
            this.bytes = bytes;
        }

        long next() {
            long zigzag = 0;
            for (int shift = 0; ; shift += 7) {
                byte next = bytes[at++];
                zigzag |= (next & 0x7FL) << shift;
                if (next >= 0) {
                    return zigzag >>> 1 ^ -(zigzag & 1);
                }
            }
        }

        long[] longs() {
            long[] values = new long[(int) next()];
            for (int i = 0; i < values.length; i++) {
                values[i] = next() + (i == 0 ? 0 : values[i - 1]);
            }
            return values;
        }

        int[] ints() {
            int[] values = new int[(int) next()];
            for (int i = 0; i < values.length; i++) {
                values[i] = (int) (next() + (i == 0 ? 0 : values[i - 1]));
            }
            return values;
        }

        Components components() {
            return new Components(longs(), longs());
        }
    }
}
