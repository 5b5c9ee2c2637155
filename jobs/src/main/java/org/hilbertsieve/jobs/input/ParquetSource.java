package org.hilbertsieve.jobs.input;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Statistics;
import org.apache.parquet.format.Type;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.jobs.HadoopPaths;
import org.hilbertsieve.jobs.parquet.ParquetFile;
import org.hilbertsieve.jobs.parquet.RangeIndex;
import org.hilbertsieve.jobs.parquet.Widening;
import org.hilbertsieve.jobs.shots.BitDecoder;
import org.hilbertsieve.jobs.shots.ColumnNames;
import org.hilbertsieve.jobs.table.Schema;

/**
 * What a Parquet file's footer says. Reading every footer finds a cut-off file before any work starts.
 *
 * @param encoded the columns whose statistics show that their bits are hexadecimal, spaced or in brackets
 * @param groupBytes the stored size of each row group
 */
public record ParquetSource(
        ShotFiles.Entry file,
        Schema schema,
        Optional<RangeIndex> index,
        Set<String> encoded,
        List<Long> groupBytes,
        boolean hasKnownCodecs) {
    static ParquetSource read(ShotFiles.Entry file, Configuration hadoop) {
        if (ShotFiles.hidden(file.path().getName())) {
            throw new UserException(file.name() + " has a name that Spark takes for a hidden file and would skip."
                    + " Rename it so that it does not start with '.' or '_'.");
        }
        try (ParquetFile parquet = open(file.path(), file.status().getLen(), hadoop)) {
            ColumnNames.requireDistinct(file.name(), parquet.schema().names());
            List<RowGroup> groups = parquet.footer().getRow_groups();
            Set<String> encoded = groups.stream()
                    .limit(1)
                    .flatMap(group -> group.getColumns().stream())
                    .map(ColumnChunk::getMeta_data)
                    .filter(ParquetSource::isEncoded)
                    .map(chunk -> chunk.getPath_in_schema().get(0))
                    .collect(Collectors.toSet());
            List<Long> sizes = groups.stream()
                    .map(group -> group.getColumns().stream()
                            .mapToLong(chunk -> chunk.getMeta_data().getTotal_compressed_size())
                            .sum())
                    .toList();
            return new ParquetSource(
                    file,
                    parquet.schema(),
                    RangeIndex.of(parquet.schema()).filter(range -> range.fits(parquet.rows())),
                    encoded,
                    sizes,
                    parquet.hasKnownCodecs());
        }
    }

    static ParquetFile open(Path path, long length, Configuration hadoop) {
        return new ParquetFile(
                HadoopPaths.display(path),
                length,
                () -> Storage.open(path, hadoop),
                "Copy or write it again, or leave it out of --input.");
    }

    /** The values of the folders above the file, but for those that it has as columns. */
    public Map<String, String> partition() {
        Map<String, String> values = new LinkedHashMap<>(file.partition());
        values.keySet().removeIf(name -> ColumnNames.find(schema.names(), name) >= 0);
        return values;
    }

    public List<String> warnings() {
        return schema.fields().stream()
                .filter(Widening::hasNanoseconds)
                .map(field ->
                        "Spark has no timestamps in nanoseconds, so the column " + UserException.quote(field.name())
                                + " comes out as whole nanoseconds since 1970. pandas.to_datetime restores it.")
                .toList();
    }

    private static boolean isEncoded(ColumnMetaData chunk) {
        Statistics range = chunk.getStatistics();
        return range != null
                && (chunk.getType() == Type.BYTE_ARRAY || chunk.getType() == Type.FIXED_LEN_BYTE_ARRAY)
                && Stream.of(
                                range.isSetMin_value() ? range.getMin_value() : range.getMin(),
                                range.isSetMax_value() ? range.getMax_value() : range.getMax())
                        .allMatch(bound ->
                                bound != null && BitDecoder.isEncoded(new String(bound, StandardCharsets.UTF_8)));
    }
}
