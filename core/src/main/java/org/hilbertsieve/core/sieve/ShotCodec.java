package org.hilbertsieve.core.sieve;

import java.util.Arrays;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.Readout;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.core.state.Levels;
import org.hilbertsieve.core.state.State;

/** Turns a shot's bits into the words of a state, through the model's readout. It holds one shot, for one thread. */
public final class ShotCodec {
    private final Readout readout;
    private final Levels levels;
    private final int qubits;
    private final int width;
    private final boolean direct;
    private final BitOrder order;
    private final int[] measuredQubits;
    private final long[] bits;
    private final long[] state;
    private final long[] measured;
    private boolean consistent = true;

    public ShotCodec(Model model, BitOrder order) {
        this.readout = model.readout();
        this.levels = model.levels();
        this.qubits = model.qubits();
        this.width = readout.bits();
        this.direct = readout.isDirect();
        this.order = order;
        this.measuredQubits = readout.measuredQubits();
        this.bits = new long[State.wordCount(width)];
        this.state = direct ? bits : new long[State.wordCount(qubits)];
        this.measured = readout.measuresAll() ? state : new long[State.wordCount(measuredQubits.length)];
    }

    public void read(PackedShots shots, int index) {
        shots.copy(index, bits);
        if (order == BitOrder.Q0_LAST) {
            mirror();
        } else if (!direct) {
            route();
        }
    }

    /** Takes the shot from its other end. */
    void mirror() {
        PackedShots.mirror(bits, 0, width / levels.bits(), levels);
        if (!direct) {
            route();
        }
    }

    /** All the model's qubits, with 0 for those that were not measured. */
    public long[] state() {
        return state;
    }

    /** The measured qubits alone, ascending. */
    public long[] measured() {
        return measured;
    }

    public State measuredState() {
        return State.of(measuredQubits.length, measured);
    }

    /** False when two bits that measured one qubit disagree, which no state explains. */
    public boolean isConsistent() {
        return consistent;
    }

    /** The shot that these measured qubits would give. Bits that no measurement wrote stay as they are. */
    public String spell(State values, BitOrder spelling) {
        if (direct) {
            return spelling.respell(levels.format(values));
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
