package org.hilbertsieve.core.diagram;

import static org.hilbertsieve.core.diagram.NodeStore.EMPTY;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;

/**
 * Means over all members of a subspace. Paths are counted exactly, and each edge gets its share of the paths under its
 * node. Shares stay between 0 and 1 at any width, where counts would pass the largest double. For one thread.
 */
public final class UniformMixture {
    private final Layers layers;
    private final QubitOrder order;

    /** By twice a node's number, plus the bit. */
    private final double[] shareOfEdge;

    /** For each node, the share of all paths that pass it. */
    private final double[] shareOfNode;

    private double[] front;
    private double[] next;

    /** @throws NodeBudgetException if the heap is too small */
    public UniformMixture(Subspace members) {
        layers = members.layers();
        order = members.order();
        NodeBudget.requireHeap(3L * Double.BYTES * layers.end(), "Averaging over " + layers.end() + " nodes");
        shareOfEdge = new double[2 * layers.end()];
        shareOfNode = new double[layers.end() + 1];
        front = new double[layers.width()];
        next = new double[layers.width()];
        shareEdges();
        shareOfNode[Layers.ROOT] = 1;
        for (int edge = 2 * Layers.ROOT; edge < shareOfEdge.length; edge++) {
            shareOfNode[layers.child(edge / 2, edge % 2)] += shareOfNode[edge / 2] * shareOfEdge[edge];
        }
    }

    /** The nodes that {@link #mean} visits for these qubits. */
    public int workOfMean(int[] qubits) {
        return qubits.length == 0 ? 0 : layers.start(lastLevel(qubits) + 1) - layers.start(firstLevel(qubits));
    }

    /** The nodes that {@link #withOthers} visits for this qubit. */
    public int workWithOthers(int qubit) {
        return layers.end() - layers.start(order.level(qubit));
    }

    /**
     * The mean of a product with a factor for each of some qubits.
     *
     * @param factor from a qubit and its value; 1 for any other qubit
     */
    public double mean(int[] qubits, IntBinaryOperator factor) {
        if (qubits.length == 0) {
            return 1;
        }
        int last = lastLevel(qubits);
        for (int level = begin(firstLevel(qubits)); level <= last; level++) {
            int qubit = order.qubit(level);
            step(level, factor.applyAsInt(qubit, 0), factor.applyAsInt(qubit, 1));
        }
        return Arrays.stream(front, 0, layers.width(last + 1)).sum();
    }

    /**
     * For each qubit, the share of members in which both it and this one are 1. It is NaN for the qubits that come
     * earlier in the diagram, whose own call gives it.
     */
    public double[] withOthers(int qubit) {
        double[] both = new double[order.qubits()];
        Arrays.fill(both, Double.NaN);
        int first = begin(order.level(qubit));
        for (int level = first; level < layers.levels(); level++) {
            both[order.qubit(level)] = step(level, level == first ? 0 : 1, 1);
        }
        return both;
    }

    private int begin(int level) {
        System.arraycopy(shareOfNode, layers.start(level), front, 0, layers.width(level));
        return level;
    }

    /** Moves the front down by a level, and returns what went along edges of 1. */
    private double step(int level, int ofZero, int ofOne) {
        int start = layers.start(level);
        int below = layers.start(level + 1);
        Arrays.fill(next, 0, layers.width(level + 1), 0);
        double ones = 0;
        for (int node = start; node < below; node++) {
            for (int bit = 0; bit < 2; bit++) {
                int child = layers.child(node, bit);
                if (child != EMPTY) {
                    double part = front[node - start] * shareOfEdge[2 * node + bit] * (bit == 0 ? ofZero : ofOne);
                    next[child - below] += part;
                    ones += bit * part;
                }
            }
        }
        double[] finished = front;
        front = next;
        next = finished;
        return ones;
    }

    private void shareEdges() {
        BigInteger[] below = {BigInteger.ONE};
        for (int level = layers.levels() - 1; level >= 0; level--) {
            BigInteger[] here = layers.sizesAbove(level, below);
            for (int edge = 2 * layers.start(level); edge < 2 * layers.start(level + 1); edge++) {
                int child = layers.child(edge / 2, edge % 2);
                if (child != EMPTY) {
                    shareOfEdge[edge] =
                            ratio(below[child - layers.start(level + 1)], here[edge / 2 - layers.start(level)]);
                }
            }
            below = here;
        }
    }

    private static double ratio(BigInteger part, BigInteger whole) {
        int excess = Math.max(0, whole.bitLength() - Double.MAX_EXPONENT);
        return part.shiftRight(excess).doubleValue() / whole.shiftRight(excess).doubleValue();
    }

    private int firstLevel(int[] qubits) {
        return Arrays.stream(qubits).map(order::level).min().orElseThrow();
    }

    private int lastLevel(int[] qubits) {
        return Arrays.stream(qubits).map(order::level).max().orElseThrow();
    }
}
