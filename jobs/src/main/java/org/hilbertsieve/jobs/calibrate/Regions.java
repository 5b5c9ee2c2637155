package org.hilbertsieve.jobs.calibrate;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.diagram.Diagrams;
import org.hilbertsieve.core.diagram.NodeBudget;
import org.hilbertsieve.core.diagram.NodeBudgetException;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.search.BreadthFirst;
import org.hilbertsieve.core.search.StateBudgetException;
import org.hilbertsieve.core.state.State;
import org.jspecify.annotations.Nullable;

/** Finds the exact subspaces of many states, and keeps those used last, since a few large ones hold most states. */
final class Regions {
    /** Up to this width a list is quick for any gates, while a diagram needs a good order of the qubits. */
    private static final int LISTED_QUBITS = 20;

    private static final int MAX_KEPT = 512;

    private final Model model;
    private final NodeBudget budget;
    private final Progress progress;
    private final List<Region> kept = new ArrayList<>();
    private long keptBytes;
    private Diagrams.@Nullable Builder diagrams;
    private boolean listFirst;

    Regions(Model model, NodeBudget budget, Progress progress) {
        this.model = model;
        this.budget = budget;
        this.progress = progress;
        this.listFirst = model.qubits() <= LISTED_QUBITS;
    }

    Region of(State state) {
        long[] words = state.words();
        for (int index = 0; index < kept.size(); index++) {
            if (kept.get(index).contains(words)) {
                kept.add(0, kept.remove(index));
                return kept.get(0);
            }
        }
        Region found = find(state);
        kept.add(0, found);
        keptBytes += found.bytes();
        while (kept.size() > 1
                && (kept.size() > MAX_KEPT || keptBytes > Runtime.getRuntime().maxMemory() / 4)) {
            keptBytes -= kept.remove(kept.size() - 1).bytes();
        }
        return found;
    }

    /** Tries both engines, beginning with the one that last succeeded. */
    private Region find(State state) {
        try {
            return attempt(state);
        } catch (NodeBudgetException | StateBudgetException first) {
            listFirst = !listFirst;
            try {
                return attempt(state);
            } catch (NodeBudgetException | StateBudgetException second) {
                throw new UserException(
                        String.format(
                                Locale.ROOT,
                                "calibrate checks chi against exact subspaces, but one of these fits neither a diagram"
                                        + " of %,d nodes nor a list of states. Raise --max-nodes and the driver's"
                                        + " memory, or calibrate the same model on fewer qubits.",
                                budget.nodes()),
                        second);
            }
        }
    }

    private Region attempt(State state) {
        if (listFirst) {
            return new Region.Listed(BreadthFirst.enumerate(model, state, BreadthFirst.DEFAULT_MAX_STATES, progress));
        }
        if (diagrams == null) {
            diagrams = Diagrams.builder(model, budget);
        }
        return new Region.Diagram(diagrams.subspace(state));
    }
}
