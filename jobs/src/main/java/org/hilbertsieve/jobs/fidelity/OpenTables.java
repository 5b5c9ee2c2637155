package org.hilbertsieve.jobs.fidelity;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.Runners;
import org.hilbertsieve.jobs.fidelity.Distributions.Table;
import org.hilbertsieve.jobs.input.FileShots;
import org.hilbertsieve.jobs.input.OpenedFiles;
import org.hilbertsieve.jobs.input.spark.ShotReader;
import org.hilbertsieve.jobs.runner.Runner;
import org.hilbertsieve.jobs.runner.TaskRunner;
import org.jspecify.annotations.Nullable;

/** The ideal table and the inputs of a run. Either this JVM sums them all, or Spark does. */
final class OpenTables implements AutoCloseable {
    /** Compressed files of this size may hold some millions of distinct states. */
    private static final long MAX_HELD_BYTES = 16 << 20;

    private final JobContext context;
    private final List<Table> tables = new ArrayList<>();
    private TaskRunner runner;
    private @Nullable String obstacle;

    /**
     * @param sources the ideal one first
     * @param width null to take the ideal table's; the inputs are left unopened if that has no shot
     */
    OpenTables(
            JobContext context,
            Runner asked,
            List<TableSource> sources,
            List<String> groupBy,
            @Nullable Integer width) {
        this.context = context;
        long bytes =
                sources.stream().mapToLong(source -> source.files().bytes()).sum();
        this.runner = Runners.choose(context, asked, bytes <= MAX_HELD_BYTES);
        try {
            open(sources, groupBy, width);
            if (obstacle != null) {
                runner = Runners.needSpark(context, asked, "Spark's reader is needed: " + obstacle);
                close();
                open(sources, groupBy, width);
            }
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    Runner runner() {
        return runner.kind();
    }

    Table ideal() {
        return tables.get(0);
    }

    List<Table> inputs() {
        return tables.subList(1, tables.size());
    }

    int width() {
        return ideal().shots().notes().width();
    }

    @Override
    public void close() {
        while (!tables.isEmpty()) {
            tables.remove(tables.size() - 1).close();
        }
    }

    private void open(List<TableSource> sources, List<String> groupBy, @Nullable Integer width) {
        for (TableSource source : sources) {
            Integer bits = tables.isEmpty() ? width : Integer.valueOf(width());
            if (bits != null && bits == 0) {
                return;
            }
            Optional<Table> table = source.read(
                    options -> table(OpenedFiles.of(context, runner, source.files(), options, bits), groupBy));
            if (table.isEmpty()) {
                return;
            }
            tables.add(table.get());
        }
    }

    /** Empty if there is an obstacle. */
    private Optional<Table> table(OpenedFiles files, List<String> groupBy) {
        if (runner.kind() == Runner.SPARK) {
            return Optional.of(new SparkDistributions.SparkTable(ShotReader.read(context, files)));
        }
        obstacle = files.obstacle().orElse(null);
        if (obstacle != null) {
            return Optional.empty();
        }
        FileShots shots = new FileShots(files, context.hadoop());
        List<String> keys = Stream.concat(groupBy.stream(), Stream.of(Grouping.STEP))
                .flatMap(name -> Grouping.find(shots, name).stream())
                .toList();
        obstacle = shots.obstacle(keys, false).orElse(null);
        return obstacle != null
                ? Optional.empty()
                : Optional.of(new HeldDistributions.FileTable(
                        context, runner, shots, files.decoder().options().bitOrder()));
    }
}
