package org.hilbertsieve.core.reach;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.diagram.Lawful;
import org.hilbertsieve.core.diagram.NodeBudget;
import org.hilbertsieve.core.diagram.NodeBudgetException;
import org.hilbertsieve.core.diagram.Subspace;
import org.hilbertsieve.core.diagram.Subspaces;
import org.hilbertsieve.core.model.Law;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.Passes;
import org.hilbertsieve.core.model.Readings;
import org.hilbertsieve.core.model.Readings.Moves;
import org.hilbertsieve.core.model.Readings.OnePass;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.core.state.State;
import org.jspecify.annotations.Nullable;

/** The states that a run can end in: those that its moves connect to a start, and that keep the laws of one pass. */
public final class Reach {
    /** Laws on this few qubits go into a diagram first, while it is small. */
    private static final int LOCAL = 16;

    private final Model model;
    private final List<State> initials;
    private final Moves moves;
    private final @Nullable OnePass pass;
    private final NodeBudget budget;
    private final List<Lawful> lawful = new ArrayList<>();

    private Reach(Model model, List<State> initials, @Nullable OnePass pass, NodeBudget budget) {
        this.model = model;
        this.initials = pass == null ? initials : pass.initials();
        this.moves = pass == null ? new Moves(model, initials) : pass.moves();
        this.pass = pass;
        this.budget = budget;
        // The states of a superposition have laws of their own, so one that has none leaves nothing to test.
        if (pass != null && pass.laws().stream().noneMatch(List::isEmpty)) {
            for (List<Law> laws : pass.laws()) {
                lawful.add(Lawful.of(
                        model.qubits(),
                        laws.stream()
                                .sorted(Comparator.comparingInt(Reach::rank))
                                .toList(),
                        budget));
            }
        }
    }

    /** By the model's moves alone. */
    public static Reach ofMoves(Model model, List<State> initials, NodeBudget budget) {
        return new Reach(model, initials, null, budget);
    }

    /** With the laws of one pass too, where the model is a circuit that ran once. */
    public static Reach of(Model model, List<State> initials, BitOrder order, NodeBudget budget, Progress progress) {
        Optional<Readings> once =
                model.readings().filter(readings -> readings.passes() == Passes.ONE && !readings.isFirstReleased());
        if (once.isEmpty() || initials.isEmpty()) {
            return ofMoves(model, initials, budget);
        }
        progress.report("Finding the laws of one pass");
        return new Reach(model, initials, once.get().onePass(initials, order), budget);
    }

    public Model model() {
        return model;
    }

    /** The initial states in the model's own terms. */
    public List<State> initials() {
        return initials;
    }

    NodeBudget budget() {
        return budget;
    }

    public Moves moves() {
        return moves;
    }

    /** For each initial state its laws, without those that follow from the others; or no list at all. */
    public List<List<Law>> laws() {
        return lawful.stream().map(Lawful::laws).toList();
    }

    public boolean keepsLaws(State state) {
        return lawful.isEmpty()
                || laws().stream().anyMatch(laws -> laws.stream().allMatch(law -> law.holds(state::bit)));
    }

    /** Whether one pass shows more than the model's own moves do. */
    public boolean addsToModel() {
        return !lawful.isEmpty() || !moves.model().equals(model);
    }

    /** Empty unless the laws of one pass were sought. The model's description has the bound of its moves alone. */
    public OptionalDouble leakBound() {
        return pass == null ? OptionalDouble.empty() : OptionalDouble.of(pass.leakBound());
    }

    public List<String> warnings() {
        return pass == null ? List.of() : pass.warnings();
    }

    /**
     * A diagram of the states, and what did not fit into it.
     *
     * @param unheld laws that only a test of each state can apply
     * @param warning set if the diagram has more states than the moves and laws allow
     */
    public record Built(Subspace states, List<Law> unheld, Optional<String> warning) {
        /** With nothing left out. */
        public Built(Subspace states) {
            this(states, List.of(), Optional.empty());
        }
    }

    /** @throws NodeBudgetException if the moves are past the budget, and no law can take their place */
    public Built build(Progress progress) {
        SubspaceFinder finder = new SubspaceFinder(moves.model(), budget, progress);
        if (lawful.isEmpty()) {
            return new Built(finder.find(moves.starts()));
        }
        Subspace connected;
        try {
            connected = finder.find(moves.starts());
        } catch (NodeBudgetException tooLarge) {
            return union(lawful, false);
        }
        return union(lawful.stream().map(each -> both(connected, each)).toList(), true);
    }

    /** Whether one pass may rule out a state that repeats could reach. */
    public boolean addsToRepeats() {
        if (pass == null || !lawful.isEmpty()) {
            return pass != null;
        }
        Moves repeats = pass.repeats().get();
        return !repeats.starts().equals(moves.starts())
                || !repeats.model().gates().equals(moves.model().gates());
    }

    /** The subspace that any number of repeats could reach, if that may be larger and is cheap to build. */
    public Optional<Subspace> ofRepeats(Progress progress) {
        if (pass == null || !addsToRepeats()) {
            return Optional.empty();
        }
        Moves repeats = pass.repeats().get();
        return new SubspaceFinder(repeats.model(), NodeBudget.CHEAP, progress).ifCheap(repeats.starts());
    }

    /** The order of qubits that suits the moves may not suit the laws, so each is tried. */
    private Lawful both(Subspace connected, Lawful keeping) {
        if (connected.size().equals(model.states())) {
            return keeping;
        }
        List<Law> all = keeping.laws();
        Lawful inOrderOfMoves =
                Lawful.within(connected, all, budget.nodes() > NodeBudget.CHEAP.nodes() ? NodeBudget.CHEAP : budget);
        if (inOrderOfMoves.unheld().isEmpty()) {
            return inOrderOfMoves;
        }
        try {
            return new Lawful(
                    Subspaces.intersection(keeping.states(), connected, budget), keeping.held(), keeping.unheld());
        } catch (NodeBudgetException tooLarge) {
            return Lawful.within(connected, all, budget);
        }
    }

    private Built union(List<Lawful> parts, boolean withMoves) {
        Subspace states = parts.get(0).states();
        for (Lawful part : parts.subList(1, parts.size())) {
            states = Subspaces.union(states, part.states(), budget);
        }
        List<Law> unheld =
                parts.stream().flatMap(part -> part.unheld().stream()).toList();
        String missing = withMoves
                ? "some laws of one pass"
                : unheld.isEmpty() ? "the circuit's moves" : "the circuit's moves and some laws";
        return new Built(
                states,
                parts.size() == 1 ? unheld : List.of(),
                withMoves && unheld.isEmpty()
                        ? Optional.empty()
                        : Optional.of(
                                "The decision diagram has no room for " + missing + ", so it holds more states than"
                                        + " the circuit can reach, but never fewer. Raise --max-nodes to bring them in."));
    }

    /**
     * The order in which laws go into a diagram. Sums of single Zs come before parities, which often follow from them,
     * and local laws of both kinds before wide ones. Sums of longer strings come last.
     */
    private static int rank(Law law) {
        boolean single = law.hasOnlySingleZs();
        return !single && !law.isParity() ? 4 : (law.qubits().length <= LOCAL ? 0 : 2) + (single ? 0 : 1);
    }
}
