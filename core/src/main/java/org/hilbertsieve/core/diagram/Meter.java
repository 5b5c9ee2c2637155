package org.hilbertsieve.core.diagram;

import java.util.concurrent.CancellationException;
import org.hilbertsieve.core.Progress;

/** Counts work against a budget. A step is about one cache miss of a diagram operation. */
final class Meter {
    static final String SUBSPACE_ADVICE = "try an engine that needs no diagram: subspace --engine bfs for a small"
            + " subspace, or postselect --method chi";

    private static final long STEPS_PER_CHECK = 1 << 16;
    private static final long STEPS_PER_REPORT = 1 << 23;

    private final NodeBudget budget;
    private final Progress progress;
    private final String advice;
    private long steps;
    private long nextCheck;
    private long nextReport = STEPS_PER_REPORT;

    /** @param advice what to do other than raising the budget, as the end of a sentence */
    Meter(NodeBudget budget, Progress progress, String advice) {
        this.budget = budget;
        this.progress = progress;
        this.advice = advice;
    }

    int maxNodes() {
        return budget.nodesInThisHeap();
    }

    long maxSteps() {
        return budget.steps();
    }

    long steps() {
        return steps;
    }

    void restart() {
        steps = 0;
        nextCheck = 0;
        nextReport = STEPS_PER_REPORT;
    }

    void spend(long count) {
        steps += count;
        if (steps >= nextCheck) {
            check();
        }
    }

    NodeBudgetException outOfNodes() {
        return maxNodes() < budget.nodes()
                ? outOfHeap(maxNodes())
                : refusal("The decision diagram needs more than its budget of " + budget + ".");
    }

    NodeBudgetException outOfHeap(int nodes) {
        return new NodeBudgetException("The decision diagram needs more than " + nodes + " nodes, and the heap has no"
                + " room for more. Give the driver and executors more memory, or " + advice + ".");
    }

    NodeBudgetException refusal(String reason) {
        return new NodeBudgetException(reason + " Raise --max-nodes, or " + advice + ".");
    }

    private void check() {
        if (steps > budget.steps()) {
            throw refusal("The decision diagram is not finished after the " + budget.steps()
                    + " steps that a budget of " + budget + " allows.");
        }
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("interrupted while building a decision diagram");
        }
        if (steps >= nextReport) {
            progress.report("Growing the decision diagram: " + 100 * steps / budget.steps() + "% of the budget used");
            nextReport = steps + STEPS_PER_REPORT;
        }
        nextCheck = steps + STEPS_PER_CHECK;
    }
}
