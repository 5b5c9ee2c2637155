package org.hilbertsieve.core.simulation;

import java.io.Serializable;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.state.State;
import org.jspecify.annotations.Nullable;

/**
 * A model with depolarising noise: after each step, each qubit gets X, Y or Z, each with the same probability. It is
 * small to serialize and builds its tables at first use, so threads should share one.
 */
public final class NoisyRun implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Schedule schedule;
    private final int qubits;
    private transient @Nullable Blocks blocks;

    /** @throws UserException if the model has no amplitudes, or its 2^n states do not fit the limit */
    public NoisyRun(Model model, MemoryLimit limit) {
        schedule = new Schedule(model);
        qubits = model.qubits();
        int fitting = Math.getExponent(limit.bytes() / Blocks.bytesPerState(schedule));
        if (qubits > fitting) {
            throw new UserException("Noise leads out of the subspace, so a noisy run lays out all 2^" + qubits
                    + " states, but " + limit + " holds 2^" + fitting + " with these gates. Use fewer qubits, leave"
                    + " out --pauli-error, or raise --max-memory and the heap with it.");
        }
    }

    /** Refuses a value that cannot be the probability of each of three exclusive errors. */
    public static void checkError(double pauliError) {
        if (!(pauliError >= 0 && pauliError <= 1.0 / 3)) {
            throw new UserException("--pauli-error is " + pauliError + ", but must be 0 to 1/3, since X, Y and Z each"
                    + " have that probability. Divide a total error rate by 3.");
        }
    }

    /** The shots of the trajectories numbered {@code from} up to {@code to}. Each depends only on its number. */
    public ShotCounts run(State initial, double pauliError, Sampling sampling, long from, long to) {
        checkError(pauliError);
        if (initial.qubits() != qubits || from < 0 || to > sampling.trajectories()) {
            throw new IllegalArgumentException("no trajectories " + from + " to " + to + " from " + initial);
        }
        ShotCounts counts = new ShotCounts();
        Trajectories trajectories = new Trajectories(blocks(), initial, pauliError, counts);
        for (long number = from; number < to; number++) {
            trajectories.run(sampling.steps(), sampling.shotsOf(number), sampling.random(number));
        }
        return counts;
    }

    private synchronized Blocks blocks() {
        if (blocks == null) {
            blocks = new Blocks(schedule, qubits);
        }
        return blocks;
    }
}
