package org.hilbertsieve.jobs.census;

import java.math.BigInteger;
import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import org.hilbertsieve.jobs.JobResult;
import org.hilbertsieve.jobs.Summary;

/** How a model's Hilbert space falls into subspaces. */
public final class CensusResult implements JobResult {
    private final SortedMap<BigInteger, BigInteger> sizes;
    private final Summary summary;

    CensusResult(SortedMap<BigInteger, BigInteger> sizes, Summary summary) {
        this.sizes = Collections.unmodifiableSortedMap(sizes);
        this.summary = summary;
    }

    /** The number of subspaces of each size. Unlike the summary's spectrum, it is never binned. */
    public SortedMap<BigInteger, BigInteger> sizes() {
        return sizes;
    }

    /** The states of all subspaces together. */
    public BigInteger states() {
        return sizes.entrySet().stream()
                .map(entry -> entry.getKey().multiply(entry.getValue()))
                .reduce(BigInteger.ZERO, BigInteger::add);
    }

    /** The number of subspaces, frozen states included. */
    public BigInteger subspaces() {
        return count(sizes);
    }

    public BigInteger frozen() {
        return sizes.getOrDefault(BigInteger.ONE, BigInteger.ZERO);
    }

    /** The size of the largest subspace. */
    public BigInteger largest() {
        return sizes.lastKey();
    }

    @Override
    public Summary summary() {
        return summary;
    }

    static BigInteger count(Map<BigInteger, BigInteger> sizes) {
        return sizes.values().stream().reduce(BigInteger.ZERO, BigInteger::add);
    }
}
