package org.hilbertsieve.core.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.hilbertsieve.core.UserException;

/** What a repeated gate does at the ends of the chain. */
public enum Boundary {
    /** A gate sits only where all its qubits exist. */
    OPEN,
    /** Missing neighbours read as 0. */
    ZERO,
    /** The chain is a ring. */
    PERIODIC;

    /** Stands in a run for a neighbour that does not exist. */
    public static final int MISSING = -1;

    /** Every run of {@code width} neighbours, left to right. Only {@link #ZERO} gives {@link #MISSING} sites. */
    public List<int[]> runs(int width, int qubits) {
        if (this == PERIODIC && qubits < width) {
            throw new UserException("A ring of " + qubits + " qubits is too short for a gate on " + width
                    + " neighbours, which would meet a site twice. Use at least " + width + " qubits.");
        }
        List<int[]> runs = new ArrayList<>();
        int last = this == OPEN ? qubits - width : qubits - 1;
        for (int start = this == ZERO ? 1 - width : 0; start <= last; start++) {
            int[] sites = new int[width];
            for (int j = 0; j < width; j++) {
                sites[j] = site(start + j, qubits);
            }
            runs.add(sites);
        }
        return runs;
    }

    /** The site at a position that may lie past either end of a line of {@code length} sites. */
    public int site(int position, int length) {
        if (this == PERIODIC) {
            return Math.floorMod(position, length);
        }
        return position < 0 || position >= length ? MISSING : position;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
