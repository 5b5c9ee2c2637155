package org.hilbertsieve.core.census;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.hilbertsieve.core.state.DisjointSets;

/**
 * For each block, the trailing labels at which an edge ends. On a chain that is less than half of them. The other vertices
 * are subspaces as they stand, and are counted in bulk. Blocks that take the same parts in the crossings share a footprint.
 */
final class Footprints {
    /** With more labels than this in all footprints together, every block takes all labels. */
    private static final long MAX_LABELS = 1 << 22;

    /**
     * @param slotOf each label's index in {@code sizes} and {@code least}, if it has one
     * @param others how many of the remaining labels have each size
     */
    record Footprint(int[] slotOf, long[] sizes, long[] least, Map<Long, Long> others) {}

    private final Footprint[] distinct;

    /** For each block, its index in {@link #distinct}; empty if there is only one. */
    private final int[] indexOf;

    private Footprints(Footprint[] distinct, int[] indexOf) {
        this.distinct = distinct;
        this.indexOf = indexOf;
    }

    /** Every block with every label. */
    static Footprints whole(Labelling trailing) {
        Footprint all =
                new Footprint(DisjointSets.singletons(trailing.count()), trailing.sizes(), trailing.least(), Map.of());
        return new Footprints(new Footprint[] {all}, new int[0]);
    }

    static Footprints of(Contraction graph) {
        List<Contraction.Crossing> crossings = graph.crossings();
        if (2 * crossings.size() > Integer.SIZE) {
            return whole(graph.trailing());
        }
        // Bit 2c says that a link of crossing c starts at the block, and the next bit that one ends there.
        int[] roles = new int[graph.leading().count()];
        for (int c = 0; c < crossings.size(); c++) {
            Relation links = crossings.get(c).blocks();
            for (int i = 0; i < links.size(); i++) {
                roles[links.from()[i]] |= 1 << 2 * c;
                roles[links.to()[i]] |= 2 << 2 * c;
            }
        }
        Int2IntLinkedOpenHashMap numbers = new Int2IntLinkedOpenHashMap();
        Arrays.setAll(roles, block -> numbers.computeIfAbsent(roles[block], key -> numbers.size()));
        if ((long) numbers.size() * graph.trailing().count() > MAX_LABELS) {
            return whole(graph.trailing());
        }
        return new Footprints(
                numbers.keySet()
                        .intStream()
                        .mapToObj(own -> footprint(graph, own))
                        .toArray(Footprint[]::new),
                roles);
    }

    int index(int block) {
        return indexOf.length == 0 ? 0 : indexOf[block];
    }

    Footprint get(int index) {
        return distinct[index];
    }

    private static Footprint footprint(Contraction graph, int roles) {
        BitSet touched = new BitSet();
        for (int role = 0; role < 2 * graph.crossings().size(); role++) {
            Relation labels = graph.crossings().get(role / 2).labels();
            if ((roles >>> role & 1) == 1) {
                Arrays.stream(role % 2 == 0 ? labels.from() : labels.to()).forEach(touched::set);
            }
        }
        int[] labels = touched.stream().toArray();
        int[] slotOf = new int[graph.trailing().count()];
        long[] others = graph.trailing().sizes().clone();
        for (int slot = 0; slot < labels.length; slot++) {
            slotOf[labels[slot]] = slot;
            others[labels[slot]] = 0;
        }
        Components own =
                new Components(graph.trailing().least(), graph.trailing().sizes()).at(labels);
        return new Footprint(
                slotOf, own.sizes(), own.least(), SizeCounts.of(others).toMap());
    }
}
