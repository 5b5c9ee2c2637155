package org.hilbertsieve.jobs.shots.arrow;

import com.google.flatbuffers.Table;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import org.apache.arrow.flatbuf.Buffer;
import org.apache.arrow.flatbuf.CompressionType;
import org.apache.arrow.flatbuf.Date;
import org.apache.arrow.flatbuf.DateUnit;
import org.apache.arrow.flatbuf.Decimal;
import org.apache.arrow.flatbuf.DictionaryBatch;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.FieldNode;
import org.apache.arrow.flatbuf.FixedSizeList;
import org.apache.arrow.flatbuf.FloatingPoint;
import org.apache.arrow.flatbuf.Int;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.flatbuf.Precision;
import org.apache.arrow.flatbuf.RecordBatch;
import org.apache.arrow.flatbuf.Time;
import org.apache.arrow.flatbuf.Timestamp;
import org.apache.arrow.flatbuf.Type;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.StringUtils;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.jobs.shots.Compression;
import org.hilbertsieve.jobs.shots.Foreign;
import org.hilbertsieve.jobs.shots.Views;
import org.hilbertsieve.jobs.shots.json.Json;
import org.jspecify.annotations.Nullable;

/**
 * The columns of one batch, as views of the values that {@link Json} has. Arrow's vectors are not used: those of Spark 3.5
 * lack compression and the strings that Polars writes, and all need memory outside the heap.
 */
final class ArrowBatch {
    /** The number of a type that is newer than Spark 3.5's library. */
    private static final byte UTF8_VIEW = 24;

    private static final int VIEW_BYTES = 16;
    private static final int INLINE_BYTES = 12;
    private static final long[] TICKS_PER_SECOND = {1, 1_000, 1_000_000, 1_000_000_000};

    private final String file;
    private final byte[] body;
    private final RecordBatch batch;
    private final ViewBuffers viewBuffers = new ViewBuffers();
    private final Map<Long, List<@Nullable Object>> dictionaries;
    private int nodes;
    private int buffers;
    private int views;
    private long decompressed;

    /** @param message a batch of records, or of a dictionary's entries */
    ArrowBatch(String file, ArrowMessage message, Map<Long, List<@Nullable Object>> dictionaries) {
        this.file = file;
        this.body = message.body();
        this.dictionaries = dictionaries;
        if (message.head().headerType() == MessageHeader.DictionaryBatch) {
            batch = ((DictionaryBatch) message.head().header(new DictionaryBatch())).data();
            message.head().header(viewBuffers);
            viewBuffers.enterDictionary();
        } else {
            batch = (RecordBatch) message.head().header(new RecordBatch());
            message.head().header(viewBuffers);
        }
    }

    int rows() {
        return Math.toIntExact(batch.length());
    }

    /** The next column. They must be asked for in the order of the schema. */
    List<@Nullable Object> column(Field field) throws IOException {
        return column(field, field.dictionary() != null);
    }

    /** The entries of a field's dictionary, if this is a batch of those. */
    List<@Nullable Object> entries(Field field) throws IOException {
        return column(field, false);
    }

    private List<@Nullable Object> column(Field field, boolean encoded) throws IOException {
        FieldNode node = batch.nodes(Objects.checkIndex(nodes++, batch.nodesLength()));
        int length = Math.toIntExact(node.length());
        if (!encoded && field.typeType() == Type.Null) {
            return Collections.nCopies(length, null);
        }
        ByteBuffer valid = buffer();
        IntFunction<@Nullable Object> values = encoded ? lookedUp(field) : values(field);
        boolean gaps = node.nullCount() != 0;
        return Views.<@Nullable Object>list(length, row -> gaps && !bit(valid, row) ? null : values.apply(row));
    }

    private IntFunction<@Nullable Object> lookedUp(Field field) throws IOException {
        Int type = field.dictionary().indexType();
        IntToLongFunction ids = type == null ? wholes(Integer.SIZE, true) : wholes(type.bitWidth(), type.isSigned());
        List<@Nullable Object> entries =
                dictionaries.getOrDefault(field.dictionary().id(), List.of());
        return row -> entries.get(Math.toIntExact(ids.applyAsLong(row)));
    }

