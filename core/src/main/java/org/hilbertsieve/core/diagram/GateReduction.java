package org.hilbertsieve.core.diagram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hilbertsieve.core.model.EditMap;
import org.hilbertsieve.core.model.EditMaps;
import org.hilbertsieve.core.model.Gate;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.state.DisjointSets;

/**
 * Replaces a model's gates by fewer and closer ones that have exactly the same subspaces.
 *
 * <p>Qubits that gates exchange unconditionally form a <em>pool</em>. Exchanges generate every permutation of a pool, so
 * one chain of them does as well as any graph, a gate that keeps each pool's count of ones adds nothing, and any other
 * gate may act on the pool's first qubits instead of its own. If one qubit of a pool flips unconditionally then all do,
 * and no other gate needs to look at them.
 */
final class GateReduction {
    /** A round can uncover more pools, but every round's result is exact, so stopping early is safe. */
    private static final int MAX_ROUNDS = 6;

    private static final int LAST = -1;
    private static final EditMap SWAP = EditMap.builder(2).connect(0b01, 0b10).build();

    private final GateShapes shapes;
    private final Meter meter;
    /** A pool is known by its least qubit. */
    private final DisjointSets pools;

    private final int[] nextInPool;
    private final boolean[] free;

    private GateReduction(int qubits, GateShapes shapes, Meter meter) {
        this.shapes = shapes;
        this.meter = meter;
        this.pools = new DisjointSets(qubits);
        this.nextInPool = new int[qubits];
        this.free = new boolean[qubits];
    }

    static List<Gate> reduce(Model model, GateShapes shapes, Meter meter) {
        GateReduction reduction = new GateReduction(model.qubits(), shapes, meter);
        List<Gate> gates = model.gates();
        for (int round = 0; round < MAX_ROUNDS; round++) {
            reduction.findPools(gates);
            List<Gate> before = gates;
            gates = reduction.rewrite(gates);
            if (gates.equals(before)) {
                break;
            }
        }
        return reduction.withPoolGates(gates);
    }

    private void findPools(List<Gate> gates) {
        for (Gate gate : gates) {
            GateShapes.Shape shape = shapes.of(gate.editMap());
            for (int[] swap : shape.swaps) {
                int a = pools.least(gate.site(swap[0]));
                int b = pools.least(gate.site(swap[1]));
                pools.join(a, b);
                free[Math.min(a, b)] |= free[Math.max(a, b)];
            }
            for (int j = 0; j < gate.width(); j++) {
                free[pools.least(gate.site(j))] |= (shape.flips & GateShapes.bitOf(j, gate.width())) != 0;
            }
        }
        Arrays.fill(nextInPool, LAST);
        for (int qubit = pools.size() - 1; qubit >= 0; qubit--) {
            int first = pools.least(qubit);
            if (first != qubit) {
                nextInPool[qubit] = nextInPool[first];
                nextInPool[first] = qubit;
            }
        }
    }

    private List<Gate> rewrite(List<Gate> gates) {
        Map<List<Integer>, Set<EditMap>> bySites = new LinkedHashMap<>();
        for (Gate gate : gates) {
            meter.spend(gate.width());
            int[] targets = targets(gate);
            if (!poolsImply(gate, targets)) {
                Gate moved = shapes.moved(gate, targets);
                bySites.computeIfAbsent(Arrays.stream(moved.sites()).boxed().toList(), s -> new LinkedHashSet<>())
                        .add(moved.editMap());
            }
        }
        List<Gate> rewritten = new ArrayList<>();
        bySites.forEach((sites, maps) -> rewritten.add(new Gate(
                shapes.joined(List.copyOf(maps)),
                sites.stream().mapToInt(Integer::intValue).toArray())));
        return rewritten;
    }

    private int[] targets(Gate gate) {
        int spectators = shapes.of(gate.editMap()).spectators;
        int[] targets = new int[gate.width()];
        for (int j = 0; j < targets.length; j++) {
            int pool = pools.least(gate.site(j));
            boolean dropped = free[pool] || (spectators & GateShapes.bitOf(j, targets.length)) != 0;
            targets[j] = dropped ? GateShapes.DROPPED : pool;
            for (int earlier = 0; earlier < j && !dropped; earlier++) {
                if (targets[earlier] == targets[j]) {
                    targets[j] = nextInPool[targets[j]];
                }
            }
        }
        return targets;
    }

    /** Whether every move keeps the count of ones in each pool that is not free. */
    private boolean poolsImply(Gate gate, int[] targets) {
        int[] masks = new int[targets.length];
        for (int j = 0; j < targets.length; j++) {
            for (int i = 0; i < targets.length && targets[j] != GateShapes.DROPPED; i++) {
                masks[j] |= pools.least(gate.site(i)) == pools.least(gate.site(j))
                        ? GateShapes.bitOf(i, targets.length)
                        : 0;
            }
        }
        for (int[] patterns : EditMaps.classes(gate.editMap())) {
            meter.spend(patterns.length / 8);
            for (int mask : masks) {
                for (int pattern : patterns) {
                    if (Integer.bitCount(pattern & mask) != Integer.bitCount(patterns[0] & mask)) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    private List<Gate> withPoolGates(List<Gate> gates) {
        List<Gate> all = new ArrayList<>(gates);
        for (int qubit = 0; qubit < pools.size(); qubit++) {
            if (free[pools.least(qubit)]) {
                all.add(new Gate(EditMaps.FLIP, qubit));
            } else if (nextInPool[qubit] != LAST) {
                all.add(new Gate(SWAP, qubit, nextInPool[qubit]));
            }
        }
        return all;
    }
}
