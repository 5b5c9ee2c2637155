package org.hilbertsieve.jobs.input.spark;

import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.udf;

import java.net.URI;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.converter.ParquetMetadataConverter;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.execution.datasources.parquet.ParquetToSparkSchemaConverter;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.jobs.HadoopPaths;
import org.hilbertsieve.jobs.input.ParquetSource;
import org.hilbertsieve.jobs.input.Partitions;
import org.hilbertsieve.jobs.input.ShotFiles;
import org.hilbertsieve.jobs.parquet.Widening;
import org.hilbertsieve.jobs.shots.BitDecoder;
import org.hilbertsieve.jobs.shots.ColumnNames;
import org.hilbertsieve.jobs.table.Field;
import org.jspecify.annotations.Nullable;

/** Reads Parquet files through Spark's own reader, with one scan for each schema and partitioned folder. */
final class ParquetInput {
    private static final String NANOS_AS_LONG = "spark.sql.legacy.parquet.nanosAsLong";
    private static final String LISTING_THRESHOLD = "spark.sql.sources.parallelPartitionDiscovery.threshold";
    /** Up to here the driver looks files up sooner than a job with a task for each does. */
    private static final int FILES_LISTED_BY_DRIVER = 256;

    /**
     * What the files of one scan share. Spark fills in {@code discovered} from the folders under {@code base}; layouts
     * that it would refuse get their values as {@code constants}.
     */
    private record Scan(
            List<Field> fields,
            Set<String> encoded,
            @Nullable Path base,
            List<String> discovered,
            Map<String, String> constants) {}

    private final Map<Scan, List<ParquetSource>> scans = new LinkedHashMap<>();

    private final BitDecoder decoder;

    ParquetInput(List<ParquetSource> files, BitDecoder decoder) {
        this.decoder = decoder;
        files.forEach(this::add);
    }

    private void add(ParquetSource source) {
        ColumnNames.requireDistinctInAnyCase(
                source.file().name(), source.schema().names());
        Map<String, String> values = source.partition();
        Path base = source.file().path().getParent();
        List<String> names = List.copyOf(values.keySet());
        boolean regular = !names.isEmpty();
        for (int i = names.size() - 1; i >= 0 && regular; i--) {
            // Spark and pyarrow disagree on escapes beyond ASCII.
            regular = base.getName().startsWith(names.get(i) + "=")
                    && !base.getName().matches(".*%[89a-fA-F].*");
            base = base.getParent();
        }
        Scan scan = regular
                ? new Scan(source.schema().fields(), source.encoded(), base, names, Map.of())
                : new Scan(source.schema().fields(), source.encoded(), null, List.of(), values);
        scans.computeIfAbsent(scan, key -> new ArrayList<>()).add(source);
    }

    /** Adds to {@code cleanup} what must be undone once the rows have been read. */
    List<SparkShots> read(SparkSession spark, Partitions partitions, List<Runnable> cleanup) {
        if (scans.keySet().stream().anyMatch(scan -> scan.fields().stream().anyMatch(Widening::hasNanoseconds))) {
            cleanup.add(set(spark, NANOS_AS_LONG, "true"));
        }
        List<SparkShots> parts = new ArrayList<>();
        scans.forEach((scan, sources) -> {
            List<ShotFiles.Entry> files =
                    sources.stream().map(ParquetSource::file).toList();
            Dataset<Row> stored = load(spark, scan, files, partitions);
            Column metadata = stored.metadataColumn("_metadata");
            Column location = udf((UDF2<String, Long, String>) ParquetInput::location, DataTypes.StringType)
                    .apply(metadata.getField("file_path"), metadata.getField("row_index"));
            Dataset<Row> rows = stored;
            for (Map.Entry<String, String> constant : scan.constants().entrySet()) {
                Column value = lit(Partitions.value(constant.getValue()));
                rows = rows.withColumn(
                        constant.getKey(), value.cast(SparkShots.sparkType(partitions.type(constant.getKey()))));
            }
            SparkShots part =
                    new TypedTable(files.get(0).name(), rows, scan.encoded()).read("parquet", location, decoder);
            sources.get(0).warnings().forEach(part.notes()::warn);
            parts.add(part);
        });
        return parts;
    }

    private static Dataset<Row> load(
            SparkSession spark, Scan scan, List<ShotFiles.Entry> files, Partitions partitions) {
        StructType schema = sparkSchema(spark, scan.fields(), files.get(0).name());
        for (String name : scan.discovered()) {
            schema = schema.add(name, SparkShots.sparkType(partitions.type(name)));
        }
        DataFrameReader reader = spark.read()
                .schema(schema)
                .option("ignoreCorruptFiles", false)
                .option("ignoreMissingFiles", false)
                .option("__globPaths__", false);
        Path base = scan.base();
        reader = base == null ? reader.option("recursiveFileLookup", true) : reader.option("basePath", base.toString());
        if (files.stream().anyMatch(file -> file.path().getName().contains(":"))) {
            reader = reader.option("fs.file.impl", RawLocalFileSystem.class.getName())
                    .option("fs.file.impl.disable.cache", true);
        }
        boolean local = "file".equals(files.get(0).path().toUri().getScheme());
        Runnable restore = set(spark, LISTING_THRESHOLD, "" + (local ? Integer.MAX_VALUE : FILES_LISTED_BY_DRIVER));
        try {
            return reader.parquet(
                    files.stream().map(file -> file.path().toString()).toArray(String[]::new));
        } finally {
            restore.run();
        }
    }

    private static StructType sparkSchema(SparkSession spark, List<Field> fields, String file) {
        ParquetToSparkSchemaConverter converter =
                new ParquetToSparkSchemaConverter(spark.sessionState().conf());
        StructType schema = new StructType();
        for (Field field : fields) {
            // Spark 4 converts a time of day, and then refuses to scan it.
            if (field.typeName().matches("(?s).* TIME_.*")) {
                throw unreadable(field, file, null);
            }
            List<SchemaElement> elements = new ArrayList<>(List.of(new SchemaElement("shots").setNum_children(1)));
            elements.addAll(field.elements());
            try {
                ParquetMetadata alone =
                        new ParquetMetadataConverter().fromParquetMetadata(new FileMetaData(1, elements, 0, List.of()));
                schema = schema.add(
                        converter.convert(alone.getFileMetaData().getSchema()).fields()[0]);
            } catch (Exception e) { // Scala throws the checked AnalysisException without declaring it.
                throw unreadable(field, file, e);
            }
        }
        return schema.asNullable();
    }

    private static UserException unreadable(Field field, String file, @Nullable Exception cause) {
        return new UserException(
                "The column " + UserException.quote(field.name()) + " of " + file + " is " + field.typeName()
                        + ", a Parquet type that Spark cannot read, and this run needs Spark's reader."
                        + " Write the file again with this column as text, or without it.",
                cause);
    }

    private static String location(String uri, Long row) {
        return HadoopPaths.display(new Path(URI.create(uri))) + ", row " + (row + 1);
    }

    private static Runnable set(SparkSession spark, String key, String value) {
        String before = spark.conf().getAll().contains(key) ? spark.conf().get(key) : null;
        spark.conf().set(key, value);
        return () -> {
            if (before == null) {
                spark.conf().unset(key);
            } else {
                spark.conf().set(key, before);
            }
        };
    }
}
