package org.hilbertsieve.core.pauli;

import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.fermion.Fcidump;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.ModelBuilder;
import org.hilbertsieve.core.model.ModelOptions;
import org.hilbertsieve.core.model.Tolerance;
import org.hilbertsieve.core.pauli.Labels.Style;
import org.hilbertsieve.core.pauli.LiteralLayout.Kind;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.core.text.SourceText;
import org.jspecify.annotations.Nullable;

/** Turns a Hamiltonian of qubits or fermions into a model, whose subspaces are those of exact evolution under it. */
public final class HamiltonianReader {
    /** Python's marshal format: a pair, of which the first is a name and the second a dictionary. */
    private static final Pattern OPENFERMION_BINARY = Pattern.compile("(?s)[)\\xa9]\\x02.{2,5}?[A-Z][a-z]++Operator");

    private static final Pattern BOSONS = Pattern.compile("(?m)^\\h*+BosonOperator");
    private static final Pattern THREE_DECIMALS = Pattern.compile("\\.\\d{3}+j?+\\)?+\\*[XYZ]\\(q");
    private static final Pattern MORE_DECIMALS = Pattern.compile("\\.\\d{4}");

    private final SourceText source;
    private final ModelOptions options;
    private final Tolerance tolerance;

    private HamiltonianReader(SourceText source, ModelOptions options) {
        this.source = source;
        this.options = options;
        this.tolerance = options.toleranceOr(Tolerance.DEFAULT);
    }

    public static Model read(SourceText source, ModelOptions options) {
        options.refuseGeometry("a Hamiltonian");
        if (OPENFERMION_BINARY.matcher(source.text()).lookingAt()) {
            throw new UserException(source.name() + " is in OpenFermion's binary format, which is not read. Save the"
                    + " operator again with save_operator(operator, name, plain_text=True).");
        }
        HamiltonianReader reader = new HamiltonianReader(source, options);
        Optional<Fcidump> dump = Fcidump.read(source);
        return dump.isPresent() ? reader.fromIntegrals(dump.get()) : reader.fromTerms();
    }

    private Model fromIntegrals(Fcidump dump) {
        int qubits = 2 * dump.orbitals();
        ModelBuilder builder = builder(fixedSize(qubits, "orbitals need " + qubits + " qubits"), "FCIDUMP");
        FermionsOnQubits fermions = new FermionsOnQubits(options, qubits, builder);
        return build(builder, fermions.map(dump), fermions::deciding);
    }

    private Model fromTerms() {
        SumReader reader = new SumReader();
        Cursor in = new Cursor(source.text(), source::errorAt);
        TextLayout text = new TextLayout(reader, in);
        text.skipTitle();
        Kind kind = new LiteralLayout(reader, in).read().orElse(Kind.TEXT);
        text.read();
        Labels labels = reader.labels;
        if (labels.width() == 0) {
            throw source.errorAt(0, "The file holds no Pauli term. Write terms such as 0.5 XXI or 0.5 X0 X1.");
        }
        if (labels.style() == Style.MODES) {
            return fromModes(reader);
        }
        options.refuseFermions("a sum of Pauli strings");
        if (labels.style() == Style.LINE || labels.style() == Style.GRID) {
            return fromCirq(reader);
        }
        int width = labels.width();
        ModelBuilder builder;
        if (labels.fixesWidth()) {
            String fact = labels.dense() ? "labels have " + width + " letters" : "terms are on " + width + " qubits";
            builder = builder(fixedSize(width, fact), kind.title);
        } else {
            builder = builder(numberedSize(width, reader.warnings), kind.title);
        }
        reader.warnings.forEach(builder::warn);
        if (labels.dense()) {
            return build(builder, inQubitOrder(reader.sum, width, kind, builder), PauliGates.NONE_DECIDE);
        }
        return build(builder.describe("label_order", "numbered"), reader.sum, PauliGates.NONE_DECIDE);
    }

    private Model fromModes(SumReader reader) {
        if (BOSONS.matcher(source.text()).find()) {
            throw source.errorAt(
                    0,
                    "This is a BosonOperator, whose modes do not fit one qubit each. Map it to Pauli strings first.");
        }
        int qubits = numberedSize(reader.labels.width(), reader.warnings);
        ModelBuilder builder = builder(qubits, "FermionOperator").describe("label_order", "numbered");
        reader.warnings.forEach(builder::warn);
        FermionsOnQubits fermions = new FermionsOnQubits(options, qubits, builder);
        PauliSum sum = fermions.map(reader.fermions);
        // Constants are read before anything says that the operator is fermionic.
        reader.sum.terms.values().forEach(constant -> sum.add(new Term(constant)));
        return build(builder, sum, fermions::deciding);
    }

