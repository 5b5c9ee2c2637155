package org.hilbertsieve.core.search;

import java.io.Serializable;
import java.util.Arrays;
import org.hilbertsieve.core.state.Words;

/** States in one primitive array, numbered as they arrive, so that the set is also a breadth-first queue. */
final class StateSet implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int FIRST_SLOTS = 256;

    private final int width;
    private long[] words;
    /** Open addressing, at most half full: a state's number plus one, or 0. Only the first mask + 1 are in use. */
    private int[] slots = new int[FIRST_SLOTS];

    private int mask = FIRST_SLOTS - 1;
    private int size;

    StateSet(int width) {
        this.width = width;
        this.words = new long[width * FIRST_SLOTS / 2];
    }

    /** The most heap that a state takes, which is while the arrays double. */
    static long peakBytes(int width) {
        return 3L * (width * Long.BYTES + 2 * Integer.BYTES);
    }

    /** The most states that Java's arrays can hold. */
    static int capacity(int width) {
        return (1 << 29) / width;
    }

    int size() {
        return size;
    }

    /** Empties the set, and shrinks the part of its table in use if most of that was idle. */
    void clear() {
        Arrays.fill(slots, 0, mask + 1, 0);
        if (size < mask / 16 && mask >= FIRST_SLOTS) {
            mask >>>= 1;
        }
        size = 0;
    }

    /** A state of one word. */
    long get(int index) {
        return words[index];
    }

    void get(int index, long[] into) {
        Words.copy(words, index * width, into, 0, width);
    }

    /** The state's number, or -1. */
    int indexOf(long[] state) {
        return slots[slotOf(state)] - 1;
    }

    /** Adds a state of one word, and says whether it is new. */
    boolean add(long state) {
        int slot = Words.hash(state) & mask;
        for (; slots[slot] != 0; slot = (slot + 1) & mask) {
            if (words[slots[slot] - 1] == state) {
                return false;
            }
        }
        words[size] = state;
        occupy(slot);
        return true;
    }

    boolean add(long[] state) {
        int slot = slotOf(state);
        if (slots[slot] != 0) {
            return false;
        }
        Words.copy(state, 0, words, size * width, width);
        occupy(slot);
        return true;
    }

    /** Renumbers the states in ascending order. */
    void sort() {
        if (width == 1) {
            flipSigns();
            Arrays.sort(words, 0, size);
            flipSigns();
        } else {
            long[] spare = new long[width];

            it.unimi.dsi.fastutil.Arrays.quickSort(
                    0, size, (a, b) -> Words.compare(words, a * width, words, b * width, width), (a, b) -> {
                        get(a, spare);
                        Words.copy(words, b * width, words, a * width, width);
                        Words.copy(spare, 0, words, b * width, width);
                    });
        }
        rehash();
    }

    private void flipSigns() {
        for (int index = 0; index < size; index++) {
            words[index] ^= Long.MIN_VALUE;
        }
    }

    private int slotOf(long[] state) {
        int slot = Words.hash(state, 0, width) & mask;
        while (slots[slot] != 0 && !Words.equal(words, (slots[slot] - 1) * width, state, 0, width)) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void occupy(int slot) {
        slots[slot] = ++size;
        if (size > mask >>> 1) {
            grow();
        }
    }

    private void grow() {
        mask = 2 * mask + 1;
        if (mask >= slots.length) {
            slots = new int[mask + 1];
            words = Arrays.copyOf(words, slots.length / 2 * width);
        }
        rehash();
    }

    private void rehash() {
        Arrays.fill(slots, 0, mask + 1, 0);
        for (int index = 0; index < size; index++) {
            int slot = Words.hash(words, index * width, width) & mask;
            while (slots[slot] != 0) {
                slot = (slot + 1) & mask;
            }
            slots[slot] = index + 1;
        }
    }
}
