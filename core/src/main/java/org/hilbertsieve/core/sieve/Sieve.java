package org.hilbertsieve.core.sieve;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.diagram.Diagrams;
import org.hilbertsieve.core.diagram.NodeBudget;
import org.hilbertsieve.core.diagram.NodeBudgetException;
import org.hilbertsieve.core.diagram.Subspace;
import org.hilbertsieve.core.model.Law;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.observables.GroupSums;
import org.hilbertsieve.core.observables.Observables;
import org.hilbertsieve.core.observables.UniformValues;
import org.hilbertsieve.core.reach.FilterStrength;
import org.hilbertsieve.core.reach.Membership;
import org.hilbertsieve.core.reach.Reach;
import org.hilbertsieve.core.rules.RuleBudget;
import org.hilbertsieve.core.rules.Rules;
import org.hilbertsieve.core.search.Chi;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.core.state.State;
import org.jspecify.annotations.Nullable;

/**
 * All that tasks need to judge shots: it is sent to each JVM once. That copy lends out chi searchers and takes them back,
 * so that their caches outlive a task.
 */
public final class Sieve implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Model model;
    private final @Nullable Chi chi;
    private final @Nullable Rules rules;
    private final Screen screen;
    private final Filter filter;
    private final @Nullable Subspace repeatable;
    private final boolean asksForChi;
    private final BitOrder order;
    private final boolean needsSubspace;
    private final NodeBudget budget;
    private final @Nullable Goal goal;
    private final @Nullable BigInteger subspaceSize;
    /** On all qubits, if it is known. Only the JVM that built it needs it. */
    private final transient @Nullable Subspace members;

    private transient @Nullable Deque<Chi.Searcher> searchers;
    private transient @Nullable RowGoals rowGoals;

    /**
     * What the user asked for.
     *
     * @param chi whether chi is the test even where the exact subspace is known
     * @param needsSubspace whether the run must be refused if no exact test fits its budget
     * @param repairs whether shots are repaired, which only a diagram can do
     * @param averages whether means over the members are wanted, which only a diagram can give
     * @param budget null for the default
     * @param ruleBudget null for the default
     * @param order of shots, initial states and repairs
     */
    public record Request(
            boolean chi,
            int mu,
            boolean needsSubspace,
            boolean repairs,
            boolean averages,
            @Nullable NodeBudget budget,
            @Nullable RuleBudget ruleBudget,
            BitOrder order) {

        /** Whoever asks for the exact subspace, or gives it a budget, gets its size wherever it can be had. */
        Membership.Diagram wantsDiagram() {
            if (chi || repairs) {
                return Membership.Diagram.NEEDED;
            }
            return needsSubspace || averages || budget != null
                    ? Membership.Diagram.IF_IT_FITS
                    : Membership.Diagram.IF_CHEAP;
        }
    }

    /** @param initials empty when each row names its own */
    public Sieve(Model model, Request request, List<State> initials, Progress progress, Consumer<String> warnings) {
        this.model = model;
        this.asksForChi = request.chi();
        this.order = request.order();
        this.needsSubspace = request.needsSubspace();
        boolean onlyCountsLosses = asksForChi && !needsSubspace;
        this.budget =
                Objects.requireNonNullElse(request.budget(), onlyCountsLosses ? NodeBudget.CHEAP : NodeBudget.DEFAULT);
        // Chi is the paper's algorithm, which knows only moves.
        Reach reach = asksForChi
                ? Reach.ofMoves(model, initials, budget)
                : Reach.of(model, initials, order, budget, progress);
        reach.warnings().forEach(warnings);
        Membership test = findTest(request, reach, progress);
        this.rules = test.rules();
        Optional<Reach.Built> built = Optional.ofNullable(test.diagram());
        List<Law> unheld = built.map(Reach.Built::unheld).orElse(List.of());
        Optional<String> gap = built.flatMap(Reach.Built::warning);
        gap.map(text -> text
                        + (unheld.isEmpty()
                                ? ""
                                : " Shots are tested on those laws all the same, but repairs may break them."))
                .ifPresent(warnings);
        Subspace whole = built.map(Reach.Built::states).orElse(null);
        Subspace measured = whole == null ? null : asMeasured(model, whole);
        Optional<Subspace> repeats = whole == null ? Optional.empty() : reach.ofRepeats(progress);
        this.screen = new Screen(reach, unheld);
        this.chi =
                asksForChi || (whole == null && !needsSubspace && !rulesDecide()) ? Chi.of(model, request.mu()) : null;
        this.members = unheld.isEmpty() ? whole : null;
        this.subspaceSize = members == null ? null : members.size();
        this.repeatable = repeats.filter(many -> !many.size().equals(subspaceSize))
                .map(many -> asMeasured(model, many))
                .orElse(null);
        this.goal = initials.isEmpty()
                ? null
                : new Goal(reach.initials(), reach.moves().starts(), measured, borrowSearcher(), descent(), screen);
        this.filter = new Filter(
                measured == null || !unheld.isEmpty() ? null : FilterStrength.of(measured),
                reach.leakBound().isPresent() ? reach.leakBound().getAsDouble() : null,
                reach.addsToModel(),
                repeats.isPresent() || !reach.addsToRepeats());
    }

    /** The strings on the measured qubits that some member of a subspace fits. */
    public static Subspace asMeasured(Model model, Subspace whole) {
        return model.readout().measuresAll()
                ? whole
                : whole.project(model.readout().measuredQubits());
    }

    public Model model() {
        return model;
    }

    BitOrder order() {
        return order;
    }

    Screen screen() {
        return screen;
    }

    public Filter filter() {
        return filter;
    }

    /** On the measured qubits, what any number of repeats could reach; null unless that is known to be more. */
    @Nullable
    Subspace repeatable() {
        return repeatable;
    }

    /** Null when each row names its own initial state. */
    @Nullable
    Goal goal() {
        return goal;
    }

    /** The goal of a row's own initial state. */
    Goal goalOf(State initial, Chi.@Nullable Searcher searcher, Rules.@Nullable Descent descent) {
        Subspace subspace = rowGoals().subspaceOf(initial);
        List<State> start = List.of(initial);
        return new Goal(start, start, subspace, asksForChi || subspace == null ? searcher : null, descent, screen);
    }

    /** A new one, for one thread. Null if there are no rules. */
    Rules.@Nullable Descent descent() {
        return rules == null ? null : rules.descent();
    }

    /** Whether chi is known to be the test before any row is read. */
    public boolean searches() {
        return asksForChi || (goal != null && goal.searches());
    }

    public @Nullable BigInteger subspaceSize() {
        return subspaceSize;
    }

    /**
     * The value of each observable for uniform noise in the subspace of each of some initial states. Those whose subspace
     * is not at hand are left out. Call it where the sieve was built.
     *
     * @param initials as {@link GroupSums#initial} gives them
     */
    public Map<String, double[]> uniform(Observables observables, Collection<String> initials) {
        UniformValues values = new UniformValues(observables, model.readout());
        Map<Subspace, double[]> known = new WeakHashMap<>();
        Map<String, double[]> uniform = new TreeMap<>();
        for (String initial : new TreeSet<>(goal != null ? List.of(GroupSums.COMMON) : initials)) {
            Subspace states =
                    goal != null ? members : rowGoals().wholeOf(model.state("the initial state", initial, order));
            if (states != null) {
                uniform.put(initial, known.computeIfAbsent(states, values::of));
            }
        }
        return uniform;
    }

    /** Null if no shot needs a search. */
    synchronized Chi.@Nullable Searcher borrowSearcher() {
        if (chi == null) {
            return null;
        }
        return searchers == null || searchers.isEmpty() ? chi.searcher() : searchers.pop();
    }

    synchronized void giveBack(Chi.Searcher searcher) {
        searchers = Objects.requireNonNullElseGet(searchers, ArrayDeque::new);
        searchers.push(searcher);
    }

    private synchronized RowGoals rowGoals() {
        if (rowGoals == null) {
            rowGoals = new RowGoals(model, budget, asksForChi, needsSubspace, rulesDecide());
        }
        return rowGoals;
    }

    private Membership findTest(Request request, Reach reach, Progress progress) {
        Membership.Diagram wanted = request.wantsDiagram();
        if (reach.initials().isEmpty()) {
            boolean rulesServe =
                    wanted != Membership.Diagram.NEEDED && model.readout().measuresAll();
            RuleBudget limit = Objects.requireNonNullElse(request.ruleBudget(), RuleBudget.CHEAP);
            return new Membership(null, rulesServe ? Rules.of(model, limit, progress) : null, null);
        }
        if (asksForChi && !needsSubspace) {
            try {
                Subspace states = Diagrams.subspace(model, reach.initials(), budget, progress);
                return new Membership(new Reach.Built(states), null, null);
            } catch (NodeBudgetException e) {
                return new Membership(null, null, e);
            }
        }
        Membership test = Membership.of(
                reach, wanted, Objects.requireNonNullElse(request.ruleBudget(), RuleBudget.DEFAULT), progress);
        return needsSubspace ? test.requireExact() : test;
    }

    private boolean rulesDecide() {
        return rules != null && rules.isComplete();
    }
}
