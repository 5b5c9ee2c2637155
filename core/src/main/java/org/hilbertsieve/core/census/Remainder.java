package org.hilbertsieve.core.census;

import java.io.Serializable;
import java.util.Arrays;
import org.hilbertsieve.core.state.DisjointSets;
import org.jspecify.annotations.Nullable;

/**
 * Merges the open components of all tiles in one JVM. It keeps 4 bytes for each component and 16 for each subspace, and
 * no edge. Give it every seam, and then the components of every tile.
 */
public final class Remainder implements Serializable {
    private static final long serialVersionUID = 2L;

    private final int[] offsets;
    private final int[] subspaceOf;
    private @Nullable Components subspaces;

    /** @param open the number of open components in each tile */
    public Remainder(int[] open) {
        offsets = new int[open.length + 1];
        for (int tile = 0; tile < open.length; tile++) {
            offsets[tile + 1] = Math.addExact(offsets[tile], open[tile]);
        }
        subspaceOf = DisjointSets.singletons(offsets[open.length]);
    }

    public void join(Seam seam) {
        if (subspaces != null) {
            throw new IllegalStateException("a seam came after the components");
        }
        int fromOffset = offsets[seam.fromTile()];
        int toOffset = offsets[seam.toTile()];
        for (int i = 0; i < seam.edges(); i++) {
            DisjointSets.union(subspaceOf, fromOffset + seam.from()[i], toOffset + seam.to()[i]);
        }
    }

    public void add(int tile, Components open) {
        Components all = subspaces();
        for (int i = 0; i < open.count(); i++) {
            all.add(subspaceOf[offsets[tile] + i], open.least()[i], open.sizes()[i]);
        }
    }

    /** The sizes of the subspaces that span tiles. */
    public SizeCounts sizes() {
        return SizeCounts.of(subspaces().sizes());
    }

    /** For each open component of a tile, the subspace of which it is a part. */
    public Components subspacesOf(int tile) {
        return subspaces().at(Arrays.copyOfRange(subspaceOf, offsets[tile], offsets[tile + 1]));
    }

    private Components subspaces() {
        if (subspaces == null) {
            subspaces = Components.empty(DisjointSets.number(subspaceOf));
        }
        return subspaces;
    }
}
