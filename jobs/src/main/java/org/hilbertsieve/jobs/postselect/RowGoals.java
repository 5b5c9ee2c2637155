package org.hilbertsieve.jobs.postselect;

import java.util.ArrayDeque;
import java.util.Deque;
import org.hilbertsieve.core.diagram.Diagrams;
import org.hilbertsieve.core.diagram.NodeBudget;
import org.hilbertsieve.core.diagram.NodeBudgetException;
import org.hilbertsieve.core.diagram.Subspace;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.state.State;
import org.jspecify.annotations.Nullable;

/**
 * The subspaces of initial states that rows name, built where the rows are and shared by the tasks of one JVM. States
 * of one subspace share its diagram, and the cache is bounded, so the input may name any number of them.
 */
final class RowGoals {
    private static final int MAX_SUBSPACES = 1024;
    private static final long MAX_NODES = 4_000_000;

    private final Model model;
    private final boolean required;
    private final Deque<Built> recent = new ArrayDeque<>();
    private Diagrams.@Nullable Builder builder;
    private long nodes;

    private record Built(Subspace whole, Subspace measured) {}

    RowGoals(Model model, NodeBudget budget, boolean required) {
        this.model = model;
        this.required = required;
        this.builder = Diagrams.builder(model, budget);
    }

    /** The subspace on the measured qubits. Unless it is required, null once any subspace has passed the budget. */
    synchronized @Nullable Subspace subspaceOf(State initial) {
        long[] words = initial.words();
        for (Built built : recent) {
            if (built.whole().contains(words)) {
                return built.measured();
            }
        }
        if (builder == null) {
            return null;
        }
        try {
            Subspace whole = builder.subspace(initial);
            while (!recent.isEmpty() && (recent.size() >= MAX_SUBSPACES || nodes > MAX_NODES)) {
                nodes -= recent.removeLast().whole().nodes();
            }
            recent.addFirst(new Built(whole, Sieve.asMeasured(model, whole)));
            nodes += whole.nodes();
            return recent.getFirst().measured();
        } catch (NodeBudgetException e) {
            if (required) {
                throw e;
            }
            builder = null;
            return null;
        }
    }
}
