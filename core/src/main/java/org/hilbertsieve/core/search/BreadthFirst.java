package org.hilbertsieve.core.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.model.Gate;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.state.State;

/** The paper's enumeration of one subspace, state by state. */
public final class BreadthFirst {
    public static final long DEFAULT_MAX_STATES = 10_000_000;

    private static final int STATES_PER_REPORT = 1 << 18;
    private static final String OTHER_WAY = "subspace --engine diagram counts and samples far larger subspaces.";

    private BreadthFirst() {}

    /**
     * Lists the subspace of {@code initial}.
     *
     * @throws StateBudgetException as soon as there are more than {@code maxStates}, or than half the heap can hold
     */
    public static Enumeration enumerate(Model model, State initial, long maxStates, Progress progress) {
        return enumerate(
                model, initial, maxStates, progress, Runtime.getRuntime().maxMemory());
    }

    static Enumeration enumerate(Model model, State initial, long maxStates, Progress progress, long heapBytes) {
        if (initial.qubits() != model.qubits()) {
            throw new IllegalArgumentException(
                    "a state of " + initial.qubits() + " qubits in a model of " + model.qubits());
        }
        if (maxStates < 1) {
            throw new UserException(
                    "The budget is " + maxStates + " states, but every subspace has at least 1. Give 1 or more.");
        }
        int width = State.wordCount(model.qubits());
        long budget = Math.min(maxStates, StateSet.capacity(width) - 2);
        long limit = Math.min(budget, heapBytes / 2 / StateSet.peakBytes(width));
        if (leastSize(model, initial) > limit) {
            throw limit < budget ? pastHeap(limit, heapBytes) : pastBudget(limit);
        }
        Moves moves = Moves.of(model);
        StateSet states = new StateSet(width);
        Consumer<long[]> store = neighbour -> {
            if (states.add(neighbour) && states.size() > limit) {
                throw limit < budget ? pastHeap(limit, heapBytes) : pastBudget(limit);
            }
        };
        long[] current = initial.words();
        states.add(current);
        try {
            for (int next = 0; next < states.size(); next++) {
                states.get(next, current);
                moves.forEachNeighbour(current, store);
                if ((next + 1) % STATES_PER_REPORT == 0) {
                    progress.report(String.format(Locale.ROOT, "Found %,d states so far", states.size()));
                }
            }
        } catch (OutOfMemoryError e) {
            // Others held more than half the heap. The request that failed was for one huge array, so room is left.
            throw pastHeap(states.size() - 1L, heapBytes);
        }
        states.sort();
        return new Enumeration(model.qubits(), states);
    }

    /** For every state of a model of at most 30 qubits, as an integer, the least state of its subspace. */
    public static int[] representatives(Model model) {
        if (model.qubits() > Integer.SIZE - 2) {
            throw new IllegalArgumentException("no array has an entry for each state of " + model.qubits() + " qubits");
        }
        Moves moves = Moves.of(model);
        int[] labels = new int[1 << model.qubits()];
        Arrays.fill(labels, -1);
        IntArrayList pending = new IntArrayList();
        long[] current = new long[1];
        for (int state = 0; state < labels.length; state++) {
            int least = state;
            Consumer<long[]> label = found -> {
                if (labels[(int) found[0]] < 0) {
                    labels[(int) found[0]] = least;
                    pending.push((int) found[0]);
                }
            };
            current[0] = least;
            label.accept(current);
            while (!pending.isEmpty()) {
                current[0] = pending.popInt();
                moves.forEachNeighbour(current, label);
            }
        }
        return labels;
    }

    /** A lower bound on the size of a subspace: gates that share no qubit move independently. */
    static double leastSize(Model model, State initial) {
        boolean[] taken = new boolean[model.qubits()];
        double size = 1;
        for (Gate gate : model.gates()) {
            int pattern = 0;
            boolean apart = true;
            for (int site : gate.sites()) {
                pattern = pattern << 1 | initial.bit(site);
                apart &= !taken[site];
            }
            int index = gate.editMap().classOf(pattern);
            if (apart && index >= 0) {
                size *= gate.editMap().patterns(index).length;
                Arrays.stream(gate.sites()).forEach(site -> taken[site] = true);
            }
        }
        return size;
    }

    private static StateBudgetException pastBudget(long limit) {
        return new StateBudgetException(
                String.format(
                        Locale.ROOT,
                        "The subspace has more than %,d states, which is the budget of a breadth-first search. %s",
                        limit,
                        OTHER_WAY),
                limit);
    }

    private static StateBudgetException pastHeap(long limit, long heapBytes) {
        return new StateBudgetException(
                String.format(
                        Locale.ROOT,
                        "The subspace has more than %,d states, which is all that a breadth-first search can hold in"
                                + " a heap of %,d MB. Give the driver more memory; or %s",
                        limit,
                        heapBytes >> 20,
                        OTHER_WAY),
                limit);
    }
}
