package org.hilbertsieve.core.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import org.hilbertsieve.core.UserException;

/**
 * A model file, circuit or Hamiltonian as text, with no byte-order mark and with {@code \n} for every line end.
 *
 * @param name how messages name the file
 */
public record SourceText(String name, String text) {
    public static final int MAX_BYTES = 256 << 20;

    public SourceText {
        text = (text.startsWith("\uFEFF") ? text.substring(1) : text)
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    /** Reads a whole stream, which the caller closes. */
    public static SourceText read(String name, InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(MAX_BYTES + 1);
        if (bytes.length > MAX_BYTES) {
            throw new UserException(name + " is larger than " + (MAX_BYTES >> 20)
                    + " MiB, the limit for a model's source. Pass one period of the circuit, or fewer terms.");
        }
        return decode(name, bytes);
    }

    /**
     * Bytes that are not UTF-8 and carry no sign of another encoding are read as Latin-1. That cannot misread a model:
     * every grammar here is ASCII, so other characters are comments, names or errors.
     */
    public static SourceText decode(String name, byte[] bytes) {
        Encoding encoding = Encoding.detect(bytes);
        try {
            return new SourceText(
                    name,
                    encoding.charset()
                            .newDecoder()
                            .decode(ByteBuffer.wrap(bytes))
                            .toString());
        } catch (CharacterCodingException e) {
            if (encoding.equals(Encoding.PLAIN)) {
                return new SourceText(name, new String(bytes, StandardCharsets.ISO_8859_1));
            }
            throw new UserException(
                    name + " starts as " + encoding.charset() + " text but does not go on so. Save it as UTF-8.", e);
        }
    }

    /** An error at a character of the text, as {@code file:line:column: message}. */
    public UserException errorAt(int offset, String message) {
        int end = Math.min(offset, text.length());
        long line = 1 + text.chars().limit(end).filter(c -> c == '\n').count();
        int column = end - text.lastIndexOf('\n', end - 1);
        return new UserException(name + ":" + line + ":" + column + ": " + message);
    }
}
