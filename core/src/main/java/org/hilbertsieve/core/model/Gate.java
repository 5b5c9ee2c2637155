package org.hilbertsieve.core.model;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An edit map on distinct sites, in any order. Site 0 of the gate is the highest bit of a pattern. Immutable. */
public final class Gate implements Serializable {
    private static final long serialVersionUID = 1L;

    private final EditMap editMap;
    private final int[] sites;

    public Gate(EditMap editMap, int... sites) {
        if (sites.length != editMap.qubits()) {
            throw new IllegalArgumentException(sites.length + " sites for a gate on " + editMap.qubits() + " qubits");
        }
        this.editMap = editMap;
        this.sites = sites.clone();
    }

    public EditMap editMap() {
        return editMap;
    }

    public int width() {
        return sites.length;
    }

    public int site(int j) {
        return sites[j];
    }

    /** A copy of the sites. */
    public int[] sites() {
        return sites.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Gate gate && Arrays.equals(sites, gate.sites) && editMap.equals(gate.editMap);
    }

    @Override
    public int hashCode() {
        return 31 * editMap.hashCode() + Arrays.hashCode(sites);
    }

    @Override
    public String toString() {
        return editMap + " on " + Arrays.toString(sites);
    }
}
