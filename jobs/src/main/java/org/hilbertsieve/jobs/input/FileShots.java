package org.hilbertsieve.jobs.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.parquet.SchemaMetadata;
import org.hilbertsieve.jobs.runner.TaskRunner;
import org.hilbertsieve.jobs.shots.CellType;
import org.hilbertsieve.jobs.shots.ColumnSurvey;
import org.hilbertsieve.jobs.shots.ReadingNotes;
import org.hilbertsieve.jobs.shots.TypedColumns;
import org.hilbertsieve.jobs.table.CsvSink;
import org.hilbertsieve.jobs.table.Field;
import org.hilbertsieve.jobs.table.Schema;
import org.hilbertsieve.jobs.table.ValueType;
import org.jspecify.annotations.Nullable;

/** Input files as one table that tasks read by themselves, without Spark's readers. */
public final class FileShots implements ShotColumns {
    private final OpenedFiles files;
    private final ReadingNotes notes = new ReadingNotes();
    private final Map<List<Object>, Integer> layoutNumbers = new HashMap<>();
    private final List<ParquetLayout> layouts = new ArrayList<>();
    private final CommonColumns common = new CommonColumns();
    private Schema schema;

    /** @param files Parquet among them must have {@link ParquetSource#hasKnownCodecs} */
    public FileShots(OpenedFiles files, Configuration hadoop) {
        this.files = files;
        ColumnSurvey survey = files.survey();
        if (!files.parsed().isEmpty()) {
            notes.add(survey.notes());
            common.add(
                    files.parsed().get(0).content().name(),
                    IntStream.range(0, survey.names().size())
                            .mapToObj(column -> field(
                                    survey.names().get(column), survey.types().get(column)))
                            .toList());
        }
        Map<List<Object>, List<ParquetSource>> alike = new LinkedHashMap<>();
        files.parquet()
                .forEach(source -> alike.computeIfAbsent(key(source), key -> new ArrayList<>())
                        .add(source));
        alike.forEach((key, sources) -> {
            ParquetLayout layout = ParquetLayout.of(sources, files, hadoop, notes);
            layoutNumbers.put(key, layouts.size());
            layouts.add(layout);
            common.add(layout.source(), layout.fields());
        });
        files.warnings().forEach(notes::warn);
        boolean uniform = files.parsed().isEmpty()
                && layouts.stream().map(ParquetLayout::fields).distinct().count() == 1;
        this.schema = uniform
                ? SchemaMetadata.withFields(
                        files.parquet().get(0).schema(), layouts.get(0).fields())
                : new Schema(common.fields(), Map.of());
    }

    /** The columns that come out. */
    public Schema schema() {
        return schema;
    }

    /**
     * Makes the schema one that the files of later runs can share: a plain column may hold nulls.
     *
     * @param order all columns
     * @param metadata that of earlier runs; null for the first
     */
    public void share(List<String> order, @Nullable Map<String, String> metadata) {
        List<Field> fields =
                order.stream().map(this::field).map(CommonColumns::normalised).toList();
        schema = metadata == null ? SchemaMetadata.withFields(schema, fields) : new Schema(fields, metadata);
    }

    /**
     * Why Spark's reader is needed, if it is.
     *
     * @param keys the columns by which rows are grouped, as they were typed
     */
    public Optional<String> obstacle(List<String> keys, boolean toCsv) {
        return common.unsettled()
                .map(name -> "the column " + UserException.quote(name) + " differs between the files")
                .or(() -> keys.stream()
                        .map(name -> field(resolve("--group-by", name)))
                        .filter(field -> field.isList() || field.type() == ValueType.OPAQUE)
                        .map(field -> "--group-by " + UserException.quote(field.name()) + " is " + field.typeName())
                        .findFirst())
                .or(() -> schema.fields().stream()
                        .filter(field -> toCsv && !CsvSink.spells(field))
                        .map(field -> "the column " + UserException.quote(field.name()) + " is to be written as CSV")
                        .findFirst());
    }

    public List<ShotSplit> splits(JobContext context, TaskRunner runner) {
        long bytes = OpenedFiles.bytes(files.parsed())
                + files.parquet().stream()
                        .mapToLong(source -> source.file().status().getLen())
                        .sum();
        long size = OpenedFiles.splitBytes(context, runner, bytes);
        List<ShotSplit> splits = new ArrayList<>(ShotSplit.ofParsed(files.parsed(), size, files.unsplittable()));
        splits.addAll(ShotSplit.ofParquet(files.parquet(), source -> layoutNumbers.getOrDefault(key(source), 0), size));
        return splits;
    }

    /** @param carried whether all columns are wanted, and not only those that the judge sees */
    public SplitReader.Plan plan(List<String> groupBy, @Nullable String initial, boolean carried) {
        return new SplitReader.Plan(
                schema.fields(),
                layouts,
                files.survey(),
                notes.width(),
                files.decoder().levels(),
                groupBy.stream().map(columns()::indexOf).toList(),
                initial == null ? -1 : columns().indexOf(initial),
                carried);
    }

    @Override
    public List<String> columns() {
        return schema.names();
    }

    @Override
    public String typeName(String column) {
        return field(column).isVoid() ? "void" : field(column).typeName();
    }

    @Override
    public TypedColumns.Kind kind(String column) {
        return field(column).isList() ? TypedColumns.Kind.OTHER : ParquetLayout.kind(field(column));
    }

    @Override
    public ReadingNotes notes() {
        return notes;
    }

    static Field field(String name, CellType type) {
        return switch (type) {
            case BOOLEAN -> Field.of(name, ValueType.BOOLEAN);
            case WHOLE -> Field.of(name, ValueType.BIGINT);
            case REAL -> Field.of(name, ValueType.DOUBLE);
            case ARRAY -> Field.listOf(name, ValueType.INT);
            case NONE, BITS, TEXT -> Field.of(name, ValueType.STRING);
        };
    }

    private Field field(String column) {
        return schema.fields().get(columns().indexOf(column));
    }

    private static List<Object> key(ParquetSource source) {
        return List.of(
                source.schema().fields(),
                source.encoded(),
                List.copyOf(source.partition().keySet()));
    }
}
