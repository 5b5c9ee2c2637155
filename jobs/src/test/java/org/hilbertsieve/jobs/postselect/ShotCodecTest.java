package org.hilbertsieve.jobs.postselect;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Random;
import org.apache.spark.unsafe.types.UTF8String;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.Readout;
import org.hilbertsieve.core.state.BitOrder;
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
                assertThat(codec.read(UTF8String.fromString(bits))).isTrue();
                assertThat(codec.measuredState()).isEqualTo(order.parse(bits));
                codec.mirror();
                assertThat(codec.measuredState()).isEqualTo(order.mirrored().parse(bits));
                assertThat(codec.read(UTF8String.fromString(bits + "0"))).isFalse();
            }
        }
    }

    @Test
    void refusesEveryOtherByteAtEveryPlace() {
        ShotCodec codec = new ShotCodec(Model.builder(75).build(), BitOrder.Q0_FIRST);
        for (int place = 0; place < 75; place++) {
            for (int value = 0; value < 256; value++) {
                byte[] bytes = "011".repeat(25).getBytes(StandardCharsets.US_ASCII);
                bytes[place] = (byte) value;
                assertThat(codec.read(UTF8String.fromBytes(bytes))).isEqualTo(value == '0' || value == '1');
            }
        }
    }

    @Test
    void followsTheReadout() {
        Model model = Model.builder(4)
                .readout(new Readout(4, 3, Readout.UNWRITTEN, 0, 3))
                .build();
        ShotCodec codec = new ShotCodec(model, BitOrder.Q0_FIRST);
        codec.read(UTF8String.fromString("1101"));
        assertThat(codec.state()).containsExactly(0b0001);
        assertThat(codec.measuredState()).hasToString("01");
        assertThat(codec.isConsistent()).isTrue();
        assertThat(codec.spell(codec.measuredState().flipped(0), BitOrder.Q0_FIRST))
                .isEqualTo("1111");
        codec.read(UTF8String.fromString("1100"));
        assertThat(codec.isConsistent()).isFalse();
    }
}
