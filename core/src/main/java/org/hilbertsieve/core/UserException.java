package org.hilbertsieve.core;

import org.jspecify.annotations.Nullable;

/** A fault that the user can mend. Its message gives the value, the rule and the next step; commands exit with 2. */
public class UserException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int QUOTED_CHARACTERS = 80;

    public UserException(String message) {
        super(message);
    }

    public UserException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    /** Quotes a user's text for a message: cut short, on one line, and with no control character for a terminal. */
    public static String quote(String text) {
        StringBuilder quoted = new StringBuilder("'");
        text.codePoints().limit(QUOTED_CHARACTERS).forEach(c -> {
            if (Character.isISOControl(c) || Character.getType(c) == Character.FORMAT) {
                quoted.append(String.format("\\u%04x", c));
            } else {
                quoted.appendCodePoint(c);
            }
        });
        boolean cut = text.codePointCount(0, text.length()) > QUOTED_CHARACTERS;
        return quoted.append(cut ? "...'" : "'").toString();
    }
}
