package org.hilbertsieve.jobs.selection.spark;

import java.io.Serializable;
import java.util.Iterator;
import java.util.NoSuchElementException;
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
import org.hilbertsieve.core.sieve.Tally;
import org.hilbertsieve.core.sieve.Verdict;
import org.jspecify.annotations.Nullable;

/** The rows of one partition whose verdict is wanted, each followed by the fields of {@link #withFindings}. */
final class JudgedRows implements Iterator<InternalRow> {
    static final String VERDICT = "verdict";
    /** Why a row is invalid. */
    static final String REASON = "reason";

    private final Iterator<InternalRow> rows;
    private final RowReader reader;
    private final Judge judge;
    private final Request request;
    private final boolean[] wanted = new boolean[Verdict.values().length];
    private final int partition;
    private final GenericInternalRow findings = new GenericInternalRow(2);
    private final JoinedRow joined = new JoinedRow();
    private boolean ready;
    private boolean finished;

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

    JudgedRows(Iterator<InternalRow> rows, RowReader reader, Judge judge, Request request, int partition) {
        this.reader = reader;
        this.rows = rows;
        this.judge = judge;
        this.request = request;
        this.partition = partition;
        request.wanted().forEach(verdict -> wanted[verdict.ordinal()] = true);
    }

    static StructType withFindings(StructType input) {
        return input.add(VERDICT, DataTypes.IntegerType, false).add(REASON, DataTypes.StringType);
    }

    @Override
    public boolean hasNext() {
        while (!ready && !finished) {
            if (rows.hasNext()) {
                ready = admit(rows.next());
            } else {
                finished = true;
                Tally tally = judge.finish();
                TallyAccumulator tallies = request.tallies();
                if (tallies != null) {
                    tallies.add(new TallyAccumulator.Report(partition, tally));
                }
            }
        }
        return ready;
    }

    @Override
    public InternalRow next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        ready = false;
        return joined;
    }

    private boolean admit(InternalRow row) {
        ShotBatch batch = reader.read(row);
        judge.judge(batch);
        Verdict verdict = batch.verdict(0);
        if (verdict == Verdict.INVALID && request.stopsAtInvalid()) {
            throw new InvalidRow(batch.reason(0));
        }
        if (!wanted[verdict.ordinal()]) {
            return false;
        }
        findings.update(0, verdict.ordinal());
        findings.update(1, verdict == Verdict.INVALID ? UTF8String.fromString(batch.reason(0)) : null);
        joined.apply(row, findings);
        return true;
    }
}
