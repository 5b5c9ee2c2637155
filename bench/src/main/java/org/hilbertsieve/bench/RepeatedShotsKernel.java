package org.hilbertsieve.bench;

import java.util.SplittableRandom;
import org.hilbertsieve.core.search.Chi;
import org.hilbertsieve.core.testing.Reference;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One operation takes uniformly random shots, the worst case for the cache, through one new searcher on XXX. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@SuppressWarnings("NullAway.Init")
public class RepeatedShotsKernel {
    static final int QUBITS = 20;

    @Param("25000000")
    public int shots;

    private Chi chi;

    @Setup
    public void setUp() {
        chi = Chi.of(Reference.model("xxx", "open", QUBITS), 1);
    }

    @Benchmark
    public void ours() {
        Chi.Searcher searcher = chi.searcher();
        SplittableRandom random = new SplittableRandom(1);
        long[] words = new long[1];
        for (int row = 0; row < shots; row++) {
            long shot = random.nextLong() >>> (Long.SIZE - QUBITS);
            words[0] = shot;
            searcher.descend(words);
            if (words[0] != (1L << Long.bitCount(shot)) - 1) {
                throw new IllegalStateException("chi did not sort the bits of " + shot);
            }
        }
    }
}
