package org.hilbertsieve.jobs.shots;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A parser that is set up for one file. It is made on the driver from the file's first bytes, and runs on executors. */
public interface ShotParser extends Serializable {
    /** Gives null after the last row. */
    interface Cursor {
        @Nullable
        Shot next() throws IOException;
    }

    /** Notes what is known before the file is read. */
    void describe(ColumnSurvey survey);

    /** Whether {@link #describe} leaves nothing to be found out, which saves a pass over the file. */
    default boolean isDescribed() {
        return false;
    }

    /** Whether ranges of bytes can be read apart. */
    default boolean splits() {
        return true;
    }

    /** The type that a cell needs. */
    default CellType typeOf(int column, @Nullable Object cell) {
        return CellType.ofValue(cell);
    }

    /**
     * The rows of a range. Adjacent ranges give each row once; the last one ends at {@link Long#MAX_VALUE}.
     *
     * @param in stands at {@code start}, and is closed by the caller
     */
    Cursor read(InputStream in, long start, long end, ColumnSurvey survey) throws IOException;
}
