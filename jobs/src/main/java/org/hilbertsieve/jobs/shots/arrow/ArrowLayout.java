package org.hilbertsieve.jobs.shots.arrow;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;
import org.apache.arrow.flatbuf.Endianness;
import org.apache.arrow.flatbuf.Footer;
import org.apache.arrow.flatbuf.Schema;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.CountingInputStream;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.jobs.shots.Content;
import org.hilbertsieve.jobs.shots.Foreign;
import org.jspecify.annotations.Nullable;

/**
 * Where the messages of an Arrow file are. A stream has no footer, and is read from its start to its end.
 *
 * @param metadata the footer of a file, or the first message of a stream
 * @param dictionaries those of a file, which may stand behind the batches that use them
 */
@SuppressWarnings("ArrayRecordComponent")
record ArrowLayout(String file, boolean stream, byte[] metadata, List<ArrowMessage> dictionaries)
        implements Serializable {
    static final String MAGIC = "ARROW1";

    static ArrowLayout of(Content content, Content.Bytes bytes) throws IOException {
        String file = content.name();
        if (!isMagic(content.head(bytes, MAGIC.length()))) {
            try (InputStream in = content.open(bytes, 0)) {
                ArrowMessage schema = Objects.requireNonNull(ArrowMessage.read(file, in));
                return new ArrowLayout(file, true, schema.metadata(), List.of());
            }
        }
        long tail = length(content, bytes) - Integer.BYTES - MAGIC.length();
        int size;
        try (InputStream in = at(content, bytes, tail)) {
            size = ArrowMessage.littleEndian(ArrowMessage.exactly(file, in, Integer.BYTES))
                    .getInt();
            if (!isMagic(in.readNBytes(MAGIC.length()))) {
                throw new EOFException();
            }
        }
        byte[] metadata;
        try (InputStream in = at(content, bytes, tail - size)) {
            metadata = ArrowMessage.exactly(file, in, size);
        }
        Footer footer = Footer.getRootAsFooter(ArrowMessage.littleEndian(metadata));
        List<ArrowMessage> dictionaries = new ArrayList<>();
        for (int block = 0; block < footer.dictionariesLength(); block++) {
            try (InputStream in = at(content, bytes, footer.dictionaries(block).offset())) {
                dictionaries.add(Objects.requireNonNull(ArrowMessage.read(file, in)));
            }
        }
        return new ArrowLayout(file, false, metadata, dictionaries);
    }

    /** The rows of the batches that start in a range. */
    ArrowRows rows(InputStream in, long start, long end) throws IOException {
        if (stream) {
            Schema schema =
                    (Schema) new ArrowMessage(metadata, new byte[0]).head().header(new Schema());
            ArrowMessage.read(file, in);
            PushbackInputStream rest = new PushbackInputStream(in);
            return new ArrowRows(file, checked(schema), () -> nextOfStream(rest));
        }
        Footer footer = Footer.getRootAsFooter(ArrowMessage.littleEndian(metadata));
        Iterator<ArrowMessage> first = dictionaries.iterator();
        PrimitiveIterator.OfLong offsets = IntStream.range(0, footer.recordBatchesLength())
                .mapToLong(block -> footer.recordBatches(block).offset())
                .filter(offset -> offset >= start && offset < end)
                .sorted()
                .iterator();
        @SuppressWarnings("deprecation") // What replaces this class is newer than Spark 3.5's library.
        var counted = new CountingInputStream(in);
        return new ArrowRows(file, checked(footer.schema()), () -> {
            if (first.hasNext() || !offsets.hasNext()) {
                return first.hasNext() ? first.next() : null;
            }
            IOUtils.skipFully(counted, offsets.nextLong() - start - counted.getByteCount());
            return Objects.requireNonNull(ArrowMessage.read(file, counted));
        });
    }

    /** The mark at the end is optional. Another stream behind it would go unread. */
    private @Nullable ArrowMessage nextOfStream(PushbackInputStream in) throws IOException {
        int next = in.read();
        if (next < 0) {
            return null;
        }
        in.unread(next);
        ArrowMessage message = ArrowMessage.read(file, in);
        if (message == null && in.read() >= 0) {
            throw new UserException(
                    file + " goes on after the end of its Arrow stream. Write each stream to a file of its own.");
        }
        return message;
    }

    private Schema checked(Schema schema) {
        if (schema.endianness() != Endianness.Little) {
            throw Foreign.viaPython(file, "is an Arrow table with big-endian numbers", "pandas.read_feather(%s)");
        }
        return schema;
    }

    private static boolean isMagic(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1).equals(MAGIC);
    }

    private static long length(Content content, Content.Bytes bytes) throws IOException {
        if (content.seeks()) {
            return content.length();
        }
        try (InputStream in = content.open(bytes, 0)) {
            return in.transferTo(OutputStream.nullOutputStream());
        }
    }

    private static InputStream at(Content content, Content.Bytes bytes, long offset) throws IOException {
        if (offset < 0 || (content.seeks() && offset > content.length())) {
            throw new EOFException();
        }
        InputStream in = content.open(bytes, content.seeks() ? offset : 0);
        try {
            IOUtils.skipFully(in, content.seeks() ? 0 : offset);
        } catch (IOException e) {
            in.close();
            throw e;
        }
        return in;
    }
}
