package org.hilbertsieve.core.census;

/** Blocks dealt into tiles: tile t has {@code blocks[starts[t]]} up to {@code starts[t + 1]}. */
record Deal(int[] blocks, int[] starts) {
    /** The tile of each block. */
    int[] tileOf() {
        int[] tileOf = new int[blocks.length];
        for (int tile = 0; tile + 1 < starts.length; tile++) {
            for (int position = starts[tile]; position < starts[tile + 1]; position++) {
                tileOf[blocks[position]] = tile;
            }
        }
        return tileOf;
    }

    /** The edges between different tiles. */
    long cutEdges(Contraction graph) {
        int[] tileOf = tileOf();
        long edges = 0;
        for (Contraction.Crossing crossing : graph.crossings()) {
            Relation links = crossing.blocks();
            for (int i = 0; i < links.size(); i++) {
                edges += tileOf[links.from()[i]] == tileOf[links.to()[i]]
                        ? 0
                        : crossing.labels().size();
            }
        }
        return edges;
    }
}
