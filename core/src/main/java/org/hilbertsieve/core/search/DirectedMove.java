package org.hilbertsieve.core.search;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Arrays;
import java.util.Optional;
import org.hilbertsieve.core.model.EditMap;
import org.hilbertsieve.core.model.EditMaps;
import org.hilbertsieve.core.model.Gate;

/** A directed move: where a gate's pattern equals {@code value} on the bits of {@code care}, flip some of its bits. */
final class DirectedMove {
    private static final int FIELD = EditMap.MAX_QUBITS;
    private static final int FIELD_MASK = (1 << FIELD) - 1;

    private final int[] positions;
    private final int care;
    private final int value;
    private final int flip;
    private final int topBit;

    private DirectedMove(int[] positions, int care, int value, int flip) {
        this.positions = positions;
        this.care = care;
        this.value = value;
        this.flip = flip;
        int top = Integer.numberOfTrailingZeros(flip);
        for (int bit = top; bit < positions.length; bit++) {
            top = (flip >> bit & 1) == 1 && positions[bit] > positions[top] ? bit : top;
        }
        this.topBit = top;
    }

    /** One of an edit map's {@link #rules}, on a gate's {@link #positions}. */
    static DirectedMove of(long rule, int[] positions) {
        return new DirectedMove(
                positions, (int) (rule >> FIELD) & FIELD_MASK, (int) rule & FIELD_MASK, (int) (rule >> 2 * FIELD));
    }

    /** For each bit of a gate's pattern, lowest first, the bit of a state's words that holds it. */
    static int[] positions(Gate gate, int qubits) {
        int[] positions = new int[gate.width()];
        Arrays.setAll(positions, bit -> qubits - 1 - gate.site(gate.width() - 1 - bit));
        return positions;
    }

    /** Every move within every class, packed. Two that flip the same bits and differ in one condition become one. */
    static long[] rules(EditMap map) {
        long everyBit = (1L << map.qubits()) - 1;
        LongSet rules = new LongOpenHashSet();
        for (int[] patterns : EditMaps.classes(map)) {
            for (int from : patterns) {
                for (int to : patterns) {
                    if (from != to) {
                        rules.add((long) (from ^ to) << 2 * FIELD | everyBit << FIELD | from);
                    }
                }
            }
        }
        for (long bit = 1; bit <= everyBit; bit <<= 1) {
            for (long rule : rules.toLongArray()) {
                if ((rule & bit) == 0 && rules.remove(rule | bit)) {
                    rules.remove(rule);
                    rules.add(rule & ~(bit << FIELD));
                }
            }
        }
        return Arrays.stream(rules.toLongArray()).sorted().toArray();
    }

    /** The highest bit of a state that this move flips. */
    int top() {
        return positions[topBit];
    }

    /** The part of this move that leads to a lesser state, which is the part that clears its top bit. */
    Optional<DirectedMove> downward() {
        int top = 1 << topBit;
        return (care & ~value & top) != 0
                ? Optional.empty()
                : Optional.of(new DirectedMove(positions, care | top, value | top, flip));
    }

    int[] flipped() {
        return select(flip);
    }

    /** The bits of a state that decide whether the move applies. */
    int[] tested() {
        return select(care);
    }

    /** The bits of a state that must hold {@code bit}. */
    int[] needing(int bit) {
        return select(care & (bit == 1 ? value : ~value));
    }

    private int[] select(int mask) {
        int[] selected = new int[Integer.bitCount(mask)];
        for (int rest = mask, i = 0; rest != 0; rest &= rest - 1) {
            selected[i++] = positions[Integer.numberOfTrailingZeros(rest)];
        }
        return selected;
    }
}
