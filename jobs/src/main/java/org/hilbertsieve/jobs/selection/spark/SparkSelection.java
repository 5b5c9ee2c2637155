package org.hilbertsieve.jobs.selection.spark;

import static org.apache.spark.sql.functions.col;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.observables.Observables;
import org.hilbertsieve.core.sieve.Sieve;
import org.hilbertsieve.core.sieve.Tally;
import org.hilbertsieve.core.sieve.Verdict;
import org.hilbertsieve.jobs.Failures;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.input.spark.ShotTable;
import org.hilbertsieve.jobs.result.ResultWriter;
import org.hilbertsieve.jobs.runner.Parcel;
import org.hilbertsieve.jobs.selection.ResultTable;
import org.hilbertsieve.jobs.selection.Selection;
import org.jspecify.annotations.Nullable;

/** A selection on a table of Spark's: a caller's own, or one of files that only Spark's reader knows. */
public final class SparkSelection {
    private final JobContext context;
    private final Selection selection;
    private final ResultWriter writer;
    private final ShotRows rows;
    private final Broadcast<Parcel<Sieve>> sieve;
    private final TallyAccumulator tallies = new TallyAccumulator();
    private @Nullable Dataset<Row> stored;

    private SparkSelection(JobContext context, Selection selection, ResultWriter writer, ShotRows rows) {
        this.context = context;
        this.selection = selection;
        this.writer = writer;
        this.rows = rows;
        this.sieve = context.sparkContext().broadcast(new Parcel<>(selection.sieve()));
    }

    /**
     * A table of shots.
     *
     * @param columns the table's columns, in the order in which to write them
     * @param rereadable whether a second scan gives the same rows, as files do
     */
    public record Shots(ShotTable table, List<String> columns, boolean rereadable) {}

    public static Tally run(JobContext context, Selection selection, Shots shots, ResultWriter writer) {
        ShotRows rows = new ShotRows(shots.table(), writer.enabled() ? shots.columns() : List.of(), selection);
        SparkSelection run = new SparkSelection(context, selection, writer, rows);
        context.spark().sparkContext().register(run.tallies);
        context.progress().report("Selecting shots");
        try {
            return writer.enabled() ? run.write(shots.rereadable()) : run.count();
        } catch (Exception e) {
            Optional<UserException> cause = Failures.mendable(e);
            if (cause.isPresent() && cause.get() instanceof JudgedRows.InvalidRow invalid) {
                throw Selection.invalidRow(
                        rows.firstInvalid(run.sieve).orElse("A row is invalid: " + invalid.getMessage()));
            }
            throw e;
        } finally {
            run.free();
        }
    }

    private Tally count() {
        rows.judge(sieve, request(Set.of(), tallies)).count();
        return tallies.complete(rows.partitions());
    }

    private Tally write(boolean rereadable) {
        List<ResultTable> tables = selection.tables();
        boolean rejected = tables.stream().anyMatch(table -> table.verdict() == Verdict.REJECTED);
        // A further table costs a further scan, unless that would repeat chi's searches or could see other rows.
        if ((rejected && selection.sieve().searches()) || (!rereadable && tables.size() > 1)) {
            stored = rows.asTable(rows.judge(sieve, request(EnumSet.allOf(Verdict.class), tallies)))
                    .persist(StorageLevel.DISK_ONLY());
        }
        writer.table(ResultTable.KEPT.toString(), rows.restore(judged(ResultTable.KEPT)));
        Tally tally = tallies.complete(rows.partitions());
        for (ResultTable table : tables.subList(1, tables.size())) {
            long count = table == ResultTable.INVALID ? tally.invalidRows : tally.rejectedRows;
            Dataset<Row> judged = count == 0 ? judged(table).limit(0) : judged(table);
            if (table == ResultTable.REPAIRED) {
                repair(judged, tally);
            } else {
                write(table, judged, JudgedRows.REASON);
            }
        }
        return tally;
    }

    private void repair(Dataset<Row> rejected, Tally tally) {
        TallyAccumulator distances = new TallyAccumulator();
        context.spark().sparkContext().register(distances);
        ShotRows.Repaired repaired =
                rows.repair(rejected, sieve, selection.repairs(tally), selection.earlier().rejectedRows, distances);
        write(ResultTable.REPAIRED, repaired.rows(), RepairedRows.MEMBER, RepairedRows.DISTANCE);
        tally.distances.add(distances.complete(repaired.partitions()).distances);
        Selection.checkRepaired(tally);
    }

    /** @param own the fields from which the table takes its added columns, if it has any */
    private void write(ResultTable table, Dataset<Row> content, String... own) {
        Column[] added = IntStream.range(0, table.added().size())
                .mapToObj(j -> col(own[j]).as(table.added().get(j).name()))
                .toArray(Column[]::new);
        writer.table(table.toString(), rows.restore(content, added));
    }

    private Dataset<Row> judged(ResultTable table) {
        if (stored != null) {
            return stored.where(col(JudgedRows.VERDICT).equalTo(table.verdict().ordinal()));
        }
        return rows.asTable(
                rows.judge(sieve, request(EnumSet.of(table.verdict()), table == ResultTable.KEPT ? tallies : null)));
    }

    private JudgedRows.Request request(Set<Verdict> wanted, @Nullable TallyAccumulator counting) {
        return new JudgedRows.Request(
                wanted,
                counting == null ? Observables.NONE : selection.observables(),
                selection.stopsAtInvalid(),
                counting);
    }

    private void free() {
        if (stored != null) {
            stored.unpersist();
        }
        sieve.destroy(false);
    }
}
