package org.hilbertsieve.core.model;

import java.util.Arrays;

/** What an edit map does to some of its sites, whatever the others hold. Masks are in pattern bits. */
public final class EditMaps {
    /** Flips one qubit freely. */
    public static final EditMap FLIP = EditMap.builder(1).connect(0, 1).build();

    private EditMaps() {}

    /** A copy of the patterns of each class. */
    public static int[][] classes(EditMap map) {
        int[][] classes = new int[map.classCount()][];
        Arrays.setAll(classes, map::patterns);
        return classes;
    }

    /** Whether no move reads or changes the site at one bit. */
    public static boolean ignores(EditMap map, int bit) {
        for (int index = 0; index < map.classCount(); index++) {
            int[] patterns = map.patterns(index);
            int twin = map.classOf(patterns[0] ^ bit);
            for (int pattern : patterns) {
                if (twin < 0 || ((pattern ^ patterns[0]) & bit) != 0 || map.classOf(pattern ^ bit) != twin) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Whether every pattern that shows {@code value} under {@code mask} is connected to itself with the mask flipped. */
    public static boolean alwaysFlips(EditMap map, int mask, int value) {
        int others = ((1 << map.qubits()) - 1) & ~mask;
        for (int rest = others; ; rest = (rest - 1) & others) {
            int index = map.classOf(rest | value);
            if (index < 0 || map.classOf((rest | value) ^ mask) != index) {
                return false;
            }
            if (rest == 0) {
                return true;
            }
        }
    }
}
