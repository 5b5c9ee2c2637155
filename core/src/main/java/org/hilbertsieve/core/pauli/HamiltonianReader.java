package org.hilbertsieve.core.pauli;

import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.ModelBuilder;
import org.hilbertsieve.core.model.ModelOptions;
import org.hilbertsieve.core.model.Tolerance;
import org.hilbertsieve.core.pauli.LiteralLayout.Kind;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.core.text.SourceText;

/** Turns a sum of Pauli strings into a model, whose subspaces are those of exact evolution under the sum. */
public final class HamiltonianReader {
    private HamiltonianReader() {}

    public static Model read(SourceText source, ModelOptions options) {
        options.refuseGeometry("a Hamiltonian");
        Expressions reader = new Expressions();
        Cursor in = new Cursor(source.text(), source::errorAt);
        TextLayout text = new TextLayout(reader, in);
        text.skipTitle();
        Kind kind = new LiteralLayout(reader, in).read().orElse(Kind.TEXT);
        text.read();
        Labels labels = reader.labels;
        if (labels.width() == 0) {
            throw source.errorAt(0, "The file holds no Pauli term. Write terms such as 0.5 XXI or 0.5 X0 X1.");
        }
        Tolerance tolerance = options.toleranceOr(Tolerance.DEFAULT);
        int qubits = size(source, labels, options);
        ModelBuilder builder = Model.builder(qubits, tolerance, options.basis())
                .describe("source", "hamiltonian")
                .describe("file", source.name())
                .describe("layout", kind.title)
                .describe("terms", reader.sum.terms.size());
        text.warnings().forEach(builder::warn);
        if (options.qubits() == null && qubits > labels.width()) {
            builder.warn("The Hamiltonian reaches only qubit " + (labels.width() - 1) + ", but the initial state has "
                    + qubits + " bits, so the later qubits were taken as idle. Pass --qubits " + qubits
                    + " if they are.");
        }
        PauliSum sum = reader.sum;
        if (labels.dense()) {
            sum = inQubitOrder(sum, labels.width(), kind, options.bitOrder(), builder);
        } else {
            builder.describe("label_order", "numbered");
        }
        PauliGates.of(sum.inBasis(options.basis()), tolerance, builder::warn)
                .forEach(gate -> builder.gate(gate.editMap(), gate.sites()));
        String name = source.name();
        return builder.dynamics(() -> {
                    throw new UserException(name + " is a Hamiltonian, which gives no time step or gate order to"
                            + " simulate. Pass the circuit that evolves it with --circuit.");
                })
                .build();
    }

    private static PauliSum inQubitOrder(PauliSum sum, int width, Kind kind, BitOrder asked, ModelBuilder builder) {
        BitOrder order = kind.order != null ? kind.order : asked;
        builder.describe("label_order", order.toString())
                .describe("label_order_from", kind.order != null ? "layout" : "--bit-order");
        boolean oftenQiskits = kind == Kind.DICTIONARY || kind == Kind.LIST;
        if (oftenQiskits && order == BitOrder.Q0_FIRST && !sum.isMirrorSymmetric(width)) {
            builder.warn("The Hamiltonian's labels do not say which end is qubit 0, and were read with qubit 0"
                    + " leftmost. Labels from Qiskit or QED-C have it rightmost: for those, pass --bit-order q0-last.");
        }
        return order == BitOrder.Q0_FIRST ? sum : sum.mirrored(width);
    }

    /** Dense labels fix the size. Numbered ones may leave the last qubits out, so an option can add them. */
    private static int size(SourceText source, Labels labels, ModelOptions options) {
        Integer asked = options.qubits();
        int width = labels.width();
        if (asked == null) {
            Integer initial = options.initialWidth();
            return initial == null || labels.dense() ? width : Math.max(width, initial);
        }
        if (asked < width || (labels.dense() && asked != width)) {
            throw new UserException("--qubits " + asked + " disagrees with " + source.name() + ", whose labels "
                    + (labels.dense() ? "have " + width + " letters" : "reach qubit " + (width - 1))
                    + ". Leave --qubits out.");
        }
        return asked;
    }
}
