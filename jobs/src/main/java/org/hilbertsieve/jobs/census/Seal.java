package org.hilbertsieve.jobs.census;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.CRC32;

/** The frame of a checkpoint: a line of text that says what it holds, the content, and a big-endian CRC-32 of both. */
final class Seal {
    private Seal() {}

    /** A buffer with the line in it, and room for the content and for {@link #close}. */
    static ByteBuffer begin(String line, long contentBytes) {
        byte[] header = header(line);
        return ByteBuffer.allocate(Math.toIntExact(header.length + contentBytes + Integer.BYTES))
                .put(header);
    }

    static byte[] close(ByteBuffer filled) {
        return filled.putInt(checksum(filled.array())).array();
    }

    /** The content, if the bytes are whole and start with this line. */
    static Optional<ByteBuffer> open(String line, byte[] bytes) {
        byte[] header = header(line);
        int end = bytes.length - Integer.BYTES;
        boolean whole = end >= header.length
                && Arrays.equals(header, 0, header.length, bytes, 0, header.length)
                && ByteBuffer.wrap(bytes).getInt(end) == checksum(bytes);
        return whole ? Optional.of(ByteBuffer.wrap(bytes, header.length, end - header.length)) : Optional.empty();
    }

    private static byte[] header(String line) {
        return (line + "\n").getBytes(StandardCharsets.UTF_8);
    }

    private static int checksum(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, bytes.length - Integer.BYTES);
        return (int) crc.getValue();
    }
}
