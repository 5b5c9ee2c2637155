package org.hilbertsieve.jobs.selection;

import java.util.List;
import java.util.Objects;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.observables.Observables;
import org.hilbertsieve.core.sieve.Judge;
import org.hilbertsieve.core.sieve.RepairRule;
import org.hilbertsieve.core.sieve.Repairs;
import org.hilbertsieve.core.sieve.Sieve;
import org.hilbertsieve.core.sieve.Tally;
import org.jspecify.annotations.Nullable;

/**
 * What to do with some shots, whichever reader gives them.
 *
 * @param tables none if the run has no output
 * @param groupBy the names of columns, as the shots spell them; so is {@code initialColumn}
 * @param stopsAtInvalid whether an invalid row ends the run
 * @param repairRule null if no row is repaired
 * @param earlier the figures of the runs that an incremental one adds to
 */
public record Selection(
        Sieve sieve,
        Observables observables,
        List<ResultTable> tables,
        List<String> groupBy,
        @Nullable String initialColumn,
        boolean stopsAtInvalid,
        @Nullable RepairRule repairRule,
        long seed,
        Tally earlier) {
    /** A tally of no rows, which has a count for each law all the same. */
    Tally emptyTally() {
        return new Judge(sieve, observables).finish();
    }

    /** Whether repairs must wait until all rows are judged: for each row's ticket, and for the odds of bits. */
    public boolean draws() {
        return repairRule != null && repairRule != RepairRule.LEAST;
    }

    /** @param judged all rows of this run */
    public Repairs repairs(Tally judged) {
        return Repairs.of(Objects.requireNonNull(repairRule), seed, observables, List.of(earlier, judged));
    }

    /** @param found the row's place, and what is wrong with it */
    public static UserException invalidRow(String found) {
        return new UserException(found + (found.endsWith(".") ? "" : ".")
                + " To set such rows aside and go on, add --on-invalid quarantine.");
    }

    /** A second scan must reject as many rows as the first. */
    public static void checkRepaired(Tally tally) {
        if (tally.distances.rows != tally.rejectedRows) {
            throw new UserException(
                    "The input changed while it was read: " + tally.rejectedRows + " rows were rejected, but "
                            + tally.distances.rows + " were found to repair. Run again once it is complete.");
        }
    }
}
