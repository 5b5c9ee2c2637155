package org.hilbertsieve.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FidelityTest {
    private static final double LOG_FLOOR = Fidelity.parseFloor(Fidelity.DEFAULT_FLOOR);

    @Test
    void equalsTheDefinitionsOverAllStates() {
        Random random = new Random(1);
        for (int trial = 0; trial < 50; trial++) {
            double[] p = sparse(random);
            double[] q = sparse(random);
            double divergence = 0;
            double noise = 0;
            double overlap = 0;
            double distance = 0;
            for (int b = 0; b < 64; b++) {
                double floored = q[b] < 1e-20 ? 0x1p-512 : q[b];
                divergence += p[b] == 0 ? 0 : p[b] * Math.log(p[b] / floored);
                noise += Math.log(1.0 / 64 / floored) / 64;
                overlap += Math.sqrt(p[b] * q[b]);
                distance += Math.abs(p[b] - q[b]) / 2;
            }
            Scores scores = new Fidelity(6, LOG_FLOOR).compare(p, q);
            assertThat(scores.fidelity()).isCloseTo(1 - divergence / noise, within(1e-12));
            assertThat(scores.hellinger()).isCloseTo(overlap * overlap, within(1e-12));
            assertThat(scores.totalVariation()).isCloseTo(distance, within(1e-12));
        }
    }

    private static double[] sparse(Random random) {
        double[] weights = random.doubles(64).map(x -> Math.max(0, x - 0.6)).toArray();
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }

    @Test
    void uniformNoiseOverEverythingScoresZeroAtAnyWidth() {
        Fidelity measure = new Fidelity(2000, Fidelity.parseFloor("2^-4096"));
        double excess = measure.excess(1);
        Scores scores = measure.uniform(BigInteger.ONE.shiftLeft(2000), excess, 1, 0, excess);
        assertThat(scores.fidelity()).isCloseTo(0, within(1e-12));
        assertThat(scores.hellinger()).isZero();
    }

    @Test
    void hasNoFidelityWhereNoiseIsNoWorseThanTheIdeal() {
        double[] even = {0.5, 0.5};
        assertThat(new Fidelity(1, LOG_FLOOR).compare(even, even).fidelity()).isNull();
        assertThat(new Fidelity(600, LOG_FLOOR).compare(even, even).fidelity()).isNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "1", "-1e-9", "NaN", "1e-400", "2^-0", "tiny"})
    void refusesAFloorThatIsNoProbability(String floor) {
        assertThatThrownBy(() -> Fidelity.parseFloor(floor))
                .hasMessageStartingWith("--floor is '" + floor + "', but must be a probability above 0 and below 1.");
    }
}
