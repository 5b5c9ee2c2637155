package org.hilbertsieve.jobs.selection.spark;

import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.expressions.Window;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructType;
import org.hilbertsieve.core.sieve.Judge;
import org.hilbertsieve.core.sieve.RepairRule;
import org.hilbertsieve.core.sieve.Repairs;
import org.hilbertsieve.core.sieve.ShotBatch;
import org.hilbertsieve.core.sieve.Sieve;
import org.hilbertsieve.jobs.Columns;
import org.hilbertsieve.jobs.input.spark.ShotTable;
import org.hilbertsieve.jobs.runner.Parcel;
import org.hilbertsieve.jobs.selection.Selection;

/**
 * A table of shots, laid out for a judge: the carried columns first, then what the judge reads. Rows stay in Spark's
 * own binary form, so no value is converted, and one scan gives both a table and its figures.
 */
final class ShotRows {
    private static final Pattern UNHASHABLE = Pattern.compile("map<|variant");

    private final ShotTable table;
    private final List<String> carried;
    private final List<Column> fields = new ArrayList<>();
    private final RowShape shape;
    private final Dataset<Row> rows;
    private final JavaRDD<InternalRow> internal;

    /** @param carried the columns that come out again */
    ShotRows(ShotTable table, List<String> carried, Selection selection) {
        List<String> groupBy = selection.groupBy();
        String initialColumn = selection.initialColumn();
        this.table = table;
        this.carried = carried;
        carried.forEach(name -> fields.add(Columns.named(name)));
        int bits = field(table.bits());
        int weight = field(table.weight());
        int reason = field(table.invalidReason());
        int initial = initialColumn == null
                ? RowShape.ABSENT
                : field(Columns.named(initialColumn).cast("string"));
        int group = groupBy.isEmpty()
                ? RowShape.ABSENT
                : field(functions.struct(groupBy.stream().map(this::key).toArray(Column[]::new)));
        this.rows = select(fields);
        this.internal = rows.queryExecution().toRdd().toJavaRDD();
        this.shape = new RowShape(
                bits,
                weight,
                rows.schema().apply(weight).dataType().equals(DataTypes.DoubleType),
                reason,
                initial,
                group,
                groupBy.isEmpty()
                        ? new StructType()
                        : (StructType) rows.schema().apply(group).dataType(),
                selection.sieve().model().shotWidth(),
                selection.sieve().model().levels());
    }

    int partitions() {
        return internal.getNumPartitions();
    }

    /** Judges every row, when the result is computed. */
    JavaRDD<InternalRow> judge(Broadcast<Parcel<Sieve>> sieve, JudgedRows.Request request) {
        RowShape layout = shape;
        return internal.mapPartitionsWithIndex(
                (partition, input) -> new JudgedRows(
                        input,
                        partition,
                        new RowReader(layout),
                        new Judge(sieve.value().open(), request.observables()),
                        request),
                false);
    }

    /** The result of {@link #judge} as a table. */
    Dataset<Row> asTable(JavaRDD<InternalRow> judged) {
        return asTable(judged, JudgedRows.withVerdicts(rows.schema()));
    }

    /** Rejected rows with their repairs, and how many partitions will report their distances. */
    record Repaired(Dataset<Row> rows, int partitions) {}

    /** @param rejected rows of a judged table */
    Repaired repair(
            Dataset<Row> rejected,
            Broadcast<Parcel<Sieve>> sieve,
            Repairs repairs,
            long earlierRows,
            TallyAccumulator tallies) {
        RowShape layout = shape;
        Dataset<Row> ticketed = rejected.drop(JudgedRows.VERDICT, JudgedRows.REASON)
                .withColumn("ticket", repairs.rule() == RepairRule.LEAST ? functions.lit(0L) : ticket(earlierRows));
        JavaRDD<InternalRow> repaired = ticketed.queryExecution()
                .toRdd()
                .toJavaRDD()
                .mapPartitionsWithIndex(
                        (partition, input) -> new RepairedRows(
                                input,
                                partition,
                                new RowReader(layout),
                                new Judge(sieve.value().open()),
                                repairs,
                                tallies),
                        false);
        return new Repaired(
                asTable(repaired, RepairedRows.withRepairs(ticketed.schema())), repaired.getNumPartitions());
    }

    /** Spark's rows have no order, so a ticket comes from a row's content, and its number among the rows like it. */
    private Column ticket(long earlierRows) {
        Column content = functions.xxhash64(Stream.of(rows.schema().fields())
                .map(field ->
                        UNHASHABLE.matcher(field.dataType().catalogString()).find()
                                ? functions.to_json(functions.struct(field.name()))
                                : functions.col(field.name()))
                .toArray(Column[]::new));
        Column twin = functions.row_number().over(Window.partitionBy(content).orderBy(content));
        return functions.xxhash64(content, twin, functions.lit(earlierRows));
    }

    /** Spark 3.5 and 4 keep the method for this in different classes. */
    @SuppressWarnings("unchecked")
    private Dataset<Row> asTable(JavaRDD<InternalRow> content, StructType schema) {
        SparkSession spark = rows.sparkSession();
        try {
            return (Dataset<Row>) spark.getClass()
                    .getMethod("internalCreateDataFrame", RDD.class, StructType.class, boolean.class)
                    .invoke(spark, content.rdd(), schema, false);
        } catch (NoSuchMethodException | IllegalAccessException | InvocationTargetException e) {
            throw new IllegalStateException("Spark " + spark.version() + " cannot make a table of internal rows", e);
        }
    }

    /** The carried columns of a judged table under their own names, then these. */
    Dataset<Row> restore(Dataset<Row> judged, Column... added) {
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < carried.size(); i++) {
            columns.add(functions.col(position(i)).as(carried.get(i)));
        }
        columns.addAll(List.of(added));
        return judged.select(columns.toArray(Column[]::new));
    }

    /** The place of the first invalid row, and what is wrong with it. */
    Optional<String> firstInvalid(Broadcast<Parcel<Sieve>> sieve) {
        RowShape layout = shape;
        int location = fields.size();
        List<Column> located = new ArrayList<>(fields);
        located.add(table.location().cast("string"));
        List<String> found = select(located)
                .queryExecution()
                .toRdd()
                .toJavaRDD()
                .mapPartitions(input -> {
                    RowReader reader = new RowReader(layout);
                    Judge judge = new Judge(sieve.value().open());
                    while (input.hasNext()) {
                        InternalRow row = input.next();
                        ShotBatch batch = reader.read(row);
                        judge.judge(batch);
                        if (batch.firstInvalid() == 0) {
                            String place = row.isNullAt(location)
                                    ? "A row"
                                    : row.getUTF8String(location).toString();
                            return List.of(place + ": " + batch.reason(0)).iterator();
                        }
                    }
                    return List.<String>of().iterator();
                })
                .take(1);
        return found.stream().findFirst();
    }

    private int field(Column column) {
        if (!fields.contains(column)) {
            fields.add(column);
        }
        return fields.indexOf(column);
    }

    private Dataset<Row> select(List<Column> columns) {
        return table.rows()
                .select(IntStream.range(0, columns.size())
                        .mapToObj(i -> columns.get(i).as(position(i)))
                        .toArray(Column[]::new));
    }

    private static String position(int index) {
        return "field" + index;
    }

    private Column key(String name) {
        DataType type = table.rows().schema().apply(name).dataType();
        boolean plain = type instanceof NumericType || type instanceof BooleanType;
        return plain ? Columns.named(name) : Columns.named(name).cast("string");
    }
}
