package org.hilbertsieve.jobs.shots.arrow;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.arrow.flatbuf.Message;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.jobs.shots.json.Json;
import org.jspecify.annotations.Nullable;

/** One message of Arrow's: its metadata as a flat buffer, and its body. */
@SuppressWarnings("ArrayRecordComponent")
record ArrowMessage(byte[] metadata, byte[] body) implements Serializable {
    private static final int CONTINUATION = -1;

    /** Null for the mark that ends a stream. */
    static @Nullable ArrowMessage read(String file, InputStream in) throws IOException {
        int length = littleEndian(exactly(file, in, Integer.BYTES)).getInt();
        length = length == CONTINUATION
                ? littleEndian(exactly(file, in, Integer.BYTES)).getInt()
                : length;
        if (length == 0) {
            return null;
        }
        byte[] metadata = exactly(file, in, length);
        return new ArrowMessage(
                metadata,
                exactly(
                        file,
                        in,
                        Message.getRootAsMessage(littleEndian(metadata)).bodyLength()));
    }

    static byte[] exactly(String file, InputStream in, long length) throws IOException {
        if (length > Json.MAX_BYTES) {
            throw tooLarge(file);
        }
        byte[] bytes = in.readNBytes(Math.toIntExact(length));
        if (bytes.length < length) {
            throw new EOFException();
        }
        return bytes;
    }

    static UserException tooLarge(String file) {
        return new UserException(file + " announces a batch of more than " + (Json.MAX_BYTES >> 20)
                + " MiB once decompressed, which is the limit. Write it in smaller batches, or as Parquet.");
    }

    static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    Message head() {
        return Message.getRootAsMessage(littleEndian(metadata));
    }
}
