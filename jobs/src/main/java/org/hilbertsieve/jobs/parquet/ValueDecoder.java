package org.hilbertsieve.jobs.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.column.values.delta.DeltaBinaryPackingValuesReader;
import org.apache.parquet.column.values.deltalengthbytearray.DeltaLengthByteArrayValuesReader;
import org.apache.parquet.column.values.deltastrings.DeltaByteArrayReader;
import org.apache.parquet.format.Encoding;
import org.hilbertsieve.jobs.table.Cells;
import org.hilbertsieve.jobs.table.Leaf;
import org.hilbertsieve.jobs.table.ValueType;
import org.hilbertsieve.jobs.table.Values;
import org.jspecify.annotations.Nullable;

/** Reads the values of one page, a few at a time. Damage shows as an unchecked exception. */
final class ValueDecoder {
    private final Leaf leaf;
    private final Encoding encoding;
    private final byte[] page;
    private final int from;
    private final int end;
    private final @Nullable Values dictionary;
    private @Nullable Hybrid numbers;
    private @Nullable ValuesReader deltas;
    private int[] ids = {};
    private int position;
    private int done;

    ValueDecoder(Leaf leaf, Encoding encoding, byte[] page, int from, int end, @Nullable Values dictionary) {
        this.leaf = leaf;
        this.encoding = encoding;
        this.page = page;
        this.from = from;
        this.end = end;
        this.dictionary = dictionary;
        this.position = from;
    }

    void read(int count, Cells cells) throws IOException {
        if (count == 0) {
            return;
        }
        switch (encoding) {
            case PLAIN -> readPlain(count, cells.plain(count));
            case PLAIN_DICTIONARY, RLE_DICTIONARY -> {
                Values known = Objects.requireNonNull(dictionary, "a page refers to a dictionary that is missing");
                cells.addIds(known, readNumbers(count, from + 1, page[from], known.count()), 0, count);
            }
            case RLE -> {
                Values booleans = cells.plain(count);
                int[] bits = readNumbers(count, from + Integer.BYTES, 1, 2);
                for (int value = 0; value < count; value++) {
                    booleans.addWhole(bits[value]);
                }
            }
            case BYTE_STREAM_SPLIT -> readSplit(count, cells.plain(count));
            default -> readDeltas(count, cells.plain(count));
        }
        done += count;
    }

    private void readPlain(int count, Values values) {
        if (leaf.type() != ValueType.BOOLEAN) {
            position = values.addEncoded(page, position, end, count);
            return;
        }
        Objects.checkIndex(from + (done + count - 1) / 8, end);
        for (int bit = done; bit < done + count; bit++) {
            values.addWhole(page[from + (bit >>> 3)] >> (bit & 7) & 1);
        }
    }

    private int[] readNumbers(int count, int start, int bits, int limit) {
        if (numbers == null) {
            numbers = new Hybrid(page, start, end, bits, limit);
        }
        ids = ids.length < count ? new int[count] : ids;
        numbers.read(ids, 0, count);
        return ids;
    }

    /** The first bytes of all values come first, then all second bytes, and so on. */
    private void readSplit(int count, Values values) {
        byte[] value = new byte[leaf.width()];
        int all = (end - from) / value.length;
        Objects.checkFromIndexSize(done, count, all);
        for (int index = done; index < done + count; index++) {
            for (int part = 0; part < value.length; part++) {
                value[part] = page[from + part * all + index];
            }
            values.add(value, 0, value.length);
        }
    }

    private void readDeltas(int count, Values values) throws IOException {
        if (deltas == null) {
            deltas = switch (encoding) {
                case DELTA_BINARY_PACKED -> new DeltaBinaryPackingValuesReader();
                case DELTA_LENGTH_BYTE_ARRAY -> new DeltaLengthByteArrayValuesReader();
                case DELTA_BYTE_ARRAY -> new DeltaByteArrayReader();
                default -> throw new IOException("a page has the encoding " + encoding);
            };
            deltas.initFromPage(
                    count,
                    ByteBufferInputStream.wrap(
                            ByteBuffer.wrap(page, from, end - from).slice()));
        }
        for (int value = 0; value < count; value++) {
            if (encoding == Encoding.DELTA_BINARY_PACKED) {
                values.addWhole(deltas.readLong());
            } else {
                byte[] bytes = deltas.readBytes().getBytesUnsafe();
                values.add(bytes, 0, bytes.length);
            }
        }
    }
}
