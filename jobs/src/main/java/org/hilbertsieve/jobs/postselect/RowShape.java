package org.hilbertsieve.jobs.postselect;

import java.io.Serializable;
import org.apache.spark.sql.types.StructType;
import org.hilbertsieve.core.state.BitOrder;

/**
 * Where a judge finds things in a row: each number is a field's index, or {@link #ABSENT}.
 *
 * @param fractional whether the weight is a double, not a long
 * @param group a struct of the grouping columns, of type {@code groupType}
 * @param shotOrder how the bits are spelt
 * @param runOrder how initial states and repaired shots are spelt
 */
record RowShape(
        int bits,
        int weight,
        boolean fractional,
        int invalidReason,
        int initial,
        int group,
        StructType groupType,
        BitOrder shotOrder,
        BitOrder runOrder)
        implements Serializable {
    static final int ABSENT = -1;
}
