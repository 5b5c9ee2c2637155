package org.hilbertsieve.jobs.shots;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A table with one JSON object on each line. */
record JsonLinesSource(String file, TableShots table) implements Source {
    static JsonLinesSource of(String file, List<Lines.Line> sample, BitDecoder decoder) {
        List<Map<?, ?>> records = new ArrayList<>();
        for (Lines.Line line : sample) {
            if (Json.tryLine(line.text()) instanceof Map<?, ?> record) {
                records.add(record);
            }
        }
        return new JsonLinesSource(file, TableShots.ofRecords(file, "jsonl", records, decoder));
    }

    @Override
    public void describe(Survey survey) {
        table.describe(survey);
    }

    @Override
    public boolean isDescribed() {
        return false;
    }

    @Override
    public boolean splits() {
        return true;
    }

    @Override
    public Cursor read(InputStream in, long start, long end, Survey survey) throws IOException {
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
