package org.hilbertsieve.jobs.postselect;

import java.nio.ByteOrder;
import java.util.Arrays;
import org.apache.spark.unsafe.Platform;
import org.apache.spark.unsafe.types.UTF8String;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.Readout;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.core.state.State;

/** Turns a shot's bytes into the words of a state, through the model's readout. It holds one shot, for one thread. */
final class ShotCodec {
    private static final long LOW_BITS = 0x0101010101010101L;
    private static final long ZEROS = '0' * LOW_BITS;
    /** Multiplying by this gathers the low bit of each of eight bytes into the top byte, the first one highest. */
    private static final long GATHER = 0x8040201008040201L;

    private static final boolean BIG_ENDIAN = ByteOrder.nativeOrder() == ByteOrder.BIG_ENDIAN;

    private final Readout readout;
    private final int qubits;
    private final int width;
    private final boolean direct;
    private final BitOrder order;
    private final int[] measuredQubits;
    private final long[] bits;
    private final long[] spare;
    private final long[] state;
    private final long[] measured;
    private boolean consistent = true;

    ShotCodec(Model model, BitOrder order) {
        this.readout = model.readout();
        this.qubits = model.qubits();
        this.width = readout.bits();
        this.direct = readout.isDirect();
        this.order = order;
        this.measuredQubits = readout.measuredQubits();
        this.bits = new long[State.wordCount(width)];
        this.spare = new long[bits.length];
        this.state = direct ? bits : new long[State.wordCount(qubits)];
        this.measured = readout.measuresAll() ? state : new long[State.wordCount(measuredQubits.length)];
    }

    /** Returns false, and holds nothing of use, unless the text is exactly one 0 or 1 for each bit. */
    boolean read(UTF8String text) {
        if (text.numBytes() != width) {
            return false;
        }
        Object base = text.getBaseObject();
        long end = text.getBaseOffset() + width;
        long stray = 0;
        for (int word = 0; word < bits.length; word++) {
            int count = Math.min(Long.SIZE, width - Long.SIZE * word);
            long at = end - (long) Long.SIZE * word - count;
            long value = 0;
            for (int single = count & 7; single > 0; single--) {
                long digit = Platform.getByte(base, at++) ^ '0';
                stray |= digit & ~1L;
                value = value << 1 | digit;
            }
            for (int group = count >> 3; group > 0; group--, at += 8) {
                long digits = Platform.getLong(base, at) ^ ZEROS;
                stray |= digits & ~LOW_BITS;
                value = value << 8 | (BIG_ENDIAN ? Long.reverseBytes(digits) : digits) * GATHER >>> 56;
            }
            bits[word] = value;
        }
        if (order == BitOrder.Q0_LAST) {
            mirror();
        } else if (!direct) {
            route();
        }
        return stray == 0;
    }

    /** Takes the shot from its other end. */
    void mirror() {
        int slack = -width & 63;
        for (int word = 0; word < bits.length; word++) {
            spare[word] = Long.reverse(bits[bits.length - 1 - word]);
        }
        for (int word = 0; word < bits.length; word++) {
            long carried = slack == 0 || word + 1 == bits.length ? 0 : spare[word + 1] << -slack;
            bits[word] = spare[word] >>> slack | carried;
        }
        if (!direct) {
            route();
        }
    }

    /** All the model's qubits, with 0 for those that were not measured. */
    long[] state() {
        return state;
    }

    /** The measured qubits alone, ascending. */
    long[] measured() {
        return measured;
    }

    State measuredState() {
        return State.of(measuredQubits.length, measured);
    }

    /** False when two bits that measured one qubit disagree, which no state explains. */
    boolean isConsistent() {
        return consistent;
    }

    /** The shot that these measured qubits would give. Bits that no measurement wrote stay as they are. */
    String spell(State values, BitOrder spelling) {
        if (direct) {
            return spelling.format(values);
        }
        char[] text = new char[width];
        for (int bit = 0; bit < width; bit++) {
            int index = Arrays.binarySearch(measuredQubits, readout.qubitOf(bit));
            text[bit] = (char) ('0' + (index < 0 ? State.bit(bits, width, bit) : values.bit(index)));
        }
        return spelling.respell(new String(text));
    }

    private void route() {
        Arrays.fill(state, 0);
        for (int bit = 0; bit < width; bit++) {
            int qubit = readout.qubitOf(bit);
            if (qubit != Readout.UNWRITTEN && State.bit(bits, width, bit) > State.bit(state, qubits, qubit)) {
                State.flip(state, qubits, qubit);
            }
        }
        consistent = true;
        for (int bit = 0; bit < width; bit++) {
            int qubit = readout.qubitOf(bit);
            consistent &= qubit == Readout.UNWRITTEN || State.bit(bits, width, bit) == State.bit(state, qubits, qubit);
        }
        if (measuredQubits.length < qubits) {
            Arrays.fill(measured, 0);
            for (int index = 0; index < measuredQubits.length; index++) {
                if (State.bit(state, qubits, measuredQubits[index]) == 1) {
                    State.flip(measured, measuredQubits.length, index);
                }
            }
        }
    }
}