    private IntFunction<@Nullable Object> values(Field field) throws IOException {
        return switch (field.typeType()) {
            case Type.Bool -> {
                ByteBuffer bits = buffer();
                yield row -> bit(bits, row);
            }
            case Type.Int -> {
                Int type = (Int) field.type(new Int());
                IntToLongFunction wholes = wholes(type.bitWidth(), type.isSigned());
                boolean signed = type.isSigned();
                yield row -> {
                    long value = wholes.applyAsLong(row);
                    return signed || value >= 0 ? (Object) value : new BigInteger(Long.toUnsignedString(value));
                };
            }
            case Type.FloatingPoint -> {
                short precision = ((FloatingPoint) field.type(new FloatingPoint())).precision();
                if (precision == Precision.HALF) {
                    throw unread(field);
                }
                ByteBuffer data = buffer();
                yield row -> precision == Precision.SINGLE
                        ? data.getFloat(Float.BYTES * row)
                        : data.getDouble(Double.BYTES * row);
            }
            case Type.Decimal -> decimals((Decimal) field.type(new Decimal()));
            case Type.Utf8, Type.LargeUtf8 -> {
                IntToLongFunction starts = wholes(field.typeType() == Type.Utf8 ? Integer.SIZE : Long.SIZE, true);
                ByteBuffer data = buffer();
                yield row -> text(data, starts.applyAsLong(row), starts.applyAsLong(row + 1) - starts.applyAsLong(row));
            }
            case UTF8_VIEW -> textViews();
            case Type.List, Type.LargeList ->
                lists(field, wholes(field.typeType() == Type.List ? Integer.SIZE : Long.SIZE, true));
            case Type.FixedSizeList -> {
                long size = ((FixedSizeList) field.type(new FixedSizeList())).listSize();
                yield lists(field, row -> row * size);
            }
            case Type.Struct_ -> structs(field);
            case Type.Date, Type.Time, Type.Timestamp, Type.Duration -> times(field);
            default -> throw unread(field);
        };
    }

    /** Text, which keeps every digit; but a whole number if it is one. */
    private IntFunction<@Nullable Object> decimals(Decimal type) throws IOException {
        ByteBuffer data = buffer();
        int width = Objects.checkIndex(type.bitWidth() / Byte.SIZE, 33);
        int scale = type.scale();
        return row -> {
            byte[] bytes = new byte[width];
            data.get(width * row, bytes);
            ArrayUtils.reverse(bytes);
            BigInteger digits = new BigInteger(bytes);
            return scale == 0 && digits.bitLength() < Long.SIZE
                    ? (Object) digits.longValue()
                    : new BigDecimal(digits, scale).toString();
        };
    }

    private IntFunction<@Nullable Object> textViews() throws IOException {
        ByteBuffer heads = buffer();
        List<ByteBuffer> data = new ArrayList<>();
        for (long left = viewBuffers.count(views++); left > 0; left--) {
            data.add(buffer());
        }
        return row -> {
            int at = VIEW_BYTES * row;
            int length = heads.getInt(at);
            return length <= INLINE_BYTES
                    ? text(heads, at + 4, length)
                    : text(data.get(heads.getInt(at + 8)), heads.getInt(at + 12), length);
        };
    }

    private IntFunction<@Nullable Object> lists(Field field, IntToLongFunction starts) throws IOException {
        List<@Nullable Object> entries = column(field.children(0));
        return row -> new ArrayList<>(entries.subList(
                Math.toIntExact(starts.applyAsLong(row)), Math.toIntExact(starts.applyAsLong(row + 1))));
    }

    private IntFunction<@Nullable Object> structs(Field field) throws IOException {
        Map<String, List<@Nullable Object>> members = new LinkedHashMap<>();
        for (int child = 0; child < field.childrenLength(); child++) {
            members.put(field.children(child).name(), column(field.children(child)));
        }
        return row -> {
            Map<String, @Nullable Object> struct = new LinkedHashMap<>();
            members.forEach((name, column) -> struct.put(name, column.get(row)));
            return struct;
        };
    }

