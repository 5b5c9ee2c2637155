package org.hilbertsieve.jobs;

import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;

/** Refers to users' columns, whose names Spark would otherwise parse. */
public final class Columns {
    private Columns() {}

    /** The top-level column with exactly this name, dots, spaces and backticks included. */
    public static Column named(String name) {
        return functions.col("`" + name.replace("`", "``") + "`");
    }
}
