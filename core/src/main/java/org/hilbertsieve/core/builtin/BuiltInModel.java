package org.hilbertsieve.core.builtin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.lattice.Lattice;
import org.hilbertsieve.core.model.Basis;
import org.hilbertsieve.core.model.Boundary;
import org.hilbertsieve.core.model.Dynamics;
import org.hilbertsieve.core.model.EditMap;
import org.hilbertsieve.core.model.Grid;
import org.hilbertsieve.core.model.Matrix;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.ModelBuilder;
import org.hilbertsieve.core.model.ModelOptions;
import org.hilbertsieve.core.model.Operation;
import org.hilbertsieve.core.model.Tolerance;
import org.hilbertsieve.core.state.Levels;

/** The models that have a name. Each is a gate, the places where it sits, and the order in which they act. */
public enum BuiltInModel {
    XXX(GateMatrices.heisenberg(), 0, "01"),
    T6(GateMatrices.automaton(1, 1), 1, "10"),
    F4(GateMatrices.automaton(2, 2), 2, "120", "102"),
    PXP(GateMatrices.rotation(3, 0b000, 0b010), 1, "01"),
    PAIR_HOPPING(GateMatrices.rotation(4, 0b0110, 0b1001), 0, "0123"),
    FOLDED_XXZ(GateMatrices.rotation(4, 0b0010, 0b0100, 0b1011, 0b1101), 0, "0123"),
    FREDKIN(GateMatrices.rotation(3, 0b110, 0b101, 0b100, 0b010), 0, "012"),
    SPIN1_DIPOLE("020 101", "021 102", "120 201", "121 202"),
    T_JZ("01 10", "02 20"),
    PAIR_FLIP("00 11 22"),
    MOTZKIN("01 10", "02 20", "00 12");

    private final ChainGate gate;

    /** See {@link ChainGate.OnQubits}. */
    BuiltInModel(Matrix matrix, int anchor, String... layers) {
        this.gate = new ChainGate.OnQubits(matrix, anchor, List.of(layers));
    }

    /** @param classes of patterns on sites of three levels */
    BuiltInModel(String... classes) {
        this.gate = new ChainGate.OnLevels(new Levels(3), List.of(classes));
    }

    public static Optional<BuiltInModel> named(String name) {
        return Arrays.stream(values())
                .filter(model -> model.toString().equalsIgnoreCase(name))
                .findFirst();
    }

    /** The model on a chain, with every other option at its default. */
    public Model build(int qubits, Boundary boundary) {
        return build(new ModelOptions().qubits(qubits).boundary(boundary));
    }

    public Model build(ModelOptions options) {
        options.refuseFermions("--model");
        Grid grid = options.grid();
        Lattice lattice = options.lattice();
        if ((grid != null || lattice != null) && this != XXX && this != PXP) {
            throw new UserException("--model " + this + " is defined on a chain only; "
                    + (lattice == null ? "--grid" : lattice.option())
                    + " works with xxx and pxp. Use --qubits N instead.");
        }
        Boundary asked = options.boundary();
        if (lattice != null && (grid != null || asked != null)) {
            throw new UserException((grid != null ? "--grid" : "--boundary") + " does not go with " + lattice.option()
                    + ", which says all about the neighbours. Leave one of them out.");
        }
        int sites = size(options);
        Boundary boundary = asked != null ? asked : this == PXP ? Boundary.ZERO : Boundary.OPEN;
        Levels levels = gate instanceof ChainGate.OnLevels moves ? moves.levels() : Levels.QUBITS;
        ModelBuilder builder = Model.builder(sites, levels, options.toleranceOr(Tolerance.DEFAULT), options.basis())
                .describe("source", "built-in")
                .describe("name", toString())
                .describe("boundary", lattice == null ? boundary.toString() : "lattice");
        if (gate instanceof ChainGate.OnLevels moves) {
            EditMap map = moves.editMap();
            boundary.runs(map.qubits() / levels.bits(), sites).forEach(run -> builder.gateOnRun(map, run));
            return builder.build();
        }
        ChainGate.OnQubits unitary = (ChainGate.OnQubits) gate;
        if (lattice != null) {
            lattice.description().forEach(builder::describe);
            lattice.warnings().forEach(builder::warn);
            onGraph(builder, unitary.matrix(), this == XXX ? lattice.bonds() : lattice.stars(), options.basis());
        } else if (grid != null) {
            GridGates gates = new GridGates(grid, boundary);
            onGraph(
                    builder.describe("grid", grid.toString()),
                    unitary.matrix(),
                    this == XXX ? gates.bonds() : gates.stars(),
                    options.basis());
        } else {
            builder.defaultMu(this == XXX ? 1 : this == F4 ? 5 : 2);
            Dynamics dynamics =
                    onChain(builder, unitary, boundary.runs(unitary.matrix().qubits(), sites));
            builder.dynamics(() -> dynamics);
        }
        return builder.build();
    }

