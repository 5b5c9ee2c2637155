package org.hilbertsieve.jobs.shots.vendors;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.jobs.shots.BitDecoder;
import org.hilbertsieve.jobs.shots.ColumnSurvey;
import org.hilbertsieve.jobs.shots.Shot;
import org.hilbertsieve.jobs.shots.ShotParser;
import org.hilbertsieve.jobs.shots.json.DocumentShots;
import org.hilbertsieve.jobs.shots.json.Node;
import org.jspecify.annotations.Nullable;

/** A file that is parsed in one piece, into the values of {@link Json}. Its shots are decoded as they are asked for. */
public interface WholeParser extends ShotParser {
    String file();

    BitDecoder decoder();

    /** The format for the summary, where the layout is no vendor's. */
    String container();

    @Nullable
    Object parse(InputStream in) throws IOException;

    @Override
    default void describe(ColumnSurvey survey) {}

    @Override
    default boolean splits() {
        return false;
    }

    @Override
    default Cursor read(InputStream in, long start, long end, ColumnSurvey survey) throws IOException {
        Deque<Cursor> cursors = new ArrayDeque<>();
        try {
            Documents.read(
                    new Node(parse(in), file(), ""),
                    new DocumentShots(file(), container(), decoder(), survey, cursors, Map.of(), List.of()));
        } catch (OutOfMemoryError e) {
            cursors.clear();
            throw new UserException(
                    file() + " does not fit in memory, and its layout is read in one piece. Give Spark"
                            + " more memory, or save the shots as Parquet, CSV or JSON Lines.",
                    e);
        }
        return () -> {
            for (; !cursors.isEmpty(); cursors.removeFirst()) {
                Shot shot = cursors.getFirst().next();
                if (shot != null) {
                    return shot;
                }
            }
            return null;
        };
    }
}
