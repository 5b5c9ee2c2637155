package org.hilbertsieve.jobs.input;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.conf.Configuration;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.jobs.shots.CellType;
import org.hilbertsieve.jobs.shots.ColumnNames;
import org.hilbertsieve.jobs.shots.ColumnSurvey;
import org.hilbertsieve.jobs.shots.Content;
import org.hilbertsieve.jobs.shots.Shot;
import org.hilbertsieve.jobs.shots.ShotParser;
import org.jspecify.annotations.Nullable;

/** The rows that a parser finds in a range of a file, with their cells in the columns and types of a survey. */
public final class RangeRows implements Closeable {
    private final String file;
    private final ColumnSurvey survey;
    private final CellType[] types;
    private final InputStream in;
    private final ShotParser.Cursor cursor;
    private final @Nullable Object[] blank;
    private List<String> shape = List.of();
    private int[] columns = {};

    /** A shot, its cells and its weight, which is a Long if all weights of the survey are, and else a Double. */
    public record Row(
            Shot shot, @Nullable Object[] cells, @Nullable Number weight) {}

    public RangeRows(FileRange range, ColumnSurvey survey, Configuration hadoop) {
        this.file = range.content().name();
        this.survey = survey;
        this.types = survey.types().toArray(CellType[]::new);
        this.blank = new Object[types.length];
        range.partition().forEach((name, value) -> {
            int column = survey.indexOf(name);
            blank[column] = types[column].convert(Partitions.value(value));
        });
        InputStream opened = null;
        try {
            opened = range.open(hadoop);
            this.in = opened;
            this.cursor = range.parser().read(opened, range.start(), range.end(), new ColumnSurvey());
        } catch (IOException e) {
            IOUtils.closeQuietly(opened, unimportant -> {});
            throw Content.unreadable(file, e);
        }
    }

    /** Null after the last row. */
    public @Nullable Row next() {
        Shot shot;
        try {
            shot = cursor.next();
            if (shot == null) {
                close();
            }
        } catch (IOException e) {
            throw Content.unreadable(file, e);
        }
        if (shot == null) {
            return null;
        }
        if (!shape.equals(shot.names())) {
            shape = shot.names();
            columns = ColumnNames.match(survey.names(), shape);
        }
        @Nullable Object[] cells = blank.clone();
        try {
            for (int i = 0; i < columns.length; i++) {
                if (columns[i] >= 0 || !survey.isField(shape.get(i))) {
                    cells[columns[i]] = types[columns[i]].convert(shot.cells()[i]);
                }
            }
            return new Row(shot, cells, (Number)
                    (survey.wholeWeights() ? CellType.WHOLE : CellType.REAL).convert(shot.weight()));
        } catch (NumberFormatException | ClassCastException | ArrayIndexOutOfBoundsException e) {
            throw new UserException(file + " changed while it was read. Run again once it is complete.", e);
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
