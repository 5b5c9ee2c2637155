package org.hilbertsieve.core.search;

import java.io.Serializable;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.core.state.Words;
import org.jspecify.annotations.Nullable;

/**
 * The paper's greedy search: go to the least state within mu moves, until that is the state itself. Two states with the
 * same chi share a subspace; two that share a subspace may still differ in chi. Immutable, and small to serialize.
 */
public final class Chi implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int BALL_STATES = 2_000_000;
    private static final int BALL_WORDS = 8_000_000;
    private static final long LEAST_CACHE_BYTES = 4L << 20;
    private static final long MOST_CACHE_BYTES = 48L << 20;

    private final Model model;
    private final int mu;
    private transient @Nullable Moves moves;

    private Chi(Model model, int mu) {
        this.model = model;
        this.mu = mu;
    }

    /** @throws UserException if {@code mu} is less than 1 */
    public static Chi of(Model model, int mu) {
        if (mu < 1) {
            throw new UserException("--mu is " + mu + ", but chi must look at least 1 move ahead. Give 1 or more;"
                    + " this model's default is " + model.defaultMu() + ".");
        }
        return new Chi(model, mu);
    }

    public int mu() {
        return mu;
    }

    /** A new searcher with an empty cache. Searchers of one {@code Chi} share its tables of moves. */
    public Searcher searcher() {
        Runtime runtime = Runtime.getRuntime();
        long share = runtime.maxMemory() / 8 / runtime.availableProcessors();
        return new Searcher(
                moves(),
                model.qubits(),
                mu,
                Math.max(LEAST_CACHE_BYTES, Math.min(MOST_CACHE_BYTES, share)),
                Math.min(BALL_STATES, BALL_WORDS / State.wordCount(model.qubits())));
    }

    private synchronized Moves moves() {
        if (moves == null) {
            moves = Moves.of(model);
        }
        return moves;
    }

    /**
     * Runs searches on one thread, and remembers a bounded number of them. Every method throws
     * {@link BallLimitException} if one step would have to hold too many states.
     */
    public static final class Searcher {
        private static final int TRAIL_STATES = 256;

        private final Moves moves;
        private final int qubits;
        private final int width;
        private final Ball ball;
        private final SearchCache finished;
        /** States that searches passed through. They are kept apart, so that they cannot crowd out repeated shots. */
        private final SearchCache waypoints;

        private final long[] start;
        private final long[] scratch;
        private final long[] trail;
        private long searches;

        Searcher(Moves moves, int qubits, int mu, long cacheBytes, int ballLimit) {
            this.moves = moves;
            this.qubits = qubits;
            this.width = State.wordCount(qubits);
            this.ball = Ball.of(moves, width, mu, ballLimit);
            this.finished = SearchCache.of(qubits, cacheBytes);
            this.waypoints = SearchCache.of(qubits, mu == 1 ? 0 : cacheBytes / 4);
            this.start = new long[width];
            this.scratch = new long[width];
            this.trail = new long[TRAIL_STATES * width];
        }

        /** Replaces a state's {@linkplain State#words words} by those of its chi. */
        public void descend(long[] words) {
            descendCounting(words);
        }

        public State descend(State state) {
            if (state.qubits() != qubits) {
                throw new IllegalArgumentException("a state of " + state.qubits() + " qubits in a model of " + qubits);
            }
            long[] words = state.words();
            descendCounting(words);
            return State.of(qubits, words);
        }

        /** As {@link #descend(long[])}, and returns the length of the path: the steps that led to a lesser state. */
        public int descendCounting(long[] words) {
            if (words.length != width || words[width - 1] >>> (qubits - 1) >>> 1 != 0) {
                throw new IllegalArgumentException("these words are no state of " + qubits + " qubits");
            }
            int steps = finished.finish(words);
            return steps >= 0 ? steps : search(words);
        }

        /** How many descents were not answered from the cache. */
        public long searches() {
            return searches;
        }

        private int search(long[] words) {
            searches++;
            Words.copy(words, 0, start, 0, width);
            // A step of one move costs less than looking it up.
            int steps = ball.mu == 1 ? moves.slide(words, scratch) : walk(words);
            finished.put(start, 0, words, steps);
            return steps;
        }

        /** Paths merge as they near their ends, so the trail is a ring that keeps the last states of this one. */
        private int walk(long[] words) {
            int visited = 0;
            int rest = waypoints.finish(words);
            while (rest < 0) {
                Words.copy(words, 0, trail, visited++ % TRAIL_STATES * width, width);
                if (!ball.step(words)) {
                    break;
                }
                rest = waypoints.finish(words);
            }
            int steps = rest < 0 ? visited - 1 : visited + rest;
            for (int step = Math.max(0, visited - TRAIL_STATES); step < visited; step++) {
                waypoints.put(trail, step % TRAIL_STATES * width, words, steps - step);
            }
            return steps;
        }
    }
}
