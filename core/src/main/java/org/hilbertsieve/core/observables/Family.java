package org.hilbertsieve.core.observables;

import java.util.Locale;

/** A set of observables, with one for each bit or for each pair of bits. */
public enum Family {
    /** Every {@code Z[i]}. */
    Z,
    /** Every connected correlation {@code ZZ[i,j]}. */
    ZZ,
    /** Every mutual information {@code MI[i,j]}, in bits. */
    MI;

    long size(int bits) {
        return this == Z ? bits : (long) bits * (bits - 1) / 2;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
