package org.hilbertsieve.core.sieve;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.diagram.NodeBudget;
import org.hilbertsieve.core.diagram.NodeBudgetException;
import org.hilbertsieve.core.diagram.Subspace;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.reach.SubspaceFinder;
import org.hilbertsieve.core.state.State;
import org.jspecify.annotations.Nullable;

/**
 * The subspaces of initial states that rows name, built where the rows are and shared by the tasks of one JVM. States
 * of one subspace share its diagram, and the cache is bounded, so the input may name any number of them.
 */
final class RowGoals {
    private static final int MAX_SUBSPACES = 1024;
    private static final long MAX_NODES = 4_000_000;

    /** Each refusal costs seconds, so after the first only short tries follow, and after this many none. */
    private static final int MAX_REFUSALS = 8;

    /** A diagram is faster for each shot than rules are, so a few cheap ones are built even where rules could decide. */
    private static final int SUBSPACES_BESIDE_RULES = 128;

    private final Model model;
    private final boolean optional;
    private final boolean required;
    private final Deque<Built> recent = new ArrayDeque<>();
    private final boolean asksForChi;
    private final NodeBudget budget;
    private SubspaceFinder finder;
    private int refusals;
    private long nodes;

    private record Built(Subspace whole, Subspace measured) {}

    /** @param optional whether complete rules can take the place of any subspace */
    RowGoals(Model model, NodeBudget budget, boolean asksForChi, boolean required, boolean optional) {
        this.optional = optional;
        this.model = model;
        this.required = required && !optional;
        this.asksForChi = asksForChi;
        this.budget = optional && budget.nodes() > NodeBudget.CHEAP.nodes() ? NodeBudget.CHEAP : budget;
        this.finder = new SubspaceFinder(model, this.budget, Progress.SILENT);
    }

    /** The subspace on the measured qubits. Unless it is required, null if it is past the budget. */
    @Nullable
    Subspace subspaceOf(State initial) {
        Built built = find(initial);
        return built == null ? null : built.measured();
    }

    /** The same on all qubits. */
    @Nullable
    Subspace wholeOf(State initial) {
        Built built = find(initial);
        return built == null ? null : built.whole();
    }

    private synchronized @Nullable Built find(State initial) {
        long[] words = initial.words();
        for (Built built : recent) {
            if (built.whole().contains(words)) {
                return built;
            }
        }
        boolean enough = optional && (recent.size() >= SUBSPACES_BESIDE_RULES || nodes > MAX_NODES / 4);
        if (enough || refusals >= (asksForChi || optional ? 1 : MAX_REFUSALS)) {
            return null;
        }
        try {
            Subspace whole = finder.find(List.of(initial));
            while (!recent.isEmpty() && (recent.size() >= MAX_SUBSPACES || nodes > MAX_NODES)) {
                nodes -= recent.removeLast().whole().nodes();
            }
            recent.addFirst(new Built(whole, Sieve.asMeasured(model, whole)));
            nodes += whole.nodes();
            return recent.getFirst();
        } catch (NodeBudgetException e) {
            if (required) {
                throw e;
            }
            if (refusals++ == 0 && budget.nodes() > NodeBudget.CHEAP.nodes()) {
                finder = new SubspaceFinder(model, NodeBudget.CHEAP, Progress.SILENT);
            }
            return null;
        }
    }
}
