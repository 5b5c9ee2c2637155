package org.hilbertsieve.jobs.parquet;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.zip.CRC32;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Util;
import org.hilbertsieve.jobs.table.Cells;
import org.hilbertsieve.jobs.table.Leaf;
import org.hilbertsieve.jobs.table.ValueType;
import org.hilbertsieve.jobs.table.Values;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the pages of one leaf, a row group at a time. Values that come with a dictionary keep it, whole and in its order,
 * which is what gives pandas its categories back.
 */
final class ChunkWriter {
    private static final int PAGE_BYTES = 1 << 20;
    private static final int PAGE_ENTRIES = 1 << 16;

    private final Leaf leaf;
    private final Codec codec;
    private final Scratch scratch;
    private final Cells page;
    private final List<byte[]> pages = new ArrayList<>();
    private final Set<Encoding> encodings = EnumSet.of(Encoding.RLE);
    private @Nullable Values dictionary;
    private boolean[] used = {};
    private ValueRange range;
    private long entries;
    private long nulls;
    private long storedBytes;
    private long rawBytes;

    /** Buffers that the leaves of a file share. */
    record Scratch(Bytes raw, Bytes compressed, Bytes header) {
        Scratch() {
            this(new Bytes(), new Bytes(), new Bytes());
        }
    }

    ChunkWriter(Leaf leaf, Codec codec, Scratch scratch) {
        this.leaf = leaf;
        this.codec = codec;
        this.scratch = scratch;
        this.page = new Cells(leaf);
        this.range = new ValueRange(leaf);
    }

    void add(Cells cells, int[] rows, int count) throws IOException {
        if (page.dictionary() != null && page.dictionary() != cells.dictionary()) {
            endPage();
        }
        page.addRows(cells, rows, count);
        if (page.entries() >= PAGE_ENTRIES
                || (page.dictionary() == null && page.values().size() >= PAGE_BYTES)) {
            endPage();
        }
    }

    /** About the memory that the chunk holds. */
    long bytes() {
        return storedBytes
                + (page.dictionary() == null ? page.values().size() : 0)
                + (long) Long.BYTES * page.entries();
    }

    /** Writes the chunk at a place in the file, and begins the next. */
    ColumnChunk writeTo(OutputStream out, long position) throws IOException {
        endPage();
        long dataStart = position;
        Values chunkDictionary = dictionary;
        if (chunkDictionary != null) {
            for (int index = 0; index < chunkDictionary.count(); index++) {
                if (used[index]) {
                    range.add(chunkDictionary, index);
                }
            }
            scratch.raw().reset();
            writePlain(chunkDictionary);
            PageHeader header = new PageHeader().setType(PageType.DICTIONARY_PAGE);
            pages.add(
                    0,
                    seal(header.setDictionary_page_header(
                            new DictionaryPageHeader(chunkDictionary.count(), Encoding.PLAIN))));
            encodings.add(Encoding.PLAIN);
            dataStart += pages.get(0).length;
        }
        for (byte[] bytes : pages) {
            out.write(bytes);
        }
        ColumnMetaData chunk = new ColumnMetaData(
                        leaf.element().getType(),
                        List.copyOf(encodings),
                        leaf.path(),
                        codec.stored(),
                        entries,
                        rawBytes,
                        storedBytes,
                        dataStart)
                .setStatistics(range.statistics().setNull_count(nulls));
        if (chunkDictionary != null) {
            chunk.setDictionary_page_offset(position);
        }
        pages.clear();
        encodings.retainAll(Set.of(Encoding.RLE));
        dictionary = null;
        range = new ValueRange(leaf);
        entries = 0;
        nulls = 0;
        storedBytes = 0;
        rawBytes = 0;
        return new ColumnChunk(0).setMeta_data(chunk);
    }

    private void endPage() throws IOException {
        if (page.entries() == 0) {
            return;
        }
        Bytes raw = scratch.raw();
        raw.reset();
        writeLevels(page.repetitions(), leaf.maxRepetition());
        writeLevels(page.definitions(), leaf.maxDefinition());
        Values pageDictionary = page.dictionary();
        if (pageDictionary != null && pages.isEmpty() && leaf.type() != ValueType.BOOLEAN) {
            dictionary = pageDictionary;
            used = new boolean[pageDictionary.count()];
        }
        // Readers expect the pages of a dictionary before all others.
        boolean coded = dictionary != null
                && (pageDictionary == dictionary || page.count() == 0)
                && !encodings.contains(Encoding.PLAIN);
        if (coded) {
            int[] ids = page.ids();
            for (int value = 0; value < page.count(); value++) {
                used[ids[value]] = true;
            }
            int bits = Math.max(1, Hybrid.bitsFor(Math.max(0, used.length - 1)));
            raw.write(bits);
            Hybrid.write(ids, page.count(), bits, raw);
        } else {
            Values values = page.plain(0);
            for (int index = 0; index < values.count(); index++) {
                range.add(values, index);
            }
            writePlain(values);
        }
        Encoding encoding = coded ? Encoding.RLE_DICTIONARY : Encoding.PLAIN;
        encodings.add(encoding);
        PageHeader header = new PageHeader().setType(PageType.DATA_PAGE);
        pages.add(seal(
                header.setData_page_header(new DataPageHeader(page.entries(), encoding, Encoding.RLE, Encoding.RLE))));
        entries += page.entries();
        nulls += page.entries() - page.count();
        page.clear();
    }

    private void writeLevels(int[] levels, int max) {
        if (max > 0) {
            Bytes raw = scratch.raw();
            int start = raw.size();
            raw.reserve(Integer.BYTES);
            raw.advance(Integer.BYTES);
            Hybrid.write(levels, page.entries(), Hybrid.bitsFor(max), raw);
            ByteBuffer.wrap(raw.array())
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .putInt(start, raw.size() - start - Integer.BYTES);
        }
    }

    private void writePlain(Values values) {
        Bytes raw = scratch.raw();
        if (leaf.type() != ValueType.BOOLEAN) {
            raw.write(values.data(), 0, values.size());
            return;
        }
        int length = (values.count() + 7) / 8;
        byte[] bytes = raw.reserve(length);
        int start = raw.size();
        Arrays.fill(bytes, start, start + length, (byte) 0);
        for (int bit = 0; bit < values.count(); bit++) {
            bytes[start + (bit >>> 3)] |= (byte) (values.data()[bit] << (bit & 7));
        }
        raw.advance(length);
    }

    /** Compresses the raw bytes, and puts the header before them. */
    private byte[] seal(PageHeader header) throws IOException {
        Bytes compressed = scratch.compressed();
        compressed.reset();
        codec.compress(scratch.raw().array(), scratch.raw().size(), compressed);
        CRC32 checksum = new CRC32();
        checksum.update(compressed.array(), 0, compressed.size());
        header.setUncompressed_page_size(scratch.raw().size())
                .setCompressed_page_size(compressed.size())
                .setCrc((int) checksum.getValue());
        scratch.header().reset();
        Util.writePageHeader(header, scratch.header());
        int start = scratch.header().size();
        byte[] whole = Arrays.copyOf(scratch.header().array(), start + compressed.size());
        System.arraycopy(compressed.array(), 0, whole, start, compressed.size());
        storedBytes += whole.length;
        rawBytes += start + scratch.raw().size();
        return whole;
    }
}
