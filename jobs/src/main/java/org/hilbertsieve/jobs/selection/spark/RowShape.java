package org.hilbertsieve.jobs.selection.spark;

import java.io.Serializable;
import org.apache.spark.sql.types.StructType;
import org.hilbertsieve.core.state.Levels;

/**
 * Where a judge finds things in a row: each number is a field's index, or {@link #ABSENT}.
 *
 * @param fractional whether the weight is a double, not a long
 * @param group a struct of the grouping columns, of type {@code groupType}
 * @param width the bits of a shot
 */
record RowShape(
        int bits,
        int weight,
        boolean fractional,
        int invalidReason,
        int initial,
        int group,
        StructType groupType,
        int width,
        Levels levels)
        implements Serializable {
    static final int ABSENT = -1;
}
