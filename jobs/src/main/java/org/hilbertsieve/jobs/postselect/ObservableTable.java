package org.hilbertsieve.jobs.postselect;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.observables.Estimates;
import org.hilbertsieve.core.observables.GroupSums;
import org.hilbertsieve.core.observables.Observables;
import org.hilbertsieve.jobs.Summary;
import org.hilbertsieve.jobs.result.ResultWriter;
import org.hilbertsieve.jobs.shots.Views;
import org.hilbertsieve.jobs.table.Field;
import org.hilbertsieve.jobs.table.Schema;
import org.hilbertsieve.jobs.table.ValueType;
import org.jspecify.annotations.Nullable;

/** Each observable in each group. A row becomes an object only when it is asked for, since there may be a million. */
final class ObservableTable {
    private static final String NAME = "observables";
    private static final Schema OWN = Schema.parse(
            "observable string, raw double, raw_error double, selected double, selected_error double, uniform double");

    private final Observables observables;
    private final List<String> names;
    private final List<String> groupBy;
    private final List<Group> groups = new ArrayList<>();

    /** @param uniform null if the group has no one subspace, or that is not at hand */
    private record Group(
            Map<String, @Nullable Object> key, Estimates raw, Estimates selected, double @Nullable [] uniform) {}

    ObservableTable(Observables observables, SelectionOutcome outcome) {
        this.observables = observables;
        this.names = observables.names();
        this.groupBy = outcome.groupBy();
        for (List<@Nullable Object> key :
                names.isEmpty() ? List.<List<@Nullable Object>>of() : outcome.sortedGroups()) {
            GroupSums sums = outcome.tally().observed.getOrDefault(key, new GroupSums(GroupSums.COMMON));
            String initial = sums.initial();
            groups.add(new Group(
                    Collections.unmodifiableMap(outcome.named(key)),
                    sums.raw(observables),
                    sums.selected(observables),
                    initial == null ? null : outcome.uniform().get(initial)));
        }
    }

    static void checkGroupName(String name) {
        if (OWN.names().stream().anyMatch(name::equalsIgnoreCase)) {
            throw new UserException("--group-by " + UserException.quote(name) + " would hide the column of that name in"
                    + " the table of observables. Rename it.");
        }
    }

    Observables observables() {
        return observables;
    }

    int groups() {
        return groups.size();
    }

    ObservableValue get(int group, int observable) {
        Group own = groups.get(group);
        return new ObservableValue(
                own.key,
                names.get(observable),
                known(own.raw.value(observable)),
                known(own.raw.error(observable)),
                known(own.selected.value(observable)),
                known(own.selected.error(observable)),
                own.uniform == null ? null : known(own.uniform[observable]));
    }

    List<ObservableValue> rows() {
        return Views.list(groups.size() * names.size(), row -> get(row / names.size(), row % names.size()));
    }

    void describe(Summary summary) {
        int named = observables.named();
        summary.put(
                NAME,
                Views.list(
                        groups.size() * named,
                        row -> get(row / named, row % named).toMap()));
        summary.plots(() -> Plots.of(this));
        UniformWarnings.of(this).forEach(summary::warn);
    }

    void write(ResultWriter writer) {
        if (!names.isEmpty()) {
            List<Field> fields = new ArrayList<>();
            groupBy.forEach(column -> fields.add(Field.of(column, typeOf(column))));
            fields.addAll(OWN.fields());
            List<ObservableValue> rows = rows();
            writer.summingTable(
                    NAME, new Schema(fields, Map.of()), Views.list(rows.size(), row -> cells(rows.get(row), fields)));
        }
    }

    /** One type for all of a column's values: a decimal column can give whole numbers, fractions and text. */
    private ValueType typeOf(String column) {
        List<Object> values = groups.stream()
                .map(group -> group.key.get(column))
                .filter(Objects::nonNull)
                .toList();
        if (values.isEmpty()) {
            return ValueType.STRING;
        }
        if (values.stream().allMatch(Number.class::isInstance)) {
            return values.stream().allMatch(Long.class::isInstance) ? ValueType.BIGINT : ValueType.DOUBLE;
        }
        return values.stream().allMatch(Boolean.class::isInstance) ? ValueType.BOOLEAN : ValueType.STRING;
    }

    private static List<@Nullable Object> cells(ObservableValue row, List<Field> fields) {
        List<@Nullable Object> cells = new ArrayList<>(row.toMap().values());
        for (int column = 0; column < row.group().size(); column++) {
            Object value = cells.get(column);
            ValueType type = fields.get(column).type();
            if (value != null && type == ValueType.STRING) {
                cells.set(column, value.toString());
            } else if (value instanceof Number number && type == ValueType.DOUBLE) {
                cells.set(column, number.doubleValue());
            }
        }
        return cells;
    }

    private static @Nullable Double known(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
