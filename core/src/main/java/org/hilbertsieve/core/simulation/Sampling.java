package org.hilbertsieve.core.simulation;

import java.io.Serializable;
import java.util.SplittableRandom;
import org.hilbertsieve.core.UserException;

/**
 * What to draw from a run.
 *
 * @param steps shots are taken after each of the steps 1 to this
 * @param shots the shots at each step
 * @param trajectories the noisy trajectories that share those shots; they are independent if each has only one
 */
public record Sampling(int steps, long shots, long trajectories, long seed) implements Serializable {
    public static final int MAX_STEPS = 100_000;
    public static final long MAX_SHOTS = 1_000_000_000;

    public Sampling {
        if (steps < 1 || steps > MAX_STEPS) {
            throw new UserException(
                    "--steps is " + steps + ", but must be 1 to " + MAX_STEPS + ". Choose a value in that range.");
        }
        if (shots < 0 || shots > MAX_SHOTS) {
            throw new UserException("--shots is " + shots + ", but must be 0 to " + MAX_SHOTS
                    + " a step. Choose a value in that range.");
        }
        if (trajectories > shots || trajectories < Math.min(1, shots)) {
            throw new UserException("--trajectories is " + trajectories + ", but must be 1 to --shots, which is "
                    + shots + ". Leave it out to give each shot its own trajectory.");
        }
    }

    /** Every shot of a step comes from its own trajectory. */
    public static Sampling independent(int steps, long shots, long seed) {
        return new Sampling(steps, shots, shots, seed);
    }

    /** The shots that a trajectory gives at each step. Trajectory 0 has the most. */
    public long shotsOf(long trajectory) {
        return shots / trajectories + (trajectory < shots % trajectories ? 1 : 0);
    }

    /** The random numbers of one trajectory or step. They depend on nothing else, so work may be split in any way. */
    SplittableRandom random(long stream) {
        return new SplittableRandom(new SplittableRandom(new SplittableRandom(seed).nextLong() + stream).nextLong());
    }
}
