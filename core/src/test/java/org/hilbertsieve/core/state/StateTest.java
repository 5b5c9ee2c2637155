package org.hilbertsieve.core.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StateTest {
    private static String bits(Random random, int qubits) {
        return random.ints(qubits, 0, 2).mapToObj(Integer::toString).collect(Collectors.joining());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 63, 64, 65, 128, 130})
    void wordsAreTheStringsIntegerAndSortAsItDoes(int qubits) {
        Random random = new Random(qubits);
        for (int trial = 0; trial < 100; trial++) {
            String bits = bits(random, qubits);
            State state = State.parse(bits);
            long[] words = state.words();
            for (int word = 0; word < words.length; word++) {
                assertThat(words[word])
                        .isEqualTo(new BigInteger(bits, 2).shiftRight(64 * word).longValue());
            }
            assertThat(State.of(qubits, words))
                    .isEqualTo(state)
                    .hasSameHashCodeAs(state)
                    .hasToString(bits);
            int qubit = random.nextInt(qubits);
            assertThat(state.flipped(qubit).bit(qubit)).isEqualTo('1' - bits.charAt(qubit));
            for (State other : new State[] {state.flipped(qubit), State.parse(bits(random, qubits))}) {
                assertThat(Integer.signum(state.compareTo(other)))
                        .isEqualTo(Integer.signum(bits.compareTo(other.toString())));
            }
        }
    }

    @Test
    void bitOrderChangesTheSpellingAlone() {
        State state = BitOrder.Q0_LAST.parse("001");
        assertThat(state.bit(0)).isEqualTo(1);
        assertThat(BitOrder.Q0_LAST.format(state)).isEqualTo("001");
        assertThat(BitOrder.Q0_FIRST.format(state)).isEqualTo("100");
    }

    @Test
    void refusesWhatIsNoBitstringAsItWasTyped() {
        assertThatThrownBy(() -> State.parse("")).hasMessageContaining("is empty");
        assertThatThrownBy(() -> BitOrder.Q0_LAST.parse("0211")).hasMessageContaining("'0211' holds '2' at position 2");
        assertThatThrownBy(() -> State.of(65, 0, 2)).hasMessageContaining("beyond 65 qubits");
    }
}
