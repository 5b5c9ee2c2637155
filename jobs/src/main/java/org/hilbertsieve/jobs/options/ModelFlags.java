package org.hilbertsieve.jobs.options;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.builtin.BuiltInModel;
import org.hilbertsieve.core.model.Basis;
import org.hilbertsieve.core.model.Boundary;
import org.hilbertsieve.core.model.FermionMapping;
import org.hilbertsieve.core.model.Grid;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.ModelOptions;
import org.hilbertsieve.core.model.Passes;
import org.hilbertsieve.core.model.SpinOrder;
import org.hilbertsieve.core.modelfile.ModelFileReader;
import org.hilbertsieve.core.pauli.HamiltonianReader;
import org.hilbertsieve.core.source.CircuitReader;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.core.text.SourceText;
import org.hilbertsieve.jobs.HadoopPaths;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.Memo;
import org.hilbertsieve.jobs.shots.ShotOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose a model, and the spelling of bitstrings. */
public final class ModelFlags {
    @Option(
            names = "--model",
            paramLabel = "NAME|FILE",
            order = 70,
            description =
                    "xxx, t6, f4, pxp, pair-hopping, folded-xxz, fredkin, spin1-dipole, t-jz, pair-flip, motzkin, or a model file in YAML or JSON.")
    private @Nullable String model;

    @Option(names = "--circuit", paramLabel = "FILE", order = 71, description = "OpenQASM 2 or 3, or Cirq's JSON.")
    private @Nullable String circuit;

    @Option(
            names = "--hamiltonian",
            paramLabel = "FILE",
            order = 72,
            description = "A sum of Pauli strings, a FermionOperator, or an FCIDUMP file.")
    private @Nullable String hamiltonian;

    @Option(
            names = {"--qubits", "--sites"},
            paramLabel = "N",
            order = 73,
            description = "Default: from the file or --initial.")
    private @Nullable Integer qubits;

    @Option(names = "--grid", paramLabel = "RxC", order = 74, description = "A grid, row by row, for xxx and pxp.")
    private @Nullable String grid;

    @Mixin
    private LatticeFlags lattice = new LatticeFlags();

    @Option(
            names = "--boundary",
            paramLabel = "open|zero|periodic",
            order = 75,
            description = "Gates only where all their qubits exist; missing neighbours read as 0; or a ring."
                    + " Default: open, and zero for pxp.")
    private @Nullable Boundary boundary;

    @Option(
            names = "--tolerance",
            paramLabel = "X",
            order = 76,
            description = "Matrix elements up to X count as zero. Default: 1e-9, and 1e-5 for circuits.")
    private @Nullable Double tolerance;

    @Option(
            names = "--basis",
            paramLabel = "z|x|y",
            order = 77,
            description = "The measured basis; bit 0 is the +1 eigenstate. Default: z.")
    private Basis basis = Basis.Z;

    @Option(
            names = "--bit-order",
            paramLabel = "q0-first|q0-last",
            order = 78,
            description = "Which end of a bitstring is qubit 0. Default: q0-first. Qiskit's is q0-last.")
    private BitOrder bitOrder = BitOrder.Q0_FIRST;

    @Option(
            names = "--fermion-mapping",
            paramLabel = "NAME",
            order = 79,
            description = "How a fermionic Hamiltonian is put on qubits: jordan-wigner, bravyi-kitaev or parity."
                    + " Default: jordan-wigner.")
    private @Nullable FermionMapping fermionMapping;

    @Option(
            names = "--spin-order",
            paramLabel = "interleaved|blocked",
            order = 80,
            description = "For fermions: up and down spins in turn, or all up spins first, as in Qiskit."
                    + " Default: interleaved.")
    private @Nullable SpinOrder spinOrder;

    @Option(
            names = "--passes",
            paramLabel = "one|many",
            order = 81,
            description = "Whether shots come from exactly this circuit, or from any number of repeats. Default: one if"
                    + " it has measurements and --group-by names no numeric column.")
    private @Nullable Passes passes;

    public BitOrder bitOrder() {
        return bitOrder;
    }

    /** Names the shots, whose files may hold the atoms' positions for {@code --radius}. */
    public void forShots(List<String> inputs, ShotOptions reading, boolean incremental) {
        lattice.forShots(inputs, reading, incremental);
    }

    /** Whether the user named any model. */
    public boolean given() {
        return sources() > 0;
    }

    /** Builds the model. The first of the {@code --initial} values sizes one that nothing else does. */
    public Model load(JobContext context, List<String> initials) {
        Integer initialWidth = initials.isEmpty() ? null : initials.get(0).length();
        return remembered(context, initialWidth, new ModelOptions().initialWidth(initialWidth));
    }

    /** Builds the model for shots whose rows name their own initial states. */
    public Model loadForRows(JobContext context) {
        return remembered(context, "by row", new ModelOptions().initialByRow(true));
    }

    /** @param start what sizes the model, by which the context remembers it */
    private Model remembered(JobContext context, @Nullable Object start, ModelOptions options) {
        // The next run may name other shots, whose atoms stand elsewhere.
        Memo memo = lattice.comesFromShots() ? Memo.NONE : context.memo();
        return memo.get(
                Model.class, Collections.singletonList(start), warning -> {}, warnings -> load(context, options));
    }

    private Model load(JobContext context, ModelOptions options) {
        if (sources() != 1) {
            throw new UserException((given() ? "More than one model was given" : "No model was given")
                    + ". Give exactly one of --model, --circuit and --hamiltonian.");
        }
        options.qubits(qubits)
                .grid(grid == null ? null : Grid.parse(grid))
                .lattice(lattice.load(context, qubits != null ? qubits : options.initialWidth()))
                .boundary(boundary)
                .tolerance(tolerance)
                .basis(basis)
                .passes(passes)
                .fermionMapping(fermionMapping)
                .spinOrder(spinOrder)
                .bitOrder(bitOrder);
        if (circuit == null && passes == Passes.ONE) {
            throw new UserException("--passes one needs the circuit that ran, but this model has only moves, which hold"
                    + " for any number of steps. Give --circuit, or leave the option out.");
        }
        context.progress().report("Reading the model");
        if (circuit != null) {
            return CircuitReader.read(HadoopPaths.readSource("--circuit", circuit, context::hadoop), options);
        }
        if (hamiltonian != null) {
            SourceText source = HadoopPaths.readSource("--hamiltonian", hamiltonian, context::hadoop);
            return HamiltonianReader.read(source, options);
        }
        String name = Objects.requireNonNull(model);
        return BuiltInModel.named(name)
                .map(builtIn -> builtIn.build(options))
                .orElseGet(() -> ModelFileReader.read(modelFile(context, name), options));
    }

    private long sources() {
        return Stream.of(model, circuit, hamiltonian).filter(Objects::nonNull).count();
    }

    private static SourceText modelFile(JobContext context, String name) {
        try {
            return HadoopPaths.readSource("--model", name, context::hadoop);
        } catch (UserException e) {
            throw new UserException(
                    e.getMessage() + " The built-in models are " + Arrays.toString(BuiltInModel.values()) + ".", e);
        }
    }
}
