package org.hilbertsieve.jobs.input;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.jobs.parquet.ParquetFile;
import org.hilbertsieve.jobs.parquet.ParquetRows;
import org.hilbertsieve.jobs.parquet.Widening;
import org.hilbertsieve.jobs.shots.CellType;
import org.hilbertsieve.jobs.shots.ColumnNames;
import org.hilbertsieve.jobs.shots.Likeness;
import org.hilbertsieve.jobs.shots.ReadingNotes;
import org.hilbertsieve.jobs.shots.TypedColumns;
import org.hilbertsieve.jobs.table.Field;
import org.hilbertsieve.jobs.table.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * What Parquet files with the same columns share.
 *
 * @param source the first of them
 * @param stored their fields as they are stored
 * @param fields the same as they come out, then one for each partition folder, and perhaps one for pandas' index
 * @param constants the types of those folders' values
 */
record ParquetLayout(
        String source, List<Field> stored, List<Field> fields, List<CellType> constants, TypedColumns typed)
        implements Serializable {
    static ParquetLayout of(List<ParquetSource> files, OpenedFiles all, Configuration hadoop, ReadingNotes notes) {
        ParquetSource first = files.get(0);
        List<Field> fields = new ArrayList<>();
        first.schema().fields().forEach(field -> fields.add(Widening.of(field)));
        List<CellType> constants = new ArrayList<>();
        for (String name : first.partition().keySet()) {
            constants.add(all.partitions().type(name));
            fields.add(FileShots.field(name, all.partitions().type(name)));
        }
        String index = all.index();
        boolean keyed = index != null && index.equals(all.decoder().options().column());
        List<Field> withIndex = new ArrayList<>(fields);
        if (index != null) {
            withIndex.add(Field.of(index, ValueType.BIGINT));
        }
        List<TypedColumns.Column> columns = (keyed ? withIndex : fields)
                .stream()
                        .map(field -> new TypedColumns.Column(
                                field.name(),
                                kind(field),
                                field.isList(),
                                field.typeName(),
                                first.encoded().contains(field.name())))
                        .toList();
        Map<Integer, List<@Nullable Object>> samples = new HashMap<>();
        TypedColumns typed = TypedColumns.of(
                first.file().name(),
                "parquet",
                columns,
                column -> samples.computeIfAbsent(
                        column,
                        unread ->
                                column == fields.size() ? List.of() : sample(files, fields, constants, column, hadoop)),
                true,
                all.decoder(),
                notes);
        first.warnings().forEach(notes::warn);
        // pandas stores integer states as a range too, if they happen to be evenly spaced.
        if (index != null
                && all.decoder().options().column() == null
                && fields.size() == 1
                && !fields.get(0).isList()
                && fields.get(0).type().isNumeric()) {
            notes.warn("The bits were taken from the column "
                    + UserException.quote(fields.get(0).name()) + ". If the index holds the states, pass "
                    + ColumnNames.option("--column", index) + " "
                    + ColumnNames.option("--count-column", fields.get(0).name()) + ".");
        }
        return new ParquetLayout(first.file().name(), first.schema().fields(), withIndex, constants, typed);
    }

    static TypedColumns.Kind kind(Field field) {
        if (field.isVoid()) {
            return TypedColumns.Kind.OTHER;
        }
        return switch (field.type()) {
            case STRING -> TypedColumns.Kind.TEXT;
            case BINARY -> TypedColumns.Kind.BYTES;
            case BOOLEAN -> TypedColumns.Kind.BOOLEAN;
            default -> field.type().isNumeric() ? TypedColumns.Kind.NUMBER : TypedColumns.Kind.OTHER;
        };
    }

    private static List<@Nullable Object> sample(
            List<ParquetSource> files, List<Field> fields, List<CellType> constants, int column, Configuration hadoop) {
        Field field = fields.get(column);
        int constant = column - (fields.size() - constants.size());
        List<@Nullable Object> values = new ArrayList<>();
        for (int next = 0; next < files.size() && values.size() < Likeness.SAMPLE_ROWS; next++) {
            ShotFiles.Entry file = files.get(next).file();
            if (constant >= 0) {
                values.add(constants
                        .get(constant)
                        .convert(Partitions.value(file.partition().getOrDefault(field.name(), ""))));
            } else if (field.type() != ValueType.OPAQUE) {
                try (ParquetFile parquet =
                        ParquetSource.open(file.path(), file.status().getLen(), hadoop)) {
                    ParquetRows rows = new ParquetRows(
                            parquet, 0, parquet.footer().getRow_groups().size(), wanted -> wanted == column);
                    for (int size; values.size() < Likeness.SAMPLE_ROWS && (size = rows.next()) > 0; ) {
                        for (int row = 0; row < size && values.size() < Likeness.SAMPLE_ROWS; row++) {
                            values.add(rows.cells(column).get(0).get(field, row));
                        }
                    }
                }
            }
        }
        return values;
    }
}
