package org.hilbertsieve.jobs.selection.spark;

import java.io.Serializable;
import java.util.Iterator;
import java.util.Set;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.JoinedRow;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.observables.Observables;
import org.hilbertsieve.core.sieve.Judge;
import org.hilbertsieve.core.sieve.ShotBatch;
import org.hilbertsieve.core.sieve.Verdict;
import org.jspecify.annotations.Nullable;

/** The rows of one partition whose verdict is wanted, each followed by the fields of {@link #withVerdicts}. */
final class JudgedRows extends PartitionPass {
    static final String VERDICT = "verdict";
    /** Why a row is invalid. */
    static final String REASON = "reason";

    private final RowReader reader;
    private final Request request;
    private final boolean[] wanted = new boolean[Verdict.values().length];
    private final GenericInternalRow fields = new GenericInternalRow(2);
    private final JoinedRow joined = new JoinedRow();

    /** What a pass asks for. Its tally goes to the accumulator, if there is one. */
    record Request(
            Set<Verdict> wanted,
            Observables observables,
            boolean stopsAtInvalid,
            @Nullable TallyAccumulator tallies) implements Serializable {}

    /** Stops a pass at an invalid row. The driver then looks for the first one, to name its place. */
    static final class InvalidRow extends UserException {
        private static final long serialVersionUID = 1L;

        InvalidRow(String reason) {
            super(reason);
        }
    }

    JudgedRows(Iterator<InternalRow> rows, int partition, RowReader reader, Judge judge, Request request) {
        super(rows, partition, judge, request.tallies());
        this.reader = reader;
        this.request = request;
        request.wanted().forEach(verdict -> wanted[verdict.ordinal()] = true);
    }

    static StructType withVerdicts(StructType input) {
        return input.add(VERDICT, DataTypes.IntegerType, false).add(REASON, DataTypes.StringType);
    }

    @Override
    @Nullable
    InternalRow process(InternalRow row) {
        ShotBatch batch = reader.read(row);
        judge.judge(batch);
        Verdict verdict = batch.verdict(0);
        if (verdict == Verdict.INVALID && request.stopsAtInvalid()) {
            throw new InvalidRow(batch.reason(0));
        }
        if (!wanted[verdict.ordinal()]) {
            return null;
        }
        fields.update(0, verdict.ordinal());
        fields.update(1, verdict == Verdict.INVALID ? UTF8String.fromString(batch.reason(0)) : null);
        return joined.apply(row, fields);
    }
}
