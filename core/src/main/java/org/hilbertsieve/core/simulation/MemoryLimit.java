package org.hilbertsieve.core.simulation;

import org.hilbertsieve.core.UserException;

/** The most that a simulation may take for its states, its tables and the amplitudes of one task. */
public record MemoryLimit(int mebibytes) {
    /** Past this the arrays would outgrow an {@code int} index. */
    private static final int MAX_MEBIBYTES = 16_384;

    public static final MemoryLimit DEFAULT = new MemoryLimit(1024);

    public MemoryLimit {
        if (mebibytes < 1 || mebibytes > MAX_MEBIBYTES) {
            throw new UserException("--max-memory is " + mebibytes + ", but must be 1 to " + MAX_MEBIBYTES
                    + " MiB. Choose a value in that range.");
        }
    }

    long bytes() {
        return (long) mebibytes << 20;
    }

    @Override
    public String toString() {
        return "--max-memory " + mebibytes + " MiB";
    }
}
