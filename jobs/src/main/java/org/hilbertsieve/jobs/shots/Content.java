package org.hilbertsieve.jobs.shots;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Serializable;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.zip.ZipException;
import org.apache.commons.io.input.ReaderInputStream;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.jobs.Failures;
import org.jspecify.annotations.Nullable;

/**
 * What wraps a file's content.
 *
 * @param length the stored bytes
 * @param member the part of a zip archive that is meant, if the file is one
 * @param charset the encoding of text that is not UTF-8
 */
public record Content(
        String name,
        long length,
        @Nullable ZipMember member,
        Compression compression,
        @Nullable String charset) implements Serializable {
    private static final int BUFFER_BYTES = 1 << 16;

    /** A file's bytes as they are stored. */
    public interface Bytes {
        InputStream open(long offset) throws IOException;
    }

    /** A valid file that would take more memory than the limit. */
    static final class TooDemanding extends IOException {
        private static final long serialVersionUID = 1L;

        TooDemanding(String why, IOException cause) {
            super(why, cause);
        }
    }

    /** A whole file, as it is stored. */
    public static Content of(String name, long length) {
        return new Content(name, length, null, Compression.NONE, null);
    }

    public Content inside(ZipMember part) {
        return new Content(name + "/" + part.name(), part.storedBytes(), part, Compression.NONE, null);
    }

    public Content compressed(Compression how) {
        return new Content(name, length, member, how, charset);
    }

    public Content encoded(String how) {
        return new Content(name, length, member, compression, how);
    }

    /** Whether reading can start anywhere. */
    public boolean seeks() {
        return member == null && compression == Compression.NONE && charset == null;
    }

    /** The content without its compression, and text as UTF-8. */
    @SuppressWarnings("deprecation") // The builder that replaces this constructor is newer than Spark 3.5's library.
    public InputStream open(Bytes bytes, long offset) throws IOException {
        InputStream in =
                compression.open(member == null ? bytes.open(offset) : member.open(bytes.open(member.offset())));
        if (charset != null) {
            Reader text = new InputStreamReader(in, Charset.forName(charset).newDecoder());
            in = new ReaderInputStream(text, StandardCharsets.UTF_8, BUFFER_BYTES);
        }
        return new BufferedInputStream(in, BUFFER_BYTES);
    }

    public byte[] head(Bytes bytes, int count) throws IOException {
        try (InputStream in = open(bytes, 0)) {
            return in.readNBytes(count);
        }
    }

    public static UserException unreadable(String name, IOException cause) {
        if (cause instanceof CharacterCodingException) {
            return new UserException(
                    name + " is not valid text in the encoding that it announces, or else in UTF-8."
                            + " Save it as UTF-8, or name its encoding with --encoding, such as windows-1252.",
                    cause);
        }
        if (cause instanceof TooDemanding) {
            return new UserException(name + " cannot be read: " + cause.getMessage() + ". Decompress it first.", cause);
        }
        if (!(cause instanceof EOFException || cause instanceof ZipException)) {
            return Failures.undelivered(name, cause);
        }
        String why = cause instanceof EOFException ? "it ends too early" : cause.getMessage();
        return new UserException(name + " cannot be read: " + why + ". Check that it is whole and readable.", cause);
    }
}
