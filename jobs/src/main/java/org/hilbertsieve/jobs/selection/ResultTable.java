package org.hilbertsieve.jobs.selection;

import java.util.List;
import java.util.Locale;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.sieve.Verdict;
import org.hilbertsieve.jobs.table.Field;
import org.hilbertsieve.jobs.table.ValueType;

/** The tables of a post-selection. Each has the input's columns, and then its own. */
public enum ResultTable {
    KEPT,
    REJECTED,
    REPAIRED,
    INVALID;

    /** Which rows it holds. */
    public Verdict verdict() {
        return this == KEPT ? Verdict.KEPT : this == INVALID ? Verdict.INVALID : Verdict.REJECTED;
    }

    public List<Field> added() {
        return switch (this) {
            case KEPT, REJECTED -> List.of();
            case REPAIRED ->
                List.of(Field.of("repaired_bitstring", ValueType.STRING), Field.of("repair_distance", ValueType.INT));
            case INVALID -> List.of(Field.of("invalid_reason", ValueType.STRING));
        };
    }

    /** Refuses input that has a column of the same name as one of the table's own. */
    public void refuseClash(List<String> columns) {
        for (Field field : added()) {
            if (columns.stream().anyMatch(field.name()::equalsIgnoreCase)) {
                throw new UserException((this == INVALID ? "--on-invalid quarantine" : "--repair") + " adds the column "
                        + field.name() + ", but the input has one of that name, and input columns are never changed."
                        + " Rename it, or leave the option out.");
            }
        }
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
