package org.hilbertsieve.core.census;

import it.unimi.dsi.fastutil.HashCommon;

/**
 * Sets of states that one task of a {@link Round} has made, and that are still tied to others.
 *
 * @param index each one's number within that task
 * @param ties how many ties each has, in all bundles together
 * @param places where each will go as a joint, below {@link #PLACES}
 * @param states each one's states, which only one bundle carries; in the others the size is 0
 */
public record Parts(int task, int[] index, int[] ties, int[] places, Components states) {
    /** Tasks share this range of places evenly. */
    static final int PLACES = 1 << 20;

    /** The same for a part in every bundle, and for no other part of its round. */
    public long id(int part) {
        return (long) task << Integer.SIZE | index[part];
    }

    public int count() {
        return index.length;
    }

    /** A place that follows from a number alone. */
    static int place(long number) {
        return (int) HashCommon.murmurHash3(number + 1) & PLACES - 1;
    }

    void write(Packed.Writer out) {
        out.put(task).put(index).put(ties).put(places).put(states);
    }

    static Parts read(Packed.Reader in) {
        return new Parts((int) in.next(), in.ints(), in.ints(), in.ints(), in.components());
    }
}
