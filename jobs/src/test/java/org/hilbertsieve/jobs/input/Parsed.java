package org.hilbertsieve.jobs.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.jobs.shots.BitDecoder;
import org.hilbertsieve.jobs.shots.CellType;
import org.hilbertsieve.jobs.shots.ColumnNames;
import org.hilbertsieve.jobs.shots.ColumnSurvey;
import org.hilbertsieve.jobs.shots.Content;
import org.hilbertsieve.jobs.shots.Shot;
import org.hilbertsieve.jobs.shots.ShotOptions;
import org.hilbertsieve.jobs.shots.ShotParser;

/** What the parsers make of some bytes, with no Spark and no file. */
record Parsed(List<Shot> shots, ColumnSurvey survey) {
    static Parsed of(String text, int width) {
        return of(text, new ShotOptions(), width);
    }

    static Parsed of(String text, ShotOptions options, int width) {
        return of(text.getBytes(UTF_8), options, width, Long.MAX_VALUE);
    }

    /** Reads in ranges of at most so many bytes, where the format allows it. A width of 0 is found from the data. */
    static Parsed of(byte[] file, ShotOptions options, int width, long rangeBytes) {
        Content.Bytes bytes = offset -> new ByteArrayInputStream(file, (int) offset, file.length);
        Detector.Detected detected = Detector.detect("f", file.length, bytes, new BitDecoder(options, width))
                .get(0);
        ShotParser parser = detected.parser();
        Parsed parsed = new Parsed(new ArrayList<>(), new ColumnSurvey());
        if (parser == null) {
            return parsed;
        }
        parser.describe(parsed.survey);
        FileRange whole = new FileRange(URI.create("f"), detected.content(), parser, Map.of(), 0, Long.MAX_VALUE);
        for (List<FileRange> task : FileRange.plan(List.of(whole), Math.min(rangeBytes, 1L << 40), Set.of())) {
            for (FileRange piece : task) {
                try (InputStream in = piece.content().open(bytes, piece.start())) {
                    ShotParser.Cursor cursor = parser.read(in, piece.start(), piece.end(), parsed.survey);
                    parsed.survey.scan(parser, () -> {
                        Shot shot = cursor.next();
                        if (shot != null) {
                            parsed.shots.add(shot);
                        }
                        return shot;
                    });
                } catch (IOException e) {
                    throw Content.unreadable("f", e);
                }
            }
        }
        return parsed;
    }

    static String refusal(String text, ShotOptions options, int width) {
        return refusal(text.getBytes(UTF_8), options, width);
    }

    static String refusal(byte[] file, ShotOptions options, int width) {
        try {
            return "not refused: " + of(file, options, width, Long.MAX_VALUE).rows();
        } catch (UserException e) {
            return e.getMessage();
        }
    }

    /** Each row as {@code bits weight}, or as its place and fault. */
    List<String> rows() {
        return shots.stream()
                .map(shot -> shot.fault() == null
                        ? shot.bits() + " " + shot.weight()
                        : shot.place() + shot.position() + ": " + shot.fault())
                .toList();
    }

    /** A column as it comes out. */
    List<Object> column(String name) {
        CellType type = survey.types().get(survey.indexOf(name));
        return shots.stream()
                .map(shot -> {
                    int at = ColumnNames.find(shot.names(), name);
                    return at < 0 ? null : type.convert(shot.cells()[at]);
                })
                .toList();
    }

    String warnings() {
        return String.join("\n", survey.notes().warnings(List.of()));
    }
}
