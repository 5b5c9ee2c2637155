package org.hilbertsieve.jobs.selection.spark;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.unsafe.types.UTF8String;
import org.hilbertsieve.core.sieve.GroupKeys;
import org.hilbertsieve.core.sieve.PackedShots;
import org.hilbertsieve.core.sieve.ShotBatch;
import org.hilbertsieve.jobs.shots.Bits;
import org.jspecify.annotations.Nullable;

/** Makes a batch of each of Spark's rows, which is gone when the next one is read. For one thread. */
final class RowReader {
    private final RowShape shape;
    private final PackedShots shots;
    private final ShotBatch batch = new ShotBatch(1);
    private final Map<InternalRow, Integer> groups = new HashMap<>();

    RowReader(RowShape shape) {
        this.shape = shape;
        this.shots = new PackedShots(shape.width(), shape.levels());
    }

    ShotBatch read(InternalRow row) {
        shots.clear();
        UTF8String bits = row.isNullAt(shape.bits()) ? null : row.getUTF8String(shape.bits());
        if (!row.isNullAt(shape.invalidReason())) {
            shots.addFault(row.getUTF8String(shape.invalidReason()).toString());
        } else if (bits == null || !shots.addText(bits.getBytes(), 0, bits.numBytes())) {
            shots.addFault(Bits.whyInvalid(bits == null ? null : bits.toString(), shape.width(), shape.levels()));
        }
        batch.begin(1, shots, null);
        if (row.isNullAt(shape.weight())) {
            batch.setWeight(0, null);
        } else if (shape.fractional()) {
            batch.setWeight(0, row.getDouble(shape.weight()));
        } else {
            batch.setWholeWeight(0, row.getLong(shape.weight()));
        }
        if (shape.initial() != RowShape.ABSENT) {
            batch.setInitial(
                    0,
                    row.isNullAt(shape.initial())
                            ? null
                            : row.getUTF8String(shape.initial()).toString());
        }
        if (shape.group() != RowShape.ABSENT) {
            batch.setGroup(
                    0, groupOf(row.getStruct(shape.group(), shape.groupType().size())));
        }
        return batch;
    }

    /** Found by the bytes of its key, so that a key is decoded once. */
    private int groupOf(InternalRow key) {
        Integer group = groups.get(key);
        if (group == null) {
            List<@Nullable Object> values = new ArrayList<>();
            for (StructField field : shape.groupType().fields()) {
                Object value = key.isNullAt(values.size()) ? null : key.get(values.size(), field.dataType());
                values.add(GroupKeys.plain(value instanceof Decimal decimal ? decimal.toJavaBigDecimal() : value));
            }
            group = batch.addGroup(values);
            groups.put(key.copy(), group);
        }
        return group;
    }
}
