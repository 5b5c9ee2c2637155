package org.hilbertsieve.core.diagram;

import static org.hilbertsieve.core.diagram.NodeStore.EMPTY;

import org.hilbertsieve.core.state.State;

/**
 * Tests membership several levels a step. Only nodes on every stride-th level, counted from the bottom, have a row; its
 * entries are the offsets of the rows that each value of the next bits leads to. Row 0 leads to itself. Immutable.
 */
final class StrideTable {
    private static final long MAX_ENTRIES = 1 << 22;
    private static final int MAX_GATHERED_WORDS = 4;

    private final QubitOrder order;
    private final int stride;
    private final int topShift;
    private final int[] rows;

    /** For a shuffled order: by word of levels, byte of the state and its value, the bits that it contributes. */
    private final long[] gather;

    StrideTable(Layers layers, QubitOrder order) {
        int levels = layers.levels();
        this.order = order;
        this.stride = strideFor(layers);
        this.topShift = (levels - 1) % Long.SIZE / stride * stride;
        this.rows = new int[(int) entries(layers, stride)];
        int firstRow = 1;
        for (int level = 0; level < levels; ) {
            int bits = (levels - level - 1) % stride + 1;
            int nextRow = firstRow + layers.width(level);
            int rowOfNode = nextRow - layers.start(level + bits);
            for (int i = 0; i < layers.width(level); i++) {
                fill(layers, layers.start(level) + i, bits, (firstRow + i) << stride, rowOfNode);
            }
            firstRow = nextRow;
            level += bits;
        }
        boolean gathers = !order.isNatural() && State.wordCount(levels) <= MAX_GATHERED_WORDS;
        this.gather = gathers ? gatherTable(order) : new long[0];
    }

    /** How many walks, one level a step, cost as much as building the table. */
    static int walksToPayOff(Layers layers) {
        long entries = entries(layers, strideFor(layers));
        return entries > MAX_ENTRIES ? Integer.MAX_VALUE : (int) (entries / layers.levels());
    }

    boolean contains(long[] words) {
        int[] table = rows;
        int step = stride;
        int mask = (1 << step) - 1;
        int row = 1 << step;
        int shift = topShift;
        for (int word = words.length - 1; word >= 0 && row != 0; word--) {
            long bits = order.isNatural() ? words[word] : levelBits(words, word);
            for (; shift >= 0; shift -= step) {
                row = table[row + ((int) (bits >>> shift) & mask)];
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

    private void fill(Layers layers, int node, int bits, int at, int rowOfNode) {
        if (node != EMPTY && bits == 0) {
            rows[at] = (rowOfNode + node) << stride;
        } else if (node != EMPTY) {
            fill(layers, layers.child(node, 0), bits - 1, at, rowOfNode);
            fill(layers, layers.child(node, 1), bits - 1, at + (1 << (bits - 1)), rowOfNode);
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
            rows += layers.width(level);
        }
        return rows << stride;
    }
}
