package org.hilbertsieve.core.diagram;

import static org.hilbertsieve.core.diagram.NodeStore.EMPTY;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.hilbertsieve.core.state.State;

/** Finds the members of a diagram by number, from the count of paths under each node. Immutable. */
final class Ranking {
    private static final int OPEN = -1;

    private final Layers layers;
    private final QubitOrder order;
    private final BigInteger[] counts;

    Ranking(Layers layers, QubitOrder order) {
        NodeBudget.requireHeap(
                layers.end() * Layers.bytesPerCount(layers.levels() / 2),
                "Numbering the states of a diagram of " + layers.end() + " nodes");
        this.layers = layers;
        this.order = order;
        this.counts = new BigInteger[layers.end() + 1];
        counts[EMPTY] = BigInteger.ZERO;
        counts[layers.end()] = BigInteger.ONE;
        for (int node = layers.end() - 1; node >= Layers.ROOT; node--) {
            counts[node] = counts[layers.child(node, 0)].add(counts[layers.child(node, 1)]);
        }
    }

    /** The words of the path with this number, when paths are in the order of their bits from the root down. */
    long[] path(BigInteger index) {
        long[] words = order.newWords();
        BigInteger rest = index;
        int node = Layers.ROOT;
        for (int level = 0; level < layers.levels(); level++) {
            BigInteger lows = counts[layers.child(node, 0)];
            int bit = rest.compareTo(lows) < 0 ? 0 : 1;
            if (bit == 1) {
                rest = rest.subtract(lows);
                order.flip(words, level);
            }
            node = layers.child(node, bit);
        }
        return words;
    }

    /** The words of the member with this number, when members ascend. */
    long[] member(BigInteger index) {
        return order.isNatural() ? path(index) : new Sweep().member(index);
    }

    /** The states of {@code count} consecutive paths, which must exist. */
    Iterator<State> paths(BigInteger first, long count) {
        return new Paths(path(first), count);
    }

    private final class Paths implements Iterator<State> {
        private final long[] words;
        private final int[] nodes = new int[layers.levels() + 1];
        private long left;

        Paths(long[] first, long count) {
            words = first;
            left = count;
            nodes[0] = Layers.ROOT;
            for (int level = 0; level < layers.levels(); level++) {
                nodes[level + 1] = layers.child(nodes[level], order.bit(words, level));
            }
        }

        @Override
        public boolean hasNext() {
            return left > 0;
        }

        @Override
        public State next() {
            if (left <= 0) {
                throw new NoSuchElementException();
            }
            State state = State.of(layers.levels(), words);
            if (--left > 0) {
                advance();
            }
            return state;
        }

        private void advance() {
            int turn = layers.levels() - 1;
            while (order.bit(words, turn) == 1 || layers.child(nodes[turn], 1) == EMPTY) {
                turn--;
            }
            for (int level = turn; level < layers.levels(); level++) {
                int bit = level == turn || layers.child(nodes[level], 0) == EMPTY ? 1 : 0;
                if (bit != order.bit(words, level)) {
                    order.flip(words, level);
                }
                nodes[level + 1] = layers.child(nodes[level], bit);
            }
        }
    }

    /**
     * Fixes the qubits one by one, wherever their levels are. It counts the paths that fit the fixed qubits from the root
     * down to a cursor and from the end up to it, so a move of the cursor recounts only the levels that it passes.
     */
    private final class Sweep {
        private final BigInteger[] above = new BigInteger[counts.length];
        private final BigInteger[] below = counts.clone();
        private final int[] fixed = new int[layers.levels()];

        long[] member(BigInteger index) {
            Arrays.fill(fixed, OPEN);
            above[Layers.ROOT] = BigInteger.ONE;
            long[] words = order.newWords();
            BigInteger rest = index;
            int cursor = 0;
            for (int qubit = 0; qubit < fixed.length; qubit++) {
                int level = order.level(qubit);
                for (; cursor < level; cursor++) {
                    countDown(cursor);
                }
                for (; cursor > level; cursor--) {
                    countUp(cursor);
                }
                BigInteger lows = BigInteger.ZERO;
                for (int node = layers.start(level); node < layers.start(level + 1); node++) {
                    lows = lows.add(above[node].multiply(below[layers.child(node, 0)]));
                }
                fixed[level] = rest.compareTo(lows) < 0 ? 0 : 1;
                if (fixed[level] == 1) {
                    rest = rest.subtract(lows);
                    order.flip(words, level);
                }
            }
            return words;
        }

        private void countDown(int level) {
            Arrays.fill(above, layers.start(level + 1), layers.start(level + 2), BigInteger.ZERO);
            for (int node = layers.start(level); node < layers.start(level + 1); node++) {
                for (int bit = 0; bit < 2; bit++) {
                    int child = allowedChild(level, node, bit);
                    if (child != EMPTY) {
                        above[child] = above[child].add(above[node]);
                    }
                }
            }
        }

        private void countUp(int level) {
            for (int node = layers.start(level); node < layers.start(level + 1); node++) {
                below[node] = below[allowedChild(level, node, 0)].add(below[allowedChild(level, node, 1)]);
            }
        }

        private int allowedChild(int level, int node, int bit) {
            return fixed[level] == 1 - bit ? EMPTY : layers.child(node, bit);
        }
    }
}
