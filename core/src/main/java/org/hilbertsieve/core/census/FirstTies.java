package org.hilbertsieve.core.census;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hilbertsieve.core.state.DisjointSets;

/** What a tile sends to the first {@link Round}: its open components are the parts, and the cut edges are the joints. */
public final class FirstTies {
    /** The edges of one link, whose ends stand in a border from {@code offset}. */
    private record Run(Tiling.CutLink link, int[] ends, int offset) {}

    private FirstTies() {}

    /** The encoded bundles, by the task that each goes to. Every task gets an equal range of the cut edges. */
    public static Map<Integer, byte[]> of(CensusPlan plan, Outline outline, int tasks) {
        List<Run> runs = runs(plan, outline);
        Bundle.Packer packer = new Bundle.Packer(parts(outline, runs));
        long share = (plan.cutEdges() + tasks - 1) / tasks;
        for (Run run : runs) {
            for (int i = 0; i < run.link.edges(); i++) {
                long edge = run.link.first() + i;
                packer.add((int) (edge / share), edge, run.ends[run.offset + i]);
            }
        }
        return packer.finish();
    }

    private static List<Run> runs(CensusPlan plan, Outline outline) {
        Map<Integer, int[]> borders = new HashMap<>();
        outline.borders().forEach(border -> borders.put(border.neighbour(), border.ends()));
        Int2IntOpenHashMap used = new Int2IntOpenHashMap();
        List<Run> runs = new ArrayList<>();
        for (Tiling.CutLink link : plan.tiling().cutLinks(outline.tile())) {
            int[] ends = Objects.requireNonNull(borders.get(link.neighbour()));
            runs.add(new Run(link, ends, used.addTo(link.neighbour(), link.edges())));
        }
        runs.sort(Comparator.comparingLong(run -> run.link.first()));
        return runs;
    }

    /** Each part follows its edge of least hash, so that it often meets the part at the other end. */
    private static Parts parts(Outline outline, List<Run> runs) {
        int count = outline.open().count();
        int[] ties = new int[count];
        long[] ranks = new long[count];
        Arrays.fill(ranks, Long.MAX_VALUE);
        for (Run run : runs) {
            for (int i = 0; i < run.link.edges(); i++) {
                int part = run.ends[run.offset + i];
                ties[part]++;
                ranks[part] = Math.min(ranks[part], HashCommon.murmurHash3(run.link.first() + i));
            }
        }
        int[] places = Arrays.stream(ranks).mapToInt(Parts::place).toArray();
        return new Parts(outline.tile(), DisjointSets.singletons(count), ties, places, outline.open());
    }
}
