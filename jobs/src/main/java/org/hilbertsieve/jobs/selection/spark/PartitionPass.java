package org.hilbertsieve.jobs.selection.spark;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.apache.spark.sql.catalyst.InternalRow;
import org.hilbertsieve.core.sieve.Judge;
import org.hilbertsieve.core.sieve.Tally;
import org.jspecify.annotations.Nullable;

/** One pass over the rows of a partition. When they run out, it reports its judge's tally. */
abstract class PartitionPass implements Iterator<InternalRow> {
    final Judge judge;

    private final Iterator<InternalRow> rows;
    private final int partition;
    private final @Nullable TallyAccumulator tallies;
    private @Nullable InternalRow ready;
    private boolean finished;

    /** @param tallies null if nobody wants the tally */
    PartitionPass(Iterator<InternalRow> rows, int partition, Judge judge, @Nullable TallyAccumulator tallies) {
        this.rows = rows;
        this.partition = partition;
        this.judge = judge;
        this.tallies = tallies;
    }

    /** The row to hand on, or null to drop it. Each call may return the same object, filled anew. */
    abstract @Nullable InternalRow process(InternalRow row);

    @Override
    public final boolean hasNext() {
        while (ready == null && !finished) {
            if (rows.hasNext()) {
                ready = process(rows.next());
            } else {
                finished = true;
                Tally tally = judge.finish();
                if (tallies != null) {
                    tallies.add(new TallyAccumulator.Report(partition, tally));
                }
            }
        }
        return ready != null;
    }

    @Override
    public final InternalRow next() {
        InternalRow row = hasNext() ? ready : null;
        if (row == null) {
            throw new NoSuchElementException();
        }
        ready = null;
        return row;
    }
}
