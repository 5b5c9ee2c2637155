package org.hilbertsieve.jobs.postselect;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.hilbertsieve.core.sieve.Tally;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.Runners;
import org.hilbertsieve.jobs.input.FileShots;
import org.hilbertsieve.jobs.input.HeldShots;
import org.hilbertsieve.jobs.input.OpenedFiles;
import org.hilbertsieve.jobs.input.ShotColumns;
import org.hilbertsieve.jobs.input.ShotFiles;
import org.hilbertsieve.jobs.input.spark.ShotReader;
import org.hilbertsieve.jobs.input.spark.ShotTable;
import org.hilbertsieve.jobs.result.ResultWriter;
import org.hilbertsieve.jobs.runner.Runner;
import org.hilbertsieve.jobs.runner.TaskRunner;
import org.hilbertsieve.jobs.runner.ThreadRunner;
import org.hilbertsieve.jobs.selection.HeldSelection;
import org.hilbertsieve.jobs.selection.Selection;
import org.hilbertsieve.jobs.selection.SelectionTask;
import org.hilbertsieve.jobs.selection.spark.SparkSelection;
import org.hilbertsieve.jobs.shots.BitDecoder;
import org.jspecify.annotations.Nullable;

/** The shots of a run, with the reader that suits them: the product's own, or else Spark's. */
final class ShotInput implements AutoCloseable {
    private final JobContext context;
    private final TaskRunner runner;
    private final ShotColumns shots;
    private final boolean rereadable;
    private List<String> order;
    private @Nullable BitDecoder decoder;

    private ShotInput(JobContext context, TaskRunner runner, ShotColumns shots, boolean rereadable) {
        this.context = context;
        this.runner = runner;
        this.shots = shots;
        this.rereadable = rereadable;
        this.order = shots.columns();
    }

    static ShotInput ofTable(JobContext context, Settings settings, Dataset<Row> rows) {
        TaskRunner runner = needSpark(context, settings, "the shots are a table of Spark's");
        return new ShotInput(
                context, runner, ShotReader.read(rows, settings.reading, settings.model.shotWidth()), false);
    }

    static ShotInput ofMemory(JobContext context, Settings settings, HeldShots shots) {
        ShotInput input = new ShotInput(context, new ThreadRunner(context::hadoop, context.progress()), shots, false);
        input.decoder = shots.open(settings.reading, settings.model.shotWidth());
        return input;
    }

    /** @param fits whether the product's own reader gives columns that the result can take */
    static ShotInput ofFiles(
            JobContext context, Settings settings, ShotFiles files, boolean toCsv, Predicate<ShotColumns> fits) {
        context.progress().report("Opening the input");
        TaskRunner runner = Runners.choose(context, settings.runner, files.bytes() <= Runners.SMALL_INPUT_BYTES);
        OpenedFiles opened = OpenedFiles.of(context, runner, files, settings.reading, settings.model.shotWidth());
        Optional<String> obstacle = opened.obstacle();
        if (obstacle.isEmpty()) {
            FileShots own = new FileShots(opened, context.hadoop());
            obstacle = own.obstacle(settings.groupBy, toCsv)
                    .or(() -> Optional.of("the result has the types that it gave to earlier files")
                            .filter(why -> !fits.test(own)));
            if (obstacle.isEmpty()) {
                return new ShotInput(context, runner, own, true);
            }
        }
        return new ShotInput(
                context, needSpark(context, settings, obstacle.get()), ShotReader.read(context, opened), true);
    }

    ShotColumns shots() {
        return shots;
    }

    /** Whether a selection gives verdicts and repairs in place of tables. */
    boolean isHeld() {
        return shots instanceof HeldShots;
    }

    Runner runner() {
        return runner.kind();
    }

    /**
     * Lays the columns out as all runs of an incremental result do.
     *
     * @param metadata the Parquet metadata of its files, or null for the first run
     * @return the metadata to store, or null if Spark writes the tables
     */
    @Nullable
    Map<String, String> share(List<String> columns, @Nullable Map<String, String> metadata) {
        order = columns;
        if (shots instanceof FileShots own) {
            own.share(columns, metadata);
            return own.schema().metadata();
        }
        return null;
    }

    Tally select(Selection selection, ResultWriter writer) {
        if (shots instanceof HeldShots held) {
            return HeldSelection.run((ThreadRunner) runner, selection, held, Objects.requireNonNull(decoder));
        }
        return shots instanceof FileShots own
                ? SelectionTask.run(context, runner, selection, own, writer)
                : SparkSelection.run(
                        context, selection, new SparkSelection.Shots((ShotTable) shots, order, rereadable), writer);
    }

    @Override
    public void close() {
        if (shots instanceof ShotTable table) {
            table.close();
        }
    }

    private static TaskRunner needSpark(JobContext context, Settings settings, String why) {
        return Runners.needSpark(context, settings.runner, "Spark's reader is needed: " + why);
    }
}
