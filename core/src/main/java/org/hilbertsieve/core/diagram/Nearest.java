package org.hilbertsieve.core.diagram;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.hilbertsieve.core.state.Levels;
import org.hilbertsieve.core.state.State;

/** What repairs ask of a subspace, besides {@link Subspace#nearest}. */
public final class Nearest {
    private Nearest() {}

    /**
     * One of the members at the least distance from a state, in proportion to the product of its sites' odds.
     *
     * @param odds for each site in turn, a weight for each level; those of one site lie within a factor of 2^500
     */
    public static State draw(Subspace members, State state, double[] odds, RandomGenerator random) {
        return NearestSearch.nearest(
                members.layers(), members.order(), state.words(), 1, new NearestSearch.Draw(odds, random));
    }

    /** The distance by which members are near: the number of sites that differ. */
    public static int distance(Levels levels, State one, State other) {
        long[] changed = one.words();
        long[] others = other.words();
        Arrays.setAll(changed, word -> changed[word] ^ others[word]);
        int distance = 0;
        if (levels.areQubits()) {
            for (long word : changed) {
                distance += Long.bitCount(word);
            }
        } else {
            for (int site = 0; site < one.qubits() / levels.bits(); site++) {
                distance += levels.digit(changed, one.qubits(), site) == 0 ? 0 : 1;
            }
        }
        return distance;
    }
}
