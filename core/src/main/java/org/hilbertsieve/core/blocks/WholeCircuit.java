package org.hilbertsieve.core.blocks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hilbertsieve.core.circuit.Dense;
import org.hilbertsieve.core.circuit.Limits;
import org.hilbertsieve.core.circuit.Step;
import org.hilbertsieve.core.model.Patterns;
import org.hilbertsieve.core.state.DisjointSets;

/** Multiplies out each small part of a circuit that no block joins to the rest. No split can do better than that. */
final class WholeCircuit {
    private static final long WORK = 600_000_000;

    private WholeCircuit() {}

    /** Keeps the blocks of a part where its product connects the same states, as engines prefer narrow gates. */
    static Split refine(Split split, double tolerance) {
        DisjointSets sets = new DisjointSets(split.qubits());
        for (Step block : split.blocks()) {
            for (int qubit : block.qubits()) {
                sets.join(qubit, block.qubits()[0]);
            }
        }
        Map<Integer, List<Step>> parts = new LinkedHashMap<>();
        for (Step block : split.blocks()) {
            parts.computeIfAbsent(sets.least(block.qubits()[0]), root -> new ArrayList<>())
                    .add(block);
        }
        List<Step> blocks = new ArrayList<>();
        long work = WORK;
        for (List<Step> part : parts.values()) {
            int[] qubits = part.stream()
                    .flatMapToInt(block -> IntStream.of(block.qubits()))
                    .distinct()
                    .sorted()
                    .toArray();
            long cost = qubits.length > Limits.GATE_QUBITS
                    ? Long.MAX_VALUE
                    : (16
                                    + part.stream()
                                            .mapToLong(block -> 1L << block.width())
                                            .sum())
                            << 2 * qubits.length;
            if (part.size() > 1 && cost <= work) {
                work -= cost;
                blocks.addAll(refine(part, qubits, tolerance));
            } else {
                blocks.addAll(part);
            }
        }
        return split.withBlocks(blocks);
    }

    private static List<Step> refine(List<Step> part, int[] qubits, double tolerance) {
        Dense product = Dense.identity(qubits.length);
        List<Step> local = new ArrayList<>();
        for (Step block : part) {
            int[] positions = IntStream.of(block.qubits())
                    .map(qubit -> Arrays.binarySearch(qubits, qubit))
                    .toArray();
            product.apply(block.matrix(), positions);
            local.add(new Step(block.matrix(), positions, block.offset()));
        }
        DisjointSets sets = Patterns.subspaces(Split.of(qubits.length, local).gates(tolerance), qubits.length);
        Classes whole = new Classes(product, tolerance);
        boolean same = IntStream.range(0, product.size).allMatch(state -> sets.least(state) == whole.least(state));
        return same ? part : List.of(new Step(product, qubits, part.get(0).offset()));
    }
}
