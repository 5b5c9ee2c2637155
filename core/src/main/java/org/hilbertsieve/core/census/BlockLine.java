package org.hilbertsieve.core.census;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.hilbertsieve.core.census.Contraction.Crossing;
import org.hilbertsieve.core.state.DisjointSets;

/**
 * The blocks in a line, to be cut into tiles where few edges pass. Blocks that crossings connect form a sector and stand
 * together. Within it they keep their own order, in which neighbours share the qubits farthest from the crossings.
 */
final class BlockLine {
    /** No tile takes more than this sum of {@link Contraction#loads}, unless one block does. */
    static final long MAX_LOAD = 1L << 25;

    /** A tile of this load works mostly in the processor's caches. */
    private static final long USUAL_LOAD = 1L << 23;

    private static final int FEWEST_TILES = 8;

    /** Large tiles are worth their slower labelling if they save one cut edge for this many vertices. */
    private static final int VERTICES_PER_CUT_EDGE = 16;

    /** They are also worth it if they save this many, which may spare the remainder a distributed merge. */
    static final long MANY_CUT_EDGES = 1L << 21;

    private final Contraction graph;
    private final boolean keepSectors;
    private final int[] blocks;

    /** The load of the blocks before each position. */
    private final long[] loadBefore;

    /** The edges between the blocks before each position and the rest. */
    private final long[] passing;

    /** Without {@code keepSectors} the blocks keep their order, and are cut evenly. */
    BlockLine(Contraction graph, boolean keepSectors) {
        this.graph = graph;
        this.keepSectors = keepSectors;
        int count = graph.leading().count();
        blocks = keepSectors ? bySector(graph) : DisjointSets.singletons(count);
        int[] after = new int[count];
        for (int position = 0; position < count; position++) {
            after[blocks[position]] = position + 1;
        }
        loadBefore = new long[count + 1];
        passing = new long[count + 1];
        for (Crossing crossing : graph.crossings()) {
            int edges = crossing.labels().size();
            for (int i = 0; i < crossing.blocks().size(); i++) {
                int one = after[crossing.blocks().from()[i]];
                int other = after[crossing.blocks().to()[i]];

                passing[Math.min(one, other)] += edges;
                passing[Math.max(one, other)] -= edges;
            }
        }
        long[] loads = graph.loads();
        for (int position = 1; position <= count; position++) {
            loadBefore[position] = loadBefore[position - 1] + loads[blocks[position - 1]];
            passing[position] += passing[position - 1];
        }
    }

    static long usualLoad(long total) {
        return Math.min(USUAL_LOAD, total / FEWEST_TILES);
    }

    Deal cut() {
        long usual = usualLoad(loadBefore[blocks.length]);
        Deal small = Deal.of(graph, blocks, cut(usual, usual));
        if (!keepSectors || small.cutEdges() == 0) {
            return small;
        }
        Deal large = Deal.of(graph, blocks, cut(usual, MAX_LOAD));
        long saved = small.cutEdges() - large.cutEdges();
        return saved > MANY_CUT_EDGES || saved * VERTICES_PER_CUT_EDGE > graph.vertices() ? large : small;
    }

    /**
     * Fills each tile with whole sectors up to the usual load, or with one sector up to the greatest. A sector that is
     * heavier still is cut into pieces of at most {@code piece}.
     */
    private int[] cut(long usual, long piece) {
        IntArrayList starts = IntArrayList.of(0);
        for (int start = 0; start < blocks.length; start = starts.topInt()) {
            int end = reach(start, usual);
            if (keepSectors) {
                end = thinnest(start + 1, end);
                if (passing[end] > 0) {
                    int farthest = reach(start, MAX_LOAD);
                    while (end < farthest && passing[end] > 0) {
                        end++;
                    }
                }
                if (passing[end] > 0) {
                    end = thinnest(reach(start, piece / 4), reach(start, piece));
                }
            }
            starts.add(end);
        }
        return starts.toIntArray();
    }

    /** The farthest end of a tile within a load, though a tile always has one block. */
    private int reach(int start, long load) {
        int found = Arrays.binarySearch(loadBefore, loadBefore[start] + load);
        return Math.max(start + 1, found >= 0 ? found : -found - 2);
    }

    /** The last of the positions in a range that the fewest edges pass. */
    private int thinnest(int first, int last) {
        int best = last;
        for (int at = last - 1; at >= first && passing[best] > 0; at--) {
            best = passing[at] < passing[best] ? at : best;
        }
        return best;
    }

    private static int[] bySector(Contraction graph) {
        int[] sectorOf = DisjointSets.singletons(graph.leading().count());
        for (Crossing crossing : graph.crossings()) {
            Relation links = crossing.blocks();
            for (int i = 0; i < links.size(); i++) {
                DisjointSets.union(sectorOf, links.from()[i], links.to()[i]);
            }
        }
        return Buckets.of(sectorOf, DisjointSets.number(sectorOf)).items();
    }
}
