package org.hilbertsieve.core.sieve;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.Readout;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.core.state.Levels;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.core.testing.RandomModels;
import org.junit.jupiter.api.Test;

class ShotCodecTest {
    @Test
    void readsWhatThePlainParserReadsAtEveryWidth() {
        Random random = new Random(1);
        for (int width = 1; width <= 200; width++) {
            for (BitOrder order : BitOrder.values()) {
                ShotCodec codec = new ShotCodec(Model.builder(width).build(), order);
                String bits = RandomModels.state(random, width).toString();
                assertThat(read(codec, width, bits)).isTrue();
                assertThat(codec.measuredState()).isEqualTo(order.parse(bits));
                codec.mirror();
                assertThat(codec.measuredState()).isEqualTo(order.mirrored().parse(bits));
                assertThat(read(codec, width, bits + "0")).isFalse();
            }
        }
    }

    @Test
    void refusesEveryOtherByteAtEveryPlace() {
        for (int place = 0; place < 75; place++) {
            for (int value = 0; value < 256; value++) {
                byte[] bytes = "011".repeat(25).getBytes(StandardCharsets.US_ASCII);
                bytes[place] = (byte) value;
                assertThat(new PackedShots(75, Levels.QUBITS).addText(bytes, 0, 75))
                        .isEqualTo(value == '0' || value == '1');
            }
        }
    }

    @Test
    void followsTheReadout() {
        Model model = Model.builder(4)
                .readout(new Readout(4, 3, Readout.UNWRITTEN, 0, 3))
                .build();
        ShotCodec codec = new ShotCodec(model, BitOrder.Q0_FIRST);
        read(codec, 4, "1101");
        assertThat(codec.state()).containsExactly(0b0001);
        assertThat(codec.measuredState()).hasToString("01");
        assertThat(codec.isConsistent()).isTrue();
        assertThat(codec.spell(codec.measuredState().flipped(0), BitOrder.Q0_FIRST))
                .isEqualTo("1111");
        read(codec, 4, "1100");
        assertThat(codec.isConsistent()).isFalse();
    }

    @Test
    void everyLayoutGivesTheWordsOfTheText() {
        Random random = new Random(2);
        for (int width = 1; width <= 200; width++) {
            State state = RandomModels.state(random, width);
            BigInteger number = new BigInteger(state.toString(), 2);
            int length = (width + 7) / 8;
            byte[] digits = new byte[width + 1];
            for (int bit = 0; bit < width; bit++) {
                digits[bit + 1] = (byte) state.bit(bit);
            }
            PackedShots shots = new PackedShots(width, Levels.QUBITS);
            assertThat(shots.addDigits(digits, 1)).isTrue();
            // A leading 1 keeps the zeros, in a byte of its own.
            assertThat(shots.addPacked(number.setBit(8 * length).toByteArray(), 1, true))
                    .isTrue();
            assertThat(shots.addPacked(
                            number.shiftLeft(-width & 7).setBit(8 * length).toByteArray(), 1, false))
                    .isTrue();
            assertThat(width > 64 || shots.addNumber(number.longValue(), true)).isTrue();
            for (int index = 0; index < shots.count(); index++) {
                long[] words = new long[State.wordCount(width)];
                shots.copy(index, words);
                assertThat(words).as("%d bits, layout %d", width, index).isEqualTo(state.words());
            }
            byte[] ones = new byte[length];
            Arrays.fill(ones, (byte) -1);
            assertThat(shots.addPacked(ones, 0, true))
                    .isEqualTo(shots.addPacked(ones, 0, false))
                    .isEqualTo(width % 8 == 0);
            assertThat(shots.addNumber(1L << 40, false)).isEqualTo(width > 40);
        }
    }

    private static boolean read(ShotCodec codec, int width, String bits) {
        PackedShots shots = new PackedShots(width, Levels.QUBITS);
        boolean valid = shots.addText(bits);
        if (valid) {
            codec.read(shots, 0);
        }
        return valid;
    }
}
