package org.hilbertsieve.jobs.parquet;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.jobs.Failures;
import org.hilbertsieve.jobs.table.Field;
import org.hilbertsieve.jobs.table.Leaf;
import org.hilbertsieve.jobs.table.Schema;

/** An open Parquet file and its footer. It tells a damaged file from a store that did not deliver it. */
public final class ParquetFile implements AutoCloseable {
    static final byte[] MAGIC = {'P', 'A', 'R', '1'};

    private static final int TAIL = 8;

    private final String name;
    private final FSDataInputStream in;
    private final FileMetaData footer;
    private final Schema schema;

    /** Opens a file. */
    @FunctionalInterface
    public interface Opener {
        FSDataInputStream open() throws IOException;
    }

    /** A failure of the store, on its way through code that takes an IOException for bytes that it cannot decode. */
    static final class Undelivered extends UncheckedIOException {
        private static final long serialVersionUID = 1L;

        Undelivered(IOException cause) {
            super(cause);
        }
    }

    /** @param advice the next step if the footer is damaged */
    public ParquetFile(String name, long length, Opener opener, String advice) {
        this.name = name;
        try {
            in = opener.open();
        } catch (IOException e) {
            throw Failures.undelivered(name, e);
        }
        try {
            footer = readFooter(length);
            schema = schemaOf(footer);
        } catch (IOException | RuntimeException e) {
            close();
            throw failure(
                    e,
                    " is not a whole Parquet file: its footer cannot be read, so it is cut off, damaged or of another format. "
                            + advice);
        }
    }

    public Schema schema() {
        return schema;
    }

    /** The caller must not change it. */
    public FileMetaData footer() {
        return footer;
    }

    public long rows() {
        return footer.getRow_groups().stream().mapToLong(RowGroup::getNum_rows).sum();
    }

    /** Whether {@link ParquetRows} knows the compression of every column. */
    public boolean hasKnownCodecs() {
        return footer.getRow_groups().stream()
                .flatMap(group -> group.getColumns().stream())
                .allMatch(chunk -> Codec.of(chunk.getMeta_data().getCodec()).isPresent());
    }

    @Override
    public void close() {
        IOUtils.closeQuietly(in, unimportant -> {});
    }

    /** The error for an exception that came up while the file was read. */
    UserException failure(Exception cause, String ifDamaged) {
        if (cause instanceof UserException refusal) {
            return refusal;
        }
        return cause instanceof Undelivered store
                ? Failures.undelivered(name, Objects.requireNonNull(store.getCause()))
                : new UserException(name + ifDamaged, new IllegalArgumentException(cause));
    }

    /** Some bytes of the file, with no buffer. */
    InputStream range(long from, long length) {
        return new InputStream() {
            private long position = from;

            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
            }

            @Override
            public int read(byte[] bytes, int at, int wanted) throws IOException {
                int some = (int) Math.min(wanted, from + length - position);
                if (some <= 0) {
                    return wanted == 0 ? 0 : -1;
                }
                try {
                    in.readFully(position, bytes, at, some);
                } catch (EOFException e) {
                    throw e;
                } catch (IOException e) {
                    throw new Undelivered(e);
                }
                position += some;
                return some;
            }
        };
    }

    private FileMetaData readFooter(long length) throws IOException {
        if (length < MAGIC.length + TAIL) {
            throw new EOFException();
        }
        ByteBuffer tail =
                ByteBuffer.wrap(range(length - TAIL, TAIL).readNBytes(TAIL)).order(ByteOrder.LITTLE_ENDIAN);
        int size = tail.getInt();
        if (tail.equals(ByteBuffer.wrap(new byte[] {'P', 'A', 'R', 'E'}))) {
            throw new UserException(
                    name + " is encrypted Parquet, which is not read. Write a copy without encryption.");
        }
        if (!tail.equals(ByteBuffer.wrap(MAGIC)) || size < 0 || size > length - TAIL - MAGIC.length) {
            throw new IOException("no footer");
        }
        return Util.readFileMetaData(
                new BufferedInputStream(range(length - TAIL - size, size), Math.min(size + 1, 1 << 22)));
    }

    private static Schema schemaOf(FileMetaData footer) {
        for (SchemaElement element : footer.getSchema()) {
            // A type that is newer than the library comes as an empty choice, which could not be written again.
            if (element.isSetLogicalType() && !element.getLogicalType().isSet()) {
                element.unsetLogicalType();
            }
        }
        Iterator<SchemaElement> elements = footer.getSchema().iterator();
        List<Field> fields = new ArrayList<>();
        for (int left = elements.next().getNum_children(); left > 0; left--) {
            fields.add(new Field(elements));
        }
        Map<String, String> metadata = new LinkedHashMap<>();
        for (KeyValue entry : footer.isSetKey_value_metadata() ? footer.getKey_value_metadata() : List.<KeyValue>of()) {
            metadata.put(entry.getKey(), Objects.requireNonNullElse(entry.getValue(), ""));
        }
        Schema schema = new Schema(fields, metadata);
        List<Leaf> leaves = schema.leaves();
        for (RowGroup group : footer.getRow_groups()) {
            boolean fits = group.getNum_rows() >= 0 && group.getColumns().size() == leaves.size();
            for (int leaf = 0; fits && leaf < leaves.size(); leaf++) {
                fits = group.getColumns().get(leaf).getMeta_data().getType()
                        == leaves.get(leaf).element().getType();
            }
            if (!fits) {
                throw new IllegalArgumentException("a row group does not fit the schema");
            }
        }
        return schema;
    }
}
