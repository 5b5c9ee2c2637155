package org.hilbertsieve.core.blocks;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.hilbertsieve.core.model.EditMap;
import org.hilbertsieve.core.model.EditMaps;
import org.hilbertsieve.core.model.Gate;
import org.hilbertsieve.core.model.Patterns;

/** Finds qubits that some chain of moves flips alone in every state. No error on such a qubit can be seen. */
public final class FreeQubits {
    private FreeQubits() {}

    /** Every qubit found is free; a qubit that only long chains of moves set free may be missed. */
    public static BitSet of(int qubits, List<Gate> gates) {
        List<List<Gate>> onQubit = new ArrayList<>();
        for (int qubit = 0; qubit < qubits; qubit++) {
            onQubit.add(new ArrayList<>());
        }
        for (Gate gate : gates) {
            for (int site : gate.sites()) {
                onQubit.get(site).add(gate);
            }
        }
        BitSet free = new BitSet();
        Deque<Gate> open = new ArrayDeque<>(gates);
        while (!open.isEmpty()) {
            Gate gate = open.remove();
            EditMap joined = withFreeFlips(gate, free);
            for (int j = 0; j < gate.width(); j++) {
                if (!free.get(gate.site(j)) && EditMaps.alwaysFlips(joined, 1 << (gate.width() - 1 - j), 0)) {
                    free.set(gate.site(j));
                    open.addAll(onQubit.get(gate.site(j)));
                }
            }
        }
        return free;
    }

    private static EditMap withFreeFlips(Gate gate, BitSet free) {
        EditMap.Builder builder = EditMap.builder(gate.width());
        for (int[] patterns : EditMaps.classes(gate.editMap())) {
            for (int pattern : patterns) {
                builder.connect(patterns[0], pattern);
            }
        }
        int mask = Patterns.on(gate.sites(), free::get);
        for (int pattern = 0; pattern < 1 << gate.width(); pattern++) {
            builder.connect(pattern, pattern & ~mask);
        }
        return builder.build();
    }
}
