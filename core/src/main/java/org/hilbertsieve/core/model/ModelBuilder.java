package org.hilbertsieve.core.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.state.Levels;
import org.hilbertsieve.core.state.State;
import org.jspecify.annotations.Nullable;

/** Collects what a model source reads. It checks sites, and drops gates that repeat or move nothing. */
public final class ModelBuilder {
    /** Dropped and kept elements within this factor of each other make the tolerance a judgement call. */
    private static final double CLOSE_CALL = 100;

    final int qubits;
    final Levels levels;
    final Tolerance tolerance;
    final Set<Gate> gates = new LinkedHashSet<>();
    final Map<String, Object> description = new LinkedHashMap<>();
    int defaultMu = 2;
    Readout readout;

    @Nullable
    State preparedState;

    int declaredWires;
    int[] wires;

    @Nullable
    Supplier<Dynamics> dynamics;

    @Nullable
    Readings readings;

    @Nullable
    Supplier<List<PauliTerm>> hamiltonian;

    private final Basis basis;
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Map<EditMap, EditMap> editMaps = new HashMap<>();
    private final Map<Window, Optional<Placed>> windows = new HashMap<>();

    /** A matrix, and the index bits whose sites are missing. */
    private record Window(Matrix matrix, int missing) {}

    private record Placed(Matrix matrix, EditMap editMap) {}

    ModelBuilder(int sites, Levels levels, Tolerance tolerance, Basis basis) {
        this.qubits = sites * levels.bits();
        this.levels = levels;
        this.tolerance = tolerance;
        this.basis = basis;
        this.readout = Readout.direct(qubits);
        this.declaredWires = qubits;
        this.wires = IntStream.range(0, qubits).toArray();
    }

    /** Adds an edit map that is already in the measured basis. */
    public ModelBuilder gate(EditMap editMap, int... sites) {
        checkSites(editMap.qubits() / levels.bits(), sites);
        if (editMap.classCount() > 0) {
            gates.add(new Gate(editMaps.computeIfAbsent(editMap, map -> map), levels.qubitsOf(sites)));
        }
        return this;
    }

    /** Adds an edit map on a run from {@link Boundary#runs}, whose missing sites stay 0. */
    public ModelBuilder gateOnRun(EditMap editMap, int[] run) {
        int missing = missingBits(levels.qubitsOf(run));
        return gate(missing == 0 ? editMap : editMap.withZeros(missing), present(run));
    }

    /**
     * Adds a gate from its matrix in the z basis, on sites or on a run from {@link Boundary#runs}.
     *
     * @return the operation in the measured basis; empty if the gate could only act by changing a missing site
     */
    public Optional<Operation> matrixOnRun(Matrix matrix, int[] run) {
        int[] sites = present(run);
        Optional<Placed> placed = windows.computeIfAbsent(new Window(matrix, missingBits(run)), this::place);
        placed.ifPresent(found -> gate(found.editMap(), sites));
        return placed.map(found -> new Operation(found.matrix(), sites));
    }

    /** Adds a plain value (text, number, boolean, or a list of them) to the summary's account of the model. */
    public ModelBuilder describe(String key, Object value) {
        description.put(key, value);
        return this;
    }

    public ModelBuilder warn(String warning) {
        warnings.add(warning);
        return this;
    }

    public ModelBuilder defaultMu(int mu) {
        defaultMu = mu;
        return this;
    }

    public ModelBuilder readout(Readout measured) {
        readout = measured;
        return this;
    }

    public ModelBuilder preparedState(State state) {
        preparedState = state;
        return this;
    }

    /** Records that qubit i is wire {@code wireOfQubit[i]} of a circuit that declares other wires than it uses. */
    public ModelBuilder wires(int declared, int[] wireOfQubit) {
        declaredWires = declared;
        wires = wireOfQubit.clone();
        return this;
    }

    /** The supplier runs only for a simulation, and may throw a {@link UserException} that says why it cannot. */
    public ModelBuilder dynamics(Supplier<Dynamics> supplier) {
        dynamics = supplier;
        return this;
    }

    /** The supplier runs only when a matrix is asked for. */
    public ModelBuilder hamiltonian(Supplier<List<PauliTerm>> terms) {
        hamiltonian = terms;
        return this;
    }

    /** Says what else the model's circuit can mean. */
    public ModelBuilder readings(Readings others) {
        readings = others;
        return this;
    }

    public Model build() {
        describe("basis", basis.toString());
        if (!levels.areQubits()) {
            describe("levels", levels.count());
        }
        List<String> all = new ArrayList<>(warnings);
        double dropped = tolerance.largestDropped();
        if (dropped > 0 && tolerance.smallestKept() < CLOSE_CALL * dropped) {
            all.add(String.format(
                    Locale.ROOT,
                    "The tolerance is a close call: a matrix element of %.3g counted as zero, and one of %.3g did not."
                            + " If the smaller one is real, good shots are rejected: set --tolerance below it.",
                    dropped,
                    tolerance.smallestKept()));
        }
        if (gates.isEmpty()) {
            all.add("No gate of the model moves any state, so every state is a subspace of its own."
                    + " Check the size, the sites and --tolerance.");
        }
        return new Model(this, all);
    }

    private Optional<Placed> place(Window window) {
        Matrix matrix = window.matrix();
        if (window.missing() != 0) {
            matrix = matrix.withZeros(window.missing());
            Tolerance trial = new Tolerance(tolerance.threshold());
            if (EditMap.of(matrix, trial).classCount() == 0 && changesMissingSite(window)) {
                return Optional.empty();
            }
        }
        Matrix measured = matrix.inBasis(basis);
        return Optional.of(new Placed(measured, EditMap.of(measured, tolerance)));
    }

    private boolean changesMissingSite(Window window) {
        Matrix matrix = window.matrix();
        for (int row = 0; row < matrix.dimension(); row++) {
            for (int column = 0; column < matrix.dimension(); column++) {
                boolean leaves = (column & window.missing()) == 0 && (row & window.missing()) != 0;
                if (leaves && matrix.magnitude(row, column) > tolerance.threshold()) {
                    return true;
                }
            }
        }
        return false;
    }

    private static int missingBits(int[] run) {
        return Patterns.on(run, site -> site == Boundary.MISSING);
    }

    private static int[] present(int[] run) {
        return Arrays.stream(run).filter(site -> site != Boundary.MISSING).toArray();
    }

    private void checkSites(int width, int[] sites) {
        int all = qubits / levels.bits();
        if (sites.length != width) {
            throw new UserException("The sites " + Arrays.toString(sites) + " do not fit a gate on " + width
                    + " qubits. List exactly " + width + " sites.");
        }
        for (int j = 0; j < width; j++) {
            if (sites[j] < 0 || sites[j] >= all) {
                throw new UserException("Site " + sites[j] + " in " + Arrays.toString(sites)
                        + " is out of range: the model's " + levels.noun() + " are 0 to " + (all - 1)
                        + ". Mend the site or raise --qubits.");
            }
            for (int earlier = 0; earlier < j; earlier++) {
                if (sites[earlier] == sites[j]) {
                    throw new UserException("Site " + sites[j] + " is repeated in " + Arrays.toString(sites)
                            + ". A gate's sites must differ: name each one once.");
                }
            }
        }
    }
}
