package org.hilbertsieve.core.diagram;

import java.io.Serializable;
import java.util.Locale;
import org.hilbertsieve.core.UserException;

/**
 * How many nodes a diagram may hold at once, and with that how much work it may take. Work is counted in steps and not
 * by the clock, so a run that is refused once is refused every time.
 */
public final class NodeBudget implements Serializable {
    private static final long serialVersionUID = 1L;

    /** A node with its share of the tables costs 100 bytes while they grow; the rest is left to other work. */
    private static final long HEAP_PER_NODE = 160;

    private static final long MAX_NODES = 1 << 28;
    private static final long STEPS_PER_NODE = 5;
    private static final long FREE_STEPS = 1_000_000;

    /** Eight million nodes, or as many as the heap holds. */
    public static final NodeBudget DEFAULT = of(Math.min(8_000_000, nodesThatFit()));

    /** For a subspace that is only nice to have: gives up within about a second. */
    public static final NodeBudget CHEAP = new NodeBudget(Math.min(1_000_000, nodesThatFit()), 5_000_000);

    private final int nodes;
    private final long steps;

    private NodeBudget(long nodes, long steps) {
        this.nodes = (int) nodes;
        this.steps = steps;
    }

    /** @throws UserException if this JVM's heap cannot hold that many nodes */
    public static NodeBudget of(long nodes) {
        if (nodes < 1 || nodes > MAX_NODES) {
            throw new UserException("--max-nodes is " + nodes + ", but must be 1 to " + MAX_NODES
                    + ". Give a number in that range, or leave the option out.");
        }
        if (nodes > nodesThatFit()) {
            throw new UserException(String.format(
                    Locale.ROOT,
                    "--max-nodes %d needs a heap of %d MB, but this one has %d MB. Lower it to %d, or give the driver"
                            + " more memory (HILBERT_SIEVE_MEMORY).",
                    nodes,
                    (nodes * HEAP_PER_NODE >> 20) + 1,
                    Runtime.getRuntime().maxMemory() >> 20,
                    nodesThatFit()));
        }
        return new NodeBudget(nodes, FREE_STEPS + STEPS_PER_NODE * nodes);
    }

    public long nodes() {
        return nodes;
    }

    /** Less than {@link #nodes} only if the budget was made in another JVM, with a larger heap. */
    int nodesInThisHeap() {
        return (int) Math.min(nodes, nodesThatFit());
    }

    long steps() {
        return steps;
    }

    /** Refuses tables beside the diagram that would take more than a quarter of the heap. */
    static void requireHeap(long bytes, String purpose) {
        long heap = Runtime.getRuntime().maxMemory();
        if (bytes > heap / 4) {
            throw new NodeBudgetException(purpose + " needs a heap of " + ((4 * bytes >> 20) + 1)
                    + " MB, but this one has " + (heap >> 20) + " MB. Give the driver and executors more memory.");
        }
    }

    private static long nodesThatFit() {
        return Runtime.getRuntime().maxMemory() / HEAP_PER_NODE;
    }

    @Override
    public String toString() {
        return nodes + " nodes";
    }
}
