package org.hilbertsieve.core.diagram;

import java.math.BigInteger;
import java.util.SplittableRandom;
import org.hilbertsieve.core.Progress;

/** Ends a census that has too many subspaces to find one by one, if possible long before it has found that many. */
final class SubspaceLimit {
    private static final int NODES_PER_SUBSPACE = 40;
    private static final int FIRST_FORECAST = 128;
    private static final int DRAWS = 5;
    private static final int MARGIN = 3;

    private final Saturation saturation;
    private final Meter meter;
    private final Progress progress;
    private final int frozen;
    private final int limit;
    private final SplittableRandom random = new SplittableRandom(0);
    private int nextForecast = FIRST_FORECAST;

    /** @param frozen the frozen states, held */
    SubspaceLimit(Saturation saturation, int frozen, Meter meter, Progress progress) {
        this.saturation = saturation;
        this.frozen = frozen;
        this.meter = meter;
        this.progress = progress;
        this.limit = Math.max(FIRST_FORECAST, meter.maxNodes() / NODES_PER_SUBSPACE);
    }

    void check(int found) {
        if (found > limit) {
            throw tooMany("The model has more");
        }
        if (found == nextForecast) {
            progress.report("Found " + found + " subspaces");
            nextForecast *= 4;
            if (plainlyTooMany()) {
                throw tooMany("By a sample, the model has far more");
            }
        }
    }

    /**
     * Every subspace holds a local minimum. Draw one of all s minima, and let its subspace hold m of them: the mean of
     * s/m is the number of subspaces. The census is refused if s/m passes the limit by the margin in every draw. By
     * Markov's inequality, a model within the limit meets that fate once in 243 at worst.
     */
    private boolean plainlyTooMany() {
        NodeStore store = saturation.store;
        int minima = store.hold(saturation.localMinima());
        store.replace(minima, store.minus(store.held(minima), frozen));
        int drawn = store.hold(NodeStore.EMPTY);
        Layers layers = saturation.flatten(store.held(minima));
        Ranking ranking = new Ranking(layers, saturation.order);
        BigInteger all = layers.sizes()[0];
        boolean tooMany = true;
        for (int draw = 0; draw < DRAWS && tooMany; draw++) {
            store.replace(drawn, saturation.subspace(ranking.path(Subspace.uniformIndex(all, random))));
            int others = store.minus(store.held(minima), store.held(drawn));
            BigInteger inside = others == NodeStore.EMPTY
                    ? all
                    : all.subtract(saturation.flatten(others).sizes()[0]);
            tooMany = all.divide(inside).compareTo(BigInteger.valueOf((long) MARGIN * limit)) > 0;
        }
        store.release(minima);
        return tooMany;
    }

    private NodeBudgetException tooMany(String howMany) {
        return meter.refusal(howMany + " than the " + limit + " subspaces, besides frozen states, that the diagram"
                + " engine lists with a budget of " + meter.maxNodes() + " nodes.");
    }
}
