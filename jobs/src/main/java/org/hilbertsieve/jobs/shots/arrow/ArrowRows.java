package org.hilbertsieve.jobs.shots.arrow;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.arrow.flatbuf.DictionaryBatch;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.flatbuf.Schema;
import org.jspecify.annotations.Nullable;

/** The rows in a sequence of Arrow's messages. */
final class ArrowRows {
    /** Far more than a table may have. A larger number is damage. */
    private static final int MAX_FIELDS = 1 << 20;

    private final String file;
    private final List<Field> fields;
    private final Messages messages;
    private final Map<Long, List<@Nullable Object>> dictionaries = new HashMap<>();
    private final List<List<@Nullable Object>> columns = new ArrayList<>();
    private int rows;
    private int row;

    /** Gives null after the last one. */
    interface Messages {
        @Nullable
        ArrowMessage next() throws IOException;
    }

    ArrowRows(String file, Schema schema, Messages messages) {
        this.file = file;
        this.fields = IntStream.range(0, Objects.checkIndex(schema.fieldsLength(), MAX_FIELDS))
                .mapToObj(schema::fields)
                .toList();
        this.messages = messages;
    }

    List<String> names() {
        return fields.stream()
                .map(field -> Objects.requireNonNullElse(field.name(), ""))
                .toList();
    }

    /** Null after the last row. */
    @Nullable
    Object @Nullable [] next() throws IOException {
        while (row >= rows) {
            ArrowMessage message = messages.next();
            if (message == null) {
                return null;
            }
            take(message);
        }
        @Nullable Object[] cells = new Object[columns.size()];
        for (int column = 0; column < cells.length; column++) {
            cells[column] = columns.get(column).get(row);
        }
        row++;
        return cells;
    }

    private void take(ArrowMessage message) throws IOException {
        byte type = message.head().headerType();
        if (type != MessageHeader.DictionaryBatch && type != MessageHeader.RecordBatch) {
            throw new IllegalArgumentException("a message holds no batch");
        }
        ArrowBatch batch = new ArrowBatch(file, message, dictionaries);
        if (type == MessageHeader.DictionaryBatch) {
            DictionaryBatch head = (DictionaryBatch) message.head().header(new DictionaryBatch());
            Field owner = fields.stream()
                    .flatMap(ArrowRows::withMembers)
                    .filter(field ->
                            field.dictionary() != null && field.dictionary().id() == head.id())
                    .findFirst()
                    .orElseThrow();
            if (!head.isDelta()) {
                dictionaries.remove(head.id());
            }
            List<@Nullable Object> entries = dictionaries.computeIfAbsent(head.id(), id -> new ArrayList<>());
            batch.entries(owner).forEach(entries::add);
            return;
        }
        columns.clear();
        for (Field field : fields) {
            columns.add(batch.column(field));
        }
        rows = batch.rows();
        row = 0;
    }

    private static Stream<Field> withMembers(Field field) {
        return Stream.concat(
                Stream.of(field),
                IntStream.range(0, field.childrenLength())
                        .mapToObj(field::children)
                        .flatMap(ArrowRows::withMembers));
    }
}
