package org.hilbertsieve.core.diagram;

import static org.hilbertsieve.core.diagram.NodeStore.EMPTY;

import java.util.stream.IntStream;
import org.hilbertsieve.core.Progress;

/** Takes levels out of a finished diagram, or puts them in another order. Either can exceed a budget. */
final class Reshaping {
    private final Meter meter;
    private final NodeStore store;

    private Reshaping(NodeBudget budget) {
        this.meter = new Meter(budget, Progress.SILENT, "measure every qubit of the model");
        this.store = new NodeStore(meter);
    }

    /** The paths on the kept levels that some whole path fits. */
    static Layers project(Layers layers, boolean[] kept, NodeBudget budget) {
        Reshaping reshaping = new Reshaping(budget);
        int levels = (int) IntStream.range(0, kept.length).filter(l -> kept[l]).count();
        return DeepStack.call(kept.length, () -> reshaping.store.flatten(levels, reshaping.store.load(layers, kept)));
    }

    /** The same states with qubit i on level i. Its nodes are the distinct sets left when qubits 0 to i-1 are fixed. */
    static Layers inNaturalOrder(Layers layers, QubitOrder order, NodeBudget budget) {
        Reshaping reshaping = new Reshaping(budget);
        int levels = layers.levels();
        int[] openLevelsAbove = new int[levels];
        for (int qubit = 0; qubit < levels; qubit++) {
            for (int level = 0; level < order.level(qubit); level++) {
                openLevelsAbove[qubit] += order.qubit(level) > qubit ? 1 : 0;
            }
        }
        return DeepStack.call(levels, () -> {
            int[] root = {reshaping.store.load(layers)};
            return Layers.of(levels, root, (qubit, node, bit) -> {
                int rest = reshaping.fix(node, openLevelsAbove[qubit], bit);
                reshaping.store.hold(rest);
                reshaping.meter.spend(2);
                return rest;
            });
        });
    }

    /** The paths that have this bit at this depth under the node, without that level. */
    private int fix(int node, int depth, int bit) {
        if (node == EMPTY || depth == 0) {
            return store.child(node, bit);
        }
        int key = ~(2 * depth + bit);
        int known = store.cache.get(node, key);
        if (known != OperationCache.MISS) {
            return known;
        }
        meter.spend(1);
        int low = fix(store.child(node, 0), depth - 1, bit);
        int slot = store.hold(low);
        int high = fix(store.child(node, 1), depth - 1, bit);
        store.release(slot);
        return store.cache.put(node, key, store.make(low, high));
    }
}
