package org.hilbertsieve.core.census;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.io.Serializable;
import java.util.SortedMap;
import java.util.TreeMap;

/** How many subspaces there are of each size. */
public final class SizeCounts implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Sizes below this are nearly all that occur in bulk, and are counted without hashing. */
    private static final int SMALL = 4096;

    private final Long2LongOpenHashMap counts = new Long2LongOpenHashMap();

    /** Counts each size in the array, apart from zeros. */
    static SizeCounts of(long[] sizes) {
        SizeCounts all = new SizeCounts();
        int[] small = new int[SMALL];
        for (long size : sizes) {
            if (size < SMALL) {
                small[(int) size]++;
            } else {
                all.add(size, 1);
            }
        }
        for (int size = 1; size < SMALL; size++) {
            if (small[size] > 0) {
                all.add(size, small[size]);
            }
        }
        return all;
    }

    public SizeCounts add(long size, long subspaces) {
        counts.addTo(size, subspaces);
        return this;
    }

    public SizeCounts addAll(SizeCounts other) {
        other.counts.long2LongEntrySet().fastForEach(entry -> add(entry.getLongKey(), entry.getLongValue()));
        return this;
    }

    /** A copy of the counts, by size. */
    public SortedMap<Long, Long> toMap() {
        return new TreeMap<>(counts);
    }
}
