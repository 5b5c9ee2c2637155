package org.hilbertsieve.jobs.result;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.hilbertsieve.jobs.HadoopPaths;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.Summary;
import org.hilbertsieve.jobs.parquet.Codec;
import org.hilbertsieve.jobs.report.Report;
import org.hilbertsieve.jobs.runner.Splits;
import org.hilbertsieve.jobs.runner.TaskSite;
import org.hilbertsieve.jobs.table.RowWriter;
import org.hilbertsieve.jobs.table.Schema;
import org.jspecify.annotations.Nullable;

/** Stages a job's tables out of sight and publishes them at {@link #commit}. Closing it before that leaves no trace. */
public final class ResultWriter implements AutoCloseable {
    public static final String SUMMARY = Layout.SUMMARY;

    /** The file in which an incremental result records what it has read. */
    public static final String LEDGER = Layout.LEDGER;

    private final JobContext context;
    private final @Nullable Destination destination;
    private final List<String> tables = new ArrayList<>();

    private ResultWriter(JobContext context, @Nullable Destination destination) {
        this.context = context;
        this.destination = destination;
    }

    /** Claims the output. Open it before any long work, so that a refusal is quick. A null output writes nothing. */
    public static ResultWriter open(JobContext context, @Nullable Output output) {
        return new ResultWriter(context, output == null ? null : Destination.claim(context, output, false));
    }

    /** As {@link #open}, but an earlier result is added to unless the output says to overwrite it. */
    public static ResultWriter openToAppend(JobContext context, Output output) {
        return new ResultWriter(context, Destination.claim(context, output, !output.overwrite()));
    }

    /** Whether tables are wanted at all. */
    public boolean enabled() {
        return destination != null;
    }

    /** Refuses the run if one of its input files lies in the output folder. */
    public void protect(Collection<Path> inputs) {
        if (destination != null) {
            destination.protect(inputs);
        }
    }

    /** Writes a table, which keeps its schema if it is empty. Without an output the rows are not even computed. */
    public void table(String name, Dataset<Row> rows) {
        if (destination != null) {
            context.progress().report("Writing " + name + "/");
            SparkTables.write(rows, destination.format(), destination.stagedTable(name));
            try {
                destination.dropChecksums(name);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            tables.add(name);
        }
    }

    /** Writes a table whose rows tasks make, a file for each split. Without an output they are not run. */
    public <S extends Serializable> void table(String name, Schema schema, Splits<S> splits, RowTask<S> task) {
        if (destination != null) {
            TableFiles files = files(name, schema);
            List<String> written = new ArrayList<>();
            splits.run("Writing " + name + "/", (split, site) -> write(files, task, split, site), written::addAll);
            adopt(files, written);
        }
    }

    /** Writes a small table whose rows are at hand, as one file. */
    public void table(String name, Schema schema, List<List<@Nullable Object>> cells) {
        if (destination != null) {
            TableFiles files = files(name, schema);
            RowTask<String> task = (split, rows, site) -> cells.forEach(row -> rows.add(row.toArray()));
            try {
                adopt(files, write(files, task, name, TaskSite.onDriver(context.hadoop())));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** Writes a small table that sums up all runs, so that an incremental result does not keep the earlier one. */
    public void summingTable(String name, Schema schema, List<List<@Nullable Object>> cells) {
        if (destination != null) {
            table(name, schema, cells);
            destination.renew(name);
        }
    }

    /** Where tasks can write the files of a table. The run must have an output. */
    public TableFiles files(String name, Schema schema) {
        Destination target = Objects.requireNonNull(destination);
        Codec codec = Codec.named(
                context.sparkSetting("spark.sql.parquet.compression.codec").orElse("snappy"));
        long rowsPerFile = NumberUtils.toLong(
                context.sparkSetting("spark.sql.files.maxRecordsPerFile").orElse("0"));
        return new TableFiles(name, schema, target.attempts().toUri(), target.format(), codec, rowsPerFile);
    }

    /** Makes a table of the files that tasks have reported. A table without rows gets one file, which has its columns. */
    public void adopt(TableFiles table, List<String> names) {
        try {
            List<String> files = names.isEmpty() ? table.writeEmpty(context.hadoop()) : names;
            Objects.requireNonNull(destination)
                    .adopt(table.table(), files.stream().map(table::attempt).toList());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        tables.add(table.table());
    }

    /** Whether tables are written as CSV. */
    public boolean writesCsv() {
        return destination != null && destination.format() == Output.Format.CSV;
    }

    private static <S extends Serializable> ArrayList<String> write(
            TableFiles files, RowTask<S> task, S split, TaskSite site) throws IOException {
        try (TableFiles.OpenFile part = files.open(site)) {
            RowWriter rows = new RowWriter(files.schema(), part, site::checkWanted);
            task.write(split, rows, site);
            rows.flush();
            part.finish();
            return new ArrayList<>(part.names());
        }
    }

    /** The bytes of a file. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Writes {@code matrix.npz}. The summary must then have the key {@code matrix}, by which a later run knows the file. */
    public void matrix(Content content) {
        if (destination != null) {
            context.progress().report("Writing " + Layout.MATRIX);
            destination.stage(Layout.MATRIX, content);
        }
    }

    /** Writes a text file of the result, whose name starts with an underscore so that table readers pass it over. */
    public void state(String name, String text) {
        if (destination != null) {
            destination.stage(name, text);
        }
    }

    /** A text file of the result that is being added to; empty if this run starts a new result. */
    public Optional<String> earlier(String name) {
        return destination == null ? Optional.empty() : destination.earlier(name);
    }

    /** Refuses to add to a result whose tables do not have these numbers of rows. */
    public void expectRows(Map<String, Long> rowsByTable) {
        if (destination != null) {
            destination.expectRows(rowsByTable);
        }
    }

    /** Tells of a commit that was pending, or a result that disagreed with itself. {@link #commit} does so too. */
    public void warn(Summary summary) {
        if (destination != null) {
            destination.warnings().forEach(summary::warn);
        }
    }

    /** A folder that all executors reach. It outlives a killed or failed run, and goes when a run commits. */
    public Optional<Path> checkpoints() {
        return Optional.ofNullable(destination).map(Destination::checkpoints);
    }

    /** Adds the summary, the report and {@code _SUCCESS}, and puts the whole result in place. */
    public void commit(Summary summary) {
        if (destination != null) {
            context.progress().report("Putting the result in place");
            warn(summary);
            summary.put("tables", destination.tablesWith(tables));
            summary.option("output", HadoopPaths.display(destination.folder()));
            summary.option("output_format", destination.format());
            destination.stage(Layout.SUMMARY, summary.toJson() + "\n");
            destination.stage(Layout.REPORT, Report.html(summary));
            destination.publish();
        }
    }

    @Override
    public void close() {
        if (destination != null) {
            destination.release();
        }
    }
}
