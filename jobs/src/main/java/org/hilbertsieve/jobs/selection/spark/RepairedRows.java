package org.hilbertsieve.jobs.selection.spark;

import java.util.Iterator;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.JoinedRow;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.hilbertsieve.core.sieve.Judge;
import org.hilbertsieve.core.sieve.Repairer;
import org.hilbertsieve.core.sieve.Repairs;

/**
 * The rejected rows of one partition, each followed by the fields of {@link #withRepairs}. The last field of an incoming
 * row is its ticket, the number that seeds the draw of its repair.
 */
final class RepairedRows extends PartitionPass {
    static final String MEMBER = "member";
    static final String DISTANCE = "distance";

    private final RowReader reader;
    private final Repairer repairer;
    private final GenericInternalRow fields = new GenericInternalRow(2);
    private final JoinedRow joined = new JoinedRow();

    RepairedRows(
            Iterator<InternalRow> rows,
            int partition,
            RowReader reader,
            Judge judge,
            Repairs repairs,
            TallyAccumulator tallies) {
        super(rows, partition, judge, tallies);
        this.reader = reader;
        this.repairer = judge.repairer(repairs);
    }

    static StructType withRepairs(StructType input) {
        return input.add(MEMBER, DataTypes.StringType).add(DISTANCE, DataTypes.IntegerType);
    }

    @Override
    InternalRow process(InternalRow row) {
        Repairer.Repair repair = repairer.repair(reader.read(row), 0, row.getLong(row.numFields() - 1));
        fields.update(0, UTF8String.fromString(repair.bitstring()));
        fields.update(1, repair.distance());
        return joined.apply(row, fields);
    }
}
