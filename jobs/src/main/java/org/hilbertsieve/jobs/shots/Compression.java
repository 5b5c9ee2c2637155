package org.hilbertsieve.jobs.shots;

import com.github.luben.zstd.ZstdInputStream;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.MemoryLimitException;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.deflate64.Deflate64CompressorInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.jspecify.annotations.Nullable;

/** The ways in which a file, a member of an archive or a buffer of Arrow's is compressed. */
public enum Compression {
    NONE,
    GZIP,
    BZIP2,
    XZ,
    ZSTD,
    LZ4,
    /** This and the next have no mark of their own, and occur only in zip archives. */
    DEFLATE,
    DEFLATE64;

    /** How many of a file's first bytes {@link #of} needs. */
    public static final int MARK_BYTES = 10;

    private static final int BUFFER_BYTES = 1 << 16;
    private static final int MAX_XZ_KIB = 512 << 10;
    private static final Map<Compression, Pattern> MARKS = Map.of(
            GZIP, Pattern.compile("\\x1f\\x8b\\x08"),
            BZIP2, Pattern.compile("BZh[1-9](1AY&SY|\\x17rE8P\\x90)"),
            XZ, Pattern.compile("\\xfd7zXZ\\x00"),
            ZSTD, Pattern.compile("\\(\\xb5/\\xfd|[P-_]\\*M\\x18"),
            LZ4, Pattern.compile("\\x04\"M\\x18"));

    public static Compression of(byte[] head) {
        String text = new String(head, StandardCharsets.ISO_8859_1);
        return Stream.of(values())
                .filter(kind ->
                        MARKS.containsKey(kind) && MARKS.get(kind).matcher(text).lookingAt())
                .findFirst()
                .orElse(NONE);
    }

    /** Bytes that cannot be decoded raise a ZipException or an EOFException. A failure of the store stays what it is. */
    public InputStream open(InputStream stored) throws IOException {
        if (this == NONE) {
            return stored;
        }
        AtomicReference<IOException> undelivered = new AtomicReference<>();
        InputStream watched = new ProxyInputStream(stored) {
            @Override
            protected void handleIOException(IOException e) throws IOException {
                undelivered.set(e);
                throw e;
            }
        };
        try {
            return new ProxyInputStream(decoder(new BufferedInputStream(watched, BUFFER_BYTES))) {
                @Override
                protected void handleIOException(IOException e) throws IOException {
                    throw explained(e, undelivered.get());
                }
            };
        } catch (IOException e) {
            stored.close();
            throw explained(e, undelivered.get());
        }
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    private IOException explained(IOException e, @Nullable IOException undelivered) {
        if (undelivered != null || e instanceof EOFException) {
            return undelivered != null ? undelivered : e;
        }
        // The stream of zstd has no exception of its own for this.
        if (e instanceof MemoryLimitException || String.valueOf(e.getMessage()).contains("too much memory")) {
            return new Content.TooDemanding("its " + this + " window is too large to hold in memory", e);
        }
        ZipException damaged = new ZipException("its " + this + " data are damaged (" + e.getMessage() + ")");
        damaged.initCause(e);
        return damaged;
    }

    private InputStream decoder(InputStream in) throws IOException {
        return switch (this) {
            case NONE -> in;
            case GZIP -> new GZIPInputStream(in, BUFFER_BYTES);
            case BZIP2 -> new BZip2CompressorInputStream(in, true);
            case XZ -> xz(in);
            case ZSTD -> new ZstdInputStream(in);
            case LZ4 -> new FramedLZ4CompressorInputStream(in, true);
            case DEFLATE64 -> new Deflate64CompressorInputStream(in);
            case DEFLATE ->
                new InflaterInputStream(in, new Inflater(true), BUFFER_BYTES) {
                    @Override
                    public void close() throws IOException {
                        inf.end();
                        super.close();
                    }
                };
        };
    }

    @SuppressWarnings("deprecation") // The builder that replaces this constructor is newer than Spark 3.5's library.
    private static InputStream xz(InputStream in) throws IOException {
        return new XZCompressorInputStream(in, true, MAX_XZ_KIB);
    }
}
