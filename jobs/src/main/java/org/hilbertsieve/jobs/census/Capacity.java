package org.hilbertsieve.jobs.census;

import org.apache.spark.SparkEnv;

/**
 * What the graph engine has to work with. Tests shrink it, so that a small model takes the paths of a large one.
 *
 * @param driverItems the most vertices and edges together that the driver merges itself
 * @param wholeSectors whether a tile takes a sector whole where it can
 * @param sparkAtHand whether Spark is running or a cluster was named; if not, a quick census does without it
 */
record Capacity(long driverItems, boolean wholeSectors, boolean sparkAtHand) {
    /** Keeps what the driver collects within the default of {@code spark.driver.maxResultSize}. */
    static final long MAX_DRIVER_ITEMS = 50_000_000;

    private static final long HEAP_PER_ITEM = 100;

    static Capacity ofThisJvm() {
        long items = Math.min(MAX_DRIVER_ITEMS, Runtime.getRuntime().maxMemory() / HEAP_PER_ITEM);
        return new Capacity(items, true, System.getProperty("spark.master") != null || SparkEnv.get() != null);
    }
}
