package org.hilbertsieve.core.model;

import java.util.Locale;

/** The basis in which all qubits are measured. Bit 0 is the +1 eigenstate. */
public enum Basis {
    Z,
    X,
    Y;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
