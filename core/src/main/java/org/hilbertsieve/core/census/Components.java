package org.hilbertsieve.core.census;

import java.io.Serializable;

/** The least state and the size of each of some sets of states. The arrays are shared, never copied. */
public record Components(long[] least, long[] sizes) implements Serializable {
    public static final Components NONE = new Components(new long[0], new long[0]);

    public int count() {
        return sizes.length;
    }
}
