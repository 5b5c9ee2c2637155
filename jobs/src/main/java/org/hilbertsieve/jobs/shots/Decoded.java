package org.hilbertsieve.jobs.shots;

import org.jspecify.annotations.Nullable;

/**
 * A shot's bits, or why it has none. An invalid shot is no exception, since a run may set it aside and go on.
 *
 * @param bits empty if there is a fault
 */
public record Decoded(String bits, @Nullable String fault) {
    public static Decoded of(String bits) {
        return new Decoded(bits, null);
    }

    public static Decoded invalid(String fault) {
        return new Decoded("", fault);
    }

    public boolean isValid() {
        return fault == null;
    }
}
