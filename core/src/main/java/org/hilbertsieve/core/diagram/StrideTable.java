package org.hilbertsieve.core.diagram;

import static org.hilbertsieve.core.diagram.NodeStore.EMPTY;

import org.hilbertsieve.core.state.State;

/**
 * Tests membership several levels a step. Every stride-th level, counted from the bottom, has a block with a row for each
 * node, whose entries are the rows of the next block that each value of the next bits leads to. Row 0 leads to row 0.
 * Entries have 16 bits because a walk is as fast as the processor's cache that holds the table. Immutable.
 */
final class StrideTable {
    private static final long MAX_ENTRIES = 1 << 23;
    private static final int MAX_GATHERED_WORDS = 4;

    private final QubitOrder order;
    private final int stride;
    private final int topShift;
    private final char[] rows;
    private final int[] blocks;

    /** For a shuffled order: by word of levels, byte of the state and its value, the bits that it contributes. */
    private final long[] gather;

    StrideTable(Layers layers, QubitOrder order) {
        int levels = layers.levels();
        this.order = order;
        this.stride = strideFor(layers);
        this.topShift = (levels - 1) % Long.SIZE / stride * stride;
        this.rows = new char[(int) entries(layers, stride)];
        this.blocks = new int[(levels + stride - 1) / stride];
        int at = 0;
        int level = 0;
        for (int block = 0; block < blocks.length; block++) {
            int bits = (levels - level - 1) % stride + 1;
            blocks[block] = at;
            for (int row = 1; row <= layers.width(level); row++) {
                fill(layers, layers.start(level) + row - 1, bits, at + (row << stride), layers.start(level + bits));
            }
            at += (layers.width(level) + 1) << stride;
            level += bits;
        }
        boolean gathers = !order.isNatural() && State.wordCount(levels) <= MAX_GATHERED_WORDS;
        this.gather = gathers ? gatherTable(order) : new long[0];
    }

    /** How many walks, one level a step, cost as much as building the table. */
    static int walksToPayOff(Layers layers) {
        long entries = entries(layers, strideFor(layers));
        boolean fits = entries <= MAX_ENTRIES && layers.width() <= Character.MAX_VALUE;
        return fits ? (int) (entries / layers.levels()) : Integer.MAX_VALUE;
    }

    boolean contains(long[] words) {
        char[] table = rows;
        int step = stride;
        int mask = (1 << step) - 1;
        int row = 1;
        int block = 0;
        int shift = topShift;
        for (int word = words.length - 1; word >= 0 && row != 0; word--) {
            long bits = order.isNatural() ? words[word] : levelBits(words, word);
            for (; shift >= 0; shift -= step) {
                row = table[blocks[block++] + ((int) (bits >>> shift) & mask) + (row << step)];
            }
            shift = Long.SIZE - step;
        }
        return row != 0;
    }

    /** One word of the state that has the bit of level i as its qubit i. */
    private long levelBits(long[] words, int word) {
        long bits = 0;
        if (gather.length > 0) {
            int at = word * words.length * Long.BYTES << Byte.SIZE;
            for (long source : words) {
                for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
                    bits |= gather[at + ((int) (source >>> shift) & 0xFF)];
                    at += 1 << Byte.SIZE;
                }
            }
            return bits;
        }
        int lowest = order.qubits() - 1 - word * Long.SIZE;
        for (int level = Math.max(0, lowest - Long.SIZE + 1); level <= lowest; level++) {
            bits = bits << 1 | order.bit(words, level);
        }
        return bits;
    }

    private void fill(Layers layers, int node, int bits, int at, int firstOfLevel) {
        if (node != EMPTY && bits == 0) {
            rows[at] = (char) (node - firstOfLevel + 1);
        } else if (node != EMPTY) {
            fill(layers, layers.child(node, 0), bits - 1, at, firstOfLevel);
            fill(layers, layers.child(node, 1), bits - 1, at + (1 << (bits - 1)), firstOfLevel);
        }
    }

    private static long[] gatherTable(QubitOrder order) {
        int qubits = order.qubits();
        int words = State.wordCount(qubits);
        long[] table = new long[words * words * Long.BYTES << Byte.SIZE];
        for (int qubit = 0; qubit < qubits; qubit++) {
            int from = qubits - 1 - qubit;
            int to = qubits - 1 - order.level(qubit);
            int at = (to / Long.SIZE * words * Long.BYTES + from / Byte.SIZE) << Byte.SIZE;
            for (int value = 0; value < 1 << Byte.SIZE; value++) {
                table[at + value] |= (long) (value >> (from % Byte.SIZE) & 1) << to;
            }
        }
        return table;
    }

    /** Strides divide 64, so that no step straddles two words. */
    private static int strideFor(Layers layers) {
        return entries(layers, Byte.SIZE) <= MAX_ENTRIES ? Byte.SIZE : Byte.SIZE / 2;
    }

    private static long entries(Layers layers, int stride) {
        long rows = 2;
        for (int level = layers.levels() - stride; level > 0; level -= stride) {
            rows += layers.width(level) + 1;
        }
        return rows << stride;
    }
}
