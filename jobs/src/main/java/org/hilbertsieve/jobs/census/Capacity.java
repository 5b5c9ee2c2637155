package org.hilbertsieve.jobs.census;

/**
 * What the graph engine has to work with. Tests shrink it, so that a small model takes the paths of a large one.
 *
 * @param driverBytes the heap that a merge in the driver may fill
 * @param tiesPerTask a task's share of a round. It does not follow the heap, so that a merge can resume anywhere.
 * @param tiesForGraphFrames what the rounds leave to GraphFrames, which is hundreds of times slower for each tie
 * @param wholeSectors whether a tile takes a sector whole where it can
 */
record Capacity(long driverBytes, int tiesPerTask, int tiesForGraphFrames, boolean wholeSectors) {
    /** Four bytes for a component, and 16 for a subspace, which has two components or more. */
    private static final int BYTES_PER_COMPONENT = 12;

    /** Two components with their share of the remainder, two ends of borders, and a seam. */
    private static final int BYTES_PER_HELD_EDGE = 72;

    /** With its serialized copy, well within the default of {@code spark.driver.maxResultSize}. */
    private static final long MAX_COLLECTED_BYTES = 1 << 28;

    /** For tables every executor gets a copy of the driver's merge. */
    private static final long MAX_BROADCAST_COMPONENTS = 1 << 24;

    static Capacity ofThisJvm() {
        return new Capacity(Runtime.getRuntime().maxMemory() * 2 / 5, 1 << 21, 1 << 14, true);
    }

    /** The most open components that the driver can merge, along any number of edges. */
    long driverComponents() {
        return Math.min(driverBytes / BYTES_PER_COMPONENT, Integer.MAX_VALUE - 8);
    }

    /** The most that it merges without being told to. */
    long usualDriverComponents(boolean tables) {
        return tables ? Math.min(driverComponents(), MAX_BROADCAST_COMPONENTS) : driverComponents();
    }

    /** Whether the driver can hold every tile's outline at once, and merge them too. */
    boolean holdsOutlines(long cutEdges, boolean throughSpark) {
        return cutEdges * BYTES_PER_HELD_EDGE
                <= (throughSpark ? Math.min(driverBytes, 2 * MAX_COLLECTED_BYTES) : driverBytes);
    }

    /** How much one Spark job brings to the driver. */
    long collectedBytes() {
        return Math.min(driverBytes / 8, MAX_COLLECTED_BYTES);
    }
}
