package org.hilbertsieve.jobs.postselect;

import java.util.Locale;

/** What happens to a row that is no shot of the model. */
public enum OnInvalid {
    /** The run stops, and names the row. */
    FAIL,
    /** The row goes to {@code invalid/}, with its reason. */
    QUARANTINE;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
