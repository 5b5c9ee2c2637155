package org.hilbertsieve.core.search;

/**
 * One step of chi: a breadth-first search for the least state within mu moves. The last two layers are never stored,
 * since only their minimum matters. For one thread.
 */
abstract class Ball {
    final int mu;
    final StateSet seen;
    private final int limit;

    Ball(int width, int mu, int limit) {
        this.mu = mu;
        this.seen = new StateSet(width);
        this.limit = limit;
    }

    static Ball of(Moves moves, int width, int mu, int limit) {
        return width == 1 && moves instanceof CompiledMoves compiled
                ? new NarrowBall(compiled, mu, limit)
                : new WideBall(moves, width, mu, limit);
    }

    /** Replaces a state by the least one within mu moves, and says whether that is another. */
    abstract boolean step(long[] state);

    /** Tries the moves of the stored state with this number, from which a path may take {@code remaining} more. */
    abstract void expand(int index, int remaining);

    /** Searches outward from the only state in {@link #seen}. */
    final void search() {
        int next = 0;
        for (int remaining = mu; remaining > 1 && next < seen.size(); remaining--) {
            for (int end = seen.size(); next < end; next++) {
                expand(next, remaining);
            }
        }
    }

    final void checkSize() {
        if (seen.size() > limit) {
            throw new BallLimitException(mu, limit);
        }
    }
}
