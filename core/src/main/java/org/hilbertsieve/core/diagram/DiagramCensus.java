package org.hilbertsieve.core.diagram;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.model.Gate;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.state.State;
import org.jspecify.annotations.Nullable;

/** Every subspace of a model, with the frozen states as one set. Immutable, and made to be broadcast. */
public final class DiagramCensus implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final String ADVICE =
            "use census --engine graph, which suits many small subspaces and scattered gates";
    private static final int WIDEST_SUITABLE_CUT = 8;

    private final QubitOrder order;
    private final Layers layers;
    private final List<Entry> subspaces;
    private final int[] rootOf;
    private final @Nullable Subspace frozen;

    /** A subspace of two or more states. */
    public record Entry(State representative, BigInteger size) implements Serializable {}

    private DiagramCensus(BigInteger states, QubitOrder order, Layers layers, @Nullable Subspace frozen) {
        State[] least = layers.leastStates(order);
        BigInteger[] sizes = layers.sizes();
        BigInteger total =
                Arrays.stream(sizes).reduce(frozen == null ? BigInteger.ZERO : frozen.size(), BigInteger::add);
        if (!total.equals(states)) {
            throw new IllegalStateException("the subspaces hold " + total + " of " + states + " states");
        }
        this.order = order;
        this.layers = layers;
        this.frozen = frozen;
        this.rootOf = IntStream.range(0, least.length)
                .boxed()
                .sorted(Comparator.comparing(root -> least[root]))
                .mapToInt(Integer::intValue)
                .toArray();
        this.subspaces = Arrays.stream(rootOf)
                .mapToObj(root -> new Entry(least[root], sizes[root]))
                .toList();
    }

    /**
     * Whether the gates, less the redundant ones, are local in some order of the qubits. It does not promise that the
     * subspaces are few, but {@link #run} soon finds out.
     */
    public static boolean suits(Model model) {
        Meter meter = new Meter(NodeBudget.CHEAP, Progress.SILENT, ADVICE);
        try {
            List<Gate> gates = GateReduction.reduce(model, new GateShapes(meter), meter);
            return OrderSearch.best(
                                    model.qubits(),
                                    gates.stream().map(Gate::sites).toList(),
                                    meter)
                            .widestCut()
                    <= WIDEST_SUITABLE_CUT;
        } catch (NodeBudgetException tooManyWideGates) {
            return false;
        }
    }

    /** @throws NodeBudgetException past the budget, or as soon as there are plainly too many subspaces for it */
    public static DiagramCensus run(Model model, NodeBudget budget, Progress progress) {
        return DeepStack.call(model.qubits(), () -> {
            Meter meter = new Meter(budget, progress, ADVICE);
            Saturation saturation = new Saturation(model, meter);
            int frozen = saturation.frozen();
            saturation.store.hold(frozen);
            SubspaceLimit limit = new SubspaceLimit(saturation, frozen, meter, progress);
            int known = saturation.store.hold(saturation.unused());
            saturation.store.replace(known, saturation.store.union(saturation.store.held(known), frozen));
            int[] roots = new Covering(saturation, meter, limit::check).subspacesBesides(saturation.store.held(known));
            return new DiagramCensus(
                    model.states(),
                    saturation.order,
                    saturation.flatten(roots),
                    frozen == NodeStore.EMPTY ? null : new Subspace(saturation.flatten(frozen), saturation.order));
        });
    }

    /** The subspaces that are not frozen, by ascending representative. */
    public List<Entry> subspaces() {
        return subspaces;
    }

    /** The states of the subspace at this index of {@link #subspaces}. Each call makes a new diagram. */
    public Subspace members(int index) {
        Entry entry = subspaces.get(index);
        return new Subspace(layers.only(rootOf[index]), order, entry.size(), entry.representative());
    }

    public BigInteger frozenCount() {
        return frozen == null ? BigInteger.ZERO : frozen.size();
    }

    /** All frozen states, if there are any. */
    public Optional<Subspace> frozen() {
        return Optional.ofNullable(frozen);
    }
}
