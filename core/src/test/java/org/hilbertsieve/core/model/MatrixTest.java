package org.hilbertsieve.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.hilbertsieve.core.testing.ExplicitBasis;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MatrixTest {
    private static Complex component(Basis basis, int bits, int z) {
        Complex product = Complex.ONE;
        for (int qubit = 0; qubit < 3; qubit++) {
            product = product.multiply(ExplicitBasis.component(basis, bits >> qubit & 1, z >> qubit & 1));
        }
        return product;
    }

    @ParameterizedTest
    @EnumSource(Basis.class)
    void inBasisGivesTheElementsBetweenEigenvectors(Basis basis) {
        Random random = new Random(2);
        Matrix matrix =
                Matrix.of(3, random.doubles(64).toArray(), random.doubles(64).toArray());
        Matrix measured = matrix.inBasis(basis);
        for (int element = 0; element < 64; element++) {
            Complex expected = Complex.ZERO;
            for (int z = 0; z < 64; z++) {
                expected = expected.add(component(basis, element / 8, z / 8)
                        .conjugate()
                        .multiply(new Complex(matrix.re(z / 8, z % 8), matrix.im(z / 8, z % 8)))
                        .multiply(component(basis, element % 8, z % 8)));
            }
            assertThat(measured.re(element / 8, element % 8)).isCloseTo(expected.getReal(), within(1e-12));
            assertThat(measured.im(element / 8, element % 8)).isCloseTo(expected.getImaginary(), within(1e-12));
        }
    }

    @Test
    void bitZeroIsThePlusOneEigenstate() {
        Matrix x = Matrix.of(1, new double[] {0, 1, 1, 0}, new double[4]);
        Matrix y = Matrix.of(1, new double[4], new double[] {0, -1, 1, 0});
        assertThat(x.inBasis(Basis.X).re(0, 0)).isEqualTo(1);
        assertThat(y.inBasis(Basis.Y).re(0, 0)).isEqualTo(1);
        assertThat(y.inBasis(Basis.Y).re(1, 1)).isEqualTo(-1);
    }

    @Test
    void unitarityNeedsOrthogonalRowsOfLengthOne() {
        double[] diagonal = {0.6, 0, 0, 0.6};
        assertThat(Matrix.of(1, diagonal, new double[] {0, 0.8, 0.8, 0}).isUnitary(1e-12))
                .isTrue();
        assertThat(Matrix.of(1, diagonal, new double[] {0, 0.8, -0.8, 0}).isUnitary(0.1))
                .isFalse();
        assertThat(Matrix.of(1, diagonal, new double[4]).isUnitary(0.1)).isFalse();
    }
}
