package org.hilbertsieve.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.hilbertsieve.core.testing.BruteForce;
import org.junit.jupiter.api.Test;

class EditMapTest {
    private static Matrix permutation(int... images) {
        double[] re = new double[images.length * images.length];
        for (int column = 0; column < images.length; column++) {
            re[images[column] * images.length + column] = 1;
        }
        return Matrix.of(Integer.numberOfTrailingZeros(images.length), re, new double[re.length]);
    }

    private static Matrix lowering(double re, double im) {
        return Matrix.of(1, new double[] {1, re, 0, 1}, new double[] {0, im, 0, 0});
    }

    private static EditMap of(Matrix matrix) {
        return EditMap.of(matrix, new Tolerance(Tolerance.DEFAULT));
    }

    @Test
    void permutationsKeepTheirEdges() {
        assertThat(of(permutation(1, 0))).hasToString("0 <-> 1");
        assertThat(of(permutation(0, 2, 1, 3))).hasToString("01 <-> 10");
        assertThat(of(permutation(0, 1, 3, 2))).hasToString("10 <-> 11");
        assertThat(of(permutation(1, 3, 2, 0))).hasToString("00 <-> 01 <-> 11");
        assertThat(of(permutation(0, 1)).classCount()).isZero();
    }

    @Test
    void aChainOfSwapsConservesOnlyTheNumberOfOnes() {
        ModelBuilder builder = Model.builder(6);
        Boundary.OPEN.runs(2, 6).forEach(run -> builder.matrixOnRun(permutation(0, 2, 1, 3), run));
        assertThat(BruteForce.census(builder.build()).values()).containsExactly(1L, 6L, 15L, 20L, 15L, 6L, 1L);
    }

    @Test
    void anElementAtTheToleranceIsZeroAndOneAboveIsAnEdgeBothWays() {
        assertThat(of(lowering(1e-9, 0)).classCount()).isZero();
        assertThat(of(lowering(0, -1.1e-9))).hasToString("0 <-> 1");
        assertThat(of(lowering(0.8e-9, -0.8e-9))).hasToString("0 <-> 1");
        assertThatThrownBy(() -> new Tolerance(Double.NaN)).hasMessageContaining("finite and not negative");
    }

    @Test
    void warnsOnlyWhenDroppedAndKeptElementsAreClose() {
        ModelBuilder builder = Model.builder(2);
        builder.matrixOnRun(lowering(5e-10, 0), new int[] {0});
        builder.matrixOnRun(lowering(0.1, 0), new int[] {1});
        assertThat(builder.build().warnings()).isEmpty();
        builder.matrixOnRun(lowering(0, 2e-9), new int[] {1});
        Model close = builder.build();
        assertThat(close.largestDropped()).isEqualTo(5e-10);
        assertThat(close.smallestKept()).hasValue(2e-9);
        assertThat(close.warnings()).singleElement().asString().contains("close call", "5.00e-10", "2.00e-09");
    }

    @Test
    void aMissingNeighbourReadsAsZeroAndNeverChanges() {
        EditMap map = EditMap.builder(2).connect(0b00, 0b01).connect(0b10, 0b11).build();
        ModelBuilder builder = Model.builder(2);
        Boundary.ZERO.runs(2, 2).forEach(run -> builder.gateOnRun(map, run));
        assertThat(builder.build().gates())
                .map(Gate::toString)
                .containsExactly("0 <-> 1 on [0]", "00 <-> 01, 10 <-> 11 on [0, 1]");
    }

    @Test
    void refusesBadSitesAndWidths() {
        EditMap swap = of(permutation(0, 2, 1, 3));
        assertThatThrownBy(() -> Model.builder(3).gate(swap, 0, 3)).hasMessageContaining("Site 3 in [0, 3] is out");
        assertThatThrownBy(() -> Model.builder(3).gate(swap, 1, 1)).hasMessageContaining("Site 1 is repeated");
        assertThatThrownBy(() -> EditMap.builder(17)).hasMessageContaining("must act on 1 to 16");
    }
}
