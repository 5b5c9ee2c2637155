package org.hilbertsieve.core.census;

import java.util.ArrayList;
import java.util.List;
import org.hilbertsieve.core.census.Contraction.Crossing;
import org.jspecify.annotations.Nullable;

/**
 * Deals the blocks of a contraction into tiles, each one task's work, and finds the links of each. A link is a pair of
 * blocks that a crossing joins. The tiling never depends on the cluster, so a run can resume on another.
 */
final class Tiling {
    /** How the blocks are dealt. */
    enum Cutting {
        /** Stretches of equal load along the blocks' own order. */
        EVEN,
        /** Whole sectors where they fit, and else stretches between thin places of the line. */
        SECTORS,
        /** Branches of a spanning forest of the links. */
        BRANCHES
    }

    /** A link between two tiles. Its edges have the numbers from {@code first}, among all the cut edges of the plan. */
    record CutLink(int neighbour, long first, int edges) {}

    /** Hears of one link, which joins the vertices of its blocks as {@code labels} says. */
    interface LinkVisitor {
        void visit(int link, int fromBlock, int toBlock, Relation labels);
    }

    private final List<Crossing> crossings;
    private final int[] blocks;
    private final int[] starts;
    private final int[] tileOf;
    private final int[] placeOf;
    private final int[] firstLink;
    private final Buckets linkEnds;

    private final long cutEdges;
    private long @Nullable [] firstCutEdge;

    Tiling(Contraction graph, Cutting cutting) {
        Deal deal = cutting == Cutting.BRANCHES
                ? new BlockForest(graph).cut()
                : new BlockLine(graph, cutting == Cutting.SECTORS).cut();
        crossings = graph.crossings();
        blocks = deal.blocks();
        starts = deal.starts();
        tileOf = deal.tileOf();
        cutEdges = deal.cutEdges();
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
            visitor.visit(
                    link, crossing.blocks().from()[pair], crossing.blocks().to()[pair], crossing.labels());
        }
    }

    /** The links that leave a tile, in the order of {@link #forEachLink}. */
    List<CutLink> cutLinks(int tile) {
        long[] first = firstCutEdges();
        List<CutLink> links = new ArrayList<>();
        forEachLink(tile, (link, from, to, labels) -> {
            if (tileOf[from] != tileOf[to]) {
                links.add(new CutLink(tileOf[from] + tileOf[to] - tile, first[link], labels.size()));
            }
        });
        return links;
    }

    /** Numbers the cut edges tile by tile, each at the later of its two, so that near numbers often meet in a subspace. */
    private synchronized long[] firstCutEdges() {
        if (firstCutEdge == null) {
            long[] first = new long[firstLink[crossings.size()]];
            long[] numbered = {0};
            for (int tile = 0; tile < tiles(); tile++) {
                int later = tile;
                forEachLink(tile, (link, from, to, labels) -> {
                    if (Math.min(tileOf[from], tileOf[to]) < later) {
                        first[link] = numbered[0];
                        numbered[0] += labels.size();
                    }
                });
            }
            firstCutEdge = first;
        }
        return firstCutEdge;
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
