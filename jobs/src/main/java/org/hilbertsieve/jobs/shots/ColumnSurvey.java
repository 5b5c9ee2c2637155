package org.hilbertsieve.jobs.shots;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.hilbertsieve.core.UserException;

/** The columns and types that some files need. A table needs them before its first row. */
public final class ColumnSurvey implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int MAX_COLUMNS = 10_000;

    private final ReadingNotes notes = new ReadingNotes();
    private final List<String> names = new ArrayList<>();
    private final List<CellType> types = new ArrayList<>();
    private final Set<String> unsplittable = new HashSet<>();
    private final Set<String> fields = new HashSet<>();
    private boolean wholeWeights = true;

    /** Notes the columns of one table, and gives their indexes. */
    public int[] columns(List<String> own, IntFunction<CellType> typeOf) {
        int[] indexes = ColumnNames.match(names, own);
        for (int column = 0; column < indexes.length; column++) {
            if (indexes[column] < 0) {
                if (names.size() == MAX_COLUMNS) {
                    throw new UserException("The input has more than " + MAX_COLUMNS
                            + " columns, which is the limit. Store each shot as one string or array.");
                }
                indexes[column] = names.size();
                names.add(own.get(column));
                types.add(CellType.NONE);
            }
            types.set(indexes[column], types.get(indexes[column]).with(typeOf.apply(column)));
        }
        return indexes;
    }

    /** Notes one column. */
    public void column(String name, CellType type) {
        columns(List.of(name), column -> type);
    }

    /** Notes a name as that of a field beside a record's shots. */
    public void field(String name) {
        fields.add(name);
    }

    /** Whether a name is a field's, and so may be without a column. */
    public boolean isField(String name) {
        return fields.contains(name);
    }

    /** Leaves out the fields that a result has no columns for, so that it can go on growing. */
    public void keepFields(Set<String> columns) {
        for (int column = names.size() - 1; column >= 0; column--) {
            if (fields.contains(names.get(column)) && !columns.contains(names.get(column))) {
                notes.warn("The field " + UserException.quote(names.remove(column))
                        + " was left out, as the result has no such column.");
                types.remove(column);
            }
        }
    }

    /** The index of a column, or -1. */
    public int indexOf(String name) {
        return ColumnNames.find(names, name);
    }

    /** Makes a column, if there is one, hold this Spark type too. */
    public void widen(String name, String catalogType) {
        for (CellType type : List.of(CellType.BOOLEAN, CellType.WHOLE, CellType.REAL, CellType.ARRAY, CellType.TEXT)) {
            if (indexOf(name) >= 0 && type.sqlName().equals(catalogType)) {
                column(name, type);
            }
        }
    }

    public void plainColumns() {
        notes.took(List.of("bitstring"), List.of("count"));
        column("bitstring", CellType.TEXT);
        column("count", CellType.WHOLE);
    }

    public void scan(ShotParser parser, ShotParser.Cursor rows) throws IOException {
        List<String> shape = List.of();
        int[] columns = {};
        for (Shot shot = rows.next(); shot != null; shot = rows.next()) {
            if (!shape.equals(shot.names())) {
                shape = shot.names();
                columns = columns(shape, column -> CellType.NONE);
            }
            for (int i = 0; i < columns.length; i++) {
                CellType known = types.get(columns[i]);
                if (known != CellType.TEXT) {
                    types.set(columns[i], known.with(parser.typeOf(i, shot.cells()[i])));
                }
            }
            wholeWeights &= !(shot.weight() instanceof Double);
        }
    }

    public ColumnSurvey add(ColumnSurvey other) {
        notes.add(other.notes);
        columns(other.names, other.types::get);
        fields.addAll(other.fields);
        unsplittable.addAll(other.unsplittable);
        wholeWeights &= other.wholeWeights;
        return this;
    }

    public ReadingNotes notes() {
        return notes;
    }

    public List<String> names() {
        return names;
    }

    public List<CellType> types() {
        return types;
    }

    /** Files with rows that span lines, which a range could start inside. */
    public Set<String> unsplittable() {
        return unsplittable;
    }

    public boolean wholeWeights() {
        return wholeWeights;
    }
}
