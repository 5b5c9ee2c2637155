package org.hilbertsieve.jobs.table;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The columns of a table.
 *
 * @param metadata what Parquet files say about them under keys such as {@code pandas}
 */
public record Schema(List<Field> fields, Map<String, String> metadata) implements Serializable {
    /** From names and plain types, as in {@code "step int, bitstring string"}. */
    public static Schema parse(String columns) {
        List<Field> fields = Stream.of(columns.split(", "))
                .map(column -> column.split(" "))
                .map(words -> Field.of(words[0], ValueType.valueOf(words[1].toUpperCase(Locale.ROOT))))
                .toList();
        return new Schema(fields, Map.of());
    }

    public List<String> names() {
        return fields.stream().map(Field::name).toList();
    }

    public List<Leaf> leaves() {
        return fields.stream().flatMap(field -> field.leaves().stream()).toList();
    }
}
