package org.hilbertsieve.core.diagram;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;

/**
 * Relations between states as shared nodes, each with a child for the four ways in which a level's bit can go from one
 * value to another. A level that a path skips keeps its bit.
 */
final class Relations {
    static final int NONE = 0;
    static final int IDENTITY = 1;
    static final int TOO_LARGE = -1;

    private static final int FIELDS = 5;
    private static final int LEVEL = 4;
    private static final int SMALLEST_LIMIT = 1 << 16;

    private final Meter meter;
    private final int limit;
    private int[] nodes = new int[FIELDS * 256];
    private int[] slots = new int[512];
    private int count = 2;

    Relations(Meter meter) {
        this.meter = meter;
        this.limit = Math.max(SMALLEST_LIMIT, meter.maxNodes() / 4);
        nodes[FIELDS * NONE + LEVEL] = Integer.MAX_VALUE;
        nodes[FIELDS * IDENTITY + LEVEL] = Integer.MAX_VALUE;
    }

    /** A pair of patterns with their bits interleaved, as {@link #ofPairs} takes it. */
    static long pair(int from, int to) {
        long pair = 0;
        for (int bit = 0; (from | to) >> bit != 0; bit++) {
            pair |= (long) ((from >> bit & 1) << 1 | (to >> bit & 1)) << 2 * bit;
        }
        return pair;
    }

    /** The first level that the relation reads or changes. */
    private int top(int relation) {
        return nodes[FIELDS * relation + LEVEL];
    }

    /** What is left of a relation below a level, at or above its top, whose bit goes from one value to another. */
    int child(int relation, int level, int from, int to) {
        if (top(relation) == level) {
            return nodes[FIELDS * relation + 2 * from + to];
        }
        return from == to ? relation : NONE;
    }

    /** The relation of these pairs of patterns on levels 0 to width - 1. Sorts the array. */
    int ofPairs(long[] pairs, int width) {
        Arrays.sort(pairs);
        meter.spend(pairs.length);
        return ofRange(pairs, 0, pairs.length, 0, width);
    }

    /** Moves a relation from levels 0, 1, ... to the given ones, which ascend. */
    int place(int relation, int[] levels) {
        return place(relation, levels, new Int2IntOpenHashMap());
    }

    /** The union, or {@link #TOO_LARGE} if it would be much larger than its parts together. */
    int merge(int one, int other) {
        IntSet parts = new IntOpenHashSet();
        gather(one, parts);
        gather(other, parts);
        meter.spend(parts.size() / 2);
        int allowance = 2 * parts.size();
        return count + allowance > limit / 2 ? TOO_LARGE : union(one, other, new Long2IntOpenHashMap(), allowance);
    }

    private int ofRange(long[] pairs, int start, int end, int level, int width) {
        if (start == end || level == width) {
            return start == end ? NONE : IDENTITY;
        }
        int[] children = new int[4];
        int at = start;
        for (int way = 0; way < 4; way++) {
            int first = at;
            while (at < end && (pairs[at] >> 2 * (width - 1 - level) & 3) == way) {
                at++;
            }
            children[way] = ofRange(pairs, first, at, level + 1, width);
        }
        return make(level, children);
    }

    private int place(int relation, int[] levels, Int2IntMap placed) {
        if (relation <= IDENTITY || placed.containsKey(relation)) {
            return placed.getOrDefault(relation, relation);
        }
        meter.spend(1);
        int[] children = new int[4];
        for (int way = 0; way < 4; way++) {
            children[way] = place(nodes[FIELDS * relation + way], levels, placed);
        }
        int result = make(levels[top(relation)], children);
        placed.put(relation, result);
        return result;
    }

    private void gather(int relation, IntSet seen) {
        if (relation > IDENTITY && seen.add(relation)) {
            for (int way = 0; way < 4; way++) {
                gather(nodes[FIELDS * relation + way], seen);
            }
        }
    }

    private int union(int one, int other, Long2IntMap done, int allowance) {
        if (one == other || one == NONE || other == NONE) {
            return Math.max(one, other);
        }
        long key = (long) one << 32 | other;
        if (done.containsKey(key) || done.size() > allowance) {
            return done.getOrDefault(key, TOO_LARGE);
        }
        meter.spend(1);
        int level = Math.min(top(one), top(other));
        int[] children = new int[4];
        for (int way = 0; way < 4; way++) {
            int from = way >> 1;
            int to = way & 1;
            children[way] = union(child(one, level, from, to), child(other, level, from, to), done, allowance);
            if (children[way] == TOO_LARGE) {
                return TOO_LARGE;
            }
        }
        int result = make(level, children);
        done.put(key, result);
        return result;
    }

    private int make(int level, int[] children) {
        if (children[0] == children[3] && children[1] == NONE && children[2] == NONE) {
            return children[0];
        }
        if (FIELDS * count == nodes.length) {
            grow();
        }
        System.arraycopy(children, 0, nodes, FIELDS * count, 4);
        nodes[FIELDS * count + LEVEL] = level;
        int slot = slotOf(count);
        if (slots[slot] == NONE) {
            if (count >= limit) {
                throw meter.outOfNodes();
            }
            slots[slot] = count++;
        }
        return slots[slot];
    }

    /** The slot of the node that equals this one, or else the free slot where it belongs. */
    private int slotOf(int node) {
        int start = FIELDS * node;
        int hash = 0;
        for (int field = 0; field < FIELDS; field++) {
            hash = OperationCache.hash(hash, nodes[start + field]);
        }
        for (int slot = hash & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
            int other = FIELDS * slots[slot];
            if (slots[slot] == NONE || Arrays.equals(nodes, start, start + FIELDS, nodes, other, other + FIELDS)) {
                return slot;
            }
        }
    }

    private void grow() {
        nodes = Arrays.copyOf(nodes, 2 * nodes.length);
        slots = new int[2 * slots.length];
        for (int node = 2; node < count; node++) {
            slots[slotOf(node)] = node;
        }
    }
}
