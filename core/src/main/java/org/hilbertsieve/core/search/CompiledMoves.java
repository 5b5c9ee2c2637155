package org.hilbertsieve.core.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.hilbertsieve.core.model.EditMap;
import org.hilbertsieve.core.model.Gate;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.state.Words;

/**
 * A model's moves as look-up tables, with the bound that lets a search skip most of a ball.
 *
 * <p>Let a state first differ from the best one known at bit h. A path from it that does at least as well holds a move
 * that flips h or a higher bit. Two moves commute unless one flips a bit that the other tests, so the path can be
 * reordered to begin with that move or with one linked to it by a chain of moves that do not commute. With r moves
 * left, only moves within r - 1 links of one that flips so high a bit need be tried. The least state found is the same.
 */
final class CompiledMoves implements Moves {
    private static final int MAX_MOVES = 1 << 18;
    private static final int MAX_PAGES = 1 << 13;
    private static final int MAX_LINKS = 16;

    private final MoveTable all;
    private final MoveTable down;
    /** By links and bit h: how many of the first moves it takes to include all within that many links of h. */
    private final int[][] cones;
    /** For each downward move, the first block in which it could enable another. */
    private final int[] firstAffected;

    private CompiledMoves(List<DirectedMove> moves, int qubits) {
        List<DirectedMove> downward =
                moves.stream().flatMap(move -> move.downward().stream()).toList();
        all = new MoveTable(moves, qubits);
        down = new MoveTable(downward, qubits);
        firstAffected = firstAffected(downward, qubits);
        int[] widened = widened(moves, qubits);
        cones = new int[MAX_LINKS][qubits];
        Arrays.setAll(cones[0], all::countFrom);
        for (int links = 1; links < MAX_LINKS; links++) {
            int[] nearer = cones[links - 1];
            Arrays.setAll(cones[links], bit -> widened[nearer[bit]]);
        }
    }

    /** Empty if the tables would pass some tens of megabytes. */
    static Optional<CompiledMoves> ifSmall(Model model) {
        Map<EditMap, long[]> rules = new IdentityHashMap<>();
        List<DirectedMove> moves = new ArrayList<>();
        for (Gate gate : model.gates()) {
            if (!rules.containsKey(gate.editMap()) && pairs(gate.editMap()) > MAX_MOVES) {
                return Optional.empty();
            }
            int[] positions = DirectedMove.positions(gate, model.qubits());
            for (long rule : rules.computeIfAbsent(gate.editMap(), DirectedMove::rules)) {
                moves.add(DirectedMove.of(rule, positions));
            }
            if (moves.size() > MAX_MOVES) {
                return Optional.empty();
            }
        }
        moves.sort(Comparator.comparingInt(DirectedMove::top).reversed());
        return MoveTable.pageCount(moves) > MAX_PAGES
                ? Optional.empty()
                : Optional.of(new CompiledMoves(moves, model.qubits()));
    }

    private static long pairs(EditMap map) {
        long pairs = 0;
        for (int index = 0; index < map.classCount(); index++) {
            long size = map.patterns(index).length;
            pairs += size * (size - 1);
        }
        return pairs;
    }

    /** For each count of first moves, the count that also includes every move that does not commute with them. */
    private static int[] widened(List<DirectedMove> moves, int qubits) {
        int[] lastTesting = new int[qubits];
        int[] lastFlipping = new int[qubits];
        for (int move = 0; move < moves.size(); move++) {
            for (int bit : moves.get(move).tested()) {
                lastTesting[bit] = move;
            }
            for (int bit : moves.get(move).flipped()) {
                lastFlipping[bit] = move;
            }
        }
        int[] widened = new int[moves.size() + 1];
        int last = 0;
        for (int move = 0; move < moves.size(); move++) {
            last = Math.max(last, move);
            for (int bit : moves.get(move).tested()) {
                last = Math.max(last, lastFlipping[bit]);
            }
            for (int bit : moves.get(move).flipped()) {
                last = Math.max(last, lastTesting[bit]);
            }
            widened[move + 1] = last + 1;
        }
        return widened;
    }

