package org.hilbertsieve.core.diagram;

import java.util.random.RandomGenerator;
import org.hilbertsieve.core.state.State;

/** What repairs ask of a subspace, besides {@link Subspace#nearest}. */
public final class Nearest {
    private Nearest() {}

    /**
     * One of the members at the least distance from a state, in proportion to the product of the odds of its ones.
     *
     * @param odds for each qubit, from 2^-500 to 2^500
     */
    public static State draw(Subspace members, State state, double[] odds, RandomGenerator random) {
        return NearestSearch.nearest(
                members.layers(), members.order(), state.words(), 1, new NearestSearch.Draw(odds, random));
    }

    /** The distance by which members are near. */
    public static int distance(State one, State other) {
        return NearestSearch.distance(one.words(), other.words());
    }
}
