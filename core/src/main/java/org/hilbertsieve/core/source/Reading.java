package org.hilbertsieve.core.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.blocks.Cutoff;
import org.hilbertsieve.core.blocks.Split;
import org.hilbertsieve.core.blocks.Splitter;
import org.hilbertsieve.core.circuit.Circuit;
import org.hilbertsieve.core.circuit.Dense;
import org.hilbertsieve.core.circuit.Step;
import org.hilbertsieve.core.model.Basis;
import org.hilbertsieve.core.model.Dynamics;
import org.hilbertsieve.core.model.EditMaps;
import org.hilbertsieve.core.model.Gate;
import org.hilbertsieve.core.model.Matrix;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.ModelBuilder;
import org.hilbertsieve.core.model.Operation;
import org.hilbertsieve.core.model.Passes;
import org.hilbertsieve.core.model.Readings;
import org.hilbertsieve.core.model.Readings.OnePass;
import org.hilbertsieve.core.model.Readout;
import org.hilbertsieve.core.model.Tolerance;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.core.text.Digest;

/** The moves of a circuit for one kind of run, and the way from them to the other kinds. */
final class Reading implements Readings {
    /** The most probability that a noiseless shot may have of being rejected, unless the user sets a tolerance. */
    private static final double ALLOWED_LEAK = 1e-6;

    /** Under a tolerance of the user's, the dropped elements of all blocks may add up to this many times it. */
    private static final double DROPPED_IN_ALL = 1_000;

    /** @param firstReleased whether every tolerance counts as the user's, as it did in release 0.1.0 */
    record Kind(Passes passes, boolean namesInitial, boolean firstReleased) {}

    final CircuitReader reader;
    final Kind kind;
    final Splitter.Liberties liberties;
    final Split split;
    final Cutoff cutoff;

    private final Circuit circuit;
    private final Layout layout;
    private final List<String> warnings = new ArrayList<>();
    private Optional<String> weakness = Optional.empty();

    Reading(CircuitReader reader, Kind kind) {
        this.reader = reader;
        this.kind = kind;
        this.circuit = reader.circuit;
        this.layout = reader.layout;
        this.liberties = liberties();
        this.split = reader.splitter.best(liberties);
        this.cutoff = cutoff(split);
    }

    Model model() {
        warnings.addAll(circuit.warnings());
        Tolerance tolerance = new Tolerance(cutoff.threshold());
        split.classes(cutoff.threshold()).stream().distinct().forEach(classes -> {
            tolerance.keeps(classes.largestDropped());
            tolerance.keeps(classes.smallestKept());
        });
        ModelBuilder builder = Model.builder(layout.qubits(), tolerance, reader.basis)
                .describe("source", "circuit")
                .describe("file", reader.source.name())
                .describe("passes", kind.passes().toString())
                .describe("blocks", split.blocks().size())
                .describe("dropped_sum", cutoff.droppedSum())
                .describe(Model.LEAK_BOUND, cutoff.leakBound())
                .describe(
                        "wires",
                        IntStream.range(0, layout.qubits())
                                .mapToObj(layout::name)
                                .toList())
                .wires(circuit.declaredWires(), layout.wires())
                .readings(this)
                .dynamics(this::dynamics);
        List<Gate> moves = moves();
        moves.forEach(gate -> builder.gate(gate.editMap(), gate.sites()));
        warnOfLeak();
        prepare(builder);
        weakness = new WeakMoves(this).warning(moves, readout(builder));
        weakness.ifPresent(warnings::add);
        warnings.forEach(builder::warn);
        return builder.build();
    }

    /** Between two passes anything may happen to a wire that a reset or a measurement renews. */
    List<Gate> moves() {
        List<Gate> moves = new ArrayList<>(split.gates(cutoff.threshold()));
        if (kind.passes() == Passes.MANY) {
            layout.renewed().forEach(qubit -> moves.add(new Gate(EditMaps.FLIP, qubit)));
        }
        return moves;
    }

    @Override
    public Passes passes() {
        return kind.passes();
    }

    @Override
    public Model withNamedStart() {
        return reader.model(new Kind(kind.passes(), true, kind.firstReleased()));
    }

    @Override
    public Model preferring(Passes passes) {
        return reader.model(reader.chosenPasses != null ? kind : new Kind(passes, kind.namesInitial(), false));
    }

    @Override
    public Model asFirstReleased() {
        Passes passes = circuit.writesBits() ? Passes.ONE : Passes.MANY;
        return reader.model(reader.chosenPasses != null ? kind : new Kind(passes, kind.namesInitial(), true));
    }

    @Override
    public boolean isFirstReleased() {
        return kind.firstReleased();
    }

    @Override
    public String digest() {
        return Digest.of(reader.source.text());
    }

    @Override
    public boolean measuresInOrder() {
        return !circuit.writesBits() || new Readout(layout.qubits(), layout.measured()).isDirect();
    }

    @Override
    public Optional<String> weakness() {
        return weakness;
    }

    @Override
    public OnePass onePass(List<State> initials, BitOrder order) {
        synchronized (reader) {
            return new OnePassSearch(this, reader.model(kind), order).from(initials);
        }
    }

    double allowedLeak() {
        return reader.toleranceChosen ? Math.min(0.01, Math.pow(DROPPED_IN_ALL * reader.tolerance, 2)) : ALLOWED_LEAK;
    }

