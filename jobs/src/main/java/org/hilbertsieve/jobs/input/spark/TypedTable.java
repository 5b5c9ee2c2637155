package org.hilbertsieve.jobs.input.spark;

import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.udf;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;
import org.hilbertsieve.jobs.Columns;
import org.hilbertsieve.jobs.shots.BitDecoder;
import org.hilbertsieve.jobs.shots.ColumnNames;
import org.hilbertsieve.jobs.shots.Decoded;
import org.hilbertsieve.jobs.shots.Likeness;
import org.hilbertsieve.jobs.shots.ReadingNotes;
import org.hilbertsieve.jobs.shots.TypedColumns;
import org.jspecify.annotations.Nullable;

/** Finds the bits and the weight in a table whose columns have types: Parquet, or a caller's own. */
final class TypedTable {
    private static final StructType DECODED =
            new StructType().add("bits", DataTypes.StringType).add("fault", DataTypes.StringType);

    private final String source;
    private final Dataset<Row> rows;
    private final List<String> names;
    private final Set<String> encoded;
    private @Nullable List<Row> sample;

    /** The string columns in {@code encoded} are known to hold hexadecimal, lists or spaces. */
    TypedTable(String source, Dataset<Row> rows, Set<String> encoded) {
        this.encoded = encoded;
        this.source = source;
        this.rows = rows;
        this.names = List.of(rows.columns());
    }

    /** A string column of known width is used as it is: no job runs, and nothing joins the plan. */
    SparkShots read(String format, Column location, BitDecoder unfitted) {
        ColumnNames.requireDistinctInAnyCase(source, names);
        // The first rows of a caller's table may cost a whole computation.
        boolean callers = !format.equals("parquet");
        List<TypedColumns.Column> columns = IntStream.range(0, names.size())
                .mapToObj(i -> new TypedColumns.Column(
                        names.get(i),
                        kind(type(i) instanceof ArrayType array ? array.elementType() : type(i)),
                        type(i) instanceof ArrayType,
                        type(i).simpleString(),
                        encoded.contains(names.get(i))))
                .toList();
        ReadingNotes notes = new ReadingNotes();
        TypedColumns typed = TypedColumns.of(source, format, columns, this::sample, !callers, unfitted, notes);
        Column weight = weight(typed.choice().weight());
        if (typed.plainText()) {
            int first = typed.choice().bits().get(0);
            Column bits = type(first) instanceof StringType
                    ? column(first)
                    : column(first).cast("string");
            return new SparkShots(source, rows, names, bits, weight, lit(null).cast("string"), location, notes);
        }
        Column cells = struct(typed.choice().bits().stream().map(this::column).toArray(Column[]::new));
        Column decoded = udf(decoding(typed), DECODED).apply(cells);
        return new SparkShots(
                source, rows, names, decoded.getField("bits"), weight, decoded.getField("fault"), location, notes);
    }

    static TypedColumns.Kind kind(DataType type) {
        if (type instanceof StringType || type instanceof BinaryType) {
            return type instanceof StringType ? TypedColumns.Kind.TEXT : TypedColumns.Kind.BYTES;
        }
        return type instanceof NumericType
                ? TypedColumns.Kind.NUMBER
                : type instanceof BooleanType ? TypedColumns.Kind.BOOLEAN : TypedColumns.Kind.OTHER;
    }

    private static UDF1<Row, Row> decoding(TypedColumns typed) {
        return row -> {
            Decoded shot = typed.decode(IntStream.range(0, row.length())
                    .mapToObj(column -> cell(row, column))
                    .toList());
            return RowFactory.create(shot.isValid() ? shot.bits() : null, shot.fault());
        };
    }

    private static @Nullable Object cell(Row row, int column) {
        return !row.isNullAt(column) && row.schema().fields()[column].dataType() instanceof ArrayType
                ? row.getList(column)
                : row.get(column);
    }

    private Column weight(int column) {
        if (column < 0) {
            return lit(1L);
        }
        DataType type = type(column);
        String target = SparkShots.isWhole(type) ? "bigint" : "double";
        return type instanceof StringType || type instanceof DecimalType
                ? expr("try_cast(`" + names.get(column).replace("`", "``") + "` as " + target + ")")
                : column(column).cast(target);
    }

    private List<@Nullable Object> sample(int column) {
        if (sample == null) {
            sample = rows.takeAsList(Likeness.SAMPLE_ROWS);
        }
        List<@Nullable Object> values = new ArrayList<>();
        sample.forEach(row -> values.add(cell(row, column)));
        return values;
    }

    private Column column(int index) {
        return Columns.named(names.get(index));
    }

    private DataType type(int column) {
        return rows.schema().fields()[column].dataType();
    }
}
