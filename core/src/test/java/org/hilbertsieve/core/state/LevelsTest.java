package org.hilbertsieve.core.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class LevelsTest {
    @Test
    void statesSortAsTheirDigitsAndReadBackInEitherOrder() {
        Random random = new Random(1);
        for (int count = 2; count <= Levels.MAX; count++) {
            Levels levels = new Levels(count);
            String one = random.ints(70, 0, count).mapToObj(Integer::toString).collect(Collectors.joining());
            String other = one.substring(0, 40)
                    + random.ints(30, 0, count).mapToObj(Integer::toString).collect(Collectors.joining());
            Notation mirrored = new Notation(levels, BitOrder.Q0_LAST);

            assertThat(levels.format(levels.parse(one))).isEqualTo(one);
            assertThat(mirrored.format(levels.parse(one)))
                    .isEqualTo(new StringBuilder(one).reverse().toString());
            assertThat(mirrored.format(mirrored.parse(one))).isEqualTo(one);
            assertThat(Integer.signum(levels.parse(one).compareTo(levels.parse(other))))
                    .isEqualTo(Integer.signum(one.compareTo(other)));
        }
    }

    @Test
    void aDigitPastTheLevelsIsRefusedWithItsPlace() {
        assertThatThrownBy(() -> new Levels(3).parse("0130"))
                .hasMessageContainingAll("'3' at position 3", "a digit from 0 to 2");
    }
}
