package org.hilbertsieve.core.reach;

import java.util.Optional;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.diagram.NodeBudgetException;
import org.hilbertsieve.core.diagram.Subspace;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.rules.RuleBudget;
import org.hilbertsieve.core.rules.Rules;
import org.jspecify.annotations.Nullable;

/**
 * The best test of whether a run can end in a state. A diagram also gives a size and repairs, so it is taken where it is
 * cheap. Rules serve where it is not.
 *
 * @param diagram null if it is past the budget, or complete rules made it needless
 * @param rules null beside a diagram; they descend from {@link Reach#moves}, and unfinished ones can only help chi
 * @param refusal why there is no diagram, if there is no exact test at all
 */
public record Membership(
        Reach.@Nullable Built diagram,
        @Nullable Rules rules,
        @Nullable NodeBudgetException refusal) {

    /** How much a diagram is wanted. */
    public enum Diagram {
        /** Only if a short try finds it, or the rules are costly too. */
        IF_CHEAP,
        /** Wherever it fits the budget. */
        IF_IT_FITS,
        /** Rules cannot take its place. */
        NEEDED
    }

    public static Membership of(Reach reach, Diagram wanted, RuleBudget budget, Progress progress) {
        Model moves = reach.moves().model();
        // Rules need every qubit of a shot, and know nothing of the laws of one pass.
        boolean rulesServe = wanted != Diagram.NEEDED
                && reach.laws().isEmpty()
                && reach.model().readout().measuresAll();
        try {
            if (!rulesServe || wanted == Diagram.IF_IT_FITS) {
                return new Membership(reach.build(progress), null, null);
            }
            SubspaceFinder finder = new SubspaceFinder(moves, reach.budget(), progress);
            Optional<Subspace> found = finder.findBriefly(reach.moves().starts());
            if (found.isEmpty()) {
                Rules rules = Rules.of(moves, budget.atMostCheap(), progress);
                if (rules.isComplete()) {
                    return new Membership(null, rules, null);
                }
            }
            Subspace states =
                    found.orElseGet(() -> finder.findInFull(reach.moves().starts()));
            return new Membership(new Reach.Built(states), null, null);
        } catch (NodeBudgetException tooLarge) {
            Rules rules = rulesServe ? Rules.of(moves, budget, progress) : null;
            if (rules != null && rules.isComplete()) {
                return new Membership(null, rules, null);
            }
            return new Membership(null, moves.gates().equals(reach.model().gates()) ? rules : null, tooLarge);
        }
    }

    /** @throws NodeBudgetException if there is neither a diagram nor complete rules */
    public Membership requireExact() {
        if (refusal != null) {
            throw refusal;
        }
        return this;
    }
}
