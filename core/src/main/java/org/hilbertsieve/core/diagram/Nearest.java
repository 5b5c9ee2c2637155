package org.hilbertsieve.core.diagram;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.hilbertsieve.core.state.Levels;
import org.hilbertsieve.core.state.State;

/** What repairs ask of a subspace, besides {@link Subspace#nearest}. */
public final class Nearest {
    private Nearest() {}

    /**
     * One of the members at the least distance from a state, in proportion to the product of the odds of its ones.
     *
     * @param odds for each qubit, from 2^-500 to 2^500; or with more levels, the weight of each level of each site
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
