package org.hilbertsieve.core.diagram;

import static org.hilbertsieve.core.diagram.NodeStore.EMPTY;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.Arrays;
import org.hilbertsieve.core.state.State;

/**
 * Finished diagrams in one array. Nodes are numbered level by level from {@link #ROOT}, the roots first; 0 is the empty
 * set, and the last node ends every path. Immutable.
 */
final class Layers implements Serializable {
    static final int ROOT = 1;

    private static final long serialVersionUID = 1L;
    private static final int BIG_INTEGER_BYTES = 64;

    private final int[] children;
    private final int[] starts;
    private final int width;

    /** A diagram to copy. */
    @FunctionalInterface
    interface Source {
        int child(int level, int node, int bit);
    }

    private Layers(int[] children, int[] starts, int width) {
        this.children = children;
        this.starts = starts;
        this.width = width;
    }

    /** Copies what lies under the roots, none of which is empty. */
    static Layers of(int levels, int[] roots, Source source) {
        IntArrayList children = IntArrayList.of(EMPTY, EMPTY);
        int[] starts = new int[levels + 2];
        starts[0] = ROOT;
        int[] layer = roots;
        int width = 1;
        for (int level = 0; level < levels; level++) {
            width = Math.max(width, layer.length);
            starts[level + 1] = starts[level] + layer.length;
            Int2IntMap numbers = new Int2IntOpenHashMap(layer.length);
            IntArrayList next = new IntArrayList(layer.length);
            for (int node : layer) {
                for (int bit = 0; bit < 2; bit++) {
                    int child = source.child(level, node, bit);
                    int number = numbers.get(child);
                    if (number == EMPTY && child != EMPTY) {
                        number = starts[level + 1] + next.size();
                        numbers.put(child, number);
                        next.add(child);
                    }
                    children.add(number);
                }
            }
            layer = next.toIntArray();
        }
        starts[levels + 1] = starts[levels] + 1;
        NodeBudget.requireHeap(2L * width * bytesPerCount(levels), "Counting a diagram " + width + " nodes wide");
        return new Layers(children.toIntArray(), starts, width);
    }

    static long bytesPerCount(int levels) {
        return BIG_INTEGER_BYTES + levels / Byte.SIZE;
    }

    /** The diagram of one of the roots, counted from 0. */
    Layers only(int root) {
        return of(levels(), new int[] {ROOT + root}, (level, node, bit) -> child(node, bit));
    }

    int levels() {
        return starts.length - 2;
    }

    /** The node that ends every path, which has the highest number. */
    int end() {
        return starts[levels()];
    }

    int start(int level) {
        return starts[level];
    }

    int width(int level) {
        return starts[level + 1] - starts[level];
    }

    /** The most nodes on one level. */
    int width() {
        return width;
    }

    int child(int node, int bit) {
        return children[2 * node + bit];
    }

    /** The number of paths under each root. Holds two levels of counts at a time. */
    BigInteger[] sizes() {
        BigInteger[] below = {BigInteger.ONE};
        for (int level = levels() - 1; level >= 0; level--) {
            below = sizesAbove(level, below);
        }
        return below;
    }

    /** The number of paths under each node of a level, from those of the next. */
    BigInteger[] sizesAbove(int level, BigInteger[] below) {
        BigInteger[] here = new BigInteger[width(level)];
        for (int i = 0; i < here.length; i++) {
            here[i] = BigInteger.ZERO;
            for (int bit = 0; bit < 2; bit++) {
                int child = child(starts[level] + i, bit);
                here[i] = child == EMPTY ? here[i] : here[i].add(below[child - starts[level + 1]]);
            }
        }
        return here;
    }

    /** The least state under each root. */
    State[] leastStates(QubitOrder order) {
        long[][] below = {order.newWords()};
        for (int level = levels() - 1; level >= 0; level--) {
            long[][] here = new long[width(level)][];
            for (int i = 0; i < here.length; i++) {
                int low = child(starts[level] + i, 0) - starts[level + 1];
                int high = child(starts[level] + i, 1) - starts[level + 1];
                if (low < 0 || (high >= 0 && !order.isNatural())) {
                    here[i] = below[high].clone();
                    order.flip(here[i], level);
                }
                if (low >= 0 && (here[i] == null || State.compare(below[low], here[i]) < 0)) {
                    here[i] = below[low];
                }
            }
            below = here;
        }
        return Arrays.stream(below).map(words -> State.of(levels(), words)).toArray(State[]::new);
    }
}
