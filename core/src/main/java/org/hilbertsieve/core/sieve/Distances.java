package org.hilbertsieve.core.sieve;

import java.io.Serializable;
import java.util.SortedMap;
import java.util.TreeMap;

/** How far repaired shots lay from the subspace. */
public final class Distances implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The weight at each distance that occurs. */
    public final SortedMap<Integer, Weight> shots = new TreeMap<>();

    /** Fewer than the rejected rows, if a release that kept no distances repaired some. */
    public long rows;

    public void add(Distances other) {
        other.shots.forEach((distance, weight) -> at(distance).add(weight));
        rows += other.rows;
    }

    /** Counts a row, and gives the sum to add its weight to. */
    Weight addRowAt(int distance) {
        rows++;
        return at(distance);
    }

    private Weight at(int distance) {
        return shots.computeIfAbsent(distance, unseen -> new Weight());
    }
}
