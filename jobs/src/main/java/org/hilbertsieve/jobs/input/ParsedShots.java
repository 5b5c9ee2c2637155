package org.hilbertsieve.jobs.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.hilbertsieve.core.sieve.PackedShots;
import org.hilbertsieve.core.sieve.ShotBatch;
import org.hilbertsieve.jobs.shots.ColumnNames;
import org.hilbertsieve.jobs.table.Cells;
import org.hilbertsieve.jobs.table.Field;
import org.hilbertsieve.jobs.table.TableSink;

/** Makes batches of a parser's rows. */
final class ParsedShots implements RowSource {
    /** A batch ends early once its rows have this many characters. */
    private static final int BATCH_CHARACTERS = 1 << 20;

    private final RangeRows rows;
    private final PackedShots shots;
    private final List<RangeRows.Row> held = new ArrayList<>();
    private final Map<Integer, List<Cells>> cells = new HashMap<>();
    private final int[] sources;
    private boolean ended;

    ParsedShots(SplitReader.Plan plan, FileRange range, Configuration hadoop) {
        this.sources = ColumnNames.sources(plan.fields.stream().map(Field::name).toList(), plan.survey.names());
        this.rows = new RangeRows(range, plan.survey, hadoop);
        this.shots = new PackedShots(plan.width, plan.levels);
        for (int column = 0; column < plan.fields.size(); column++) {
            if (plan.wants(column)) {
                cells.put(
                        column,
                        plan.fields.get(column).leaves().stream()
                                .map(Cells::new)
                                .toList());
            }
        }
    }

    @Override
    public boolean next(ShotBatch batch) {
        held.clear();
        shots.clear();
        for (long characters = 0; !ended && held.size() < TableSink.BATCH_ROWS && characters < BATCH_CHARACTERS; ) {
            RangeRows.Row row = rows.next();
            ended = row == null;
            if (row != null) {
                held.add(row);
                BitPacker.addDecoded(shots, row.shot().decoded());
                for (Object cell : row.cells()) {
                    characters += cell instanceof String text
                            ? text.length()
                            : cell instanceof Object[] list ? list.length : 1;
                }
            }
        }
        batch.begin(held.size(), shots, null);
        for (int row = 0; row < held.size(); row++) {
            batch.setWeight(row, held.get(row).weight());
        }
        cells.forEach((column, leaves) -> {
            int own = sources[column];
            for (Cells leaf : leaves) {
                leaf.clear();
                for (RangeRows.Row row : held) {
                    Object cell = own < 0 ? null : row.cells()[own];
                    leaf.add(cell instanceof Object[] list ? Arrays.asList(list) : cell);
                }
            }
        });
        return !held.isEmpty();
    }

    @Override
    public List<Cells> cells(int column) {
        return Objects.requireNonNull(cells.get(column));
    }

    @Override
    public String place(int row) {
        return held.get(row).shot().place() + held.get(row).shot().position();
    }

    @Override
    public boolean endsGroup() {
        return false;
    }

    @Override
    public void close() throws IOException {
        rows.close();
    }
}