    /** As text in ISO 8601. */
    private IntFunction<@Nullable Object> times(Field field) throws IOException {
        if (field.typeType() == Type.Date) {
            boolean days = ((Date) field.type(new Date())).unit() == DateUnit.DAY;
            IntToLongFunction ticks = wholes(days ? Integer.SIZE : Long.SIZE, true);
            long perDay = days ? 1 : Duration.ofDays(1).toMillis();
            return row -> LocalDate.ofEpochDay(Math.floorDiv(ticks.applyAsLong(row), perDay))
                    .toString();
        }
        if (field.typeType() == Type.Time) {
            Time type = (Time) field.type(new Time());
            return spans(type.bitWidth(), type.unit(), LocalTime.MIDNIGHT::plus);
        }
        if (field.typeType() == Type.Timestamp) {
            Timestamp type = (Timestamp) field.type(new Timestamp());
            return StringUtils.isEmpty(type.timezone())
                    ? spans(Long.SIZE, type.unit(), LocalDateTime.ofInstant(Instant.EPOCH, ZoneOffset.UTC)::plus)
                    : spans(Long.SIZE, type.unit(), Instant.EPOCH::plus);
        }
        var type = (org.apache.arrow.flatbuf.Duration) field.type(new org.apache.arrow.flatbuf.Duration());
        return spans(Long.SIZE, type.unit(), span -> span);
    }

    private IntFunction<@Nullable Object> spans(int bits, short unit, Function<Duration, Object> meaning)
            throws IOException {
        IntToLongFunction ticks = wholes(bits, true);
        long perSecond = TICKS_PER_SECOND[unit];
        return row -> {
            long value = ticks.applyAsLong(row);
            return meaning.apply(Duration.ofSeconds(value / perSecond, value % perSecond * (1_000_000_000 / perSecond)))
                    .toString();
        };
    }

    private IntToLongFunction wholes(int bits, boolean signed) throws IOException {
        ByteBuffer data = buffer();
        long mask = signed || bits == Long.SIZE ? -1 : (1L << bits) - 1;
        return switch (bits) {
            case Byte.SIZE -> row -> data.get(row) & mask;
            case Short.SIZE -> row -> data.getShort(Short.BYTES * row) & mask;
            case Integer.SIZE -> row -> data.getInt(Integer.BYTES * row) & mask;
            case Long.SIZE -> row -> data.getLong(Long.BYTES * row);
            default -> throw new IllegalArgumentException("an integer has " + bits + " bits");
        };
    }

    /** The next buffer. A compressed one starts with its length, or with -1 if it was left as it is. */
    private ByteBuffer buffer() throws IOException {
        Buffer place = batch.buffers(Objects.checkIndex(buffers++, batch.buffersLength()));
        ByteBuffer stored =
                slice(ByteBuffer.wrap(body), Math.toIntExact(place.offset()), Math.toIntExact(place.length()));
        if (batch.compression() == null || stored.limit() == 0) {
            return stored;
        }
        long size = stored.getLong(0);
        ByteBuffer rest = slice(stored, Long.BYTES, stored.limit() - Long.BYTES);
        if (size <= 0) {
            return rest;
        }
        decompressed += Math.min(size, Integer.MAX_VALUE);
        if (decompressed > Json.MAX_BYTES) {
            throw ArrowMessage.tooLarge(file);
        }
        Compression codec = batch.compression().codec() == CompressionType.ZSTD ? Compression.ZSTD : Compression.LZ4;
        try (InputStream in = codec.open(new ByteArrayInputStream(body, rest.arrayOffset(), rest.limit()))) {
            return ArrowMessage.littleEndian(ArrowMessage.exactly(file, in, size));
        }
    }

    private UserException unread(Field field) {
        return Foreign.viaPython(
                file,
                "has the column " + UserException.quote(String.valueOf(field.name()))
                        + " of an Arrow type that is not read",
                "pandas.read_feather(%s)");
    }

    private static ByteBuffer slice(ByteBuffer all, int from, int length) {
        return all.slice(from, length).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static boolean bit(ByteBuffer bits, int index) {
        return (bits.get(index >>> 3) >> (index & 7) & 1) != 0;
    }

    private static String text(ByteBuffer data, long from, long length) {
        Objects.checkFromIndexSize(from, length, data.limit());
        return new String(data.array(), data.arrayOffset() + (int) from, (int) length, StandardCharsets.UTF_8);
    }

    /** A record batch's {@code variadicBufferCounts}, for which Spark 3.5's library has no method. */
    private static final class ViewBuffers extends Table {
        private static final int DATA_OF_DICTIONARY = 6;
        private static final int COUNTS = 12;

        void enterDictionary() {
            __reset(__indirect(__offset(DATA_OF_DICTIONARY) + bb_pos), bb);
        }

        long count(int column) {
            int field = __offset(COUNTS);
            return field == 0
                    ? 0
                    : bb.getLong(__vector(field) + Long.BYTES * Objects.checkIndex(column, __vector_len(field)));
        }
    }
}
