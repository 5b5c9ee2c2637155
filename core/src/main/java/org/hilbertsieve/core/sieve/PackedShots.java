package org.hilbertsieve.core.sieve;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.hilbertsieve.core.state.Levels;
import org.hilbertsieve.core.state.State;
import org.jspecify.annotations.Nullable;

/**
 * A list of shots of one width. Each is the number that its bitstring spells, in the words of a {@link State}, or else a
 * reason why it is no bitstring. With more levels, each character is a digit, which takes several bits.
 */
public final class PackedShots {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long LOW_BITS = 0x0101010101010101L;
    private static final long ZEROS = '0' * LOW_BITS;
    /** Multiplying by this gathers the low bit of each of eight bytes into the top byte, the first one highest. */
    private static final long GATHER = 0x8040201008040201L;

    private final Levels levels;
    private final int width;
    private final int words;
    private long[] bits = {};
    private @Nullable String[] faults = {};
    private int count;
    private int version;

    /** @param width the characters of a shot */
    public PackedShots(int width, Levels levels) {
        this.levels = levels;
        this.width = width;
        this.words = State.wordCount(width * levels.bits());
    }

    public int width() {
        return width;
    }

    public Levels levels() {
        return levels;
    }

    public int count() {
        return count;
    }

    /** Starts a new list. Once a judge has seen a list, nothing may be added to it. */
    public void clear() {
        Arrays.fill(faults, 0, Math.min(count, faults.length), null);
        count = 0;
        version++;
    }

    /** Adds nothing and returns false unless the text is exactly one 0 or 1 for each bit. */
    public boolean addText(String text) {
        return addText(text.getBytes(StandardCharsets.ISO_8859_1), 0, text.length());
    }

    /** As {@link #addText(String)}, for ASCII. */
    public boolean addText(byte[] text, int from, int length) {
        return length == width && length <= text.length - from && addBytes(text, from, ZEROS);
    }

    /** Adds nothing and returns false unless the byte for each bit is 0 or 1. */
    public boolean addDigits(byte[] digits, int from) {
        return addBytes(digits, from, 0);
    }

    /** Adds nothing and returns false unless the number is at least 0, and has no more bits than a shot. */
    public boolean addNumber(long number, boolean unsigned) {
        if (!levels.areQubits() || (number < 0 && !unsigned) || (width < Long.SIZE && number >>> width != 0)) {
            return false;
        }
        int at = room();
        Arrays.fill(bits, at + 1, at + words, 0);
        bits[at] = number;
        count++;
        return true;
    }

    /**
     * Adds a shot of eight bits to a byte, with the first bit highest. Adds nothing and returns false unless the bits that
     * fill up the bytes are 0.
     *
     * @param fillFirst whether those come before the shot's bits, and not after them
     */
    public boolean addPacked(byte[] bytes, int from, boolean fillFirst) {
        int length = (width + 7) >>> 3;
        int fill = -width & 7;
        if (!levels.areQubits()) {
            return false;
        }
        if (fillFirst
                ? (bytes[from] & 0xff) >>> (8 - fill) != 0
                : (bytes[from + length - 1] & ((1 << fill) - 1)) != 0) {
            return false;
        }
        int at = room();
        for (int word = 0; word < words; word++) {
            int end = length - Long.BYTES * word;
            long value = 0;
            if (end >= Long.BYTES) {
                value = Long.reverseBytes((long) LONGS.get(bytes, from + end - Long.BYTES));
            }
            for (int j = 0; end < Long.BYTES && j < end; j++) {
                value = value << 8 | (bytes[from + j] & 0xff);
            }
            bits[at + word] = value;
        }
        shiftDown(bits, at, words, fillFirst ? 0 : fill);
        count++;
        return true;
    }

    public void addFault(String reason) {
        room();
        if (faults.length <= count) {
            faults = Arrays.copyOf(faults, 2 * count + 1);
        }
        faults[count++] = reason;
    }