    Cutoff cutoff(Split blocks) {
        return Cutoff.at(blocks, reader.tolerance)
                .loweredUntil(
                        blocks,
                        cut -> cut.droppedSum() <= DROPPED_IN_ALL * reader.tolerance
                                && (reader.toleranceChosen || kind.firstReleased() || cut.leakBound() <= ALLOWED_LEAK));
    }

    /** Empty while the bound is too small to matter. */
    static Optional<String> leakWarning(double bound) {
        return bound <= ALLOWED_LEAK
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "What the tolerance ignores could make a good shot look like an error, with a probability of up"
                                + " to %.3g (leak_bound). Lower --tolerance to bring that down.",
                        bound));
    }

    /**
     * The model's qubits and initial state are what users see, so it takes a liberty only where they expect it. Flips
     * count as preparation if the circuit starts from zeros and first gates may hold them. Swaps are routing if the wires
     * are then measured out of order, or not all.
     */
    private Splitter.Liberties liberties() {
        if (kind.passes() == Passes.MANY || !circuit.writesBits()) {
            return new Splitter.Liberties(new BitSet(), false);
        }
        BitSet mayHideFlips = new BitSet();
        if (!kind.namesInitial() && reader.basis == Basis.Z) {
            mayHideFlips = layout.leadingFlips();
            BitSet entangled = new BitSet();
            for (Step gate : reader.gates) {
                if (gate.width() > 1) {
                    IntStream.of(gate.qubits()).forEach(entangled::set);
                } else if (!entangled.get(gate.qubits()[0]) && !gate.matrix().keepsBit(reader.tolerance)) {
                    mayHideFlips.set(gate.qubits()[0]);
                }
            }
        }
        int[] measured =
                IntStream.of(layout.measured()).filter(wire -> wire >= 0).toArray();
        boolean inOrder =
                Arrays.equals(measured, IntStream.range(0, layout.qubits()).toArray());
        return new Splitter.Liberties(mayHideFlips, !inOrder && reader.splitter.swapsServeGates());
    }

    private void warnOfLeak() {
        if (cutoff.threshold() < reader.tolerance) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "The matrix elements below the tolerance of %.3g add up to %.3g over the circuit, which could move"
                            + " good shots out of their subspace. So the tolerance was lowered to %.3g. If they only"
                            + " come from rounded angles, export more digits or raise --tolerance.",
                    reader.tolerance,
                    Cutoff.at(split, reader.tolerance).droppedSum(),
                    cutoff.threshold()));
        }
        leakWarning(cutoff.leakBound()).ifPresent(warnings::add);
    }

    private void prepare(ModelBuilder builder) {
        if (reader.basis != Basis.Z) {
            if (circuit.writesBits() || !circuit.leadingFlips().isEmpty()) {
                warnings.add("With --basis " + reader.basis + ", leading x gates are gates like any other, --initial"
                        + " is the state in that basis before the first gate, and measure statements measure in that"
                        + " basis. If the circuit has its own rotations into the basis, leave --basis out.");
            }
            return;
        }
        BitSet ones = layout.leadingFlips();
        ones.xor(split.flips());
        builder.preparedState(layout.state(ones::get));
        if (!split.flips().isEmpty()) {
            warnings.add("The circuit's gates also flip "
                    + layout.names(split.flips().stream().toArray())
                    + ", as when a transpiler merges leading x gates into others. Those flips were moved to the start,"
                    + " so the initial state has " + ones.cardinality() + " ones. If they are a kick in each of many"
                    + " steps, add --passes many.");
        }
    }

    private Readout readout(ModelBuilder builder) {
        if (!circuit.writesBits()) {
            return Readout.direct(layout.qubits());
        }
        int[] qubitOfBit = IntStream.of(layout.measured())
                .map(wire -> wire == Readout.UNWRITTEN ? wire : split.qubitOnWire()[wire])
                .toArray();
        Readout readout = new Readout(layout.qubits(), qubitOfBit);
        builder.readout(readout)
                .describe("readout", IntStream.of(qubitOfBit).boxed().toList())
                .describe("follows_swaps", split.renames());
        if (split.renames()) {
            warnings.add("The circuit's swaps were taken as routing, so each qubit is named after the wire on which it"
                    + " starts, and is followed to its measurement. That holds for shots of exactly this circuit. If"
                    + " the file is one period of many, add --passes many.");
        }
        return readout;
    }

    private Dynamics dynamics() {
        if (!circuit.unbound().isEmpty()) {
            throw new UserException(reader.source.name() + " cannot be simulated, as its parameter "
                    + UserException.quote(circuit.unbound().get(0)) + " has no value. Give it one before the export.");
        }
        if (!circuit.renewed().isEmpty()) {
            throw new UserException(reader.source.name() + " measures or resets in the middle, and simulate repeats"
                    + " unitary circuits only. Take its shots from the simulator of its own SDK.");
        }
        Map<Dense, Matrix> matrices = new IdentityHashMap<>();
        List<Operation> step = new ArrayList<>();
        for (Step block : split.blocks()) {
            step.add(new Operation(
                    matrices.computeIfAbsent(block.matrix(), Dense::toMatrix),
                    block.qubits().clone()));
        }
        return new Dynamics(List.of(step));
    }
}
