package org.hilbertsieve.jobs.parquet;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.Optional;
import org.hilbertsieve.jobs.table.Schema;
import org.jspecify.annotations.Nullable;

/**
 * An index that pandas has stored as a range in a file's metadata. No range describes the rows that a selection keeps, so it
 * becomes a column.
 *
 * @param name null if it has none
 */
public record RangeIndex(@Nullable String name, long start, long stop, long step) {
    private static final String PANDAS = "pandas";

    public static Optional<RangeIndex> of(Schema schema) {
        JsonNode index = pandas(schema.metadata()).path("index_columns").path(0);
        return Optional.of(index)
                .filter(range -> range.path("kind").asText().equals("range"))
                .map(range -> new RangeIndex(
                        range.hasNonNull("name") ? range.get("name").asText() : null,
                        range.path("start").asLong(),
                        range.path("stop").asLong(),
                        range.path("step").asLong()))
                .filter(range -> schema.names().stream().noneMatch(range.column()::equalsIgnoreCase));
    }

    /** PyArrow leaves the whole frame's range in each partition, and in a table that was filtered. */
    public boolean fits(long rows) {
        return step != 0 && Math.max(0, -Math.floorDiv(start - stop, step)) == rows;
    }

    /** What pandas calls such a column. */
    public String column() {
        return name == null ? "__index_level_0__" : name;
    }

    /** Whether it says more than the order of the rows does. */
    public boolean isTelling() {
        return name != null || start != 0 || step != 1;
    }

    /** Makes the metadata name the column as the index. */
    void declare(Map<String, String> metadata) {
        ObjectNode pandas = (ObjectNode) pandas(metadata);
        pandas.putArray("index_columns").add(column());
        pandas.withArray("columns")
                .addObject()
                .put("name", name)
                .put("field_name", column())
                .put("pandas_type", "int64")
                .put("numpy_type", "int64")
                .putNull("metadata");
        metadata.put(PANDAS, pandas.toString());
    }

    private static JsonNode pandas(Map<String, String> metadata) {
        try {
            return metadata.containsKey(PANDAS)
                    ? new ObjectMapper().readTree(metadata.get(PANDAS))
                    : MissingNode.getInstance();
        } catch (JsonProcessingException e) {
            return MissingNode.getInstance();
        }
    }
}
