package org.hilbertsieve.core.diagram;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.model.Law;

/**
 * The states that keep some laws.
 *
 * @param held the laws in the diagram, without those that follow from earlier ones
 * @param unheld the laws that it had no room for
 */
public record Lawful(Subspace states, List<Law> held, List<Law> unheld) {
    /** Laws on more qubits say little about which qubits should lie close together. */
    private static final int LOCAL = 4;

    /** All states that keep the laws, in an order of qubits that suits them. */
    public static Lawful of(int qubits, List<Law> laws, NodeBudget budget) {
        List<int[]> links = new ArrayList<>();
        for (Law law : laws) {
            int[] on = law.qubits();
            if (on.length <= LOCAL) {
                links.add(on);
            } else if (law.terms().size() > 1
                    && law.terms().stream().anyMatch(term -> term.qubits().size() > 1)) {
                law.terms()
                        .forEach(term -> links.add(term.qubits().stream()
                                .mapToInt(Integer::intValue)
                                .toArray()));
            } else if (2 * on.length < qubits) {
                IntStream.range(1, on.length).forEach(j -> links.add(new int[] {on[j - 1], on[j]}));
            }
        }
        QubitOrder order = OrderSearch.best(
                        qubits, links, new Meter(NodeBudget.DEFAULT, Progress.SILENT, Meter.SUBSPACE_ADVICE))
                .order();
        return within(new Subspace(Layers.of(qubits, new int[] {1}, (level, node, bit) -> 1), order), laws, budget);
    }

    /** The members of a set that keep the laws. */
    public static Lawful within(Subspace set, List<Law> laws, NodeBudget budget) {
        return DeepStack.call(set.qubits(), () -> {
            Subspaces sets = new Subspaces(budget);
            NodeStore store = sets.store;
            List<Law> held = new ArrayList<>();
            List<Law> unheld = new ArrayList<>(laws);
            Subspace states = set;
            try {
                int slot = store.hold(store.load(set.layers()));
                while (!unheld.isEmpty()) {
                    int both = sets.intersection(store.held(slot), LawDiagram.of(unheld.get(0), set.order(), sets));
                    Law law = unheld.remove(0);
                    if (both != store.held(slot) && both != NodeStore.EMPTY) {
                        store.replace(slot, both);
                        held.add(law);
                    }
                    store.release(slot + 1);
                }
                states = sets.finish(store.held(slot), set.order());
            } catch (NodeBudgetException tooLarge) {
                if (!held.isEmpty() && !unheld.isEmpty()) {
                    Lawful part = within(set, held, budget);
                    return new Lawful(
                            part.states,
                            part.held,
                            Stream.concat(part.unheld.stream(), unheld.stream()).toList());
                }
                return new Lawful(set, List.of(), laws);
            }
            return new Lawful(states, held, unheld);
        });
    }

    /** The held laws, and then the others. */
    public List<Law> laws() {
        return Stream.concat(held.stream(), unheld.stream()).toList();
    }
}
