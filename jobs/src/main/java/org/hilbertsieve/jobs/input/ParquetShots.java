package org.hilbertsieve.jobs.input;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.sieve.ShotBatch;
import org.hilbertsieve.jobs.HadoopPaths;
import org.hilbertsieve.jobs.parquet.ParquetFile;
import org.hilbertsieve.jobs.parquet.ParquetRows;
import org.hilbertsieve.jobs.parquet.RangeIndex;
import org.hilbertsieve.jobs.shots.CellType;
import org.hilbertsieve.jobs.shots.ColumnChoice;
import org.hilbertsieve.jobs.shots.ColumnNames;
import org.hilbertsieve.jobs.table.Cells;
import org.hilbertsieve.jobs.table.Field;
import org.hilbertsieve.jobs.table.TableSink;
import org.jspecify.annotations.Nullable;

/** Makes batches of some row groups of a Parquet file. A column is handed on as it is read, unless other files differ. */
final class ParquetShots implements RowSource {
    private static final int[] ZEROS = new int[TableSink.BATCH_ROWS];

    private final String name;
    private final ParquetLayout layout;
    private final ParquetFile file;
    private final ParquetRows rows;
    private final @Nullable BitPacker packer;

    /** The leaves of each field of the layout, and of each wanted column of the plan. */
    private final List<List<Cells>> own = new ArrayList<>();

    private final Map<Integer, List<Cells>> common = new HashMap<>();

    /** What fills the leaves that the file does not, given the number of rows. */
    private final List<IntConsumer> fillers = new ArrayList<>();

    ParquetShots(SplitReader.Plan plan, ShotSplit.RowGroups range, Configuration hadoop) {
        Path path = new Path(range.path());
        this.name = HadoopPaths.display(path);
        this.layout = plan.layouts.get(range.layout());
        this.file = ParquetSource.open(path, range.length(), hadoop);
        if (!file.schema().fields().equals(layout.stored())
                || file.footer().getRow_groups().size() < range.end()) {
            file.close();
            throw new UserException(name + " changed while it was read. Run again once it is complete.");
        }
        List<String> names = layout.fields().stream().map(Field::name).toList();
        int[] places = ColumnNames.sources(plan.fields.stream().map(Field::name).toList(), names);
        Map<Integer, Integer> sources = new HashMap<>();
        IntStream.range(0, plan.fields.size())
                .filter(plan::wants)
                .forEach(column -> sources.put(column, places[column]));
        ColumnChoice choice = layout.typed().choice();
        Set<Integer> wanted = new HashSet<>(sources.values());
        if (!plan.groupsAlone) {
            wanted.addAll(choice.bits());
            wanted.add(choice.weight());
        }
        this.rows = new ParquetRows(file, range.first(), range.end(), wanted::contains);
        IntStream.range(0, layout.stored().size()).forEach(field -> own.add(rows.cells(field)));
        for (CellType type : layout.constants()) {
            Field field = layout.fields().get(own.size());
            own.add(constant(
                    field, type.convert(Partitions.value(range.partition().getOrDefault(field.name(), "")))));
        }
        if (own.size() < layout.fields().size()) {
            own.add(index(
                    layout.fields().get(own.size()),
                    RangeIndex.of(file.schema()).orElseThrow()));
        }
        sources.forEach((column, source) -> common.put(column, asCommon(plan.fields.get(column), source)));
        this.packer = plan.groupsAlone
                ? null
                : new BitPacker(
                        layout.typed(),
                        choice.bits().stream().map(layout.fields()::get).toList(),
                        choice.bits().stream()
                                .map(field -> own.get(field).get(0))
                                .toList());
    }

    @Override
    public boolean next(ShotBatch batch) {
        int size = rows.next();
        if (size == 0) {
            return false;
        }
        fillers.forEach(filler -> filler.accept(size));
        if (packer == null) {
            batch.begin(size, batch.shots(), null);
            return true;
        }
        packer.begin(batch, size);
        int weight = layout.typed().choice().weight();
        if (weight >= 0) {
            readWeights(own.get(weight).get(0), batch);
        }
        return true;
    }

    @Override
    public List<Cells> cells(int column) {
        return Objects.requireNonNull(common.get(column));
    }

    @Override
    public String place(int row) {
        return name + ", row " + (rows.firstRow() + row + 1);
    }

    @Override
    public boolean endsGroup() {
        return rows.endsGroup();
    }

    @Override
    public void close() {
        file.close();
    }

    private List<Cells> asCommon(Field target, int source) {
        if (source < 0 || (layout.fields().get(source).isVoid() && !target.isVoid())) {
            return constant(target, null);
        }
        Field field = layout.fields().get(source);
        if (target.accepts(field)) {
            return own.get(source);
        }
        Cells converted = new Cells(target.leaves().get(0));
        fillers.add(size -> {
            converted.clear();
            for (int row = 0; row < size; row++) {
                converted.add(own.get(source).get(0).get(field, row));
            }
        });
        return List.of(converted);
    }

    private List<Cells> index(Field field, RangeIndex index) {
        Cells labels = new Cells(field.leaves().get(0));
        fillers.add(size -> {
            labels.clear();
            for (int row = 0; row < size; row++) {
                labels.add(index.start() + (rows.firstRow() + row) * index.step());
            }
        });
        return List.of(labels);
    }

    /** A dictionary of one value; or nulls, in any number of leaves. */
    private List<Cells> constant(Field field, @Nullable Object value) {
        List<Cells> leaves = field.leaves().stream().map(Cells::new).toList();
        Cells dictionary = new Cells(field.leaves().get(0));
        dictionary.add(value);
        for (Cells leaf : leaves) {
            fillers.add(size -> {
                leaf.clear();
                leaf.addEntries(size);
                Arrays.fill(leaf.definitions(), 0, size, value == null ? 0 : 1);
                leaf.addIds(dictionary.values(), ZEROS, 0, value == null ? 0 : size);
            });
        }
        return leaves;
    }

    private static void readWeights(Cells cells, ShotBatch batch) {
        boolean whole = cells.leaf().type().isWhole();
        for (int row = 0; row < batch.size(); row++) {
            int index = cells.indexOfRow(row);
            if (whole && index >= 0) {
                batch.setWholeWeight(row, cells.values().whole(index));
            } else {
                batch.setWeight(row, index < 0 ? null : weight(cells.leaf().get(cells.values(), index)));
            }
        }
    }

    /** A Long or a Double as Spark casts the value, or null where that fails. */
    private static @Nullable Number weight(Object value) {
        try {
            if (value instanceof BigDecimal decimal && decimal.scale() == 0) {
                return decimal.longValueExact();
            }
            return value instanceof Number number ? number.doubleValue() : Double.parseDouble((String) value);
        } catch (ArithmeticException | NumberFormatException e) {
            return null;
        }
    }
}
