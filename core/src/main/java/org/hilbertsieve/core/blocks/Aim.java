package org.hilbertsieve.core.blocks;

/**
 * What lets the search end a block without looking further. The matrices that keep a law form a group: if the first
 * part of a compiled gate keeps it, so does the rest. A law only steers the search, and is never assumed to hold.
 */
enum Aim {
    NUMBER,
    PARITY;

    static final int BROKEN = 0;
    static final int KEPT_IF_INVERTED = 1;
    static final int KEPT = 2;

    /** Higher is better. {@link #KEPT_IF_INVERTED} means that the law holds once some qubits are inverted. */
    int judge(Classes classes) {
        if (this == PARITY) {
            return classes.keepsParity() ? KEPT : BROKEN;
        }
        return classes.keepsNumber(0) ? KEPT : classes.keepsSignedNumber() ? KEPT_IF_INVERTED : BROKEN;
    }
}
