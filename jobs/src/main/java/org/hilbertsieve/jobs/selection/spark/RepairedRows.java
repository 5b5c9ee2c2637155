package org.hilbertsieve.jobs.selection.spark;

import java.util.Iterator;
import java.util.function.Consumer;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.JoinedRow;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.hilbertsieve.core.sieve.Judge;
import org.hilbertsieve.core.sieve.Repairer;
import org.hilbertsieve.core.sieve.Repairs;
import org.hilbertsieve.core.sieve.Tally;

/** The rejected rows of one partition, which end in their tickets, each followed by the fields of {@link #withRepairs}. */
final class RepairedRows implements Iterator<InternalRow> {
    static final String MEMBER = "member";
    static final String DISTANCE = "distance";

    private final Iterator<InternalRow> rows;
    private final RowReader reader;
    private final Judge judge;
    private final Repairer repairer;
    private final Consumer<Tally> atEnd;
    private final GenericInternalRow fields = new GenericInternalRow(2);
    private final JoinedRow joined = new JoinedRow();
    private boolean finished;

    RepairedRows(Iterator<InternalRow> rows, RowReader reader, Judge judge, Repairs repairs, Consumer<Tally> atEnd) {
        this.rows = rows;
        this.reader = reader;
        this.judge = judge;
        this.repairer = judge.repairer(repairs);
        this.atEnd = atEnd;
    }

    static StructType withRepairs(StructType input) {
        return input.add(MEMBER, DataTypes.StringType).add(DISTANCE, DataTypes.IntegerType);
    }

    @Override
    public boolean hasNext() {
        if (!finished && !rows.hasNext()) {
            finished = true;
            atEnd.accept(judge.finish());
        }
        return !finished;
    }

    @Override
    public InternalRow next() {
        InternalRow row = rows.next();
        Repairer.Repair repair = repairer.repair(reader.read(row), 0, row.getLong(row.numFields() - 1));
        fields.update(0, UTF8String.fromString(repair.bitstring()));
        fields.update(1, repair.distance());
        return joined.apply(row, fields);
    }
}
