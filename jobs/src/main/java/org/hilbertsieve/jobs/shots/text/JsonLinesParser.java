package org.hilbertsieve.jobs.shots.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hilbertsieve.jobs.shots.BitDecoder;
import org.hilbertsieve.jobs.shots.ColumnSurvey;
import org.hilbertsieve.jobs.shots.ShotParser;
import org.hilbertsieve.jobs.shots.TableShots;
import org.hilbertsieve.jobs.shots.json.Json;

/** A table with one JSON object on each line. */
public record JsonLinesParser(String file, TableShots table) implements ShotParser {
    public static JsonLinesParser of(String file, List<Lines.Line> sample, BitDecoder decoder) {
        List<Map<?, ?>> records = new ArrayList<>();
        for (Lines.Line line : sample) {
            if (Json.tryLine(line.text()) instanceof Map<?, ?> record) {
                records.add(record);
            }
        }
        return new JsonLinesParser(file, TableShots.ofRecords(file, "jsonl", records, decoder, null));
    }

    @Override
    public void describe(ColumnSurvey survey) {
        table.describe(survey);
    }

    @Override
    public Cursor read(InputStream in, long start, long end, ColumnSurvey survey) throws IOException {
        Lines lines = new Lines(file, in, start, end);
        return () -> {
            String line = lines.nextRow(0);
            if (line == null) {
                return null;
            }
            lines.requireUtf8(line);
            Object record = Json.tryLine(line);
            return table.record(record instanceof Map ? record : line, lines.place(), lines.position());
        };
    }
}
