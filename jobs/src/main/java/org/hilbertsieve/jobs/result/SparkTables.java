package org.hilbertsieve.jobs.result;

import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.hex;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.to_json;
import static org.apache.spark.sql.functions.when;

import java.util.Arrays;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.NullType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.hilbertsieve.jobs.Columns;
import org.hilbertsieve.jobs.table.CsvSink;

/** Has Spark write one of its tables as Parquet or CSV. */
final class SparkTables {
    private SparkTables() {}

    static void write(Dataset<Row> rows, Output.Format format, Path folder) {
        if (format == Output.Format.PARQUET) {
            rows.write().parquet(folder.toString());
            return;
        }
        rows.select(Arrays.stream(rows.schema().fields()).map(SparkTables::cell).toArray(Column[]::new))
                .write()
                .option("header", true)
                .option("escape", "\"")
                .option("ignoreLeadingWhiteSpace", false)
                .option("ignoreTrailingWhiteSpace", false)
                .option("timestampFormat", CsvSink.TIME + "XXX")
                .option("timestampNTZFormat", CsvSink.TIME)
                .csv(folder.toString());
    }

    /** Nested values become JSON and bytes hexadecimal. An apostrophe goes before text that looks like a formula. */
    private static Column cell(StructField field) {
        Column value = Columns.named(field.name());
        DataType type = field.dataType();
        if (type instanceof StringType) {
            value = when(value.rlike(CsvSink.FORMULA.pattern()), concat(lit("'"), value))
                    .otherwise(value);
        } else if (type instanceof ArrayType || type instanceof MapType || type instanceof StructType) {
            value = to_json(value);
        } else if (type instanceof BinaryType) {
            value = hex(value);
        } else if (type instanceof NullType) {
            value = value.cast("string");
        }
        return value.as(CsvSink.FORMULA.matcher(field.name()).find() ? "'" + field.name() : field.name());
    }
}
