package org.hilbertsieve.core.sieve;

import java.util.Locale;

/** Which of the nearest members a repair takes. */
public enum RepairRule {
    /** The least, as {@code q0-first} strings sort. This favours zeros on the first qubits. */
    LEAST,
    /** A uniform draw. */
    UNIFORM,
    /** A draw in proportion to the product of its bits' frequencies among the kept shots of the row's group. */
    WEIGHTED;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
