package org.hilbertsieve.jobs.simulate;

import java.io.Serializable;
import org.hilbertsieve.core.model.Readout;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.core.state.State;

/** Writes a state as the shot that a device would give for it. A bit that no measurement wrote is 0. */
record Spelling(Readout readout, BitOrder order) implements Serializable {
    String of(State state) {
        char[] bits = new char[readout.bits()];
        for (int bit = 0; bit < bits.length; bit++) {
            int qubit = readout.qubitOf(bit);
            bits[bit] = qubit != Readout.UNWRITTEN && state.bit(qubit) == 1 ? '1' : '0';
        }
        return order.respell(new String(bits));
    }
}
