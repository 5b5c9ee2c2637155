package org.hilbertsieve.core.census;

/**
 * Blocks dealt into tiles: tile t has {@code blocks[starts[t]]} up to {@code starts[t + 1]}.
 *
 * @param tileOf the tile of each block
 * @param cutEdges the edges between different tiles
 */
record Deal(int[] blocks, int[] starts, int[] tileOf, long cutEdges) {
    static Deal of(Contraction graph, int[] blocks, int[] starts) {
        int[] tileOf = new int[blocks.length];
        for (int tile = 0; tile + 1 < starts.length; tile++) {
            for (int position = starts[tile]; position < starts[tile + 1]; position++) {
                tileOf[blocks[position]] = tile;
            }
        }
        long cutEdges = 0;
        for (Contraction.Crossing crossing : graph.crossings()) {
            Relation links = crossing.blocks();
            for (int i = 0; i < links.size(); i++) {
                cutEdges += tileOf[links.from()[i]] == tileOf[links.to()[i]]
                        ? 0
                        : crossing.labels().size();
            }
        }
        return new Deal(blocks, starts, tileOf, cutEdges);
    }
}
