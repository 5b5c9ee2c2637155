package org.hilbertsieve.core.diagram;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Sets of states as shared nodes. Every path visits every level, so a node's children imply its level, and equal sets
 * are the same node.
 *
 * <p>Whatever makes a node may collect garbage. A caller must therefore {@link #hold} each node that it passes to an
 * operation or needs afterwards, or one above it; only the arguments of {@link #make} are safe without.
 */
final class NodeStore {
    static final int EMPTY = 0;

    /** The set below the last level, which holds the string of no bits. */
    static final int END = 1;

    private static final int FIRST_CAPACITY = 1 << 11;
    private static final int RESERVED = 2;

    private static final int FIELDS = 4;
    private static final int NEXT = 2;
    private static final int CLOSURE = 3;

    /** Keys: (a, b) for a union and (~a, b) for a difference. Negative second keys are free for other operations. */
    final OperationCache cache;

    private final Meter meter;
    private final int maxCapacity;
    private int[] nodes;
    private int[] buckets;
    private int unused = RESERVED;
    private int freed;
    private int count;
    private int[] held = new int[64];
    private int heldCount;

    NodeStore(Meter meter) {
        this.meter = meter;
        this.maxCapacity = meter.maxNodes() + RESERVED;
        this.cache = new OperationCache(meter.maxNodes());
        int capacity = Math.min(FIRST_CAPACITY, maxCapacity);
        this.nodes = new int[FIELDS * capacity];
        this.buckets = new int[Integer.highestOneBit(capacity)];
    }

    /** The nodes in use, garbage included. */
    int count() {
        return count;
    }

    int child(int node, int bit) {
        return nodes[FIELDS * node + bit];
    }

    /** What {@link #setClosure} noted, or EMPTY. */
    int closure(int node) {
        return nodes[FIELDS * node + CLOSURE];
    }

    void setClosure(int node, int closure) {
        nodes[FIELDS * node + CLOSURE] = closure;
    }

    /** Keeps a node alive, in a new slot on top of a stack, and returns the slot. */
    int hold(int node) {
        if (heldCount == held.length) {
            held = Arrays.copyOf(held, 2 * heldCount);
        }
        held[heldCount] = node;
        return heldCount++;
    }

    int held(int slot) {
        return held[slot];
    }

    void replace(int slot, int node) {
        held[slot] = node;
    }

    /** Gives up a slot and all later ones. */
    void release(int slot) {
        heldCount = slot;
    }

    int make(int low, int high) {
        if ((low | high) == EMPTY) {
            return EMPTY;
        }
        int[] table = nodes;
        for (int node = buckets[bucket(low, high)]; node != EMPTY; node = table[FIELDS * node + NEXT]) {
            if (table[FIELDS * node] == low && table[FIELDS * node + 1] == high) {
                return node;
            }
        }
        return add(low, high);
    }

    int union(int one, int other) {
        if (one == other || other == EMPTY) {
            return one;
        }
        if (one == EMPTY) {
            return other;
        }
        int a = Math.min(one, other);
        int b = Math.max(one, other);
        int known = cache.get(a, b);
        if (known != OperationCache.MISS) {
            return known;
        }
        meter.spend(1);
        int low = union(child(a, 0), child(b, 0));
        int slot = hold(low);
        int high = union(child(a, 1), child(b, 1));
        release(slot);
        return cache.put(a, b, make(low, high));
    }

    int minus(int set, int removed) {
        if (set == removed || set == EMPTY) {
            return EMPTY;
        }
        if (removed == EMPTY) {
            return set;
        }
        int known = cache.get(~set, removed);
        if (known != OperationCache.MISS) {
            return known;
        }
        meter.spend(1);
        int low = minus(child(set, 0), child(removed, 0));
        int slot = hold(low);
        int high = minus(child(set, 1), child(removed, 1));
        release(slot);
        return cache.put(~set, removed, make(low, high));
    }

    /** Copies out what lies under some roots, none of which is empty. */
    Layers flatten(int levels, int... roots) {
        return Layers.of(levels, roots, (level, node, bit) -> child(node, bit));
    }

    /** Copies a diagram in and holds it. */
    int load(Layers layers) {
        boolean[] all = new boolean[layers.levels()];
        Arrays.fill(all, true);
        return load(layers, all);
    }

    /** The same without the levels that are not kept: a node on one becomes the union of its children. */
    int load(Layers layers, boolean[] kept) {
        int[] copies = new int[layers.end() + 1];
        copies[layers.end()] = END;
        for (int level = kept.length - 1; level >= 0; level--) {
            for (int node = layers.start(level); node < layers.start(level + 1); node++) {
                int low = copies[layers.child(node, 0)];
                int high = copies[layers.child(node, 1)];
                copies[node] = kept[level] ? make(low, high) : union(low, high);
                hold(copies[node]);
            }
        }
        return copies[Layers.ROOT];
    }

    /** Frees every node that is not under a held one. */
    void collect() {
        BitSet alive = new BitSet(unused);
        alive.set(0, RESERVED);
        for (int slot = 0; slot < heldCount; slot++) {
            mark(held[slot], alive);
        }
        Arrays.fill(buckets, EMPTY);
        freed = EMPTY;
        count = alive.cardinality() - RESERVED;
        for (int node = unused - 1; node >= RESERVED; node--) {
            if (alive.get(node)) {
                link(node);
                if (!alive.get(closure(node))) {
                    setClosure(node, EMPTY);
                }
            } else {
                nodes[FIELDS * node + NEXT] = freed;
                freed = node;
            }
        }
        cache.retain(alive::get);
    }

    private void mark(int node, BitSet alive) {
        if (!alive.get(node)) {
            alive.set(node);
            mark(child(node, 0), alive);
            mark(child(node, 1), alive);
        }
    }

    private int add(int low, int high) {
        if (freed == EMPTY && FIELDS * unused == nodes.length) {
            makeRoom(low, high);
        }
        int node = freed;
        if (node == EMPTY) {
            node = unused++;
        } else {
            freed = nodes[FIELDS * node + NEXT];
        }
        nodes[FIELDS * node] = low;
        nodes[FIELDS * node + 1] = high;
        setClosure(node, EMPTY);
        link(node);
        count++;
        return node;
    }

    /** Garbage is what the caches remember, so it stays for as long as the budget has room. */
    private void makeRoom(int low, int high) {
        if (unused < maxCapacity) {
            int capacity = (int) Math.min(2L * unused, maxCapacity);
            try {
                int[] moreBuckets = new int[Integer.highestOneBit(capacity)];
                nodes = Arrays.copyOf(nodes, FIELDS * capacity);
                buckets = moreBuckets;
            } catch (OutOfMemoryError e) {
                // Other threads hold the heap. The request that failed was for one huge array, so room is left.
                throw meter.outOfHeap(count);
            }
            for (int node = RESERVED; node < unused; node++) {
                link(node);
            }
            return;
        }
        int slot = hold(low);
        hold(high);
        collect();
        release(slot);
        // With less room than this, collecting would take the place of work.
        if (count >= meter.maxNodes() - meter.maxNodes() / 8) {
            throw meter.outOfNodes();
        }
    }

    private void link(int node) {
        int bucket = bucket(child(node, 0), child(node, 1));
        nodes[FIELDS * node + NEXT] = buckets[bucket];
        buckets[bucket] = node;
    }

    private int bucket(int low, int high) {
        return OperationCache.hash(low, high) & (buckets.length - 1);
    }
}
