package org.hilbertsieve.core.diagram;

import static org.hilbertsieve.core.diagram.NodeStore.EMPTY;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.hilbertsieve.core.state.Levels;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.core.state.Words;
import org.jspecify.annotations.Nullable;

/**
 * The shortest path through a diagram, where a site costs 1 if it differs from a given state. It visits only the nodes
 * that can be reached within a radius, and widens that until a path ends, so a shot with few errors is cheap.
 *
 * <p>Where paths of one length meet, the least goes on; or else one is drawn by its weight, and takes that of both.
 */
final class NearestSearch {
    private static final ThreadLocal<NearestSearch> OF_THREAD = ThreadLocal.withInitial(NearestSearch::new);

    /** A product of many odds can leave the range of a double, so a weight past these gives its exponent away. */
    private static final double HEAVY = 0x1p300;

    private static final double LIGHT = 0x1p-300;

    /** In a diagram with no more nodes for each level, one visit to all is quicker than several radii. */
    private static final int NARROW = 6;

    private final double[] gains = new double[Levels.MAX];
    private Front front = new Front(0, 0);
    private Front next = new Front(0, 0);

    /** By a node's place in its level, its entry in {@link #next}. Stale values are told by the entry's node. */
    private int[] entryOf = new int[0];

    /**
     * How to draw among the nearest members.
     *
     * @param odds as for {@link Nearest#draw}
     */
    record Draw(double[] odds, RandomGenerator random) {
        /** The factor by which a change of one site changes a state's weight. */
        double gain(Levels sites, int site, int from, int to) {
            return odds[site * sites.count() + to] / odds[site * sites.count() + from];
        }
    }

    /** The nodes reached on one level, each with its least distance, a state that has it, and the weight of all such. */
    private static final class Front {
        final int[] nodes;
        final int[] distances;
        final long[] states;
        final double[] weights;
        final int[] exponents;
        int size;

        Front(int width, int words) {
            nodes = new int[width];
            distances = new int[width];
            states = new long[words];
            weights = new double[width];
            exponents = new int[width];
        }
    }

    /** @param draw null for the least of the nearest */
    static State nearest(Layers layers, QubitOrder order, long[] words, int firstRadius, @Nullable Draw draw) {
        NearestSearch search = OF_THREAD.get();
        search.reserve(layers.width(), words.length);
        int radius = layers.end() <= NARROW * layers.levels() ? layers.levels() : firstRadius;
        while (!search.reaches(layers, order, words, radius, draw)) {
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

    private boolean reaches(Layers layers, QubitOrder order, long[] words, int radius, @Nullable Draw draw) {
        front.size = 1;
        front.nodes[0] = Layers.ROOT;
        front.distances[0] = 0;
        front.weights[0] = 1;
        front.exponents[0] = 0;
        System.arraycopy(words, 0, front.states, 0, words.length);
        Levels sites = order.sites();
        int bits = sites.bits();
        for (int level = 0; level < layers.levels() && front.size > 0; level += bits) {
            int site = order.qubit(level) / bits;
            int own = sites.digit(words, layers.levels(), site);
            int position = layers.levels() - bits - order.qubit(level);
            int start = layers.start(level + bits);
            for (int other = 0; draw != null && other < sites.count(); other++) {
                gains[other] = other == own ? 1 : draw.gain(sites, site, own, other);
            }
            next.size = 0;
            for (int entry = 0; entry < front.size; entry++) {
                for (int flip = 0; flip < 1 << bits; flip++) {
                    int distance = front.distances[entry] + Math.min(flip, 1);
                    int child = distance <= radius ? front.nodes[entry] : EMPTY;
                    for (int bit = bits - 1; bit >= 0 && child != EMPTY; bit--) {
                        child = layers.child(child, (own ^ flip) >> bit & 1);
                    }
                    int rival = child == EMPTY ? -1 : rivalAt(child, child - start, distance);
                    if (rival < 0) {
                        continue;
                    }
                    boolean tied = next.distances[rival] == distance;
                    next.distances[rival] = distance;
                    if (draw == null) {
                        keepLeast(entry, rival, tied, flip, position, words.length);
                    } else if (wins(entry, rival, tied, gains[own ^ flip], draw.random)) {
                        spell(entry, rival, flip, position, words.length);
                    }
                }
            }
            Front finished = front;
            front = next;
            next = finished;
        }
        return front.size > 0;
    }

    /** A node's entry in the next front, which is made if need be; or -1 if a shorter path has reached it. */
    private int rivalAt(int node, int place, int distance) {
        int known = entryOf[place];
        if (known < next.size && next.nodes[known] == node) {
            return next.distances[known] < distance ? -1 : known;
        }
        entryOf[place] = next.size;
        next.nodes[next.size] = node;
        next.distances[next.size] = Integer.MAX_VALUE;
        return next.size++;
    }

    private void keepLeast(int entry, int rival, boolean tied, int flip, int position, int words) {
        spell(entry, tied ? next.size : rival, flip, position, words);
        if (tied && Words.compare(next.states, next.size * words, next.states, rival * words, words) < 0) {
            System.arraycopy(next.states, next.size * words, next.states, rival * words, words);
        }
    }

    /** Gives the rival's entry the weight of a path, and says whether that path takes its place. */
    private boolean wins(int entry, int rival, boolean tied, double gain, RandomGenerator random) {
        double weight = front.weights[entry] * gain;
        int exponent = front.exponents[entry];
        if (weight > HEAVY || weight < LIGHT) {
            exponent += Math.getExponent(weight);
            weight = Math.scalb(weight, -Math.getExponent(weight));
        }
        double other = tied ? next.weights[rival] : 0;
        if (tied && next.exponents[rival] != exponent) {
            int common = Math.max(exponent, next.exponents[rival]);
            weight = Math.scalb(weight, exponent - common);
            other = Math.scalb(other, next.exponents[rival] - common);
            exponent = common;
        }
        next.weights[rival] = weight + other;
        next.exponents[rival] = exponent;
        return !tied || random.nextDouble() * (weight + other) < weight;
    }

    private void spell(int entry, int target, int flip, int position, int words) {
        for (int word = 0; word < words; word++) {
            next.states[target * words + word] = front.states[entry * words + word];
        }
        next.states[target * words + position / Long.SIZE] ^= (long) flip << position;
        // A site of three qubits can lie across two words.
        long rest = (long) flip >>> 1 >>> ~position;
        if (rest != 0) {
            next.states[target * words + position / Long.SIZE + 1] ^= rest;
        }
    }
}
