package org.hilbertsieve.core.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.hilbertsieve.core.state.DisjointSets;

/** Goes between the local patterns of gates and whole states. A gate's first site is the highest bit of a pattern. */
public final class Patterns {
    private Patterns() {}

    public static int on(int[] sites, IntPredicate isOne) {
        int pattern = 0;
        for (int site : sites) {
            pattern = pattern << 1 | (isOne.test(site) ? 1 : 0);
        }
        return pattern;
    }

    /** The state, of at most 64 qubits, that has this pattern on the gate's sites and zeros elsewhere. */
    public static long placed(long pattern, Gate gate, int qubits) {
        long state = 0;
        for (int j = 0; j < gate.width(); j++) {
            state |= (pattern >>> (gate.width() - 1 - j) & 1) << (qubits - 1 - gate.site(j));
        }
        return state;
    }

    /** The subspaces of gates on so few qubits that an array has an entry for each state. */
    public static DisjointSets subspaces(List<Gate> gates, int qubits) {
        DisjointSets sets = new DisjointSets(1 << qubits);
        for (Gate gate : gates) {
            int others = sets.size() - 1 - (int) placed(-1, gate, qubits);
            for (int[] patterns : EditMaps.classes(gate.editMap())) {
                Arrays.setAll(patterns, j -> (int) placed(patterns[j], gate, qubits));
                int rest = 0;
                do {
                    for (int j = 1; j < patterns.length; j++) {
                        sets.join(rest | patterns[0], rest | patterns[j]);
                    }
                    rest = (rest - others) & others;
                } while (rest != 0);
            }
        }
        return sets;
    }
}
