package org.hilbertsieve.jobs.shots;

import static org.apache.spark.sql.functions.lit;

import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.jobs.JobContext;
import org.jspecify.annotations.Nullable;

/** Reads measurements. A null width is found from the data. */
public final class ShotReader {
    private ShotReader() {}

    /** Tells each file's format by its content. The caller closes the table. */
    public static ShotTable read(JobContext context, ShotFiles files, ShotOptions options, @Nullable Integer width) {
        if (files.entries().isEmpty()) {
            throw new UserException("There is no file to read. Name one with --input.");
        }
        context.progress().report("Looking at the input");
        BitDecoder decoder = new BitDecoder(options.copy(), width == null ? 0 : width);
        Configuration hadoop = context.hadoop();
        List<ParquetFooter> footers = Storage.inParallel(files.entries(), file -> ParquetFooter.read(file, hadoop));
        ParquetInput parquet = new ParquetInput();
        for (int i = 0; i < footers.size(); i++) {
            parquet.add(files.entries().get(i), footers.get(i));
        }
        List<Runnable> cleanup = new ArrayList<>();
        Runnable release = () -> {
            cleanup.forEach(Runnable::run);
            cleanup.clear();
        };
        try {
            List<Part> parts = parquet.read(context.spark(), new Partitions(files, options, width), decoder, cleanup);
            return new ShotTable(Part.union(parts), options.bitOrder(), release);
        } catch (RuntimeException e) {
            release.run();
            throw e;
        }
    }

    /** Finds the bits and weights in a caller's own table. */
    public static ShotTable read(Dataset<Row> rows, ShotOptions options, @Nullable Integer width) {
        BitDecoder decoder = new BitDecoder(options.copy(), width == null ? 0 : width);
        Part part = new TypedTable("the table", rows).read("table", lit("a row of the table"), decoder);
        return new ShotTable(part, options.bitOrder(), () -> {});
    }
}
