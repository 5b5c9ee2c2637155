package org.hilbertsieve.core.diagram;

import static org.hilbertsieve.core.diagram.NodeStore.EMPTY;
import static org.hilbertsieve.core.diagram.NodeStore.END;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Covers all states with subspaces, by saturating the first state that none holds yet. Subspaces are disjoint, so a
 * prefix leads to such a state exactly when their counts under it fall short of a power of two. Finding it that way makes
 * no nodes, where subtracting each subspace from a remainder would make more than the saturation does.
 *
 * <p>Counts are kept modulo a large number. A coincidence could only hide a subspace, which the exact sum of all sizes
 * then shows.
 */
final class Covering {
    private static final long MODULUS = 0x2545F4914F6CDD1DL;
    private static final int NODES_PER_STEP = 16;

    private final Saturation saturation;
    private final NodeStore store;
    private final Meter meter;
    private final IntConsumer listener;
    private final int levels;
    private final IntArrayList found = new IntArrayList();

    /** Holds the prefix that is being explored. */
    private final long[] words;

    // By length of the prefix: the nodes that it leads to in the known sets, their count, and the count of all states.
    private final IntArrayList[] reached;
    private final long[] covered;
    private final long[] complete;

    /** By node, one more than its count, or 0. Only held nodes are counted, so an entry never goes stale. */
    private long[] counts = {1, 2};

    /** @param listener hears the number of subspaces so far, and may use the store or give up */
    Covering(Saturation saturation, Meter meter, IntConsumer listener) {
        this.saturation = saturation;
        this.store = saturation.store;
        this.meter = meter;
        this.listener = listener;
        this.levels = saturation.order.qubits();
        this.words = saturation.order.newWords();
        this.reached = new IntArrayList[levels + 1];
        this.covered = new long[levels + 1];
        this.complete = new long[levels + 1];
        Arrays.setAll(reached, level -> new IntArrayList());
        complete[levels] = count(END);
        for (int level = levels - 1; level >= 0; level--) {
            complete[level] = add(complete[level + 1], complete[level + 1]);
        }
    }

    /** The roots of the subspaces outside a held union of subspaces. They stay held. */
    int[] subspacesBesides(int known) {
        reached[0].add(known);
        covered[0] = count(known);
        explore(0);
        return found.toIntArray();
    }

    private void explore(int level) {
        for (int bit = 0; bit < 2 && covered[level] != complete[level]; bit++) {
            if (level == levels) {
                addSubspace();
            } else {
                extend(level, bit);
                explore(level + 1);
            }
        }
    }

    private void extend(int level, int bit) {
        if (saturation.order.bit(words, level) != bit) {
            saturation.order.flip(words, level);
        }
        IntArrayList parents = reached[level];
        IntArrayList children = reached[level + 1];
        meter.spend(parents.size() / NODES_PER_STEP);
        children.clear();
        long sum = 0;
        for (int i = 0; i < parents.size(); i++) {
            int child = store.child(parents.getInt(i), bit);
            if (child != EMPTY) {
                children.add(child);
                sum = add(sum, counts[child] - 1);
            }
        }
        covered[level + 1] = sum;
    }

    private void addSubspace() {
        meter.spend(levels);
        int node = saturation.subspace(words);
        store.hold(node);
        found.add(node);
        for (int level = 0; level <= levels; level++) {
            reached[level].add(node);
            covered[level] = add(covered[level], count(node));
            node = level < levels ? store.child(node, saturation.order.bit(words, level)) : EMPTY;
        }
        listener.accept(found.size());
    }

    private long count(int node) {
        if (node >= counts.length) {
            counts = Arrays.copyOf(counts, node + node / 2 + 1);
        }
        if (counts[node] == 0) {
            long sum = add(count(store.child(node, 0)), count(store.child(node, 1)));
            counts[node] = sum + 1;
        }
        return counts[node] - 1;
    }

    private static long add(long one, long other) {
        long sum = one + other;
        return sum >= MODULUS ? sum - MODULUS : sum;
    }
}
