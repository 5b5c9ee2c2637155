package org.hilbertsieve.jobs.input;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.shots.BitDecoder;
import org.hilbertsieve.jobs.shots.Content;
import org.hilbertsieve.jobs.shots.vendors.AtomPositions;
import org.hilbertsieve.jobs.shots.vendors.DocumentParser;

/** Reads the atoms' positions from the files of a run's shots. */
public final class AnalogFiles {
    private AnalogFiles() {}

    /** For each task in the files, the position of each of the run's qubits. A file with shots but no positions is refused. */
    public static List<double[][]> positions(JobContext context, List<String> inputs, BitDecoder decoder) {
        List<double[][]> tasks = new ArrayList<>();
        for (ShotFiles.Entry file : ShotFiles.list(context, inputs).entries()) {
            Content.Bytes bytes = Storage.bytes(file.path(), context.hadoop());
            for (Detector.Detected part :
                    Detector.detect(file.name(), file.status().getLen(), bytes, decoder)) {
                String name = part.content().name();
                List<double[][]> own = positions(part, bytes);
                if (own.isEmpty() && !part.isEmpty()) {
                    throw AtomPositions.missingFrom(name);
                }
                own.forEach(sites -> tasks.add(
                        AtomPositions.picked(name, sites, decoder.options().bits())));
            }
        }
        return tasks;
    }

    private static List<double[][]> positions(Detector.Detected part, Content.Bytes bytes) {
        if (!(part.parser() instanceof DocumentParser document)) {
            return List.of();
        }
        try (InputStream in = part.content().open(bytes, 0)) {
            return AtomPositions.of(document.file(), document.parse(in));
        } catch (IOException e) {
            throw Content.unreadable(document.file(), e);
        }
    }
}
