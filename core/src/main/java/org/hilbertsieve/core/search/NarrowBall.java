package org.hilbertsieve.core.search;

import org.hilbertsieve.core.state.Words;

/** The ball search for states of one word, which stay in registers. */
final class NarrowBall extends Ball {
    private final CompiledMoves moves;
    private final MoveTable table;
    private long best;

    NarrowBall(CompiledMoves moves, int mu, int limit) {
        super(1, mu, limit);
        this.moves = moves;
        this.table = moves.all();
    }

    @Override
    boolean step(long[] state) {
        long centre = state[0];
        // Single steps downhill give a first bound, and a better bound prunes more.
        best = centre;
        for (int move = 0; move < mu; move++) {
            long lower = moves.lower(best, best);
            if (lower == best) {
                break;
            }
            best = lower;
        }
        seen.clear();
        seen.add(centre);
        search();
        state[0] = best;
        return best != centre;
    }

    @Override
    void expand(int index, int remaining) {
        long state = seen.get(index);
        long least = best;
        int limit = moves.promising(Words.topDifference(state, least), remaining);
        for (int block = 0; block * Long.SIZE < limit; block++) {
            long enabled = table.enabled(state, block) & MoveTable.below(limit, block);
            for (; enabled != 0; enabled &= enabled - 1) {
                long neighbour = table.apply(state, block * Long.SIZE + Long.numberOfTrailingZeros(enabled));
                if (remaining == 2) {
                    least = moves.lower(neighbour, least);
                } else if (seen.add(neighbour)) {
                    least = Words.least(least, neighbour);
                    checkSize();
                }
            }
        }
        best = least;
    }
}
