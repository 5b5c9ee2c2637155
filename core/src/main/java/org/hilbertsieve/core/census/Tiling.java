package org.hilbertsieve.core.census;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import org.hilbertsieve.core.census.Contraction.Crossing;

/**
 * Deals the blocks of a contraction into tiles, each one task's work. Blocks that crossings connect form a sector, and
 * a sector that stays in one tile leaves nothing to merge. The tiling never depends on the cluster, so that a run can
 * resume on another one. Immutable.
 */
final class Tiling {
    /** A block's load is two for each of its vertices and one for each end of an edge. No tile takes more than this. */
    static final long MAX_LOAD = 1L << 25;

    private static final long USUAL_LOAD = 1L << 23;
    private static final int FEWEST_TILES = 8;

    /** In tiles lighter than this, cutting a sector costs nothing worth avoiding. */
    private static final long LIGHT_LOAD = 1L << 16;

    /** Hears of one pair of blocks, whose vertices are joined as {@code labels} says. */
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
    private long cutEdges;

    Tiling(Contraction graph, boolean keepSectors) {
        int count = graph.leading().count();
        crossings = graph.crossings();
        long[] load = new long[count];
        Arrays.fill(load, 2L * graph.trailing().count());
        int[] sectorOf = UnionFind.singletons(count);
        firstLink = new int[crossings.size() + 1];
        for (int c = 0; c < crossings.size(); c++) {
            Relation pairs = crossings.get(c).blocks();
            int edges = crossings.get(c).labels().size();
            firstLink[c + 1] = firstLink[c] + pairs.size();
            for (int i = 0; i < pairs.size(); i++) {
                load[pairs.from()[i]] += edges;
                load[pairs.to()[i]] += edges;
                if (keepSectors) {
                    UnionFind.union(sectorOf, pairs.from()[i], pairs.to()[i]);
                }
            }
        }
        heaviestBlock = Arrays.stream(load).max().orElseThrow();
        Buckets sectors = Buckets.of(sectorOf, UnionFind.number(sectorOf));
        blocks = sectors.items();
        starts = cut(sectors, load, 2 * (graph.vertices() + graph.edges()));
        tileOf = new int[count];
        placeOf = new int[count];
        for (int tile = 0; tile < tiles(); tile++) {
            for (int place = 0; place < blockCount(tile); place++) {
                tileOf[block(tile, place)] = tile;
                placeOf[block(tile, place)] = place;
            }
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

    /** A block cannot be split, so its tile passes {@link #MAX_LOAD} if it does. */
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
                cutEdges += from == to ? 0 : crossing.labels().size();
            }
        }
        return ends;
    }

    /** Neighbouring blocks share their first qubits, which crossings seldom change, so a sector is cut in that order. */
    private static int[] cut(Buckets sectors, long[] load, long total) {
        long target = Math.min(USUAL_LOAD, total / FEWEST_TILES);
        long limit = target < LIGHT_LOAD ? target : MAX_LOAD;
        int[] blocks = sectors.items();
        IntArrayList starts = IntArrayList.of(0);
        long filled = 0;
        for (int sector = 0; sector + 1 < sectors.start().length; sector++) {
            int first = sectors.start()[sector];
            int end = sectors.start()[sector + 1];
            long whole = 0;
            for (int i = first; i < end; i++) {
                whole += load[blocks[i]];
            }
            for (int i = first; i < end; i++) {
                boolean full = i == first ? filled + whole > target : filled + load[blocks[i]] > limit;
                if (full && filled > 0) {
                    starts.add(i);
                    filled = 0;
                }
                filled += load[blocks[i]];
            }
        }
        starts.add(blocks.length);
        return starts.toIntArray();
    }
}
