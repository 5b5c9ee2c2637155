package org.hilbertsieve.jobs.input;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.jobs.shots.Compression;
import org.hilbertsieve.jobs.shots.Content;
import org.hilbertsieve.jobs.shots.Foreign;
import org.hilbertsieve.jobs.shots.ZipMember;
import org.jspecify.annotations.Nullable;

/** Lists the members of a zip archive. */
final class ZipDirectory {
    private static final int MAX_MEMBERS = 10_000;

    private ZipDirectory() {}

    static boolean announces(String head) {
        return head.startsWith("PK\3\4") || head.startsWith("PK\5\6");
    }

    /** In the order in which they are stored, and without those that a folder would hide. */
    @SuppressWarnings("deprecation") // The builder that replaces this constructor is newer than Spark 3.5's library.
    static List<ZipMember> members(Content archive, Content.Bytes bytes) throws IOException {
        Blocks blocks = new Blocks(bytes, archive.length());
        List<ZipArchiveEntry> entries;
        try (ZipFile zip = new ZipFile(blocks)) {
            entries = Collections.list(zip.getEntriesInPhysicalOrder());
        } catch (IOException e) {
            throw blocks.undelivered != null
                    ? blocks.undelivered
                    : new ZipException("its list of members is cut off or damaged");
        }
        Foreign.refuseArchive(
                archive.name(), entries.stream().map(ZipArchiveEntry::getName).toList());
        if (entries.size() > MAX_MEMBERS) {
            throw new UserException(archive.name() + " has more than " + MAX_MEMBERS + " members, which is the limit."
                    + " Unpack it, and name the folder with --input.");
        }
        return entries.stream()
                .filter(entry -> !entry.isDirectory()
                        && Stream.of(entry.getName().split("/"))
                                .noneMatch(part -> !part.matches("\\.\\.?") && ShotFiles.hidden(part)))
                .map(entry -> new ZipMember(
                        entry.getName(),
                        entry.getDataOffset(),
                        entry.getCompressedSize(),
                        method(archive.name(), entry),
                        entry.getCrc()))
                .toList();
    }

    private static Compression method(String archive, ZipArchiveEntry entry) {
        boolean encrypted = entry.getGeneralPurposeBit().usesEncryption();
        return switch (encrypted ? -1 : entry.getMethod()) {
            case 0 -> Compression.NONE;
            case 8 -> Compression.DEFLATE;
            case 9 -> Compression.DEFLATE64;
            case 12 -> Compression.BZIP2;
            case 93 -> Compression.ZSTD;
            case 95 -> Compression.XZ;
            default ->
                throw new UserException(archive + " has " + UserException.quote(entry.getName())
                        + (encrypted ? " encrypted" : " compressed by zip's method " + entry.getMethod())
                        + ", which is not read. Unpack it, and name the folder with --input.");
        };
    }

    /** Reads a block at a time, since the library asks for a few bytes here and there. */
    private static final class Blocks implements SeekableByteChannel {
        private static final int BLOCK_BYTES = 1 << 16;

        private final Content.Bytes bytes;
        private final long size;
        private byte[] block = {};
        private long blockStart;
        private long position;
        private @Nullable IOException undelivered;

        Blocks(Content.Bytes bytes, long size) {
            this.bytes = bytes;
            this.size = size;
        }

        @Override
        public int read(ByteBuffer into) throws IOException {
            if (position < size && (position < blockStart || position >= blockStart + block.length)) {
                blockStart = position - position % BLOCK_BYTES;
                try (InputStream in = bytes.open(blockStart)) {
                    block = in.readNBytes(BLOCK_BYTES);
                } catch (IOException e) {
                    undelivered = e;
                    throw e;
                }
            }
            if (position >= blockStart + block.length) {
                return -1;
            }
            int count = (int) Math.min(into.remaining(), blockStart + block.length - position);
            into.put(block, (int) (position - blockStart), count);
            position += count;
            return count;
        }

        @Override
        public long position() {
            return position;
        }

        @Override
        public SeekableByteChannel position(long to) throws IOException {
            if (to < 0) {
                throw new EOFException();
            }
            position = to;
            return this;
        }

        @Override
        public long size() {
            return size;
        }

        @Override
        public int write(ByteBuffer from) {
            throw new NonWritableChannelException();
        }

        @Override
        public SeekableByteChannel truncate(long to) {
            throw new NonWritableChannelException();
        }

        @Override
        public boolean isOpen() {
            return true;
        }

        @Override
        public void close() {}
    }
}
