package org.hilbertsieve.core.diagram;

import java.util.function.IntPredicate;

/** Remembers results by a pair of keys, the first never 0. A collision forgets the older entry. */
final class OperationCache {
    static final int MISS = -1;

    private static final int FIRST_ENTRIES = 1 << 12;

    private int maxEntries;
    private int[] table = new int[3 * FIRST_ENTRIES];
    private int entries = FIRST_ENTRIES;
    private long puts;

    OperationCache(int maxNodes) {
        this.maxEntries = Math.max(FIRST_ENTRIES, 2 * Integer.highestOneBit(maxNodes));
    }

    static int hash(int first, int second) {
        long mixed = (first * 0x9E3779B97F4A7C15L + second) * 0xD6E8FEB86659FD93L;
        return (int) (mixed >>> 32);
    }

    int get(int first, int second) {
        int at = slot(first, second);
        return table[at] == first && table[at + 1] == second ? table[at + 2] : MISS;
    }

    /** Returns the result. */
    int put(int first, int second, int result) {
        if (++puts > 2L * entries && entries < maxEntries) {
            grow();
        }
        store(first, second, result);
        return result;
    }

    /** Forgets entries that name a dead node: the first key or its complement, a positive second key, the result. */
    void retain(IntPredicate alive) {
        for (int at = 0; at < table.length; at += 3) {
            int first = table[at];
            int second = table[at + 1];
            if (!alive.test(first < 0 ? ~first : first)
                    || (second > 0 && !alive.test(second))
                    || !alive.test(table[at + 2])) {
                table[at] = 0;
            }
        }
    }

    private void grow() {
        int[] old = table;
        try {
            table = new int[2 * old.length];
        } catch (OutOfMemoryError e) {
            maxEntries = entries;
            return;
        }
        entries *= 2;
        for (int at = 0; at < old.length; at += 3) {
            if (old[at] != 0) {
                store(old[at], old[at + 1], old[at + 2]);
            }
        }
    }

    private void store(int first, int second, int result) {
        int at = slot(first, second);
        table[at] = first;
        table[at + 1] = second;
        table[at + 2] = result;
    }

    private int slot(int first, int second) {
        return 3 * (hash(first, second) & (entries - 1));
    }
}
