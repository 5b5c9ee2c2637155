package org.hilbertsieve.core.testing;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.state.State;

/**
 * The paper's greedy pathfinding, line by line: a queue of states and depths, a hash set, and no cache. The paper also
 * seeds each set with the previous centre. That is left out, since it would hide the states behind that centre, which
 * the paper's own definition of chi includes.
 */
public final class LiteralChi {
    /** Where a search ended, and how many steps led to a lesser state. */
    public record Path(State end, int steps) {}

    private record Visit(State state, int depth) {}

    private LiteralChi() {}

    public static State descend(Model model, State start, int mu) {
        return path(model, start, mu).end();
    }

    public static Path path(Model model, State start, int mu) {
        State current = start;
        for (int steps = 0; ; steps++) {
            State next = Collections.min(ball(model, current, mu));
            if (next.equals(current)) {
                return new Path(current, steps);
            }
            current = next;
        }
    }

    private static Set<State> ball(Model model, State centre, int mu) {
        Set<State> ball = new HashSet<>(List.of(centre));
        Queue<Visit> queue = new ArrayDeque<>(List.of(new Visit(centre, 0)));
        while (!queue.isEmpty() && queue.peek().depth() < mu) {
            Visit visit = queue.remove();
            for (State neighbour : BruteForce.neighbours(model, visit.state())) {
                if (ball.add(neighbour)) {
                    queue.add(new Visit(neighbour, visit.depth() + 1));
                }
            }
        }
        return ball;
    }
}
