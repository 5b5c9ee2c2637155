package org.hilbertsieve.core.model;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.core.state.Levels;
import org.hilbertsieve.core.state.Notation;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.core.text.Digest;
import org.jspecify.annotations.Nullable;

/** Gates on a number of qubits: all that an engine knows of a simulation. Immutable, and small enough to broadcast. */
public final class Model implements Serializable {
    public static final int MAX_QUBITS = Levels.MAX_SITES;

    /** The key in a circuit's {@link #description} of a bound on the probability that one pass leaves a subspace. */
    public static final String LEAK_BOUND = "leak_bound";

    private static final long serialVersionUID = 1L;

    private final int qubits;
    private final Levels levels;
    private final List<Gate> gates;
    private final Map<String, Object> description;
    private final List<String> warnings;
    private final double tolerance;
    private final double largestDropped;
    private final double smallestKept;
    private final int defaultMu;
    private final Readout readout;
    private final @Nullable State preparedState;
    private final int declaredWires;
    private final int[] wires;
    private final transient @Nullable Supplier<Dynamics> dynamics;
    private final transient @Nullable Readings readings;
    private final transient @Nullable Supplier<List<PauliTerm>> hamiltonian;

    Model(ModelBuilder builder, List<String> warnings) {
        this.qubits = builder.qubits;
        this.gates = List.copyOf(builder.gates);
        this.description = Collections.unmodifiableMap(new LinkedHashMap<>(builder.description));
        this.warnings = List.copyOf(warnings);
        this.tolerance = builder.tolerance.threshold();
        this.largestDropped = builder.tolerance.largestDropped();
        this.smallestKept = builder.tolerance.smallestKept();
        this.defaultMu = builder.defaultMu;
        this.readout = builder.readout;
        this.preparedState = builder.preparedState;
        this.declaredWires = builder.declaredWires;
        this.wires = builder.wires;
        this.dynamics = builder.dynamics;
        this.readings = builder.readings;
        this.levels = builder.levels;
        this.hamiltonian = builder.hamiltonian;
    }

    public static ModelBuilder builder(int qubits) {
        return builder(qubits, new Tolerance(Tolerance.DEFAULT), Basis.Z);
    }

    /** A builder that reads matrices in {@code basis}, and reports what {@code tolerance} has seen when it builds. */
    public static ModelBuilder builder(int qubits, Tolerance tolerance, Basis basis) {
        return builder(qubits, Levels.QUBITS, tolerance, basis);
    }

    /** The same for sites of any number of levels. Its edit maps act on the qubits that hold them. */
    public static ModelBuilder builder(int sites, Levels levels, Tolerance tolerance, Basis basis) {
        checkWidth(sites);
        if (sites * levels.bits() > MAX_QUBITS) {
            throw new UserException("The model would have " + sites + " sites, but with " + levels.count()
                    + " levels the limit is " + MAX_QUBITS / levels.bits() + ". Choose a smaller size.");
        }
        if (!levels.areQubits() && basis != Basis.Z) {
            throw new UserException("--basis " + basis + " is a basis of qubits, but this model's sites have "
                    + levels.count() + " levels. Give its gates in the measured basis, and leave the option out.");
        }
        return new ModelBuilder(sites, levels, tolerance, basis);
    }

    static void checkWidth(int qubits) {
        if (qubits < 1 || qubits > MAX_QUBITS) {
            throw new UserException("The model would have " + qubits + " qubits, but must have 1 to " + MAX_QUBITS
                    + ". Choose a size in that range.");
        }
    }

    /** The width of a {@link State}. A site with more than two levels takes several qubits. */
    public int qubits() {
        return qubits;
    }

    public int sites() {
        return qubits / levels.bits();
    }

    public Levels levels() {
        return levels;
    }

    /** The characters of a shot. */
    public int shotWidth() {
        return readout.bits() / levels.bits();
    }

    /** Reads and writes this model's states as text. */
    public Notation notation(BitOrder order) {
        return new Notation(levels, order);
    }

    /** The size of Hilbert space. */
    public BigInteger states() {
        return levels.states(sites());
    }

