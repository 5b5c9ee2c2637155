package org.hilbertsieve.jobs.input.spark;

import static org.apache.spark.sql.functions.lit;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.NumericType;
import org.hilbertsieve.jobs.Columns;
import org.hilbertsieve.jobs.input.CommonColumns;
import org.hilbertsieve.jobs.shots.CellType;
import org.hilbertsieve.jobs.shots.ColumnNames;
import org.hilbertsieve.jobs.shots.ReadingNotes;

/** Files that share a schema, as a table. See {@link ShotTable} for the expressions. */
record SparkShots(
        String source,
        Dataset<Row> rows,
        List<String> columns,
        Column bits,
        Column weight,
        Column reason,
        Column location,
        ReadingNotes notes) {
    static final String BITS = "_shot_bits";
    static final String WEIGHT = "_shot_weight";
    static final String REASON = "_shot_reason";
    static final String LOCATION = "_shot_location";

    /** Every column of every part, null where a part lacks it. One part stays as it is. */
    static SparkShots union(List<SparkShots> parts) {
        if (parts.size() == 1) {
            return parts.get(0);
        }
        List<String> names = new ArrayList<>();
        List<DataType> types = new ArrayList<>();
        List<String> sources = new ArrayList<>();
        ReadingNotes notes = new ReadingNotes();
        for (SparkShots part : parts) {
            notes.add(part.notes);
            for (String name : part.columns) {
                DataType type = part.rows.schema().apply(name).dataType();
                int at = ColumnNames.find(names, name);
                if (at < 0) {
                    names.add(name);
                    types.add(type);
                    sources.add(part.source);
                } else {
                    types.set(at, common(name, types.get(at), sources.get(at), type, part.source));
                }
            }
        }
        List<Dataset<Row>> tables =
                parts.stream().map(part -> part.aligned(names, types)).toList();
        return new SparkShots(
                "the input",
                union(tables, 0, tables.size()),
                List.copyOf(names),
                Columns.named(BITS),
                Columns.named(WEIGHT),
                Columns.named(REASON),
                Columns.named(LOCATION),
                notes);
    }

    /** By halves, because Spark analyses the whole plan again at each union. */
    private static Dataset<Row> union(List<Dataset<Row>> tables, int from, int to) {
        int middle = (from + to) >>> 1;
        return to - from == 1 ? tables.get(from) : union(tables, from, middle).union(union(tables, middle, to));
    }

    private Dataset<Row> aligned(List<String> names, List<DataType> types) {
        List<Column> cells = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            int at = ColumnNames.find(columns, names.get(i));
            Column cell = at < 0 ? lit(null) : Columns.named(columns.get(at));
            cells.add(cell.cast(types.get(i)).as(names.get(i)));
        }
        cells.addAll(List.of(bits.as(BITS), weight.as(WEIGHT), reason.as(REASON), location.as(LOCATION)));
        return rows.select(cells.toArray(Column[]::new));
    }

    /** Spark's own widening would turn the text 0011 into the number 11. */
    private static DataType common(String name, DataType one, String oneSource, DataType other, String otherSource) {
        if (one.catalogString().equals(other.catalogString()) || other.equals(DataTypes.NullType)) {
            return one;
        }
        if (one.equals(DataTypes.NullType)) {
            return other;
        }
        if (isWhole(one) && isWhole(other)) {
            boolean decimal = one instanceof DecimalType || other instanceof DecimalType;
            return decimal ? DataTypes.createDecimalType(38, 0) : DataTypes.LongType;
        }
        if (one instanceof NumericType && other instanceof NumericType) {
            return DataTypes.DoubleType;
        }
        if (List.of(DataTypes.StringType, DataTypes.BinaryType).containsAll(List.of(one, other))) {
            return DataTypes.BinaryType;
        }
        throw CommonColumns.mismatch(name, one.simpleString(), oneSource, other.simpleString(), otherSource);
    }

    static boolean isWhole(DataType type) {
        return type instanceof DecimalType decimal
                ? decimal.scale() == 0
                : List.of(DataTypes.ByteType, DataTypes.ShortType, DataTypes.IntegerType, DataTypes.LongType)
                        .contains(type);
    }

    static DataType sparkType(CellType type) {
        return switch (type) {
            case BOOLEAN -> DataTypes.BooleanType;
            case WHOLE -> DataTypes.LongType;
            case REAL -> DataTypes.DoubleType;
            case ARRAY -> DataTypes.createArrayType(DataTypes.IntegerType);
            case NONE, BITS, TEXT -> DataTypes.StringType;
        };
    }
}
