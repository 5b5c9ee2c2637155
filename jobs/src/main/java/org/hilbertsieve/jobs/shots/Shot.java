package org.hilbertsieve.jobs.shots;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One row as a parser gives it.
 *
 * @param names the names of the cells; rows of one shape share one list
 * @param place the file and the unit in which {@code position} counts
 */
public record Shot(
        List<String> names,
        @Nullable Object[] cells,
        Decoded decoded,
        @Nullable Number weight,
        String place,
        long position) {
    public static final List<String> PLAIN = List.of("bitstring", "count");
    public static final Long ONCE = 1L;

    /** A row of {@code bitstring} and {@code count}. An invalid one shows what the file holds. */
    public static Shot plain(
            @Nullable Object stored, Decoded decoded, @Nullable Number weight, String place, long position) {
        Object shown = decoded.isValid() ? decoded.bits() : CellType.text(stored);
        return new Shot(PLAIN, new Object[] {shown, weight}, decoded, weight, place, position);
    }

    /** Adds grouping columns; {@code allNames} ends in their names. */
    public Shot grouped(List<String> allNames, List<?> values) {
        @Nullable Object[] all = Arrays.copyOf(cells, allNames.size());
        for (int i = 0; i < values.size(); i++) {
            all[cells.length + i] = values.get(i);
        }
        return new Shot(allNames, all, decoded, weight, place, position);
    }

    /** Empty if there is a {@link #fault}. */
    public String bits() {
        return decoded.bits();
    }

    public @Nullable String fault() {
        return decoded.fault();
    }
}
