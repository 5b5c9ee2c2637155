package org.hilbertsieve.jobs.testing;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** A reader and writer of Parquet that shares no code with Spark. */
public final class DuckDb {
    private DuckDb() {}

    /** Runs SQL, and returns each row with its cells joined by {@code |}. */
    public static List<String> query(String sql) {
        try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
                Statement statement = connection.createStatement()) {
            List<String> rows = new ArrayList<>();
            if (statement.execute(sql)) {
                ResultSet result = statement.getResultSet();
                while (result.next()) {
                    StringJoiner row = new StringJoiner("|");
                    for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
                        row.add(result.getString(column));
                    }
                    rows.add(row.toString());
                }
            }
            return rows;
        } catch (SQLException e) {
            throw new AssertionError(sql, e);
        }
    }

    /** The given columns of a table's folder, sorted. */
    public static List<String> rows(Path table, String columns) {
        return query("select " + columns + " from " + literal(table + "/*.parquet") + " order by all");
    }

    /** Writes the rows of a query to a Parquet file. */
    public static Path write(Path file, String select) {
        file.getParent().toFile().mkdirs();
        query("copy (" + select + ") to " + literal(file.toString()) + " (format parquet)");
        return file;
    }

    private static String literal(String text) {
        return "'" + text.replace("'", "''") + "'";
    }
}
