package org.hilbertsieve.core.circuit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hilbertsieve.core.model.Gate;

/** Multiplies out each small part of a circuit that no block joins to the rest. No split can do better than that. */
final class WholeCircuit {
    private static final long WORK = 600_000_000;

    private WholeCircuit() {}

    /** Keeps the blocks of a part where its product connects the same states, as engines prefer narrow gates. */
    static Split refine(Split split, double tolerance) {
        int[] parent = IntStream.range(0, split.qubits()).toArray();
        for (Step block : split.blocks()) {
            for (int qubit : block.qubits()) {
                join(parent, qubit, block.qubits()[0]);
            }
        }
        Map<Integer, List<Step>> parts = new LinkedHashMap<>();
        for (Step block : split.blocks()) {
            parts.computeIfAbsent(root(parent, block.qubits()[0]), root -> new ArrayList<>())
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
        int[] parent = IntStream.range(0, product.size).toArray();
        for (Gate gate : Split.of(qubits.length, local).gates(tolerance)) {
            connect(gate, qubits.length, parent);
        }
        Classes whole = new Classes(product, tolerance);
        boolean same = IntStream.range(0, product.size).allMatch(state -> root(parent, state) == whole.least(state));
        return same ? part : List.of(new Step(product, qubits, part.get(0).offset()));
    }

    private static void connect(Gate gate, int qubits, int[] parent) {
        int mask = spread(gate, qubits, (1 << gate.width()) - 1);
        for (int index = 0; index < gate.editMap().classCount(); index++) {
            int[] patterns = gate.editMap().patterns(index);
            Arrays.setAll(patterns, k -> spread(gate, qubits, patterns[k]));
            for (int rest = 0; rest < parent.length; rest++) {
                for (int k = 1; (rest & mask) == 0 && k < patterns.length; k++) {
                    join(parent, rest | patterns[0], rest | patterns[k]);
                }
            }
        }
    }

    private static int spread(Gate gate, int qubits, int pattern) {
        int state = 0;
        for (int j = 0; j < gate.width(); j++) {
            state |= (pattern >> (gate.width() - 1 - j) & 1) << (qubits - 1 - gate.site(j));
        }
        return state;
    }

    private static void join(int[] parent, int one, int other) {
        int a = root(parent, one);
        int b = root(parent, other);
        parent[Math.max(a, b)] = Math.min(a, b);
    }

    private static int root(int[] parent, int member) {
        int at = member;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }
}
