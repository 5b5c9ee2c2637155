package org.hilbertsieve.jobs.selection;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.io.IOUtils;
import org.hilbertsieve.core.observables.Observables;
import org.hilbertsieve.core.sieve.Judge;
import org.hilbertsieve.core.sieve.Repairer;
import org.hilbertsieve.core.sieve.Repairs;
import org.hilbertsieve.core.sieve.ShotBatch;
import org.hilbertsieve.core.sieve.Sieve;
import org.hilbertsieve.core.sieve.Tally;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.input.FileShots;
import org.hilbertsieve.jobs.input.ShotSplit;
import org.hilbertsieve.jobs.input.SplitReader;
import org.hilbertsieve.jobs.parquet.SchemaMetadata;
import org.hilbertsieve.jobs.result.ResultWriter;
import org.hilbertsieve.jobs.result.TableFiles;
import org.hilbertsieve.jobs.runner.Task;
import org.hilbertsieve.jobs.runner.TaskRunner;
import org.hilbertsieve.jobs.runner.TaskSite;
import org.hilbertsieve.jobs.table.Cells;
import org.hilbertsieve.jobs.table.Field;
import org.hilbertsieve.jobs.table.TableSink;

/**
 * The task of post-selection: read a split, judge its batches, tally them, and write each table's rows.
 *
 * @param firstTickets for each split, the number of rejected rows before it; empty unless repairs are drawn
 */
public record SelectionTask(
        Sieve sieve,
        Observables observables,
        SplitReader.Plan plan,
        boolean stopsAtInvalid,
        Map<ResultTable, TableFiles> tables,
        Repairs repairs,
        List<Long> firstTickets)
        implements Task<ShotSplit, SelectionTask.Done> {
    /** A task's figures, and the names of the files that it wrote. */
    record Done(Tally tally, Map<ResultTable, List<String>> files) implements Serializable {}

    /** Runs the task on all the shots, and stages the tables. Drawn repairs take a second scan. */
    public static Tally run(
            JobContext context, TaskRunner runner, Selection selection, FileShots shots, ResultWriter writer) {
        List<ShotSplit> splits = shots.splits(context, runner);
        GroupCount.check(runner, selection, shots, splits);
        Map<ResultTable, TableFiles> tables = new EnumMap<>(ResultTable.class);
        for (ResultTable table : selection.tables()) {
            List<Field> fields = new ArrayList<>(shots.schema().fields());
            fields.addAll(table.added());
            tables.put(table, writer.files(table.toString(), SchemaMetadata.withFields(shots.schema(), fields)));
        }
        TableFiles drawn = selection.draws() ? tables.remove(ResultTable.REPAIRED) : null;
        SplitReader.Plan plan = shots.plan(selection.groupBy(), selection.initialColumn(), !tables.isEmpty());
        SelectionTask task = new SelectionTask(
                selection.sieve(),
                selection.observables(),
                plan,
                selection.stopsAtInvalid(),
                tables,
                Repairs.LEAST,
                List.of());
        Tally tally = selection.emptyTally();
        List<Long> rejected = new ArrayList<>();
        task.runOn("Selecting shots", runner, splits, writer, ofSplit -> {
            tally.add(ofSplit);
            tally.checkGroupCount();
            rejected.add(ofSplit.rejectedRows);
        });
        if (drawn != null) {
            List<ShotSplit> wanted = new ArrayList<>();
            List<Long> tickets = new ArrayList<>();
            long ticket = selection.earlier().rejectedRows;
            for (int split = 0; split < splits.size(); ticket += rejected.get(split++)) {
                if (rejected.get(split) > 0) {
                    wanted.add(splits.get(split));
                    tickets.add(ticket);
                }
            }
            task.drawing(drawn, selection.repairs(tally), tickets)
                    .runOn(
                            "Repairing shots",
                            runner,
                            wanted,
                            writer,
                            ofSplit -> tally.distances.add(ofSplit.distances));
            Selection.checkRepaired(tally);
        }
        return tally;
    }

    private SelectionTask drawing(TableFiles table, Repairs draws, List<Long> tickets) {
        return new SelectionTask(
                sieve, Observables.NONE, plan, stopsAtInvalid, Map.of(ResultTable.REPAIRED, table), draws, tickets);
    }

    /** @param tallies hears those of the splits, in their order */
    private void runOn(
            String step, TaskRunner runner, List<ShotSplit> splits, ResultWriter writer, Consumer<Tally> tallies) {
        Map<ResultTable, List<String>> files = new EnumMap<>(ResultTable.class);
        runner.run(step, this, splits, done -> {
            tallies.accept(done.tally());
            done.files()
                    .forEach((table, names) -> files.computeIfAbsent(table, unseen -> new ArrayList<>())
                            .addAll(names));
        });
        tables.forEach((table, staged) -> writer.adopt(staged, files.getOrDefault(table, List.of())));
    }

    @Override
    public Done run(ShotSplit split, TaskSite site) throws IOException {
        Map<ResultTable, TableFiles.OpenFile> parts = new EnumMap<>(ResultTable.class);
        tables.forEach((table, files) -> parts.put(table, files.open(site)));
        Judge judge = new Judge(sieve, observables);
        Repairer repairer = judge.repairer(repairs);
        long ticket = firstTickets.isEmpty() ? 0 : firstTickets.get(site.index());
        int[] rows = new int[TableSink.BATCH_ROWS];
        try (SplitReader reader = new SplitReader(plan, split, site)) {
            ShotBatch batch = reader.batch();
            while (reader.next()) {
                judge.judge(batch);
                int invalid = batch.firstInvalid();
                if (invalid >= 0 && stopsAtInvalid) {
                    throw Selection.invalidRow(reader.place(invalid) + ": " + batch.reason(invalid));
                }
                for (Map.Entry<ResultTable, TableFiles.OpenFile> part : parts.entrySet()) {
                    int count = batch.rowsWith(part.getKey().verdict(), rows);
                    if (count > 0) {
                        List<Cells> leaves = reader.cells();
                        leaves.addAll(added(part.getKey(), batch, repairer, ticket));
                        part.getValue().write(leaves, rows, count);
                        ticket += part.getKey() == ResultTable.REPAIRED ? count : 0;
                    }
                    if (reader.endsGroup()) {
                        part.getValue().endGroup();
                    }
                }
            }
            Map<ResultTable, List<String>> files = new EnumMap<>(ResultTable.class);
            for (Map.Entry<ResultTable, TableFiles.OpenFile> part : parts.entrySet()) {
                part.getValue().finish();
                files.put(part.getKey(), part.getValue().names());
            }
            return new Done(judge.finish(), files);
        } finally {
            parts.values().forEach(unfinished -> IOUtils.closeQuietly(unfinished, unimportant -> {}));
        }
    }

    /** A table's own columns, which are null in the rows that it does not hold. */
    private static List<Cells> added(ResultTable table, ShotBatch batch, Repairer repairer, long firstTicket) {
        List<Cells> added = table.added().stream()
                .map(field -> new Cells(field.leaves().get(0)))
                .toList();
        long ticket = firstTicket;
        for (int row = 0; !added.isEmpty() && row < batch.size(); row++) {
            if (batch.verdict(row) != table.verdict()) {
                added.forEach(column -> column.add(null));
            } else if (table == ResultTable.REPAIRED) {
                Repairer.Repair repair = repairer.repair(batch, row, ticket++);
                added.get(0).add(repair.bitstring());
                added.get(1).add(repair.distance());
            } else {
                added.get(0).add(batch.reason(row));
            }
        }
        return added;
    }
}
