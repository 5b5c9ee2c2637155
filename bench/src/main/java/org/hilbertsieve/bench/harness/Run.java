package org.hilbertsieve.bench.harness;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** What a finished process left, for its check. */
public final class Run {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Path folder;

    Run(Path folder) {
        this.folder = folder;
    }

    /** What {@link Launch#OUTPUT} stood for. */
    public Path output() {
        return folder.resolve("output");
    }

    /** Standard output, without the white space around it. */
    public String stdout() {
        try {
            return Files.readString(stdoutFile()).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Standard output as JSON: a command's summary. */
    public JsonNode json() {
        try {
            return JSON.readTree(stdout());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Fails unless the summary has this value under this key. */
    public Run expect(String key, Object value) {
        Bench.check(key, value, json().path(key).asText());
        return this;
    }

    Path stdoutFile() {
        return folder.resolve("stdout");
    }

    Path events() {
        return folder.resolve("events");
    }

    /** From Spark's event log. A process that never started Spark has none, and shuffled nothing. */
    long shuffleBytes() throws IOException {
        long bytes = 0;
        try (Stream<Path> files = Files.list(events())) {
            for (Path log :
                    files.filter(file -> !file.toString().endsWith(".crc")).toList()) {
                for (String line : Files.readAllLines(log)) {
                    if (line.contains("\"SparkListenerTaskEnd\"")) {
                        bytes += JSON.readTree(line)
                                .at("/Task Metrics/Shuffle Write Metrics/Shuffle Bytes Written")
                                .asLong();
                    }
                }
            }
        }
        return bytes;
    }
}
