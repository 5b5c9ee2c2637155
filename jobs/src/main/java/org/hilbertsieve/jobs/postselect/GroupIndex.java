package org.hilbertsieve.jobs.postselect;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/** Finds a row's group in a task's tally, by the bytes of its key, so that a key is decoded once. */
final class GroupIndex {
    private final RowShape shape;
    private final Tally tally;
    private final StructField[] fields;
    private final Map<InternalRow, Group> known = new HashMap<>();
    private @Nullable Group last;

    private record Group(InternalRow key, Counts counts) {}

    GroupIndex(RowShape shape, Tally tally) {
        this.shape = shape;
        this.tally = tally;
        this.fields = shape.groupType().fields();
    }

    Counts countsOf(InternalRow row) {
        if (shape.group() == RowShape.ABSENT) {
            if (last == null) {
                last = new Group(new UnsafeRow(0), tally.group(List.of()));
            }
            return last.counts();
        }
        InternalRow key = row.getStruct(shape.group(), fields.length);
        if (last == null || !last.key().equals(key)) {
            Group group = known.get(key);
            if (group == null) {
                group = new Group(key.copy(), tally.group(values(key)));
                known.put(group.key(), group);
                tally.checkGroupCount();
            }
            last = group;
        }
        return last.counts();
    }

    private List<@Nullable Object> values(InternalRow key) {
        List<@Nullable Object> values = new ArrayList<>();
        for (int i = 0; i < fields.length; i++) {
            values.add(key.isNullAt(i) ? null : plain(key.get(i, fields[i].dataType())));
        }
        return values;
    }

    /** The value as JSON gives it back, so that the groups of a stored tally meet those of a new one. */
    private static Object plain(Object value) {
        if (value instanceof Decimal decimal) {
            BigDecimal exact = decimal.toJavaBigDecimal();
            Number number = Weight.asNumber(exact);
            boolean fits = number instanceof Long
                    || BigDecimal.valueOf(number.doubleValue()).compareTo(exact) == 0;
            return !fits ? exact.toPlainString() : number instanceof Long ? number : (Object) number.doubleValue();
        }
        if (value instanceof Float || value instanceof Double) {
            // Adding zero turns -0.0 into 0.0.
            double real = Double.parseDouble(value.toString()) + 0.0;
            return Double.isFinite(real) ? real : value.toString();
        }
        if (value instanceof Number number) {
            return number.longValue();
        }
        return value instanceof Boolean ? value : value.toString();
    }
}