    private Model fromCirq(SumReader reader) {
        CirqQubits named = reader.labels.cirqQubits;
        boolean ownNumbers = named.keepOwnNumbers(askedWidth());
        ModelBuilder builder;
        if (ownNumbers) {
            builder = builder(numberedSize(named.lineWidth(), reader.warnings), "cirq.PauliSum")
                    .describe("label_order", "numbered");
        } else {
            builder = sortedCirqQubits(named.names());
        }
        reader.warnings.forEach(builder::warn);
        if (THREE_DECIMALS.matcher(source.text()).find()
                && !MORE_DECIMALS.matcher(source.text()).find()) {
            builder.warn("Cirq's str() rounds coefficients to three decimals, and leaves out terms below 0.0005. If the"
                    + " sum had such detail, good shots are rejected: save repr() of it instead.");
        }
        return build(builder, named.placed(reader.sum, ownNumbers), PauliGates.NONE_DECIDE);
    }

    private ModelBuilder sortedCirqQubits(List<String> names) {
        Integer asked = askedWidth();
        String renumber = "move the sum to LineQubits that are numbered as the bits of a shot.";
        if (asked != null && asked != names.size()) {
            throw new UserException(source.name() + " names " + names.size() + " qubits, but --qubits or --initial has "
                    + asked + ", and nothing says which bit is which qubit. Mend the option, or " + renumber);
        }
        return builder(names.size(), "cirq.PauliSum")
                .describe("label_order", "sorted")
                .describe("qubit_names", names)
                .warn("Cirq's qubits were numbered in sorted order, from " + names.get(0) + " as qubit 0 to "
                        + names.get(names.size() - 1) + ". If they were measured in another order, good shots are"
                        + " rejected: " + renumber);
    }

    private PauliSum inQubitOrder(PauliSum sum, int width, Kind kind, ModelBuilder builder) {
        BitOrder order = kind.order != null ? kind.order : options.bitOrder();
        builder.describe("label_order", order.toString())
                .describe("label_order_from", kind.order != null ? "layout" : "--bit-order");
        boolean oftenQiskits = kind == Kind.DICTIONARY || kind == Kind.LIST;
        if (oftenQiskits && order == BitOrder.Q0_FIRST && !sum.isMirrorSymmetric(width)) {
            builder.warn("The Hamiltonian's labels do not say which end is qubit 0, and were read with qubit 0"
                    + " leftmost. Labels from Qiskit or QED-C have it rightmost: for those, pass --bit-order q0-last.");
        }
        return order == BitOrder.Q0_FIRST ? sum : sum.mirrored(width);
    }

    private @Nullable Integer askedWidth() {
        return options.qubits() != null ? options.qubits() : options.initialWidth();
    }

    private int fixedSize(int width, String fact) {
        Integer asked = options.qubits();
        if (asked != null && asked != width) {
            throw disagreement(fact);
        }
        return width;
    }

    /** Numbered labels may leave the last qubits out, so an option can add them. */
    private int numberedSize(int width, Collection<String> warnings) {
        Integer asked = askedWidth();
        if (options.qubits() != null && options.qubits() < width) {
            throw disagreement("labels reach qubit " + (width - 1));
        }
        if (asked == null || asked <= width) {
            return width;
        }
        if (options.qubits() == null) {
            warnings.add("The Hamiltonian reaches only qubit " + (width - 1) + ", but the initial state has " + asked
                    + " bits, so the later qubits were taken as idle. Pass --qubits " + asked + " if they are.");
        }
        return asked;
    }

    private UserException disagreement(String fact) {
        return new UserException("--qubits " + options.qubits() + " disagrees with " + source.name() + ", whose " + fact
                + ". Leave --qubits out.");
    }

    private ModelBuilder builder(int qubits, String layout) {
        return Model.builder(qubits, tolerance, options.basis())
                .describe("source", "hamiltonian")
                .describe("file", source.name())
                .describe("layout", layout);
    }

    private Model build(ModelBuilder builder, PauliSum sum, Function<int[], BitSet> deciding) {
        builder.describe("terms", sum.terms.size());
        PauliSum measured = sum.inBasis(options.basis());
        builder.hamiltonian(measured::asFlipsAndSigns);
        PauliGates.of(measured, deciding, tolerance, builder::warn)
                .forEach(gate -> builder.gate(gate.editMap(), gate.sites()));
        String name = source.name();
        return builder.dynamics(() -> {
                    throw new UserException(name + " is a Hamiltonian, which gives no time step or gate order to"
                            + " simulate. Pass the circuit that evolves it with --circuit.");
                })
                .build();
    }
}
