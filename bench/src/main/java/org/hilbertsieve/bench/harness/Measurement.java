package org.hilbertsieve.bench.harness;

import java.util.List;
import java.util.stream.Stream;

/**
 * Repeated timings of one piece of work.
 *
 * @param seconds each repeat, ascending
 * @param peakBytes the most resident memory of any repeat, or {@link #UNKNOWN}
 * @param shuffleBytes the most shuffle bytes of any repeat, or {@link #UNKNOWN}
 */
public record Measurement(List<Double> seconds, long peakBytes, long shuffleBytes) {
    public static final long UNKNOWN = -1;

    public Measurement {
        seconds = seconds.stream().sorted().toList();
    }

    public double median() {
        return (seconds.get((seconds.size() - 1) / 2) + seconds.get(seconds.size() / 2)) / 2;
    }

    /** The slowest repeat less the fastest, as a share of the median. */
    public double spread() {
        return (seconds.get(seconds.size() - 1) - seconds.get(0)) / median();
    }

    /** The time for one item, of work that had this many. The memory belongs to no item, and is left out. */
    public Measurement per(long items) {
        return new Measurement(seconds.stream().map(time -> time / items).toList(), UNKNOWN, UNKNOWN);
    }

    Measurement and(Measurement other) {
        return new Measurement(
                Stream.concat(seconds.stream(), other.seconds.stream()).toList(),
                Math.max(peakBytes, other.peakBytes),
                Math.max(shuffleBytes, other.shuffleBytes));
    }
}
