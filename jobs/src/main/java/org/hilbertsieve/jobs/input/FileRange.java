package org.hilbertsieve.jobs.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.hilbertsieve.jobs.shots.ColumnSurvey;
import org.hilbertsieve.jobs.shots.Content;
import org.hilbertsieve.jobs.shots.ShotParser;

/** A range of a file for one task to read, with the values of the partition folders above it. */
public record FileRange(
        URI path, Content content, ShotParser parser, Map<String, String> partition, long start, long end)
        implements Serializable {
    /** What opening a file costs, in bytes read. */
    static final long OPEN_COST = 1 << 19;

    /** Cuts files into ranges of about one size where they allow it, and packs small ones together. */
    static List<List<FileRange>> plan(List<FileRange> files, long size, Set<String> unsplittable) {
        List<List<FileRange>> tasks = new ArrayList<>();
        long filled = size;
        for (FileRange file : files) {
            long length = file.content.length();
            boolean splits =
                    file.content.seeks() && file.parser.splits() && !unsplittable.contains(file.content.name());
            long ranges = splits ? Math.max(1, (length + size - 1) / size) : 1;
            long step = length / ranges;
            for (long range = 0; range < ranges; range++) {
                if (filled + step > size) {
                    tasks.add(new ArrayList<>());
                    filled = 0;
                }
                long end = range == ranges - 1 ? Long.MAX_VALUE : (range + 1) * step;
                tasks.get(tasks.size() - 1)
                        .add(new FileRange(file.path, file.content, file.parser, file.partition, range * step, end));
                filled += step + OPEN_COST;
            }
        }
        return tasks;
    }

    InputStream open(Configuration hadoop) throws IOException {
        return content.open(Storage.bytes(new Path(path), hadoop), start);
    }

    /** Reads the range to learn what its rows need. */
    ColumnSurvey survey(Configuration hadoop) {
        ColumnSurvey survey = new ColumnSurvey();
        parser.describe(survey);
        try (InputStream in = open(hadoop)) {
            survey.scan(parser, parser.read(in, start, end, survey));
        } catch (IOException e) {
            throw Content.unreadable(content.name(), e);
        }
        return survey;
    }
}
