package org.hilbertsieve.core.simulation;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.io.Serializable;
import java.util.stream.Stream;

/** Noisy shots, counted by step and state. Not thread-safe. */
public final class ShotCounts implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Long2LongOpenHashMap counts = new Long2LongOpenHashMap();

    /** The shots of one state, as the integer of its {@code q0-first} string, at one step. */
    public record Count(int step, int state, long shots) {}

    ShotCounts() {}

    public void add(int step, int state) {
        counts.addTo((long) step << Integer.SIZE | state, 1);
    }

    /** Adds the other's shots to these counts, and returns them. */
    public ShotCounts add(ShotCounts other) {
        // Copying in hash order into a table that grows meanwhile would crowd its first slots.
        counts.ensureCapacity(counts.size() + other.counts.size());
        other.counts.long2LongEntrySet().fastForEach(entry -> counts.addTo(entry.getLongKey(), entry.getLongValue()));
        return this;
    }

    /** Ascending by step, then by state. */
    public Stream<Count> counts() {
        return counts.keySet()
                .longStream()
                .sorted()
                .mapToObj(key -> new Count((int) (key >>> Integer.SIZE), (int) key, counts.get(key)));
    }
}
