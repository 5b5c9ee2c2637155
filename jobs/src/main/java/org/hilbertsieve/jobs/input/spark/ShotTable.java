package org.hilbertsieve.jobs.input.spark;

import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.jobs.input.ShotColumns;
import org.hilbertsieve.jobs.shots.ReadingNotes;
import org.hilbertsieve.jobs.shots.TypedColumns;

/** Measurements from any source: a table, and the expressions that give each row's bits and weight. */
public final class ShotTable implements ShotColumns, AutoCloseable {
    private final SparkShots shots;
    private final BitOrder bitOrder;
    private final Runnable release;

    ShotTable(SparkShots shots, BitOrder bitOrder, Runnable release) {
        this.shots = shots;
        this.bitOrder = bitOrder;
        this.release = release;
    }

    /** The rows, which may hold helper columns beside {@link #columns}. */
    public Dataset<Row> rows() {
        return shots.rows();
    }

    @Override
    public List<String> columns() {
        return shots.columns();
    }

    /** A string. A plain string column is handed on unchecked, so the caller checks null, width and characters. */
    public Column bits() {
        return shots.bits();
    }

    /** How {@link #bits} is spelt, which is always the order in the options. */
    public BitOrder bitOrder() {
        return bitOrder;
    }

    /** A long if weights are whole by their type, else a double. The caller checks null and NaN. */
    public Column weight() {
        return shots.weight();
    }

    /** A string that is null unless the reader has found the row invalid. */
    public Column invalidReason() {
        return shots.reason();
    }

    /** The file and the place in it. It is slow, and meant for the row that an error names. */
    public Column location() {
        return shots.location();
    }

    @Override
    public String typeName(String column) {
        return rows().schema().apply(column).dataType().catalogString();
    }

    @Override
    public TypedColumns.Kind kind(String column) {
        return TypedTable.kind(rows().schema().apply(column).dataType());
    }

    @Override
    public ReadingNotes notes() {
        return shots.notes();
    }

    /** Frees broadcasts and restores the session's settings. The rows cannot be read afterwards. */
    @Override
    public void close() {
        release.run();
    }
}
