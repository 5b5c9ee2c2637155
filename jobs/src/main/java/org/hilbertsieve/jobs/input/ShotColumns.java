package org.hilbertsieve.jobs.input;

import java.util.List;
import org.hilbertsieve.jobs.shots.ColumnNames;
import org.hilbertsieve.jobs.shots.ReadingNotes;
import org.hilbertsieve.jobs.shots.TypedColumns;

/** What is known of some shots before they are read. */
public interface ShotColumns {
    /** The columns that belong in an output. */
    List<String> columns();

    /** A column's type, as Spark's catalog spells it if it can. An incremental result records it. */
    String typeName(String column);

    /** What a column's values are; {@code OTHER} for lists. */
    TypedColumns.Kind kind(String column);

    ReadingNotes notes();

    /** The real name of a column that an option names in any letter case. */
    default String resolve(String option, String name) {
        return columns().get(ColumnNames.resolve("the input", columns(), option, name));
    }
}