    private int size(ModelOptions options) {
        Grid grid = options.grid();
        Lattice lattice = options.lattice();
        Integer qubits = options.qubits();
        if (grid != null || lattice != null) {
            int sites = grid != null
                    ? grid.qubits()
                    : Objects.requireNonNull(lattice).sites();
            if (qubits != null && qubits != sites) {
                throw new UserException(
                        "--qubits " + qubits + " disagrees with " + (grid != null ? "--grid " + grid : "the lattice")
                                + ", which has " + sites + " qubits. Leave --qubits out.");
            }
            return sites;
        }
        Integer size = qubits != null ? qubits : options.initialWidth();
        if (size == null) {
            throw new UserException("--model " + this + " needs a size. Add --qubits N.");
        }
        return size;
    }

    private Dynamics onChain(ModelBuilder builder, ChainGate.OnQubits unitary, List<int[]> runs) {
        int anchor = unitary.anchor();
        List<List<Operation>> cycle = new ArrayList<>();
        for (String order : unitary.layers()) {
            List<int[]> ordered = new ArrayList<>(runs);
            ordered.removeIf(run -> run[anchor] == Boundary.MISSING);
            ordered.sort(Comparator.<int[]>comparingInt(run -> order.indexOf('0' + run[anchor] % order.length()))
                    .thenComparingInt(run -> run[anchor]));
            List<Operation> step = new ArrayList<>();
            ordered.forEach(run ->
                    builder.matrixOnRun(matrixOn(run, unitary.matrix()), run).ifPresent(step::add));
            cycle.add(step);
        }
        return new Dynamics(cycle);
    }

    /** Of Fredkin's two rotations, one would move a 1 past the right end. The other is unitary without it. */
    private Matrix matrixOn(int[] run, Matrix matrix) {
        return this == FREDKIN && run[2] == Boundary.MISSING ? GateMatrices.rotation(3, 0b100, 0b010) : matrix;
    }

    /** @param places the bonds of xxx, or each site of pxp with its neighbours */
    private void onGraph(ModelBuilder builder, Matrix bond, List<int[]> places, Basis basis) {
        Map<Integer, Matrix> matrices = new HashMap<>();
        Map<Integer, EditMap> wideMoves = new HashMap<>();
        List<Operation> step = new ArrayList<>();
        int most = basis == Basis.Z ? EditMap.MAX_QUBITS : Matrix.MAX_QUBITS;
        for (int[] place : places) {
            if (place.length > most) {
                throw new UserException(
                        "Site " + place[0] + " has " + (place.length - 1) + " neighbours, but a blockade may have "
                                + (most - 1)
                                + ". Use a smaller --radius or fewer edges: a blockade on fewer neighbours filters less, and loses no good shot.");
            } else if (place.length > Matrix.MAX_QUBITS) {
                builder.gate(
                        wideMoves.computeIfAbsent(
                                place.length,
                                width -> EditMap.builder(width)
                                        .connect(0, 1 << (width - 1))
                                        .build()),
                        place);
            } else {
                Matrix matrix = this == XXX
                        ? bond
                        : matrices.computeIfAbsent(
                                place.length, width -> GateMatrices.rotation(width, 0, 1 << (width - 1)));
                builder.matrixOnRun(matrix, place).ifPresent(step::add);
            }
        }
        builder.dynamics(() -> {
            if (!wideMoves.isEmpty()) {
                throw new UserException("A blockade with more than " + (Matrix.MAX_QUBITS - 1)
                        + " neighbours cannot be simulated. Use a smaller --radius or fewer edges.");
            }
            return new Dynamics(List.of(step));
        });
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
