package org.hilbertsieve.jobs.shots;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import org.hilbertsieve.core.UserException;

/** One JSON document or Python literal. It is parsed whole, and its shots are decoded as they are asked for. */
record DocumentSource(String file, boolean python, BitDecoder decoder) implements Source {
    @Override
    public void describe(Survey survey) {}

    @Override
    public boolean isDescribed() {
        return false;
    }

    @Override
    public boolean splits() {
        return false;
    }

    @Override
    public Cursor read(InputStream in, long start, long end, Survey survey) throws IOException {
        Deque<Cursor> batches = new ArrayDeque<>();
        try {
            Documents.read(
                    new Node(Json.document(file, in, python), file, ""),
                    new Batches(file, decoder, survey, batches, Map.of()));
        } catch (OutOfMemoryError e) {
            batches.clear();
            throw new UserException(
                    file + " does not fit in memory, and a JSON document is read in one piece. Give Spark"
                            + " more memory, or save the shots as Parquet, CSV or JSON Lines.",
                    e);
        }
        return () -> {
            for (; !batches.isEmpty(); batches.removeFirst()) {
                Shot shot = batches.getFirst().next();
                if (shot != null) {
                    return shot;
                }
            }
            return null;
        };
    }
}
