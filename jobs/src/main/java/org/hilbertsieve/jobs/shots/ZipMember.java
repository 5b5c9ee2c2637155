package org.hilbertsieve.jobs.shots;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import org.apache.commons.io.input.BoundedInputStream;

/**
 * A file inside a zip archive.
 *
 * @param offset where its stored bytes start in the archive
 */
public record ZipMember(String name, long offset, long storedBytes, Compression method, long checksum)
        implements Serializable {
    /**
     * The member's content, which fails at its end unless it has its checksum.
     *
     * @param archive stands at {@code offset}
     */
    @SuppressWarnings("deprecation") // The builder that replaces this constructor is newer than Spark 3.5's library.
    public InputStream open(InputStream archive) throws IOException {
        return new CheckedInputStream(method.open(new BoundedInputStream(archive, storedBytes)), new CRC32()) {
            @Override
            public int read() throws IOException {
                return checked(super.read());
            }

            @Override
            public int read(byte[] bytes, int at, int length) throws IOException {
                return checked(super.read(bytes, at, length));
            }

            private int checked(int read) throws ZipException {
                if (read < 0 && getChecksum().getValue() != checksum) {
                    throw new ZipException("it fails its checksum");
                }
                return read;
            }
        };
    }
}
