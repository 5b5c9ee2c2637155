package org.hilbertsieve.core.diagram;

import static org.hilbertsieve.core.diagram.NodeStore.EMPTY;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.hilbertsieve.core.Progress;

/**
 * Finds subspaces one by one. It keeps the <em>seeds</em>, the local minima that lie in no subspace found so far, which
 * are a far smaller diagram than all states that are left.
 */
final class Peeling {
    private static final int NODES_PER_SUBSPACE = 64;
    private static final int FIRST_FORECAST = 128;
    private static final int FORECAST_DRAWS = 7;
    private static final int FORECAST_MARGIN = 2;

    private final Saturation saturation;
    private final NodeStore store;
    private final Meter meter;
    private final Progress progress;
    private final int limit;
    private final IntArrayList found = new IntArrayList();
    private final SplittableRandom random = new SplittableRandom(0);
    private final int seeds;

    Peeling(Saturation saturation, Meter meter, Progress progress) {
        this.saturation = saturation;
        this.store = saturation.store;
        this.meter = meter;
        this.progress = progress;
        this.limit = Math.max(FIRST_FORECAST, meter.maxNodes() / NODES_PER_SUBSPACE);
        this.seeds = store.hold(saturation.localMinima());
    }

    /** The roots of the subspaces outside a held set. They stay held. */
    int[] subspacesBesides(int excluded) {
        store.replace(seeds, store.minus(store.held(seeds), excluded));
        int nextForecast = FIRST_FORECAST;
        while (store.held(seeds) != EMPTY) {
            if (found.size() >= limit) {
                throw tooMany("The model has more");
            }
            if (found.size() >= nextForecast) {
                progress.report("Found " + found.size() + " subspaces");
                nextForecast *= 4;
                forecast();
            } else {
                peel(firstSeed());
            }
        }
        return found.toIntArray();
    }

    private void peel(long[] seed) {
        meter.spend(saturation.order.qubits());
        int subspace = saturation.subspace(seed);
        store.hold(subspace);
        found.add(subspace);
        store.replace(seeds, store.minus(store.held(seeds), subspace));
    }

    private long[] firstSeed() {
        long[] words = saturation.order.newWords();
        int node = store.held(seeds);
        for (int level = 0; level < saturation.order.qubits(); level++) {
            int bit = store.child(node, 0) == EMPTY ? 1 : 0;
            if (bit == 1) {
                saturation.order.flip(words, level);
            }
            node = store.child(node, bit);
        }
        return words;
    }

    /**
     * Gives up if the subspaces to come are plainly too many. When a uniformly drawn seed's subspace takes m of s seeds,
     * the mean of s/m is the number of subspaces left, so most draws are seldom far above that number.
     */
    private void forecast() {
        BigInteger threshold = BigInteger.valueOf((long) FORECAST_MARGIN * limit);
        BigInteger[] estimates = new BigInteger[FORECAST_DRAWS];
        Layers left = saturation.flatten(store.held(seeds));
        BigInteger before = left.sizes()[0];
        for (int draw = 0; draw < FORECAST_DRAWS; draw++) {
            meter.spend(left.end());
            if (before.compareTo(threshold) <= 0) {
                return;
            }
            peel(new Ranking(left, saturation.order).path(Subspace.uniformIndex(before, random)));
            if (store.held(seeds) == EMPTY) {
                return;
            }
            left = saturation.flatten(store.held(seeds));
            BigInteger after = left.sizes()[0];
            estimates[draw] = before.divide(before.subtract(after));
            before = after;
            if (draw == 0 && estimates[0].compareTo(threshold) <= 0) {
                return;
            }
        }
        Arrays.sort(estimates);
        if (estimates[1].compareTo(threshold) > 0) {
            throw tooMany("By a sample, the model has far more");
        }
    }

    private NodeBudgetException tooMany(String howMany) {
        return meter.refusal(howMany + " than the " + limit + " subspaces, besides frozen states,"
                + " that the diagram engine lists with a budget of " + meter.maxNodes() + " nodes.");
    }
}
