package org.hilbertsieve.jobs.shots;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.parquet.format.converter.ParquetMetadataConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.datasources.parquet.ParquetToSparkSchemaConverter;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.hilbertsieve.core.UserException;

/** A Parquet file's schema. Reading every footer finds a cut-off file before any work starts, and needs no job. */
record ParquetFooter(MessageType schema) {
    @SuppressWarnings("deprecation") // The other ways to read a footer also parse those of all row groups.
    static ParquetFooter read(ShotFiles.Entry file, Configuration hadoop) {
        if (ShotFiles.hidden(file.path().getName())) {
            throw new UserException(file.name() + " has a name that Spark takes for a hidden file and would skip."
                    + " Rename it so that it does not start with '.' or '_'.");
        }
        try (FSDataInputStream in = Storage.open(file.path(), hadoop)) {
            InputFile input = new InputFile() {
                @Override
                public long getLength() {
                    return file.status().getLen();
                }

                @Override
                public SeekableInputStream newStream() {
                    return HadoopStreams.wrap(in);
                }
            };
            FileMetaData footer = ParquetFileReader.readFooter(input, ParquetMetadataConverter.SKIP_ROW_GROUPS)
                    .getFileMetaData();
            return new ParquetFooter(new MessageType("shots", footer.getSchema().getFields()));
        } catch (IOException | RuntimeException e) {
            throw new UserException(
                    file.name() + " is not a whole Parquet file: its footer cannot be read, so it is cut off, damaged"
                            + " or of another format. Copy or write it again, or leave it out of --input.",
                    e);
        }
    }

    /** The columns that hold timestamps in nanoseconds, for which Spark has no type. */
    List<String> nanosecondColumns() {
        return schema.getColumns().stream()
                .filter(column -> column.getPrimitiveType().getLogicalTypeAnnotation()
                                instanceof TimestampLogicalTypeAnnotation timestamp
                        && timestamp.getUnit() == TimeUnit.NANOS)
                .map(column -> column.getPath()[0])
                .distinct()
                .toList();
    }

    StructType sparkSchema(SparkSession spark, String file) {
        ParquetToSparkSchemaConverter converter =
                new ParquetToSparkSchemaConverter(spark.sessionState().conf());
        List<StructField> fields = new ArrayList<>();
        for (Type field : schema.getFields()) {
            try {
                fields.add(converter.convert(new MessageType("shots", field)).fields()[0]);
            } catch (Exception e) { // Scala throws the checked AnalysisException without declaring it.
                throw new UserException(
                        "The column " + UserException.quote(field.getName()) + " of " + file + " is "
                                + UserException.quote(field.toString()) + ", a Parquet type that Spark cannot read."
                                + " Write the file again with this column as text, or without it.",
                        e);
            }
        }
        return new StructType(fields.toArray(StructField[]::new)).asNullable();
    }
}
