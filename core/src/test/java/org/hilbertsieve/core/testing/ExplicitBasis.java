package org.hilbertsieve.core.testing;

import org.apache.commons.math3.complex.Complex;
import org.hilbertsieve.core.model.Basis;

/** The eigenvectors of X, Y and Z, written out. */
public final class ExplicitBasis {
    private ExplicitBasis() {}

    /** Component {@code z} of the one-qubit eigenvector that reads as {@code bit}; bit 0 has eigenvalue +1. */
    public static Complex component(Basis basis, int bit, int z) {
        if (basis == Basis.Z) {
            return bit == z ? Complex.ONE : Complex.ZERO;
        }
        Complex second = (basis == Basis.X ? Complex.ONE : Complex.I).multiply(bit == 0 ? 1 : -1);
        return (z == 0 ? Complex.ONE : second).multiply(Math.sqrt(0.5));
    }
}
