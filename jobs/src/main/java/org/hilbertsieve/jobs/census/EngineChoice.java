package org.hilbertsieve.jobs.census;

import java.math.BigInteger;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.census.CensusPlan;
import org.hilbertsieve.core.diagram.DiagramCensus;
import org.hilbertsieve.core.diagram.NodeBudget;
import org.hilbertsieve.core.diagram.NodeBudgetException;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.rules.RuleBudget;
import org.hilbertsieve.core.rules.RuleBudgetException;
import org.hilbertsieve.core.rules.RuleCensus;
import org.jspecify.annotations.Nullable;

/**
 * Picks the engine. The graph engine's cost is known from its plan, and that of diagrams only by trying, so diagrams
 * get a short try first, and a long one only where the plan is heavy or impossible. Rules give no sizes, so they answer
 * only where neither can.
 */
record EngineChoice(
        Model model,
        Progress progress,
        RuleBudget rules,
        Supplier<CensusPlan> planner,
        Function<CensusPlan, FoundSubspaces> byGraph,
        Function<DiagramCensus, FoundSubspaces> byDiagram) {
    /** Vertices and edges that take one core about as long as diagrams need to exhaust their default budget. */
    private static final long HEAVY_PLAN = 1L << 32;

    /** @param budget the user's, which replaces both tries */
    Answer run(@Nullable NodeBudget budget) {
        boolean reachable = model.qubits() <= CensusPlan.MAX_QUBITS;
        boolean local = reachable && DiagramCensus.suits(model);
        Optional<FoundSubspaces> quick = local ? attempt(budget == null ? NodeBudget.CHEAP : budget) : Optional.empty();
        if (quick.isPresent()) {
            return quick.get();
        }
        CensusPlan plan;
        try {
            plan = planner.get();
        } catch (CensusPlan.TooLargeException graphLimit) {
            return lastResort(budget == null ? NodeBudget.DEFAULT : budget, graphLimit);
        }
        boolean heavy = local && budget == null && plan.vertices() + plan.edges() > HEAVY_PLAN;
        return (heavy ? attempt(NodeBudget.DEFAULT) : Optional.<FoundSubspaces>empty())
                .orElseGet(() -> byGraph.apply(plan));
    }

    private Optional<FoundSubspaces> attempt(NodeBudget budget) {
        try {
            return Optional.of(byDiagram.apply(DiagramCensus.run(model, budget, progress)));
        } catch (NodeBudgetException grewTooLarge) {
            return Optional.empty();
        }
    }

    private Answer lastResort(NodeBudget budget, CensusPlan.TooLargeException graphLimit) {
        Optional<RuleCensus> counted = countBriefly();
        // Each subspace that is not frozen takes a node of its own, so a count can spare the diagrams their long try.
        boolean hopeless = counted.filter(census ->
                        census.subspaces().subtract(census.frozen()).compareTo(BigInteger.valueOf(budget.nodes())) > 0)
                .isPresent();
        Optional<FoundSubspaces> whole = hopeless ? Optional.empty() : attempt(budget);
        if (whole.isPresent()) {
            return whole.get();
        }
        try {
            return new RuleCounts(counted.orElseGet(() -> RuleCensus.run(model, rules, progress)));
        } catch (RuleBudgetException e) {
            throw new UserException(
                    "A census of this model on " + model.sites() + " "
                            + model.levels().noun() + " is too large for every engine. For the"
                            + " graph engine, " + graphLimit.rule() + "; diagrams outgrow their budget of " + budget
                            + "; and for rules, " + e.reason() + ". Try fewer qubits, a larger --max-nodes or"
                            + " --max-rules, or the subspace command for one subspace.",
                    e);
        }
    }

    private Optional<RuleCensus> countBriefly() {
        try {
            return Optional.of(RuleCensus.run(model, rules.atMostCheap(), progress));
        } catch (RuleBudgetException tooMany) {
            return Optional.empty();
        }
    }
}
