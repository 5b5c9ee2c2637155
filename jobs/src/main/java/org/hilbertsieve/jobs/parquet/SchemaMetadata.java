package org.hilbertsieve.jobs.parquet;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.util.Base64;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.arrow.vector.ipc.ReadChannel;
import org.apache.arrow.vector.ipc.WriteChannel;
import org.apache.arrow.vector.ipc.message.MessageSerializer;
import org.apache.arrow.vector.types.FloatingPointPrecision;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.DictionaryEncoding;
import org.apache.arrow.vector.types.pojo.FieldType;
import org.hilbertsieve.jobs.table.Field;
import org.hilbertsieve.jobs.table.Leaf;
import org.hilbertsieve.jobs.table.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a file's metadata true when its columns change. Arrow stores a second schema there, with what Parquet's types
 * cannot say, such as durations, time zones and categories. Polars believes it, and PyArrow ignores it unless it fits.
 */
public final class SchemaMetadata {
    private static final String ARROW = "ARROW:schema";
    private static final String SPARK = "org.apache.spark.sql.parquet.row.metadata";

    private SchemaMetadata() {}

    /** A schema of other fields. Each is one of the old ones, perhaps widened or normalised; or it is new and plain. */
    public static Schema withFields(Schema old, List<Field> fields) {
        if (fields.equals(old.fields())) {
            return old;
        }
        Map<String, String> metadata = new LinkedHashMap<>(old.metadata());
        metadata.remove(SPARK);
        RangeIndex.of(old)
                .filter(index -> fields.stream().anyMatch(field -> field.name().equals(index.column())))
                .ifPresent(index -> index.declare(metadata));
        metadata.computeIfPresent(ARROW, (key, encoded) -> Arrow.rewrite(encoded, old, fields, metadata));
        return new Schema(fields, metadata);
    }

    /** Loaded only when there is such a schema to change. */
    private static final class Arrow {
        /** Null if the stored schema cannot be read, as with a type that is newer than Spark's library. */
        static @Nullable String rewrite(String encoded, Schema old, List<Field> fields, Map<String, String> metadata) {
            try {
                var stored = MessageSerializer.deserializeSchema(new ReadChannel(Channels.newChannel(
                        new ByteArrayInputStream(Base64.getDecoder().decode(encoded)))));
                if (stored.getFields().size() != old.fields().size()) {
                    return null;
                }
                var changed = fields.stream().map(field -> {
                    int at = old.names().indexOf(field.name());
                    return at < 0
                            ? made(field)
                            : field.equals(old.fields().get(at))
                                    ? stored.getFields().get(at)
                                    : adapted(
                                            stored.getFields().get(at),
                                            old.fields().get(at).leaves().iterator(),
                                            field.leaves().iterator());
                });
                // PyArrow believes the copy of the metadata that is in here.
                Map<String, String> copy = new LinkedHashMap<>(stored.getCustomMetadata());
                copy.replaceAll(metadata::getOrDefault);
                ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                MessageSerializer.serialize(
                        new WriteChannel(Channels.newChannel(bytes)),
                        new org.apache.arrow.vector.types.pojo.Schema(changed.toList(), copy));
                return Base64.getEncoder().encodeToString(bytes.toByteArray());
            } catch (IOException | RuntimeException e) {
                return null;
            }
        }

        private static org.apache.arrow.vector.types.pojo.Field adapted(
                org.apache.arrow.vector.types.pojo.Field field, Iterator<Leaf> before, Iterator<Leaf> after) {
            ArrowType type = field.getType();
            DictionaryEncoding dictionary = field.getDictionary();
            boolean nullable = field.isNullable();
            if (field.getChildren().isEmpty()) {
                Leaf was = before.next();
                Leaf is = after.next();
                nullable |= is.maxDefinition() > was.maxDefinition();
                if (was.type() != is.type() || was.width() != is.width()) {
                    type = typeOf(is);
                    dictionary = null;
                }
            }
            return new org.apache.arrow.vector.types.pojo.Field(
                    field.getName(),
                    new FieldType(nullable, type, dictionary, field.getMetadata()),
                    field.getChildren().stream()
                            .map(child -> adapted(child, before, after))
                            .toList());
        }

        private static org.apache.arrow.vector.types.pojo.Field made(Field field) {
            return org.apache.arrow.vector.types.pojo.Field.nullable(
                    field.name(), typeOf(field.leaves().get(0)));
        }

        private static ArrowType typeOf(Leaf leaf) {
            return switch (leaf.type()) {
                case BOOLEAN -> ArrowType.Bool.INSTANCE;
                case SMALLINT -> new ArrowType.Int(Short.SIZE, true);
                case INT, BIGINT -> new ArrowType.Int(Byte.SIZE * leaf.width(), true);
                case DOUBLE -> new ArrowType.FloatingPoint(FloatingPointPrecision.DOUBLE);
                case STRING -> ArrowType.Utf8.INSTANCE;
                case BINARY -> ArrowType.Binary.INSTANCE;
                case DECIMAL ->
                    new ArrowType.Decimal(
                            leaf.element().getPrecision(), leaf.element().getScale(), 128);
                default -> throw new IllegalArgumentException("no column is changed to " + leaf.type());
            };
        }
    }
}