    private static int[] firstAffected(List<DirectedMove> moves, int qubits) {
        int[] firstTesting = new int[qubits];
        Arrays.fill(firstTesting, Integer.MAX_VALUE);
        int[] blocks = new int[moves.size()];
        for (int move = 0; move < blocks.length; move++) {
            for (int bit : moves.get(move).tested()) {
                firstTesting[bit] = Math.min(firstTesting[bit], move);
            }
            int first = move;
            for (int bit : moves.get(move).flipped()) {
                first = Math.min(first, firstTesting[bit]);
            }
            blocks[move] = first / Long.SIZE;
        }
        return blocks;
    }

    MoveTable all() {
        return all;
    }

    /** How many of the first moves of {@link #all} can begin a path of {@code remaining} that flips {@code bit}. */
    int promising(int bit, int remaining) {
        return remaining > MAX_LINKS ? all.countFrom(0) : cones[remaining - 1][bit];
    }

    @Override
    public void forEachNeighbour(long[] state, Consumer<long[]> visitor) {
        visit(state, all.countFrom(0), visitor);
    }

    @Override
    public void forEachPromising(long[] state, long[] best, int remaining, Consumer<long[]> visitor) {
        visit(state, promising(Words.topDifference(state, best), remaining), visitor);
    }

    private void visit(long[] state, int limit, Consumer<long[]> visitor) {
        for (int block = 0; block * Long.SIZE < limit; block++) {
            long enabled = all.enabled(state, block) & MoveTable.below(limit, block);
            for (; enabled != 0; enabled &= enabled - 1) {
                int move = block * Long.SIZE + Long.numberOfTrailingZeros(enabled);
                all.apply(state, move);
                visitor.accept(state);
                all.apply(state, move);
            }
        }
    }

    /** The least of {@code bound}, a state of one word, and its neighbours. */
    long lower(long state, long bound) {
        long best = Words.least(state, bound);
        int limit = down.countFrom(Words.topDifference(state, best));
        for (int block = 0; block * Long.SIZE < limit; block++) {
            for (long enabled = down.enabled(state, block); enabled != 0; enabled &= enabled - 1) {
                int move = block * Long.SIZE + Long.numberOfTrailingZeros(enabled);
                if (move >= limit) {
                    return best;
                }
                best = Words.least(best, down.apply(state, move));
                limit = down.countThrough(move);
            }
        }
        return best;
    }

    @Override
    public void lower(long[] state, long[] best) {
        lowerFrom(0, state, best);
    }

    /** Takes it that no earlier block has a move that applies. Returns such a block for the least neighbour. */
    private int lowerFrom(int firstBlock, long[] state, long[] best) {
        int limit = down.countFrom(Words.topDifference(state, best));
        int resume = Integer.MAX_VALUE;
        for (int block = firstBlock; block * Long.SIZE < limit; block++) {
            for (long enabled = down.enabled(state, block); enabled != 0; enabled &= enabled - 1) {
                int move = block * Long.SIZE + Long.numberOfTrailingZeros(enabled);
                if (move >= limit) {
                    return resume;
                }
                down.apply(state, move);
                Words.keepLeast(best, state);
                down.apply(state, move);
                limit = down.countThrough(move);
                resume = Math.min(resume, firstAffected[move]);
            }
        }
        return resume;
    }

    @Override
    public int slide(long[] state, long[] scratch) {
        int steps = 0;
        if (state.length == 1) {
            long at = state[0];
            for (long next = lower(at, at); next != at; next = lower(at, at)) {
                at = next;
                steps++;
            }
            state[0] = at;
            return steps;
        }
        for (int block = 0, count = down.countFrom(0); block * Long.SIZE < count; ) {
            long enabled = down.enabled(state, block);
            if (enabled == 0) {
                block++;
                continue;
            }
            int move = block * Long.SIZE + Long.numberOfTrailingZeros(enabled);
            if (down.countThrough(move) == move + 1) {
                down.apply(state, move);
                block = firstAffected[move];
            } else {
                // Later moves clear the same top bit, and one of them may lead lower.
                Words.copy(state, 0, scratch, 0, state.length);
                block = lowerFrom(block, state, scratch);
                Words.copy(scratch, 0, state, 0, state.length);
            }
            steps++;
        }
        return steps;
    }
}
