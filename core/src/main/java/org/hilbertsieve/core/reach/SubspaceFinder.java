package org.hilbertsieve.core.reach;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.diagram.Diagrams;
import org.hilbertsieve.core.diagram.NodeBudget;
import org.hilbertsieve.core.diagram.NodeBudgetException;
import org.hilbertsieve.core.diagram.Subspace;
import org.hilbertsieve.core.diagram.Subspaces;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.search.BreadthFirst;
import org.hilbertsieve.core.search.Enumeration;
import org.hilbertsieve.core.search.StateBudgetException;
import org.hilbertsieve.core.state.State;
import org.jspecify.annotations.Nullable;

/**
 * Builds exact subspaces of one model by whichever engine can. Wide or scattered gates defeat a diagram even where the
 * subspace is small, so a short breadth-first search comes between a short and a full try of the diagram. For one thread.
 */
public final class SubspaceFinder {
    /** A search tries each gate on each state, and this many tries take about a second. */
    private static final long CHEAP_TRIES = 50_000_000;

    private static final long CHEAP_STATES = 500_000;

    private final Model model;
    private final NodeBudget budget;
    private final Progress progress;
    private final Attempt brief;
    private final Attempt full;

    public SubspaceFinder(Model model, NodeBudget budget, Progress progress) {
        this.model = model;
        this.budget = budget;
        this.progress = progress;
        this.full = new Attempt(budget);
        this.brief = budget.nodes() > NodeBudget.CHEAP.nodes() ? new Attempt(NodeBudget.CHEAP) : full;
    }

    /** The most states that a breadth-first search of this model lists in about a second. */
    public static long fewStates(Model model) {
        return Math.min(CHEAP_STATES, 1 + CHEAP_TRIES / (1 + model.gates().size()));
    }

    /**
     * The union of the subspaces of some states.
     *
     * @throws NodeBudgetException if no engine can hold it
     */
    public Subspace find(List<State> initials) {
        try {
            return brief.build(initials);
        } catch (NodeBudgetException tooLarge) {
            Optional<Subspace> listed = search(initials);
            if (listed.isEmpty() && brief == full) {
                throw tooLarge;
            }
            return listed.orElseGet(() -> full.build(initials));
        }
    }

    /** The first half of {@link #find}: the short tries. */
    Optional<Subspace> findBriefly(List<State> initials) {
        return ifCheap(initials).or(() -> search(initials));
    }

    /** The second half of {@link #find}. */
    Subspace findInFull(List<State> initials) {
        return full.build(initials);
    }

    /** By the short try of the diagram alone, for a subspace that is only nice to have. */
    public Optional<Subspace> ifCheap(List<State> initials) {
        try {
            return Optional.of(brief.build(initials));
        } catch (NodeBudgetException tooLarge) {
            return Optional.empty();
        }
    }

    private Optional<Subspace> search(List<State> initials) {
        List<Enumeration> found = new ArrayList<>();
        long room = fewStates(model);
        try {
            for (State initial : initials) {
                if (found.stream().noneMatch(known -> known.contains(initial))) {
                    Enumeration members = BreadthFirst.enumerate(model, initial, Math.max(1, room), progress);
                    room -= members.size();
                    found.add(members);
                }
            }
            return Optional.of(
                    Subspaces.listed(found.stream().map(SubspaceFinder::asList).toList(), model.levels(), budget));
        } catch (StateBudgetException | NodeBudgetException tooLarge) {
            return Optional.empty();
        }
    }

    private static List<State> asList(Enumeration members) {
        return new AbstractList<>() {
            @Override
            public State get(int index) {
                return members.get(index);
            }

            @Override
            public int size() {
                return members.size();
            }
        };
    }

    /** The diagram engine at one budget. A model whose gates alone pass the budget is prepared only once. */
    private final class Attempt {
        private final NodeBudget limit;
        private Diagrams.@Nullable Builder builder;
        private @Nullable NodeBudgetException unprepared;

        Attempt(NodeBudget limit) {
            this.limit = limit;
        }

        Subspace build(List<State> initials) {
            if (unprepared != null) {
                throw unprepared;
            }
            if (builder == null) {
                try {
                    builder = Subspaces.builder(model, limit, progress);
                } catch (NodeBudgetException e) {
                    unprepared = e;
                    throw e;
                }
            }
            return builder.subspace(initials);
        }
    }
}
