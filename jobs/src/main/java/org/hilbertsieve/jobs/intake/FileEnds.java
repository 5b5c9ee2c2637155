package org.hilbertsieve.jobs.intake;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.hilbertsieve.jobs.input.Storage;

/** The first and last bytes of a file, one character for each byte. */
record FileEnds(String head, String tail) {
    private static final int BYTES = 16 << 10;

    /** Throws an EOFException if the file has shrunk. */
    static FileEnds read(FileStatus file, Configuration hadoop) throws IOException {
        byte[] head = new byte[(int) Math.min(BYTES, file.getLen())];
        byte[] tail = file.getLen() == head.length ? head : new byte[head.length];
        try (FSDataInputStream in = Storage.open(file.getPath(), hadoop)) {
            in.readFully(0, head);
            if (tail != head) {
                in.readFully(file.getLen() - tail.length, tail);
            }
        }
        return new FileEnds(
                new String(head, StandardCharsets.ISO_8859_1), new String(tail, StandardCharsets.ISO_8859_1));
    }

    /** Incremental results store this, so it must not change. */
    String digest() {
        return DigestUtils.sha256Hex((head + tail).getBytes(StandardCharsets.ISO_8859_1));
    }
}
