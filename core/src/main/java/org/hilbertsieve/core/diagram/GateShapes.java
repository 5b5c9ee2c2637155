package org.hilbertsieve.core.diagram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hilbertsieve.core.model.EditMap;
import org.hilbertsieve.core.model.EditMaps;
import org.hilbertsieve.core.model.Gate;

/** Looks into edit maps and rearranges their sites, once for each distinct map. */
final class GateShapes {
    static final int DROPPED = -1;

    /** A new map costs memory for each of its patterns, which the work budget has to bound as well. */
    private static final int STEPS_PER_PATTERN = 2;

    private final Meter meter;
    private final Map<EditMap, Shape> shapes = new HashMap<>();
    private final Map<Rearrangement, EditMap> rearranged = new HashMap<>();

    private record Rearrangement(EditMap map, List<Integer> positions) {}

    /** What an edit map does to its sites whatever the others hold. Masks are in pattern bits. */
    static final class Shape {
        /** Sites that it neither reads nor changes. */
        int spectators;

        /** Sites that it flips. */
        int flips;

        /** Pairs of sites that it exchanges. */
        final List<int[]> swaps = new ArrayList<>();
    }

    GateShapes(Meter meter) {
        this.meter = meter;
    }

    static int bitOf(int site, int width) {
        return 1 << (width - 1 - site);
    }

    Shape of(EditMap map) {
        return shapes.computeIfAbsent(map, this::inspect);
    }

    /**
     * The gate with site j moved to {@code targets[j]}, and its sites ascending. Patterns that differ only on
     * {@link #DROPPED} sites become one. At least one site must stay.
     */
    Gate moved(Gate gate, int[] targets) {
        int[] sites = Arrays.stream(targets).filter(t -> t != DROPPED).sorted().toArray();
        if (Arrays.equals(sites, targets)) {
            return new Gate(gate.editMap(), sites);
        }
        List<Integer> positions = new ArrayList<>();
        for (int target : targets) {
            positions.add(target == DROPPED ? DROPPED : Arrays.binarySearch(sites, target));
        }
        Rearrangement key = new Rearrangement(gate.editMap(), positions);
        return new Gate(rearranged.computeIfAbsent(key, k -> rearrange(k, sites.length)), sites);
    }

    /** The map that connects whatever one of several maps on the same sites does. */
    EditMap joined(List<EditMap> maps) {
        if (maps.size() == 1) {
            return maps.get(0);
        }
        EditMap.Builder builder = builder(maps.get(0).qubits());
        for (EditMap map : maps) {
            for (int[] patterns : EditMaps.classes(map)) {
                meter.spend(1 + patterns.length / 8);
                for (int pattern : patterns) {
                    builder.connect(patterns[0], pattern);
                }
            }
        }
        return builder.build();
    }

    private EditMap.Builder builder(int width) {
        meter.spend(STEPS_PER_PATTERN << width);
        return EditMap.builder(width);
    }

    private EditMap rearrange(Rearrangement how, int width) {
        EditMap.Builder builder = builder(width);
        for (int[] patterns : EditMaps.classes(how.map())) {
            meter.spend(patterns.length);
            int first = rearrange(patterns[0], how.positions(), width);
            for (int pattern : patterns) {
                builder.connect(first, rearrange(pattern, how.positions(), width));
            }
        }
        return builder.build();
    }

    private static int rearrange(int pattern, List<Integer> positions, int width) {
        int result = 0;
        for (int j = 0; j < positions.size(); j++) {
            if (positions.get(j) != DROPPED && (pattern & bitOf(j, positions.size())) != 0) {
                result |= bitOf(positions.get(j), width);
            }
        }
        return result;
    }

    private Shape inspect(EditMap map) {
        int width = map.qubits();

        meter.spend(width
                + Arrays.stream(EditMaps.classes(map)).mapToInt(c -> c.length).sum());
        Shape shape = new Shape();
        for (int j = 0; j < width; j++) {
            int bit = bitOf(j, width);
            shape.spectators |= EditMaps.ignores(map, bit) ? bit : 0;
            shape.flips |= EditMaps.alwaysFlips(map, bit, 0) ? bit : 0;
            for (int i = 0; i < j; i++) {
                if (EditMaps.alwaysFlips(map, bit | bitOf(i, width), bit)) {
                    shape.swaps.add(new int[] {i, j});
                    break;
                }
            }
        }
        return shape;
    }
}
