package org.hilbertsieve.core.search;

import java.util.function.Consumer;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.state.Words;

/** A model's moves on raw words. Immutable. Methods change {@code state} while they run, and then restore it. */
interface Moves {
    /** The fastest form that fits in memory. */
    static Moves of(Model model) {
        return CompiledMoves.ifSmall(model).map(Moves.class::cast).orElseGet(() -> new GateMoves(model));
    }

    /** Visits every state one move away, perhaps more than once. The visitor must leave its argument as it found it. */
    void forEachNeighbour(long[] state, Consumer<long[]> visitor);

    /**
     * Visits enough neighbours that, for any state no greater than {@code best} and within {@code remaining} moves, one
     * of them is a move nearer to it. {@code best} must not exceed {@code state}.
     */
    default void forEachPromising(long[] state, long[] best, int remaining, Consumer<long[]> visitor) {
        forEachNeighbour(state, visitor);
    }

    /** Replaces {@code best}, which must not exceed {@code state}, by the least neighbour if that is less. */
    void lower(long[] state, long[] best);

    /** Moves a state to its least neighbour until none is less, and returns the number of moves. */
    default int slide(long[] state, long[] scratch) {
        System.arraycopy(state, 0, scratch, 0, state.length);
        int steps = 0;
        for (lower(state, scratch); Words.keepLeast(state, scratch); lower(state, scratch)) {
            steps++;
        }
        return steps;
    }
}
