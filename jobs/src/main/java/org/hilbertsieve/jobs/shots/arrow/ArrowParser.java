package org.hilbertsieve.jobs.shots.arrow;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.stream.LongStream;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.jobs.shots.BitDecoder;
import org.hilbertsieve.jobs.shots.ColumnSurvey;
import org.hilbertsieve.jobs.shots.Content;
import org.hilbertsieve.jobs.shots.Likeness;
import org.hilbertsieve.jobs.shots.ShotParser;
import org.hilbertsieve.jobs.shots.TableShots;
import org.hilbertsieve.jobs.shots.Weights;
import org.jspecify.annotations.Nullable;

/** A table in Arrow's file or stream format. A file is split between its batches. */
public final class ArrowParser implements ShotParser {
    private static final long serialVersionUID = 1L;

    private final ArrowLayout layout;
    private final TableShots table;

    private interface Step<T> {
        T run() throws IOException;
    }

    private ArrowParser(ArrowLayout layout, TableShots table) {
        this.layout = layout;
        this.table = table;
    }

    public static boolean announces(byte[] head) {
        String start = new String(head, 0, Math.min(head.length, 8), StandardCharsets.ISO_8859_1);
        return start.equals(ArrowLayout.MAGIC + "\0\0") || start.matches("(?s)\\xff{4}...\\x00");
    }

    public static ArrowParser of(Content content, Content.Bytes bytes, BitDecoder decoder) throws IOException {
        String file = content.name();
        ArrowLayout layout = decoding(file, () -> ArrowLayout.of(content, bytes));
        List<@Nullable Object[]> sample = new ArrayList<>();
        List<String> names = decoding(file, () -> {
            try (InputStream in = content.open(bytes, 0)) {
                ArrowRows rows = layout.rows(in, 0, Long.MAX_VALUE);
                for (var row = rows.next(); row != null && sample.size() < Likeness.SAMPLE_ROWS; row = rows.next()) {
                    sample.add(row);
                }
                return rows.names();
            }
        });
        Weights weights = new Weights("point", false);
        return new ArrowParser(layout, new TableShots(file, "arrow", names, sample, decoder, weights, null));
    }

    @Override
    public void describe(ColumnSurvey survey) {
        table.describe(survey);
    }

    @Override
    public boolean splits() {
        return !layout.stream();
    }

    @Override
    public Cursor read(InputStream in, long start, long end, ColumnSurvey survey) throws IOException {
        String file = layout.file();
        ArrowRows rows = decoding(file, () -> layout.rows(in, start, end));
        String place = file + (start == 0 ? ", row " : ", from the first batch past byte " + start + ", row ");
        PrimitiveIterator.OfLong numbers = LongStream.iterate(1, row -> row + 1).iterator();
        return () -> decoding(file, () -> Optional.ofNullable(rows.next()))
                .map(cells -> table.shot(cells, place, numbers.nextLong()))
                .orElse(null);
    }

    /** Flat buffers check nothing, so damage shows as any kind of failure. */
    private static <T> T decoding(String file, Step<T> step) throws IOException {
        try {
            return step.run();
        } catch (UserException e) {
            throw e;
        } catch (OutOfMemoryError e) {
            throw new UserException(
                    file + " announces a batch that does not fit in memory. If the file is whole, give Spark"
                            + " more memory, or write it in smaller batches.",
                    e);
        } catch (RuntimeException | StackOverflowError e) {
            throw new UserException(
                    file
                            + " is no whole Arrow file: it is cut off, damaged or of another format. Copy or write it again.",
                    e);
        }
    }
}
