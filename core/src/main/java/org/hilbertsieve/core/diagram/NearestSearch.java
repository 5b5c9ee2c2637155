package org.hilbertsieve.core.diagram;

import static org.hilbertsieve.core.diagram.NodeStore.EMPTY;

import java.util.Arrays;
import org.hilbertsieve.core.state.State;

/**
 * The shortest path through a diagram, where an edge costs 1 if it differs from a given state. It visits only the nodes
 * that can be reached within a radius, and widens that until a path ends, so a shot with few errors is cheap.
 */
final class NearestSearch {
    private static final ThreadLocal<NearestSearch> OF_THREAD = ThreadLocal.withInitial(NearestSearch::new);

    private Front front = new Front(0, 0);
    private Front next = new Front(0, 0);

    /** By a node's place in its level, its entry in {@link #next}. Stale values are told by the entry's node. */
    private int[] entryOf = new int[0];

    /** The nodes reached on one level, each with its least distance and the least state that has it. */
    private static final class Front {
        final int[] nodes;
        final int[] distances;
        final long[] states;
        int size;

        Front(int width, int words) {
            nodes = new int[width];
            distances = new int[width];
            states = new long[words];
        }
    }

    static State nearest(Layers layers, QubitOrder order, long[] words, int firstRadius) {
        NearestSearch search = OF_THREAD.get();
        search.reserve(layers.width(), words.length);
        int radius = firstRadius;
        while (!search.reaches(layers, order, words, radius)) {
            radius *= 2;
        }
        return State.of(layers.levels(), Arrays.copyOf(search.front.states, words.length));
    }

    private void reserve(int width, int words) {
        // One entry more than a level has nodes, where a rival is spelt out before it is compared.
        int length = (width + 1) * words;
        if (entryOf.length < width || front.states.length < length) {
            entryOf = new int[Math.max(width, entryOf.length)];
            front = new Front(entryOf.length, Math.max(length, front.states.length));
            next = new Front(entryOf.length, front.states.length);
        }
    }

    private boolean reaches(Layers layers, QubitOrder order, long[] words, int radius) {
        front.size = 1;
        front.nodes[0] = Layers.ROOT;
        front.distances[0] = 0;
        System.arraycopy(words, 0, front.states, 0, words.length);
        for (int level = 0; level < layers.levels() && front.size > 0; level++) {
            int bit = order.bit(words, level);
            int position = layers.levels() - 1 - order.qubit(level);
            int start = layers.start(level + 1);
            next.size = 0;
            for (int entry = 0; entry < front.size; entry++) {
                for (int cost = 0; cost < 2 && front.distances[entry] + cost <= radius; cost++) {
                    int child = layers.child(front.nodes[entry], bit ^ cost);
                    if (child != EMPTY) {
                        offer(entry, cost, child, child - start, position, words.length);
                    }
                }
            }
            Front finished = front;
            front = next;
            next = finished;
        }
        return front.size > 0;
    }

    private void offer(int entry, int cost, int child, int place, int position, int words) {
        int distance = front.distances[entry] + cost;
        int known = entryOf[place];
        boolean fresh = known >= next.size || next.nodes[known] != child;
        if (!fresh && next.distances[known] < distance) {
            return;
        }
        long[] states = next.states;
        int spare = next.size * words;
        for (int word = 0; word < words; word++) {
            states[spare + word] = front.states[entry * words + word];
        }
        states[spare + position / Long.SIZE] ^= (long) cost << position;
        if (fresh) {
            entryOf[place] = next.size;
            next.nodes[next.size] = child;
            next.distances[next.size++] = distance;
        } else if (distance < next.distances[known] || isLess(states, spare, known * words, words)) {
            next.distances[known] = distance;
            System.arraycopy(states, spare, states, known * words, words);
        }
    }

    private static boolean isLess(long[] states, int one, int other, int words) {
        int word = words - 1;
        while (word > 0 && states[one + word] == states[other + word]) {
            word--;
        }
        return Long.compareUnsigned(states[one + word], states[other + word]) < 0;
    }
}