    /** Takes the last shot from its other end. */
    public void mirrorLast() {
        mirror(bits, (count - 1) * words, width, levels);
    }

    /** Why a shot is no bitstring, or null if it is one. */
    public @Nullable String fault(int index) {
        return index < faults.length ? faults[index] : null;
    }

    /** Copies the words of a shot that is a bitstring. */
    public void copy(int index, long[] target) {
        for (int word = 0; word < words; word++) {
            target[word] = bits[index * words + word];
        }
    }

    /** A shot that is a bitstring, read from its first character or, if mirrored, from its last. */
    public State state(int index, boolean mirrored) {
        long[] own = new long[words];
        copy(index, own);
        if (mirrored) {
            mirror(own, 0, width, levels);
        }
        return State.of(width * levels.bits(), own);
    }

    /** The words of all shots, one after another. */
    long[] words() {
        return bits;
    }

    int version() {
        return version;
    }

    static void mirror(long[] bits, int at, int width, Levels levels) {
        if (levels.areQubits()) {
            mirror(bits, at, width);
            return;
        }
        int qubits = width * levels.bits();
        long[] shot = Arrays.copyOfRange(bits, at, at + State.wordCount(qubits));
        long[] mirrored = new long[shot.length];
        for (int site = 0; site < width; site++) {
            levels.setDigit(mirrored, qubits, width - 1 - site, levels.digit(shot, qubits, site));
        }
        System.arraycopy(mirrored, 0, bits, at, shot.length);
    }

    private static void mirror(long[] bits, int at, int width) {
        int words = State.wordCount(width);
        for (int low = at, high = at + words - 1; low <= high; low++, high--) {
            long lower = bits[low];
            bits[low] = Long.reverse(bits[high]);
            bits[high] = Long.reverse(lower);
        }
        shiftDown(bits, at, words, -width & 63);
    }

    private static void shiftDown(long[] bits, int at, int words, int places) {
        for (int word = 0; places > 0 && word < words; word++) {
            bits[at + word] = bits[at + word] >>> places | (word + 1 < words ? bits[at + word + 1] << -places : 0);
        }
    }

    private boolean addBytes(byte[] bytes, int from, long zeros) {
        return levels.areQubits() ? addBits(bytes, from, zeros) : addLevels(bytes, from, (int) zeros & 0xff);
    }

    private boolean addLevels(byte[] bytes, int from, int zero) {
        long[] shot = new long[words];
        for (int site = 0; site < width; site++) {
            int digit = bytes[from + site] - zero;
            if (digit < 0 || digit >= levels.count()) {
                return false;
            }
            levels.setDigit(shot, width * levels.bits(), site, digit);
        }
        int at = room();
        System.arraycopy(shot, 0, bits, at, words);
        count++;
        return true;
    }

    private boolean addBits(byte[] bytes, int from, long zeros) {
        int first = room();
        long stray = 0;
        for (int word = 0; word < words; word++) {
            int length = Math.min(Long.SIZE, width - Long.SIZE * word);
            int at = from + width - Long.SIZE * word - length;
            long value = 0;
            for (int single = length & 7; single > 0; single--) {
                long digit = bytes[at++] ^ (zeros & 0xff);
                stray |= digit & ~1L;
                value = value << 1 | digit;
            }
            for (int group = length >> 3; group > 0; group--, at += 8) {
                long digits = (long) LONGS.get(bytes, at) ^ zeros;
                stray |= digits & ~LOW_BITS;
                value = value << 8 | digits * GATHER >>> 56;
            }
            bits[first + word] = value;
        }
        count += stray == 0 ? 1 : 0;
        return stray == 0;
    }

    /** Where the next shot goes. */
    private int room() {
        int at = count * words;
        if (at + words > bits.length) {
            bits = Arrays.copyOf(bits, Math.multiplyExact(2, at + words));
        }
        return at;
    }
}
