package org.hilbertsieve.jobs.census;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.hilbertsieve.jobs.Summary;

/** The sizes of subspaces, cut down to what a summary can hold. */
final class SizeSpectrum {
    static final int MAX_ENTRIES = 500;

    private SizeSpectrum() {}

    /**
     * Lists every size, or if they are too many, bins of equal width in the logarithm. A bin gives its least size as
     * {@code size} and its greatest as {@code size_max}. Frozen states always have an entry of their own.
     */
    static void describe(SortedMap<BigInteger, BigInteger> sizes, Summary summary) {
        boolean binned = sizes.size() > MAX_ENTRIES;
        double width = log(sizes.lastKey()) / (MAX_ENTRIES - 2);
        SortedMap<Long, SortedMap<BigInteger, BigInteger>> bins = new TreeMap<>();
        sizes.forEach((size, subspaces) -> {
            long bin = binned ? (long) Math.ceil(log(size) / width) : bins.size();
            bins.computeIfAbsent(bin, key -> new TreeMap<>()).put(size, subspaces);
        });
        List<Map<String, String>> entries = new ArrayList<>();
        for (SortedMap<BigInteger, BigInteger> bin : bins.values()) {
            Map<String, String> entry = new LinkedHashMap<>();
            entry.put("size", bin.firstKey().toString());
            if (binned) {
                entry.put("size_max", bin.lastKey().toString());
            }
            entry.put("subspaces", CensusResult.count(bin).toString());
            entries.add(entry);
        }
        summary.put("size_spectrum_binned", binned).put("size_spectrum", entries);
    }

    /** Works past the range of a double. */
    private static double log(BigInteger size) {
        int dropped = Math.max(0, size.bitLength() - Long.SIZE);
        return StrictMath.log(size.shiftRight(dropped).doubleValue()) + dropped * StrictMath.log(2);
    }
}
