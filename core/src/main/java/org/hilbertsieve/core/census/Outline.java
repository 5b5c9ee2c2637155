package org.hilbertsieve.core.census;

import it.unimi.dsi.fastutil.HashCommon;
import java.io.Serializable;
import java.util.List;

/**
 * What the rest of a census needs to know of a labelled tile.
 *
 * @param closed the components that no edge leaves, which are subspaces
 * @param open the other components
 * @param borders one for each tile that an edge leads to
 */
public record Outline(int tile, SizeCounts closed, Components open, List<Border> borders) implements Serializable {
    /**
     * One tile's side of the edges that it shares with a neighbour.
     *
     * @param ends for each edge, the index of its open component; the neighbour lists the edges in the same order
     */
    public record Border(int tile, int neighbour, int[] ends) implements Serializable {
        /** The same for both sides of a border and for no other, and mixed so that it spreads borders evenly. */
        public long key() {
            return HashCommon.murmurHash3((long) Math.min(tile, neighbour) << Integer.SIZE | Math.max(tile, neighbour));
        }
    }
}
