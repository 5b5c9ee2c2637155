package org.hilbertsieve.core.census;

import it.unimi.dsi.fastutil.ints.Int2ObjectAVLTreeMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import org.hilbertsieve.core.state.DisjointSets;

/** The components of one tile of a plan, under the edges that stay inside it. It holds the vertices in its footprints. */
public final class Tile {
    /** A state with the representative of its subspace. */
    public record Labelled(long state, long representative) {}

    private final CensusPlan plan;
    private final Tiling tiling;
    private final Labelling leading;
    private final Labelling trailing;
    private final int tile;
    private final Footprints footprints;

    /** The first vertex of each block, and then their number. */
    private final int[] bases;

    private final int[] componentOf;
    private final int components;

    /** The components that an edge leaves, in the order in which the borders first name them. */
    private final IntArrayList open = new IntArrayList();

    /** For each component, its place in {@link #open} counted from 1, or else 0. Empty if none is open. */
    private final int[] ordinals;

    private final List<Outline.Border> borders = new ArrayList<>();

    Tile(CensusPlan plan, int tile, Footprints footprints) {
        this.plan = plan;
        this.tiling = plan.tiling();
        this.leading = plan.graph().leading();
        this.trailing = plan.graph().trailing();
        this.tile = tile;
        this.footprints = footprints;
        this.bases = new int[tiling.blockCount(tile) + 1];
        for (int place = 0; place < tiling.blockCount(tile); place++) {
            bases[place + 1] =
                    bases[place] + footprint(tiling.block(tile, place)).sizes().length;
        }
        this.componentOf = DisjointSets.singletons(bases[bases.length - 1]);
        tiling.forEachLink(tile, this::join);
        this.components = DisjointSets.number(componentOf);
        this.ordinals = tiling.cutEdges() > 0 ? findBorders() : new int[0];
    }

    Outline outline() {
        long[] sizes = sizes();
        Components parts = new Components(leastOfOpen(), new long[open.size()]);
        for (int i = 0; i < open.size(); i++) {
            parts.sizes()[i] = sizes[open.getInt(i)];
            sizes[open.getInt(i)] = 0;
        }
        return new Outline(tile, withOthers(SizeCounts.of(sizes)), parts, borders);
    }

    /** Adds the vertices outside the footprints. */
    private SizeCounts withOthers(SizeCounts closed) {
        Map<Integer, Long2LongOpenHashMap> blocksBySize = new HashMap<>();
        for (int place = 0; place < tiling.blockCount(tile); place++) {
            int block = tiling.block(tile, place);
            blocksBySize
                    .computeIfAbsent(footprints.index(block), index -> new Long2LongOpenHashMap())
                    .addTo(leading.sizes()[block], 1);
        }
        blocksBySize.forEach((index, blocks) -> footprints
                .get(index)
                .others()
                .forEach((size, labels) -> blocks.long2LongEntrySet()
                        .fastForEach(entry -> closed.add(entry.getLongKey() * size, entry.getLongValue() * labels))));
        return closed;
    }

    private Footprints.Footprint footprint(int block) {
        return footprints.get(footprints.index(block));
    }

    /**
     * The subspaces whose representatives lie in this tile.
     *
     * @param merged for each open component of the outline, the subspace of which it is a part
     */
    public Components subspaces(Components merged) {
        long[] sizes = sizes();
        long[] least = least();
        for (int i = 0; i < open.size(); i++) {
            sizes[open.getInt(i)] = least[open.getInt(i)] == merged.least()[i] ? merged.sizes()[i] : 0;
        }
        int kept = 0;
        for (int component = 0; component < components; component++) {
            if (sizes[component] > 0) {
                least[kept] = least[component];
                sizes[kept++] = sizes[component];
            }
        }
        return new Components(Arrays.copyOf(least, kept), Arrays.copyOf(sizes, kept));
    }

    /**
     * A run of the tile's {@link CensusPlan#states} states, which stand in a fixed order.
     *
     * @param merged as for {@link #subspaces}
     */
    public Iterator<Labelled> states(Components merged, long first, long count) {
        long[] representatives = least();
        for (int i = 0; i < open.size(); i++) {
            representatives[open.getInt(i)] = merged.least()[i];
        }
        return new States(representatives, first, count);
    }

    private void join(int link, int fromBlock, int toBlock, Relation labels) {
        if (tiling.tileOf(fromBlock) == tiling.tileOf(toBlock)) {
            int fromBase = bases[tiling.placeOf(fromBlock)];
            int toBase = bases[tiling.placeOf(toBlock)];
            int[] fromSlots = footprint(fromBlock).slotOf();
            int[] toSlots = footprint(toBlock).slotOf();
            int[] from = labels.from();
            int[] to = labels.to();
            for (int i = 0; i < from.length; i++) {
                DisjointSets.union(componentOf, fromBase + fromSlots[from[i]], toBase + toSlots[to[i]]);
            }
        }
    }

