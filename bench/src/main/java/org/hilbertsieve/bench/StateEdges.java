package org.hilbertsieve.bench;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.hilbertsieve.core.model.Gate;
import org.hilbertsieve.core.model.Model;

/** The graph of all states as the census baselines see it: each state with {@code from} under a mask has an edge. */
record StateEdges(int mask, int from, int to) implements Serializable {
    /** A spanning path through each class of each gate. */
    static List<StateEdges> of(Model model) {
        List<StateEdges> all = new ArrayList<>();
        for (Gate gate : model.gates()) {
            int mask = bits(model, gate, -1);
            for (int index = 0; index < gate.editMap().classCount(); index++) {
                int[] patterns = gate.editMap().patterns(index);
                for (int i = 1; i < patterns.length; i++) {
                    all.add(new StateEdges(mask, bits(model, gate, patterns[i - 1]), bits(model, gate, patterns[i])));
                }
            }
        }
        return all;
    }

    private static int bits(Model model, Gate gate, int pattern) {
        int bits = 0;
        for (int j = 0; j < gate.width(); j++) {
            bits |= (pattern >> (gate.width() - 1 - j) & 1) << (model.qubits() - 1 - gate.site(j));
        }
        return bits;
    }
}
