package org.hilbertsieve.jobs.input;

import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.hilbertsieve.core.sieve.ShotBatch;
import org.hilbertsieve.core.state.Levels;
import org.hilbertsieve.jobs.runner.TaskSite;
import org.hilbertsieve.jobs.shots.ColumnSurvey;
import org.hilbertsieve.jobs.table.Cells;
import org.hilbertsieve.jobs.table.Field;
import org.hilbertsieve.jobs.table.TableSink;
import org.jspecify.annotations.Nullable;

/** Reads a split, a batch at a time: the shots for a judge, and the columns for a table. */
public final class SplitReader implements Closeable {
    private final Plan plan;
    private final TaskSite site;
    private final Iterator<FileRange> parsed;
    private final Iterator<ShotSplit.RowGroups> parquet;
    private final ShotBatch batch = new ShotBatch(TableSink.BATCH_ROWS);
    private final GroupCoder groups;
    private @Nullable RowSource source;

    /** What all tasks of a run read, and how. */
    public static final class Plan implements Serializable {
        private static final long serialVersionUID = 1L;

        final List<Field> fields;
        final List<ParquetLayout> layouts;
        final ColumnSurvey survey;
        final int width;
        final Levels levels;
        boolean groupsAlone;
        private final List<Integer> groupBy;
        private final int initial;
        private final boolean carried;

        Plan(
                List<Field> fields,
                List<ParquetLayout> layouts,
                ColumnSurvey survey,
                int width,
                Levels levels,
                List<Integer> groupBy,
                int initial,
                boolean carried) {
            this.fields = fields;
            this.layouts = layouts;
            this.survey = survey;
            this.width = width;
            this.levels = levels;
            this.groupBy = groupBy;
            this.initial = initial;
            this.carried = carried;
        }

        /** Lets Parquet be read for the groups alone. Its batches then have no shots and no weights. */
        public Plan forGroupsAlone() {
            groupsAlone = true;
            return this;
        }

        boolean wants(int column) {
            return carried || column == initial || groupBy.contains(column);
        }
    }

    public SplitReader(Plan plan, ShotSplit split, TaskSite site) {
        this.plan = plan;
        this.site = site;
        this.parsed = split.parsed().iterator();
        this.parquet = split.parquet().iterator();
        this.groups = new GroupCoder(plan.groupBy.size());
    }

    /** The same object for every batch. */
    public ShotBatch batch() {
        return batch;
    }

    /** Returns false at the end. */
    public boolean next() throws IOException {
        site.checkWanted();
        while (source == null || !source.next(batch)) {
            close();
            if (parsed.hasNext()) {
                source = new ParsedShots(plan, parsed.next(), site.hadoop());
            } else if (parquet.hasNext()) {
                ShotSplit.RowGroups range = parquet.next();
                source = new ParquetShots(plan, range, site.hadoop());
                site.countRead(0, range.bytes());
            } else {
                return false;
            }
        }
        site.countRead(batch.size(), 0);
        if (!plan.groupBy.isEmpty()) {
            groups.code(
                    plan.groupBy.stream()
                            .map(column -> source().cells(column).get(0))
                            .toList(),
                    batch);
        }
        if (plan.initial >= 0) {
            readInitials(source().cells(plan.initial).get(0));
        }
        return true;
    }

    /** The batch's leaves of all columns. */
    public List<Cells> cells() {
        List<Cells> leaves = new ArrayList<>();
        for (int column = 0; column < plan.fields.size(); column++) {
            leaves.addAll(source().cells(column));
        }
        return leaves;
    }

    /** The file, and the place in it of a row of the batch. */
    public String place(int row) {
        return source().place(row);
    }

    /** Whether the next batch has other dictionaries. */
    public boolean endsGroup() {
        return source().endsGroup();
    }

    @Override
    public void close() throws IOException {
        RowSource open = source;
        source = null;
        if (open != null) {
            open.close();
        }
    }

    private RowSource source() {
        return Objects.requireNonNull(source);
    }

    private void readInitials(Cells cells) {
        String initial = null;
        for (int row = 0, before = -1; row < batch.size(); row++) {
            int index = cells.indexOfRow(row);
            initial = index < 0
                    ? null
                    : index == before ? initial : cells.values().text(index);
            before = index;
            batch.setInitial(row, initial);
        }
    }
}
