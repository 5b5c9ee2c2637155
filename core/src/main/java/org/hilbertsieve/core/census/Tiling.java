package org.hilbertsieve.core.census;

import java.util.List;
import org.hilbertsieve.core.census.Contraction.Crossing;

/**
 * Deals the blocks of a contraction into tiles, each one task's work, and finds the links of each. A link is a pair of
 * blocks that a crossing joins. The tiling never depends on the cluster, so a run can resume on another. Immutable.
 */
final class Tiling {
    /** Hears of one link, which joins the vertices of its blocks as {@code labels} says. */
    interface LinkVisitor {
        void visit(int fromBlock, int toBlock, Relation labels);
    }

    private final List<Crossing> crossings;
    private final int[] blocks;
    private final int[] starts;
    private final int[] tileOf;
    private final int[] placeOf;
    private final int[] firstLink;
    private final Buckets linkEnds;
    private final long heaviestBlock;
    private final long cutEdges;

    Tiling(Contraction graph, boolean keepSectors) {
        BlockLine line = new BlockLine(graph, keepSectors);
        crossings = graph.crossings();
        heaviestBlock = line.heaviestBlock();
        blocks = line.blocks();
        starts = line.cut();
        tileOf = line.tileOf(starts);
        cutEdges = line.cutEdges(tileOf);
        placeOf = new int[blocks.length];
        for (int position = 0; position < blocks.length; position++) {
            placeOf[blocks[position]] = position - starts[tileOf[blocks[position]]];
        }
        firstLink = new int[crossings.size() + 1];
        for (int c = 0; c < crossings.size(); c++) {
            firstLink[c + 1] = firstLink[c] + crossings.get(c).blocks().size();
        }
        linkEnds = Buckets.of(tilesOfLinkEnds(), tiles());
    }

    int tiles() {
        return starts.length - 1;
    }

    int blockCount(int tile) {
        return starts[tile + 1] - starts[tile];
    }

    int block(int tile, int place) {
        return blocks[starts[tile] + place];
    }

    int tileOf(int block) {
        return tileOf[block];
    }

    int placeOf(int block) {
        return placeOf[block];
    }

    /** The edges between different tiles. */
    long cutEdges() {
        return cutEdges;
    }

    /** A block cannot be split, so its tile passes {@link BlockLine#MAX_LOAD} if it does. */
    long heaviestBlock() {
        return heaviestBlock;
    }

    /** Visits the links with an end in the tile. Two tiles meet the links between them in the same order. */
    void forEachLink(int tile, LinkVisitor visitor) {
        int c = 0;
        for (int i = linkEnds.start()[tile]; i < linkEnds.start()[tile + 1]; i++) {
            int link = linkEnds.items()[i] >> 1;
            while (link >= firstLink[c + 1]) {
                c++;
            }
            Crossing crossing = crossings.get(c);
            int pair = link - firstLink[c];
            visitor.visit(crossing.blocks().from()[pair], crossing.blocks().to()[pair], crossing.labels());
        }
    }

    private int[] tilesOfLinkEnds() {
        int[] ends = new int[2 * firstLink[crossings.size()]];
        int end = 0;
        for (Crossing crossing : crossings) {
            for (int i = 0; i < crossing.blocks().size(); i++) {
                int from = tileOf[crossing.blocks().from()[i]];
                int to = tileOf[crossing.blocks().to()[i]];
                ends[end++] = from;
                ends[end++] = from == to ? -1 : to;
            }
        }
        return ends;
    }
}
