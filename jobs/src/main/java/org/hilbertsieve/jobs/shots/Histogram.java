package org.hilbertsieve.jobs.shots;

import java.util.List;
import java.util.Optional;
import org.hilbertsieve.core.UserException;
import org.jspecify.annotations.Nullable;

/** An array with the count of each state at the place of its integer, as from {@code numpy.bincount}. */
public final class Histogram {
    /** With more bits than these, an array of unknown length is not suspected of being a histogram. */
    private static final int MOST_BITS = 30;
    /** {@code bincount} stops at the last state that it saw, but hardly before this share of all states. */
    private static final double LEAST_SHARE = 1.0 / 64;

    private Histogram() {}

    /** Refuses an array that is too long. It may be short, since {@code bincount} stops at the last state that it saw. */
    public static BitDecoder decoder(String where, long entries, BitDecoder unfitted) {
        BitDecoder decoder = unfitted.levels().areQubits()
                        && Long.bitCount(entries) == 1
                        && entries > 1
                        && unfitted.options().sourceBits() == null
                ? unfitted.withStored(Long.numberOfTrailingZeros(entries))
                : unfitted;
        int bits = decoder.requireStored(where);
        if (entries > Math.pow(decoder.levels().count(), bits)) {
            throw new UserException(where + " has " + entries + " entries, but a histogram of " + bits
                    + " bits has at most " + decoder.levels().count() + "^" + bits
                    + ". Check the number of qubits, or leave out --input-format.");
        }
        return decoder.withIntegers();
    }

    /** An entry as a weight: a count stays whole even if it was saved as a float. */
    public static @Nullable Object weight(@Nullable Object entry) {
        if (entry instanceof Float || entry instanceof Double) {
            double real = ((Number) entry).doubleValue();
            return real == Math.rint(real) && Math.abs(real) < 0x1p53 ? (Object) (long) real : (Object) real;
        }
        return entry;
    }

    /**
     * Says so if numbers that are read as shots could be a histogram, and refuses them if they can be nothing else.
     *
     * @param entries their number, or -1 if there are more than the sample
     */
    public static Optional<String> doubt(String where, long entries, List<?> sample, BitDecoder decoder) {
        int bits = decoder.stored();
        double states = Math.scalb(1.0, bits);
        ShotOptions options = decoder.options();
        boolean sized = entries < 0
                ? sample.size() <= states && bits <= MOST_BITS
                : entries <= states && entries >= LEAST_SHARE * states;
        if (bits == 0
                || !decoder.levels().areQubits()
                || !sized
                || options.integers()
                || options.padLeft()
                || options.spins()
                || sample.isEmpty()
                || !sample.stream().allMatch(Number.class::isInstance)) {
            return Optional.empty();
        }
        long zeros = sample.stream()
                .filter(value -> ((Number) value).doubleValue() == 0)
                .count();
        long misfits =
                sample.stream().filter(value -> !Likeness.fits(value, bits)).count();
        boolean stripped = sample.stream().allMatch(value -> Bits.isBinary(String.valueOf(value))) && misfits > 0;
        String advice = "If it has the count of each state at the place of its integer, pass --input-format histogram";
        boolean likely = entries == states || 3 * zeros >= sample.size();
        if (misfits > 0 && !stripped && (likely || 2 * misfits > sample.size() - zeros)) {
            throw new UserException(where + " has numbers that are no states of " + bits + " bits. " + advice + ".");
        }
        return likely
                ? Optional.of(where + " was read as an integer for each shot, but could be a histogram. " + advice
                        + "; --integers confirms the reading.")
                : Optional.empty();
    }
}
