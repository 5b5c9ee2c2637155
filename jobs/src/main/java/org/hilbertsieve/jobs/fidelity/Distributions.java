package org.hilbertsieve.jobs.fidelity;

import java.util.List;
import java.util.Map;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.simulation.Fidelity;
import org.hilbertsieve.jobs.input.ShotColumns;
import org.jspecify.annotations.Nullable;

/** One table's distribution in each group. A bitstring whose weights sum to less than zero counts as zero. */
interface Distributions extends AutoCloseable {
    /** The sums of a group's positive and of its negative weights. */
    record Totals(double positive, double negative) {
        static final Totals EMPTY = new Totals(0, 0);
    }

    /** A table whose distributions can be summed. */
    interface Table extends AutoCloseable {
        ShotColumns shots();

        /** Whether a column has several values. */
        boolean varies(String column);

        /** Reads the table once, and refuses it if any row is no shot. */
        Distributions sum(String name, List<String> keys, int width);

        @Override
        default void close() {}
    }

    Map<List<@Nullable String>, Totals> totals();

    /** Compares distributions of the same class with these, as the ideal ones. */
    Comparison asIdeal(Fidelity measure, Grouping grouping);

    @Override
    default void close() {}

    static UserException badRow(String table, String place, String reason) {
        String advice = table.startsWith(TableSource.IDEAL)
                ? "Mend the row, or check the size of the model. Reading options apply only to --input."
                : "Mend the row, or set it aside with postselect --on-invalid quarantine.";
        return new UserException(table + " has a bad row at " + place + ": " + reason + ". " + advice);
    }

    static UserException overflow(String table) {
        return new UserException(table + " has weights whose sum is past the largest number. Scale them down.");
    }
}
