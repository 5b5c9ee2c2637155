package org.hilbertsieve.core.census;

import java.util.Arrays;
import java.util.List;
import org.hilbertsieve.core.model.EditMap;
import org.hilbertsieve.core.model.Gate;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.state.Levels;

/** Orders the sites so that every leading run of them holds many whole gates, and so has few labels. */
final class SiteOrder {
    private static final double WEIGHT_SCALE = 1 << 24;

    private SiteOrder() {}

    /**
     * The bits of each site within a state, leading sites first. It fills the order from the back, each time with the
     * site whose loss breaks the least weight of gates. A tie goes to the site that lost a gate last, so a chain is
     * taken from one end, however its sites are numbered.
     */
    static long[] of(Model model) {
        Levels levels = model.levels();
        int count = model.sites();
        List<Gate> gates = model.gates();
        long[] weights =
                gates.stream().mapToLong(gate -> weight(gate.editMap(), levels)).toArray();
        long[] load = new long[count];
        for (int g = 0; g < weights.length; g++) {
            for (int site : levels.sitesOf(gates.get(g).sites())) {
                load[site] += weights[g];
            }
        }
        long[] order = new long[count];
        int[] lostAt = new int[count];
        Arrays.fill(lostAt, count);
        for (int place = count - 1; place >= 0; place--) {
            int lightest = lightest(load, lostAt);
            for (int g = 0; g < weights.length; g++) {
                int[] sites = levels.sitesOf(gates.get(g).sites());
                if (weights[g] > 0 && Arrays.stream(sites).anyMatch(site -> site == lightest)) {
                    for (int site : sites) {
                        load[site] -= weights[g];
                        lostAt[site] = place;
                    }
                    weights[g] = 0;
                }
            }
            load[lightest] = Long.MAX_VALUE;
            order[place] = (1L << levels.bits()) - 1 << (count - 1 - lightest) * levels.bits();
        }
        return order;
    }

    private static int lightest(long[] load, int[] lostAt) {
        int lightest = 0;
        for (int site = 1; site < load.length; site++) {
            if (load[site] < load[lightest] || (load[site] == load[lightest] && lostAt[site] <= lostAt[lightest])) {
                lightest = site;
            }
        }
        return lightest;
    }

    /** The logarithm of the factor by which a gate alone cuts the number of components. Whole, so that ties are exact. */
    private static long weight(EditMap editMap, Levels levels) {
        int patterns = levels.states(editMap.qubits() / levels.bits()).intValueExact();
        int components = patterns;
        for (int index = 0; index < editMap.classCount(); index++) {
            components -= editMap.patterns(index).length - 1;
        }
        return Math.round(WEIGHT_SCALE * StrictMath.log((double) patterns / components));
    }
}
