package org.hilbertsieve.jobs.input.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.input.OpenedFiles;
import org.hilbertsieve.jobs.shots.BitDecoder;
import org.hilbertsieve.jobs.shots.ShotOptions;
import org.jspecify.annotations.Nullable;

/** Reads shots as a Spark table. */
public final class ShotReader {
    private ShotReader() {}

    /** The caller closes the table. */
    public static ShotTable read(JobContext context, OpenedFiles files) {
        List<Runnable> cleanup = new ArrayList<>();
        Runnable release = () -> {
            cleanup.forEach(Runnable::run);
            cleanup.clear();
        };
        try {
            List<SparkShots> parts = new ArrayList<>();
            if (!files.parsed().isEmpty()) {
                parts.add(ParsedInput.read(context, files, cleanup));
            }
            parts.addAll(new ParquetInput(files.parquet(), files.decoder())
                    .read(context.spark(), files.partitions(), cleanup));
            SparkShots all = SparkShots.union(parts);
            files.warnings().forEach(all.notes()::warn);
            return new ShotTable(all, files.decoder().options().bitOrder(), release);
        } catch (RuntimeException e) {
            release.run();
            throw e;
        }
    }

    /** Finds the bits and weights in a caller's own table. A null width is found from the data. */
    public static ShotTable read(Dataset<Row> rows, ShotOptions options, @Nullable Integer width) {
        BitDecoder decoder = new BitDecoder(options.copy(), width == null ? 0 : width);
        SparkShots part =
                new TypedTable("the table", rows, Set.of()).read("table", functions.lit("a row of the table"), decoder);
        return new ShotTable(part, options.bitOrder(), () -> {});
    }
}
