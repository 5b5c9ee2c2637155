package org.hilbertsieve.core.census;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.hilbertsieve.core.state.DisjointSets;

/**
 * Cuts the blocks into branches of a spanning forest of their links. The links of a chain with few moves nearly form a
 * tree, so a branch hangs on one link, where a stretch of the {@link BlockLine} may hang on thousands.
 */
final class BlockForest {
    private static final int ROOT = -1;

    private final Contraction graph;
    private final long[] loads;
    private final int[] parentOf;

    /** Every block after its parent. */
    private final int[] downwards;

    BlockForest(Contraction graph) {
        this.graph = graph;
        loads = graph.loads();
        parentOf = new int[loads.length];
        downwards = new int[loads.length];
        int[] ends = heaviestForest(graph);
        Buckets endsAt = Buckets.of(ends, loads.length);
        BitSet seen = new BitSet();
        int found = 0;
        for (int next = 0, root = 0; next < loads.length; next++) {
            if (next == found) {
                root = seen.nextClearBit(root);
                seen.set(root);
                parentOf[root] = ROOT;
                downwards[found++] = root;
            }
            int block = downwards[next];
            for (int i = endsAt.start()[block]; i < endsAt.start()[block + 1]; i++) {
                int other = ends[endsAt.items()[i] ^ 1];
                if (!seen.get(other)) {
                    seen.set(other);
                    parentOf[other] = block;
                    downwards[found++] = other;
                }
            }
        }
    }

    Deal cut() {
        Deal small = cut(BlockLine.usualLoad(Arrays.stream(loads).sum()));
        return small.cutEdges() > 2 * BlockLine.MANY_CUT_EDGES ? cut(BlockLine.MAX_LOAD / 2) : small;
    }

    /** A branch is cut off once it has the usual load. Lighter ones share a tile. */
    private Deal cut(long usual) {
        long[] hanging = loads.clone();
        int[] tileOf = new int[loads.length];
        int tiles = 1;
        long filled = 0;
        for (int at = downwards.length - 1; at >= 0; at--) {
            int block = downwards[at];
            int parent = parentOf[block];
            if (parent != ROOT && hanging[block] < usual && hanging[parent] + hanging[block] <= BlockLine.MAX_LOAD) {
                hanging[parent] += hanging[block];
                tileOf[block] = ROOT;
            } else {
                if (filled > 0 && filled + hanging[block] > usual) {
                    tiles++;
                    filled = 0;
                }
                filled += hanging[block];
                tileOf[block] = tiles - 1;
            }
        }
        for (int block : downwards) {
            tileOf[block] = tileOf[block] == ROOT ? tileOf[parentOf[block]] : tileOf[block];
        }
        Buckets byTile = Buckets.of(tileOf, tiles);
        return Deal.of(graph, byTile.items(), byTile.start());
    }

    /** The two blocks of each link of a spanning forest, which takes the links with the most edges first. */
    private static int[] heaviestForest(Contraction graph) {
        List<Contraction.Crossing> crossings = new ArrayList<>(graph.crossings());
        crossings.sort(Comparator.comparingInt(crossing -> -crossing.labels().size()));
        int[] joined = DisjointSets.singletons(graph.leading().count());
        IntArrayList ends = new IntArrayList();
        for (Contraction.Crossing crossing : crossings) {
            Relation links = crossing.blocks();
            for (int i = 0; i < links.size(); i++) {
                if (DisjointSets.union(joined, links.from()[i], links.to()[i])) {
                    ends.add(links.from()[i]);
                    ends.add(links.to()[i]);
                }
            }
        }
        return ends.toIntArray();
    }
}
