package org.hilbertsieve.core.model;

import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.lattice.Lattice;
import org.hilbertsieve.core.state.BitOrder;
import org.jspecify.annotations.Nullable;

/** What a user says about a model besides its source. A null stands for an option that was not given. */
public final class ModelOptions {
    private @Nullable Integer qubits;
    private @Nullable Integer initialWidth;
    private @Nullable Grid grid;
    private @Nullable Lattice lattice;
    private @Nullable Boundary boundary;
    private @Nullable Double tolerance;
    private @Nullable FermionMapping fermionMapping;
    private @Nullable SpinOrder spinOrder;
    private @Nullable Passes passes;
    private boolean initialByRow;
    private Basis basis = Basis.Z;
    private BitOrder bitOrder = BitOrder.Q0_FIRST;

    public ModelOptions qubits(@Nullable Integer count) {
        if (count != null) {
            Model.checkWidth(count);
        }
        qubits = count;
        return this;
    }

    public @Nullable Integer qubits() {
        return qubits;
    }

    /** The width of {@code --initial}, which sizes a model that nothing else does. */
    public ModelOptions initialWidth(@Nullable Integer width) {
        initialWidth = width;
        return this;
    }

    public @Nullable Integer initialWidth() {
        return initialWidth;
    }

    /** Says that each row of shots names its own initial state. */
    public ModelOptions initialByRow(boolean byRow) {
        initialByRow = byRow;
        return this;
    }

    /** Whether the user names the initial state, in which case a circuit may not choose how it starts. */
    public boolean namesInitial() {
        return initialByRow || initialWidth != null;
    }

    public ModelOptions grid(@Nullable Grid shape) {
        grid = shape;
        return this;
    }

    public @Nullable Grid grid() {
        return grid;
    }

    /** Puts {@code xxx} or {@code pxp} on any graph. Sites are numbered from 0. */
    public ModelOptions edges(int sites, int[]... pairs) {
        return lattice(Lattice.ofEdges(sites, pairs));
    }

    /** Puts {@code xxx} or {@code pxp} on sites at these positions. Those at most {@code radius} apart are neighbours. */
    public ModelOptions coordinates(double[][] positions, double radius) {
        return lattice(Lattice.ofCoordinates(positions, radius));
    }

    public ModelOptions lattice(@Nullable Lattice graph) {
        lattice = graph;
        return this;
    }

    public @Nullable Lattice lattice() {
        return lattice;
    }

    public ModelOptions boundary(@Nullable Boundary ends) {
        boundary = ends;
        return this;
    }

    public @Nullable Boundary boundary() {
        return boundary;
    }

    public ModelOptions tolerance(@Nullable Double threshold) {
        tolerance = threshold;
        return this;
    }

    /** A fresh tolerance: the user's, or else the source's own default. */
    public Tolerance toleranceOr(double fallback) {
        return new Tolerance(tolerance == null ? fallback : tolerance);
    }

    public boolean choosesTolerance() {
        return tolerance != null;
    }

    /**
     * How often a circuit ran. Without it, one pass is assumed if the circuit has measurements, unless its shots are
     * grouped by a numeric column.
     */
    public ModelOptions passes(@Nullable Passes count) {
        passes = count;
        return this;
    }

    public @Nullable Passes passes() {
        return passes;
    }

    public ModelOptions basis(Basis measured) {
        basis = measured;
        return this;
    }

    public Basis basis() {
        return basis;
    }

    /** The order of dense Pauli labels. */
    public ModelOptions bitOrder(BitOrder order) {
        bitOrder = order;
        return this;
    }

    public BitOrder bitOrder() {
        return bitOrder;
    }

    /** How a fermionic Hamiltonian is put on qubits. Without it, Jordan-Wigner is assumed, with a warning. */
    public ModelOptions fermionMapping(@Nullable FermionMapping mapping) {
        fermionMapping = mapping;
        return this;
    }

    public @Nullable FermionMapping fermionMapping() {
        return fermionMapping;
    }

    /** The order of a fermionic Hamiltonian's spins on the qubits. Without it, they are interleaved. */
    public ModelOptions spinOrder(@Nullable SpinOrder order) {
        spinOrder = order;
        return this;
    }

    public @Nullable SpinOrder spinOrder() {
        return spinOrder;
    }

    /** Refuses {@code --fermion-mapping} and {@code --spin-order} for a source, such as "a circuit", that is on qubits. */
    public void refuseFermions(String source) {
        if (fermionMapping != null || spinOrder != null) {
            String option =
                    fermionMapping != null ? "--fermion-mapping " + fermionMapping : "--spin-order " + spinOrder;
            throw new UserException(
                    option + " does not apply to " + source + ", which is already on qubits. Leave the option out.");
        }
    }

    /** Refuses a grid, a lattice and a boundary for a source, such as "a circuit", that places its own gates. */
    public void refuseGeometry(String source) {
        if (grid != null || lattice != null || boundary != null) {
            String option =
                    grid != null ? "--grid " + grid : lattice != null ? lattice.option() : "--boundary " + boundary;
            throw new UserException(
                    option + " does not apply to " + source + ", which names its own sites. Leave the option out.");
        }
    }
}