    private int[] findBorders() {
        Int2ObjectMap<IntArrayList> ends = new Int2ObjectAVLTreeMap<>();
        tiling.forEachLink(tile, (link, fromBlock, toBlock, labels) -> {
            if (tiling.tileOf(fromBlock) != tiling.tileOf(toBlock)) {
                boolean leaves = tiling.tileOf(fromBlock) == tile;
                int base = bases[tiling.placeOf(leaves ? fromBlock : toBlock)];
                int[] slots = footprint(leaves ? fromBlock : toBlock).slotOf();
                IntArrayList border =
                        ends.computeIfAbsent(tiling.tileOf(leaves ? toBlock : fromBlock), key -> new IntArrayList());
                for (int label : leaves ? labels.from() : labels.to()) {
                    border.add(componentOf[base + slots[label]]);
                }
            }
        });
        int[] ordinal = new int[ends.isEmpty() ? 0 : components];
        for (Int2ObjectMap.Entry<IntArrayList> entry : ends.int2ObjectEntrySet()) {
            int[] border = entry.getValue().toIntArray();
            for (int i = 0; i < border.length; i++) {
                if (ordinal[border[i]] == 0) {
                    open.add(border[i]);
                    ordinal[border[i]] = open.size();
                }
                border[i] = ordinal[border[i]] - 1;
            }
            borders.add(new Outline.Border(tile, entry.getIntKey(), border));
        }
        return ordinal;
    }

    private long[] sizes() {
        long[] sizes = new long[components];
        for (int place = 0; place < tiling.blockCount(tile); place++) {
            long[] labelSizes = footprint(tiling.block(tile, place)).sizes();
            int base = bases[place];
            long blockSize = leading.sizes()[tiling.block(tile, place)];
            for (int label = 0; label < labelSizes.length; label++) {
                sizes[componentOf[base + label]] += blockSize * labelSizes[label];
            }
        }
        return sizes;
    }

    private long[] least() {
        long[] least = new long[components];
        Arrays.fill(least, Long.MAX_VALUE);
        for (int place = 0; place < tiling.blockCount(tile); place++) {
            long[] labelLeast = footprint(tiling.block(tile, place)).least();
            int base = bases[place];
            long blockLeast = leading.least()[tiling.block(tile, place)];
            for (int label = 0; label < labelLeast.length; label++) {
                int component = componentOf[base + label];
                least[component] = Math.min(least[component], blockLeast | labelLeast[label]);
            }
        }
        return least;
    }

    /** Spares the memory of {@link #least}, since open components are mostly few. */
    private long[] leastOfOpen() {
        long[] least = new long[open.size()];
        Arrays.fill(least, Long.MAX_VALUE);
        for (int place = 0; place < tiling.blockCount(tile) && least.length > 0; place++) {
            long[] labelLeast = footprint(tiling.block(tile, place)).least();
            int base = bases[place];
            long blockLeast = leading.least()[tiling.block(tile, place)];
            for (int label = 0; label < labelLeast.length; label++) {
                int index = ordinals[componentOf[base + label]] - 1;
                if (index >= 0) {
                    least[index] = Math.min(least[index], blockLeast | labelLeast[label]);
                }
            }
        }
        return least;
    }

    /** Goes vertex by vertex, so that equal representatives stand together and compress well. */
    private final class States implements Iterator<Labelled> {
        private final LabelMembers leadingMembers = plan.leadingMembers();
        private final LabelMembers trailingMembers = plan.trailingMembers();
        private final long[] representatives;
        private int vertex;
        private long index;
        private long left;

        States(long[] representatives, long first, long count) {
            this.representatives = representatives;
            this.index = first;
            this.left = count;
        }

        @Override
        public boolean hasNext() {
            return left > 0;
        }

        @Override
        public Labelled next() {
            if (left <= 0) {
                throw new NoSuchElementException();
            }
            while (true) {
                int block = tiling.block(tile, vertex / trailing.count());
                int label = vertex % trailing.count();
                long labelSize = trailing.sizes()[label];
                long vertexSize = leading.sizes()[block] * labelSize;
                if (index < vertexSize) {
                    long state = leadingMembers.get(block, index / labelSize)
                            | trailingMembers.get(label, index % labelSize);
                    index++;
                    left--;
                    return new Labelled(state, representatives[componentOf[vertex]]);
                }
                index -= vertexSize;
                vertex++;
            }
        }
    }
}
