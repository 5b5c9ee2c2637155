package org.hilbertsieve.core.simulation;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The part of a gate that acts on one class of patterns: a small dense matrix. Amplitudes are either one real number
 * each, or a real and an imaginary part side by side. Immutable.
 */
final class Kernel implements Serializable {
    /** Differences this small come from rounding alone. */
    private static final double ROUNDING = 1e-15;

    private static final long serialVersionUID = 1L;

    private final int size;
    private final double[] re;
    private final double[] im;
    private final boolean exchange;

    /** Takes over the arrays, which hold the matrix row by row. */
    Kernel(int size, double[] re, double[] im) {
        this.size = size;
        this.re = re;
        this.im = im;
        this.exchange = size == 2
                && near(re[1] - re[2], im[1] - im[2])
                && near(re[0] - re[3], im[0] - im[3])
                && near(re[0] + re[1] - 1, im[0] + im[1]);
    }

    boolean isIdentity() {
        return size == 1 && near(re[0] - 1, im[0]);
    }

    boolean isReal() {
        return Arrays.stream(im).allMatch(part -> near(0, part));
    }

    /** The most by which the kernel changes the probability of a basis state. */
    double leak() {
        double worst = 0;
        for (int column = 0; column < size; column++) {
            double norm = 0;
            for (int at = column; at < re.length; at += size) {
                norm += re[at] * re[at] + im[at] * im[at];
            }
            worst = Math.max(worst, Math.abs(norm - 1));
        }
        return worst;
    }

    /** Multiplies each run of {@code size} offsets. Real amplitudes need a real kernel. */
    void apply(double[] amplitudes, int[] offsets, boolean real) {
        if (real && size == 2) {
            realPairs(amplitudes, offsets);
        } else if (real) {
            realGroups(amplitudes, offsets);
        } else if (size == 1) {
            phases(amplitudes, offsets);
        } else if (exchange) {
            exchangePairs(amplitudes, offsets);
        } else if (size == 2) {
            complexPairs(amplitudes, offsets);
        } else {
            complexGroups(amplitudes, offsets);
        }
    }

    private void realPairs(double[] amplitudes, int[] offsets) {
        double a = re[0];
        double b = re[1];
        double c = re[2];
        double d = re[3];
        for (int k = 1; k < offsets.length; k += 2) {
            int i = offsets[k - 1];
            int j = offsets[k];
            double x = amplitudes[i];
            double y = amplitudes[j];
            amplitudes[i] = a * x + b * y;
            amplitudes[j] = c * x + d * y;
        }
    }

    private void realGroups(double[] amplitudes, int[] offsets) {
        double[] old = new double[size];
        for (int k = 0; k < offsets.length; k += size) {
            for (int column = 0; column < size; column++) {
                old[column] = amplitudes[offsets[k + column]];
            }
            for (int row = 0; row < size; row++) {
                double sum = 0;
                for (int column = 0; column < size; column++) {
                    sum += re[row * size + column] * old[column];
                }
                amplitudes[offsets[k + row]] = sum;
            }
        }
    }

    private void phases(double[] amplitudes, int[] offsets) {
        double cos = re[0];
        double sin = im[0];
        for (int i : offsets) {
            double x = amplitudes[i];
            double y = amplitudes[i + 1];
            amplitudes[i] = cos * x - sin * y;
            amplitudes[i + 1] = cos * y + sin * x;
        }
    }

    /** The matrix [[1-b, b], [b, 1-b]] of a partial swap takes one complex product, not four. */
    private void exchangePairs(double[] amplitudes, int[] offsets) {
        double br = re[1];
        double bi = im[1];
        for (int k = 1; k < offsets.length; k += 2) {
            int i = offsets[k - 1];
            int j = offsets[k];
            double xr = amplitudes[i];
            double xi = amplitudes[i + 1];
            double yr = amplitudes[j];
            double yi = amplitudes[j + 1];
            double movedRe = br * (yr - xr) - bi * (yi - xi);
            double movedIm = br * (yi - xi) + bi * (yr - xr);
            amplitudes[i] = xr + movedRe;
            amplitudes[i + 1] = xi + movedIm;
            amplitudes[j] = yr - movedRe;
            amplitudes[j + 1] = yi - movedIm;
        }
    }

    private void complexPairs(double[] amplitudes, int[] offsets) {
        double ar = re[0];
        double ai = im[0];
        double br = re[1];
        double bi = im[1];
        double cr = re[2];
        double ci = im[2];
        double dr = re[3];
        double di = im[3];
        for (int k = 1; k < offsets.length; k += 2) {
            int i = offsets[k - 1];
            int j = offsets[k];
            double xr = amplitudes[i];
            double xi = amplitudes[i + 1];
            double yr = amplitudes[j];
            double yi = amplitudes[j + 1];
            amplitudes[i] = (ar * xr - ai * xi) + (br * yr - bi * yi);
            amplitudes[i + 1] = (ar * xi + ai * xr) + (br * yi + bi * yr);
            amplitudes[j] = (cr * xr - ci * xi) + (dr * yr - di * yi);
            amplitudes[j + 1] = (cr * xi + ci * xr) + (dr * yi + di * yr);
        }
    }

    private void complexGroups(double[] amplitudes, int[] offsets) {
        double[] oldRe = new double[size];
        double[] oldIm = new double[size];
        for (int k = 0; k < offsets.length; k += size) {
            for (int column = 0; column < size; column++) {
                oldRe[column] = amplitudes[offsets[k + column]];
                oldIm[column] = amplitudes[offsets[k + column] + 1];
            }
            for (int row = 0; row < size; row++) {
                double sumRe = 0;
                double sumIm = 0;
                for (int column = 0; column < size; column++) {
                    int at = row * size + column;
                    sumRe += re[at] * oldRe[column] - im[at] * oldIm[column];
                    sumIm += re[at] * oldIm[column] + im[at] * oldRe[column];
                }
                amplitudes[offsets[k + row]] = sumRe;
                amplitudes[offsets[k + row] + 1] = sumIm;
            }
        }
    }

    private static boolean near(double realDifference, double imaginaryDifference) {
        return Math.abs(realDifference) <= ROUNDING && Math.abs(imaginaryDifference) <= ROUNDING;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Kernel kernel && Arrays.equals(re, kernel.re) && Arrays.equals(im, kernel.im);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(re) + Arrays.hashCode(im);
    }
}