    /** Refuses a model with more than two levels for some work, such as "simulate". */
    public Model requireQubits(String work) {
        if (!levels.areQubits()) {
            throw new UserException(work + " works only on qubits, but this model's sites have " + levels.count()
                    + " levels. census, subspace, postselect and explain serve such a model.");
        }
        return this;
    }

    /** The terms of a model that was read from a Hamiltonian, in the measured basis. Ask on the driver. */
    public Optional<List<PauliTerm>> hamiltonian() {
        return Optional.ofNullable(hamiltonian).map(Supplier::get);
    }

    /** The distinct gates that move something. Equal edit maps are one object. */
    public List<Gate> gates() {
        return gates;
    }

    /** Where the model came from, as plain values for the summary. */
    public Map<String, Object> description() {
        return description;
    }

    public List<String> warnings() {
        return warnings;
    }

    public double tolerance() {
        return tolerance;
    }

    /** The largest off-diagonal magnitude that counted as zero. */
    public double largestDropped() {
        return largestDropped;
    }

    /** The smallest magnitude that counted as an edge, if the source had any. */
    public OptionalDouble smallestKept() {
        return Double.isInfinite(smallestKept) ? OptionalDouble.empty() : OptionalDouble.of(smallestKept);
    }

    public int defaultMu() {
        return defaultMu;
    }

    public Readout readout() {
        return readout;
    }

    /** The state that a circuit prepares. */
    public Optional<State> preparedState() {
        return Optional.ofNullable(preparedState);
    }

    /** Empty unless the model is a circuit's. They are not serialized with it, so ask on the driver. */
    public Optional<Readings> readings() {
        return Optional.ofNullable(readings);
    }

    /** The model for a run. If that names the initial state, no gate of a circuit may be taken to prepare one. */
    public Model forRun(boolean namesInitial) {
        return namesInitial && readings != null ? readings.withNamedStart() : this;
    }

    /**
     * The model's amplitudes. They are not serialized with it, so ask on the driver.
     *
     * @throws UserException with the reason, if the model has none
     */
    public Dynamics dynamics() {
        if (dynamics == null) {
            throw new UserException("This model says which states its gates connect, but has no amplitudes to"
                    + " simulate. Use a built-in model of qubits, a circuit, or a model file of unitary matrices.");
        }
        return dynamics.get();
    }

    /**
     * Reads a state that the user gave as {@code option}. Where a circuit's idle wires were left out, it may also have
     * a bit for every declared wire. The wires that stand for measurements and resets in the middle need none.
     */
    public State state(String option, String bits, BitOrder order) {
        State state;
        try {
            state = notation(order).parse(bits);
        } catch (UserException e) {
            throw new UserException(option + ": " + e.getMessage(), e);
        }
        if (state.qubits() == qubits) {
            return state;
        }
        if (!levels.areQubits()) {
            throw new UserException(option + " " + UserException.quote(bits) + " has " + bits.length()
                    + " digits, but the model has " + sites() + " sites. Give one digit for each site.");
        }
        int declared =
                (int) Arrays.stream(wires).filter(wire -> wire < declaredWires).count();
        if (state.qubits() != declaredWires && state.qubits() != declared) {
            throw new UserException(option + " " + UserException.quote(bits) + " has " + state.qubits()
                    + " bits, but the model has " + declared + " qubits. Give one bit for each qubit.");
        }
        long[] words = new long[State.wordCount(qubits)];
        for (int qubit = 0; qubit < declared; qubit++) {
            if (state.bit(state.qubits() == declared ? qubit : wires[qubit]) == 1) {
                State.flip(words, qubits, qubit);
            }
        }
        return State.of(qubits, words);
    }

    /** A digest of the width, the gates in any order, and the readout. Stored state holds it, so it must not change. */
    public String fingerprint() {
        Map<EditMap, String> digests = new IdentityHashMap<>();
        List<String> lines = gates.stream()
                .map(gate -> digests.computeIfAbsent(gate.editMap(), map -> Digest.of(map.toString()))
                        + Arrays.toString(gate.sites()))
                .sorted()
                .toList();
        String width = levels.areQubits() ? Integer.toString(qubits) : sites() + " sites of " + levels.count();
        return Digest.of(width + "\n" + readout + "\n" + String.join("\n", lines));
    }
}
