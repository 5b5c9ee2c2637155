package org.hilbertsieve.core.diagram;

import static org.hilbertsieve.core.diagram.NodeStore.EMPTY;
import static org.hilbertsieve.core.diagram.NodeStore.END;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.state.Levels;
import org.hilbertsieve.core.state.State;

/** Unions, intersections and other ways to make diagrams, which the public {@link Diagrams} does not offer. Every method throws {@link NodeBudgetException} past its budget. */
public final class Subspaces {
    final Meter meter;
    final NodeStore store;

    Subspaces(NodeBudget budget) {
        this.meter = new Meter(budget, Progress.SILENT, Meter.SUBSPACE_ADVICE);
        this.store = new NodeStore(meter);
    }

    /** As {@link Diagrams#builder}, with reports of progress. */
    public static Diagrams.Builder builder(Model model, NodeBudget budget, Progress progress) {
        return new Diagrams.Builder(model, budget, progress);
    }

    /** The union of some lists of states, each ascending and not empty. */
    public static Subspace listed(List<List<State>> lists, Levels levels, NodeBudget budget) {
        Subspaces maker = new Subspaces(budget);
        NodeStore store = maker.store;
        int qubits = lists.get(0).get(0).qubits();
        return DeepStack.call(qubits, () -> {
            int union = store.hold(EMPTY);
            int latest = store.hold(EMPTY);
            for (List<State> states : lists) {
                store.replace(latest, maker.tree(states, 0, states.size(), 0));
                store.replace(union, store.union(store.held(union), store.held(latest)));
            }
            return maker.finish(
                    store.held(union),
                    new QubitOrder(IntStream.range(0, qubits / levels.bits()).toArray(), levels));
        });
    }

    /** How the states' qubits hold their sites. */
    public static Levels levels(Subspace states) {
        return states.order().sites();
    }

    /** In the order of qubits of the first. */
    public static Subspace union(Subspace one, Subspace other, NodeBudget budget) {
        Subspaces sets = new Subspaces(budget);
        return sets.combine(one, other, sets.store::union, budget);
    }

    /** In the order of qubits of the first. The two must share a state. */
    public static Subspace intersection(Subspace one, Subspace other, NodeBudget budget) {
        Subspaces sets = new Subspaces(budget);
        return sets.combine(one, other, sets::intersection, budget);
    }

    Subspace finish(int root, QubitOrder order) {
        return new Subspace(store.flatten(order.qubits(), root), order);
    }

    int intersection(int one, int other) {
        if (one == other || one == EMPTY || other == EMPTY) {
            return one == other ? one : EMPTY;
        }
        int known = store.cache.get(one, ~other);
        if (known != OperationCache.MISS) {
            return known;
        }
        meter.spend(1);
        int low = intersection(store.child(one, 0), store.child(other, 0));
        int slot = store.hold(low);
        int high = intersection(store.child(one, 1), store.child(other, 1));
        store.release(slot);
        return store.cache.put(one, ~other, store.make(low, high));
    }

    private Subspace combine(Subspace one, Subspace other, IntBinaryOperator operation, NodeBudget budget) {
        QubitOrder relative = new QubitOrder(Arrays.stream(other.order().qubitsByLevel())
                .map(one.order()::level)
                .toArray());
        Layers aligned =
                relative.isNatural() ? other.layers() : Reshaping.inNaturalOrder(other.layers(), relative, budget);
        return DeepStack.call(
                one.qubits(),
                () -> finish(operation.applyAsInt(store.load(one.layers()), store.load(aligned)), one.order()));
    }

    /** The endings, from a qubit on, of states that agree before it. */
    private int tree(List<State> states, int from, int to, int qubit) {
        if (from == to || qubit == states.get(from).qubits()) {
            return from == to ? EMPTY : END;
        }
        meter.spend(1);
        int ones = from;
        for (int high = to; ones < high; ) {
            int middle = (ones + high) >>> 1;
            if (states.get(middle).bit(qubit) == 0) {
                ones = middle + 1;
            } else {
                high = middle;
            }
        }
        int low = tree(states, from, ones, qubit + 1);
        int slot = store.hold(low);
        int high = tree(states, ones, to, qubit + 1);
        store.release(slot);
        return store.make(low, high);
    }
}
