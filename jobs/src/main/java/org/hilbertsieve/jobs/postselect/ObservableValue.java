package org.hilbertsieve.jobs.postselect;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@code observables/}. What is not known is null.
 *
 * @param group the values of the grouping columns, by their names
 * @param raw the value over all valid shots
 * @param selected the value over the kept shots
 * @param uniform the value over all members of the subspace
 */
public record ObservableValue(
        Map<String, @Nullable Object> group,
        String observable,
        @Nullable Double raw,
        @Nullable Double rawError,
        @Nullable Double selected,
        @Nullable Double selectedError,
        @Nullable Double uniform) {
    /** By the names of the table's columns, in their order. */
    public Map<String, @Nullable Object> toMap() {
        Map<String, @Nullable Object> row = new LinkedHashMap<>(group);
        row.put("observable", observable);
        row.put("raw", raw);
        row.put("raw_error", rawError);
        row.put("selected", selected);
        row.put("selected_error", selectedError);
        row.put("uniform", uniform);
        return row;
    }
}
