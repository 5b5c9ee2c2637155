package org.hilbertsieve.core.simulation;

import java.io.Serializable;

/** The steps of a model, compiled for one set of states. Nobody may change the arrays. */
record Program(Pass[][] cycle, boolean real) implements Serializable {
    /** A kernel, and the offsets of the amplitudes that it mixes. */
    record Pass(Kernel kernel, int[] offsets) implements Serializable {}

    /** Runs step 1, 2, and so on, in place. */
    void run(int step, double[] amplitudes) {
        for (Pass pass : cycle[(step - 1) % cycle.length]) {
            pass.kernel().apply(amplitudes, pass.offsets(), real);
        }
    }
}
