package org.hilbertsieve.core.search;

import java.util.Arrays;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.core.state.Words;

/** Where searches ended, and after how many steps, within a fixed number of bytes. For one thread. */
interface SearchCache {
    static SearchCache of(int qubits, long bytes) {
        return qubits <= Direct.MAX_QUBITS && (long) Integer.BYTES << qubits <= bytes
                ? new Direct(qubits)
                : new Hashed(State.wordCount(qubits), bytes);
    }

    /** If the search from this state is known, replaces the state by its end and returns its steps; otherwise -1. */
    int finish(long[] state);

    /** Notes a search that is not yet known. Its start lies at {@code offset}. */
    void put(long[] starts, int offset, long[] end, int steps);

    /** One {@code int} for every state: the steps plus one, above the end. */
    final class Direct implements SearchCache {
        private static final int MAX_QUBITS = 22;
        private static final int MAX_STEPS = (1 << (Integer.SIZE - MAX_QUBITS)) - 2;

        private final int[] entries;

        private Direct(int qubits) {
            entries = new int[1 << qubits];
        }

        @Override
        public int finish(long[] state) {
            int entry = entries[(int) state[0]];
            if (entry != 0) {
                state[0] = entry & ((1 << MAX_QUBITS) - 1);
            }
            return (entry >>> MAX_QUBITS) - 1;
        }

        @Override
        public void put(long[] starts, int offset, long[] end, int steps) {
            if (steps <= MAX_STEPS) {
                entries[(int) starts[offset]] = (steps + 1) << MAX_QUBITS | (int) end[0];
            }
        }
    }

    /** Open addressing on entries of steps plus one, start and end. It grows to its bound, and starts afresh when full. */
    final class Hashed implements SearchCache {
        private static final int FIRST_SLOTS = 64;

        private final int width;
        private final int stride;
        private final long maxSlots;
        private long[] entries;
        private int mask = FIRST_SLOTS - 1;
        private int size;

        private Hashed(int width, long bytes) {
            this.width = width;
            this.stride = 2 * width + 1;
            this.maxSlots = bytes / Long.BYTES / stride;
            this.entries = new long[FIRST_SLOTS * stride];
        }

        @Override
        public int finish(long[] state) {
            int at = find(state, 0);
            if (entries[at] != 0) {
                Words.copy(entries, at + 1 + width, state, 0, width);
            }
            return (int) entries[at] - 1;
        }

        @Override
        public void put(long[] starts, int offset, long[] end, int steps) {
            if (size > mask >>> 1) {
                makeRoom();
            }
            int at = find(starts, offset);
            entries[at] = steps + 1L;
            Words.copy(starts, offset, entries, at + 1, width);
            Words.copy(end, 0, entries, at + 1 + width, width);
            size++;
        }

        private int find(long[] starts, int offset) {
            int slot = Words.hash(starts, offset, width) & mask;
            while (entries[slot * stride] != 0 && !Words.equal(entries, slot * stride + 1, starts, offset, width)) {
                slot = (slot + 1) & mask;
            }
            return slot * stride;
        }

        private void makeRoom() {
            if (2L * (mask + 1) > maxSlots) {
                Arrays.fill(entries, 0);
                size = 0;
                return;
            }
            long[] old = entries;
            entries = new long[2 * old.length];
            mask = 2 * mask + 1;
            for (int at = 0; at < old.length; at += stride) {
                if (old[at] != 0) {
                    Words.copy(old, at, entries, find(old, at + 1), stride);
                }
            }
        }
    }
}
