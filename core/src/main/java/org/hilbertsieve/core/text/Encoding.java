package org.hilbertsieve.core.text;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/**
 * The encoding that a text file's first bytes announce.
 *
 * @param marked whether a byte-order mark announces it
 */
public record Encoding(Charset charset, boolean marked) {
    /** UTF-8 with no mark, which is also what a file that announces nothing gets. */
    public static final Encoding PLAIN = new Encoding(StandardCharsets.UTF_8, false);

    /** Looks for a byte-order mark, and then for the zero bytes of ASCII text in UTF-16. Four bytes are enough. */
    public static Encoding detect(byte[] head) {
        if (startsWith(head, 0xEF, 0xBB, 0xBF)) {
            return new Encoding(StandardCharsets.UTF_8, true);
        }
        if (startsWith(head, 0xFF, 0xFE, 0, 0)) {
            return new Encoding(Charset.forName("UTF-32LE"), true);
        }
        if (startsWith(head, 0, 0, 0xFE, 0xFF)) {
            return new Encoding(Charset.forName("UTF-32BE"), true);
        }
        if (startsWith(head, 0xFF, 0xFE)) {
            return new Encoding(StandardCharsets.UTF_16LE, true);
        }
        if (startsWith(head, 0xFE, 0xFF)) {
            return new Encoding(StandardCharsets.UTF_16BE, true);
        }
        if (head.length >= 4 && head[0] > 0 && head[1] == 0 && head[2] > 0 && head[3] == 0) {
            return new Encoding(StandardCharsets.UTF_16LE, false);
        }
        if (head.length >= 4 && head[0] == 0 && head[1] > 0 && head[2] == 0 && head[3] > 0) {
            return new Encoding(StandardCharsets.UTF_16BE, false);
        }
        return PLAIN;
    }

    private static boolean startsWith(byte[] head, int... mark) {
        for (int i = 0; i < mark.length; i++) {
            if (i >= head.length || (head[i] & 0xFF) != mark[i]) {
                return false;
            }
        }
        return true;
    }
}
