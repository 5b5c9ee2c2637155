package org.hilbertsieve.core.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable complex matrix on k qubits. The gate's first site is the highest bit of a row or column index. */
public final class Matrix implements Serializable {
    /** The widest dense matrix: 16 MB. */
    public static final int MAX_QUBITS = 10;

    private static final long serialVersionUID = 1L;

    private final int qubits;
    private final double[] re;
    private final double[] im;
    private int hash;

    private Matrix(int qubits, double[] re, double[] im) {
        this.qubits = qubits;
        this.re = re;
        this.im = im;
    }

    /** The matrix with these real and imaginary parts, row by row. The arrays are copied. */
    public static Matrix of(int qubits, double[] re, double[] im) {
        if (qubits < 0 || qubits > MAX_QUBITS || re.length != 1 << 2 * qubits || im.length != re.length) {
            throw new IllegalArgumentException(re.length + " elements are no matrix on " + qubits + " qubits");
        }
        return new Matrix(qubits, re.clone(), im.clone());
    }

    public int qubits() {
        return qubits;
    }

    public int dimension() {
        return 1 << qubits;
    }

    public double re(int row, int column) {
        return re[row << qubits | column];
    }

    public double im(int row, int column) {
        return im[row << qubits | column];
    }

    public double magnitude(int row, int column) {
        double real = re(row, column);
        double imaginary = im(row, column);
        return real == 0 || imaginary == 0 ? Math.abs(real + imaginary) : Math.hypot(real, imaginary);
    }

    /** Whether every element of U U† is within {@code slack} of the identity's. */
    public boolean isUnitary(double slack) {
        for (int a = 0; a < dimension(); a++) {
            for (int b = a; b < dimension(); b++) {
                double real = a == b ? -1 : 0;
                double imaginary = 0;
                for (int j = 0; j < dimension(); j++) {
                    real += re(a, j) * re(b, j) + im(a, j) * im(b, j);
                    imaginary += im(a, j) * re(b, j) - re(a, j) * im(b, j);
                }
                if (!(Math.hypot(real, imaginary) <= slack)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The same operator between the eigenstates of {@code basis}, with bit 0 for eigenvalue +1. */
    public Matrix inBasis(Basis basis) {
        if (basis == Basis.Z) {
            return this;
        }
        double[] real = re.clone();
        double[] imaginary = im.clone();
        // V† M V with V = H for x and S H for y. Low index bits belong to the column, high ones to the row.
        for (int position = 0; position < 2 * qubits; position++) {
            int mask = 1 << position;
            boolean column = position < qubits;
            int turn = basis == Basis.X ? 0 : column ? 1 : -1;
            double scale = column ? 0.5 : 1;
            for (int low = 0; low < real.length; low++) {
                if ((low & mask) == 0) {
                    int high = low | mask;
                    double highRe = turn == 0 ? real[high] : -turn * imaginary[high];
                    double highIm = turn == 0 ? imaginary[high] : turn * real[high];
                    real[high] = scale * (real[low] - highRe);
                    imaginary[high] = scale * (imaginary[low] - highIm);
                    real[low] = scale * (real[low] + highRe);
                    imaginary[low] = scale * (imaginary[low] + highIm);
                }
            }
        }
        return new Matrix(qubits, real, imaginary);
    }

    /** The block in which the index bits of {@code mask} are 0, as a matrix on the other qubits. */
    Matrix withZeros(int mask) {
        int[] kept = IntStream.range(0, dimension())
                .filter(pattern -> (pattern & mask) == 0)
                .toArray();
        double[] real = new double[kept.length * kept.length];
        double[] imaginary = new double[real.length];
        for (int element = 0; element < real.length; element++) {
            real[element] = re(kept[element / kept.length], kept[element % kept.length]);
            imaginary[element] = im(kept[element / kept.length], kept[element % kept.length]);
        }
        return new Matrix(qubits - Integer.bitCount(mask), real, imaginary);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Matrix matrix && Arrays.equals(re, matrix.re) && Arrays.equals(im, matrix.im);
    }

    @Override
    public int hashCode() {
        if (hash == 0) {
            hash = 31 * Arrays.hashCode(re) + Arrays.hashCode(im);
        }
        return hash;
    }
}
