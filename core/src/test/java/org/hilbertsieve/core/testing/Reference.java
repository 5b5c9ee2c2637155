package org.hilbertsieve.core.testing;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hilbertsieve.core.builtin.BuiltInModel;
import org.hilbertsieve.core.model.Boundary;
import org.hilbertsieve.core.model.Model;

/** Answers that were computed independently of the product. */
public final class Reference {
    /** One state from each F4 subspace at 15 qubits in which chi fails at depth 9, as the paper's authors chose. */
    public static final List<String> HARD_F4_STATES = List.of(
            "001000011111111",
            "011100000001000",
            "011110101011111",
            "011110000010001",
            "011101000001000",
            "011000000101010",
            "011110111110011",
            "010110111110100",
            "100010000010000",
            "101000111011111",
            "101111010100001",
            "101000010001000",
            "111111101111100",
            "110111111110101",
            "111111101010111",
            "111100010111110",
            "110111111010001",
            "110101000000100");

    private Reference() {}

    /** The rows of a table such as {@code census.csv}, by column name. */
    public static List<Map<String, String>> rows(String table) {
        try (InputStream in = Reference.class.getResourceAsStream("/reference/" + table)) {
            List<String> lines = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList();
            String[] header = lines.get(0).split(",");
            return lines.stream()
                    .skip(1)
                    .map(line -> row(header, line.split(",")))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The model of a row with {@code model}, {@code qubits} and, unless it is open, {@code boundary}. */
    public static Model model(Map<String, String> row) {
        return model(row.get("model"), row.getOrDefault("boundary", "open"), Integer.parseInt(row.get("qubits")));
    }

    public static Model model(String name, String boundary, int qubits) {
        return BuiltInModel.named(name)
                .orElseThrow()
                .build(qubits, Boundary.valueOf(boundary.toUpperCase(Locale.ROOT)));
    }

    private static Map<String, String> row(String[] header, String[] cells) {
        Map<String, String> row = new LinkedHashMap<>();
        for (int i = 0; i < header.length; i++) {
            row.put(header[i], cells[i]);
        }
        return row;
    }
}
