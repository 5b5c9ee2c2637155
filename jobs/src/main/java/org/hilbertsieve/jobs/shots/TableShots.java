package org.hilbertsieve.jobs.shots;

import java.util.List;
import java.util.Optional;
import org.hilbertsieve.core.UserException;
import org.jspecify.annotations.Nullable;

/** Rules that all tables share. */
final class TableShots {
    private TableShots() {}

    /** Integers such as 101 and 11 are what pandas makes of bitstrings in a CSV file. */
    static Optional<String> digitsWarning(String column, List<@Nullable Object> sample, ShotOptions options) {
        List<String> numbers = sample.stream()
                .filter(Number.class::isInstance)
                .map(String::valueOf)
                .toList();
        if (options.padLeft()
                || options.integers()
                || !numbers.stream().allMatch(Bits::isBinary)
                || numbers.stream().allMatch(number -> number.length() == 1)) {
            return Optional.empty();
        }
        return Optional.of("The column " + UserException.quote(column) + " was read as integers, so 10 is ten, but its"
                + " first values have only the digits 0 and 1. If these digits are the bits, pass --pad-left.");
    }
}
