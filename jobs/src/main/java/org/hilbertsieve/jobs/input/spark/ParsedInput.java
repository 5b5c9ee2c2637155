package org.hilbertsieve.jobs.input.spark;

import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;
import org.hilbertsieve.jobs.Columns;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.Runners;
import org.hilbertsieve.jobs.input.OpenedFiles;
import org.hilbertsieve.jobs.input.RangeRows;
import org.hilbertsieve.jobs.input.ShotSplit;
import org.hilbertsieve.jobs.runner.Parcel;
import org.hilbertsieve.jobs.runner.Runner;
import org.hilbertsieve.jobs.shots.ColumnNames;
import org.hilbertsieve.jobs.shots.ColumnSurvey;
import org.hilbertsieve.jobs.shots.Shot;
import org.jspecify.annotations.Nullable;

/** Makes Spark's rows of the files that are not Parquet. */
final class ParsedInput {
    private static final String PLACE = "_shot_place";
    private static final String POSITION = "_shot_position";

    private ParsedInput() {}

    /** Adds to {@code cleanup} what must be undone once the rows have been read. */
    static SparkShots read(JobContext context, OpenedFiles files, List<Runnable> cleanup) {
        ColumnSurvey survey = files.survey();
        StructType schema = new StructType();
        for (int i = 0; i < survey.names().size(); i++) {
            schema = schema.add(
                    survey.names().get(i), SparkShots.sparkType(survey.types().get(i)));
        }
        schema = schema.add(SparkShots.BITS, DataTypes.StringType)
                .add(SparkShots.WEIGHT, survey.wholeWeights() ? DataTypes.LongType : DataTypes.DoubleType)
                .add(SparkShots.REASON, DataTypes.StringType)
                .add(PLACE, DataTypes.StringType)
                .add(POSITION, DataTypes.LongType);
        String source = files.parsed().get(0).content().name();
        ColumnNames.requireDistinctInAnyCase(source, List.of(schema.fieldNames()));
        Broadcast<SerializableConfiguration> hadoop =
                context.sparkContext().broadcast(new SerializableConfiguration(context.hadoop()));
        cleanup.add(hadoop::destroy);
        long size = OpenedFiles.splitBytes(
                context, Runners.choose(context, Runner.SPARK, false), OpenedFiles.bytes(files.parsed()));
        List<Parcel<ShotSplit>> splits = ShotSplit.ofParsed(files.parsed(), size, files.unsplittable()).stream()
                .map(Parcel::new)
                .toList();
        JavaRDD<Row> rows = context.sparkContext()
                .parallelize(splits, splits.size())
                .flatMap(split -> split.open().parsed().iterator())
                .flatMap(range ->
                        rows(new RangeRows(range, survey, hadoop.value().value())));
        return new SparkShots(
                source,
                context.spark().createDataFrame(rows, schema),
                List.copyOf(survey.names()),
                Columns.named(SparkShots.BITS),
                Columns.named(SparkShots.WEIGHT),
                Columns.named(SparkShots.REASON),
                functions.concat(Columns.named(PLACE), Columns.named(POSITION).cast("string")),
                survey.notes());
    }

    private static Iterator<Row> rows(RangeRows range) {
        TaskCompletionListener close = task -> IOUtils.closeQuietly(range, ignored -> {});
        TaskContext.get().addTaskCompletionListener(close);
        return Stream.iterate(range.next(), Objects::nonNull, row -> range.next())
                .map(row -> {
                    Shot shot = row.shot();
                    @Nullable
                    Object[] own = {
                        shot.fault() == null ? shot.bits() : null,
                        row.weight(),
                        shot.fault(),
                        shot.place(),
                        shot.position()
                    };
                    return RowFactory.create(Stream.concat(Stream.of(row.cells()), Stream.of(own))
                            .toArray());
                })
                .iterator();
    }
}
