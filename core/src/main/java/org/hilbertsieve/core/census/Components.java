package org.hilbertsieve.core.census;

import java.io.Serializable;

/** The least state and the size of each of some sets of states. The arrays are shared, never copied. */
public record Components(long[] least, long[] sizes) implements Serializable {
    public static final Components NONE = new Components(new long[0], new long[0]);

    public int count() {
        return sizes.length;
    }

    /** Sets with no state yet. The least state of such a set means nothing. */
    public static Components empty(int count) {
        return new Components(new long[count], new long[count]);
    }

    /** Adds states to one set: {@code size} of them, the least of which is {@code first}. */
    public void add(int set, long first, long size) {
        if (size > 0) {
            least[set] = sizes[set] == 0 ? first : Math.min(least[set], first);
            sizes[set] += size;
        }
    }

    Components at(int[] sets) {
        Components found = empty(sets.length);
        for (int i = 0; i < sets.length; i++) {
            found.least[i] = least[sets[i]];
            found.sizes[i] = sizes[sets[i]];
        }
        return found;
    }
}
