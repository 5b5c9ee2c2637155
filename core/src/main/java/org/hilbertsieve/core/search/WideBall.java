package org.hilbertsieve.core.search;

import java.util.function.Consumer;
import org.hilbertsieve.core.state.Words;

/** The ball search for states of any width. */
final class WideBall extends Ball {
    private final Moves moves;
    private final long[] best;
    private final long[] current;
    private final Consumer<long[]> store = this::store;
    private final Consumer<long[]> finish = this::finish;

    WideBall(Moves moves, int width, int mu, int limit) {
        super(width, mu, limit);
        this.moves = moves;
        this.best = new long[width];
        this.current = new long[width];
    }

    @Override
    boolean step(long[] state) {
        // Single steps downhill give a first bound, and a better bound prunes more.
        Words.copy(state, 0, best, 0, best.length);
        Words.copy(state, 0, current, 0, best.length);
        int taken = 0;
        do {
            moves.lower(current, best);
        } while (++taken < mu && Words.keepLeast(current, best));
        seen.clear();
        seen.add(state);
        search();
        return Words.keepLeast(state, best);
    }

    @Override
    void expand(int index, int remaining) {
        seen.get(index, current);
        moves.forEachPromising(current, best, remaining, remaining == 2 ? finish : store);
    }

    private void store(long[] neighbour) {
        if (seen.add(neighbour)) {
            Words.keepLeast(best, neighbour);
            checkSize();
        }
    }

    private void finish(long[] neighbour) {
        Words.keepLeast(best, neighbour);
        moves.lower(neighbour, best);
    }
}
