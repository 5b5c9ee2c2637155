package org.hilbertsieve.core.pauli;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.fermion.Fcidump;
import org.hilbertsieve.core.fermion.FermionOperator;
import org.hilbertsieve.core.fermion.QubitEncoding;
import org.hilbertsieve.core.model.Basis;
import org.hilbertsieve.core.model.FermionMapping;
import org.hilbertsieve.core.model.ModelBuilder;
import org.hilbertsieve.core.model.ModelOptions;
import org.hilbertsieve.core.model.SpinOrder;

/** Turns fermions into a Pauli sum as the options say, and records in the model what was chosen and what guessed. */
final class FermionsOnQubits {
    private final ModelOptions options;
    private final ModelBuilder builder;
    private final SpinOrder order;
    private final QubitEncoding encoding;
    private long factors;

    FermionsOnQubits(ModelOptions options, int qubits, ModelBuilder builder) {
        FermionMapping mapping = Objects.requireNonNullElse(options.fermionMapping(), FermionMapping.JORDAN_WIGNER);
        this.options = options;
        this.builder = builder;
        this.order = Objects.requireNonNullElse(options.spinOrder(), SpinOrder.INTERLEAVED);
        this.encoding = new QubitEncoding(mapping, order, qubits);
        builder.describe("fermion_mapping", mapping.toString())
                .describe("fermion_mapping_from", options.fermionMapping() == null ? "default" : "--fermion-mapping")
                .describe("spin_order", order.toString())
                .describe("spin_order_from", options.spinOrder() == null ? "default" : "--spin-order");
    }

    PauliSum map(Fcidump dump) {
        Optional<String> reference = dump.electrons()
                .map(electrons -> options.bitOrder().format(encoding.filled(electrons.get(0), electrons.get(1))));
        builder.describe("orbitals", dump.orbitals());
        reference.ifPresent(bits -> builder.describe("hartree_fock", bits));
        List<String> guesses = new ArrayList<>();
        if (options.fermionMapping() == null) {
            guesses.add("--fermion-mapping jordan-wigner");
        }
        if (options.spinOrder() == null) {
            guesses.add("--spin-order interleaved (Qiskit's order is blocked)");
        }
        if (!guesses.isEmpty()) {
            builder.warn("An FCIDUMP does not say how its orbitals were put on qubits, so this run assumed "
                    + String.join(" and ", guesses) + "."
                    + reference
                            .map(bits -> " The Hartree-Fock state is then " + bits + ".")
                            .orElse("")
                    + " If the experiment differs, good shots are rejected: pass the options that it used.");
        }
        return expanded(dump.operator());
    }

    PauliSum map(FermionOperator operator) {
        if (options.fermionMapping() == null) {
            builder.warn("A FermionOperator does not say how its modes were put on qubits, so this run assumed"
                    + " --fermion-mapping jordan-wigner"
                    + (order == SpinOrder.BLOCKED ? "" : ", with mode j on qubit j")
                    + ". If the experiment differs, good shots are rejected: pass the mapping that it used.");
        }
        if (order == SpinOrder.BLOCKED && !operator.conservesInterleavedSpin()) {
            builder.warn("--spin-order blocked moved the even modes before the odd ones, but the operator does not"
                    + " conserve spin if even modes are up and odd ones down. If its modes are already numbered as the"
                    + " qubits are, good shots are rejected: leave the option out.");
        }
        return expanded(operator);
    }

    /** The qubits on which it depends most whether these can flip: those that tell the occupations that change. */
    BitSet deciding(int[] flips) {
        return options.basis() == Basis.Z ? encoding.occupationQubits(flips) : new BitSet();
    }

    private PauliSum expanded(FermionOperator operator) {
        PauliSum sum = new PauliSum();
        encoding.expand(operator, (coefficient, flips, signs) -> {
            Term term = new Term(coefficient);
            BitSet support = (BitSet) flips.clone();
            support.or(signs);
            for (int qubit = support.nextSetBit(0); qubit >= 0; qubit = support.nextSetBit(qubit + 1)) {
                int letter = (flips.get(qubit) ? Term.X : 0) | (signs.get(qubit) ? Term.Z : 0);
                term.factors.add(Term.factor(qubit, letter));
                if (letter == Term.Y) {
                    term.times(Complex.I.negate());
                }
            }
            factors += term.factors.size();
            term.factors.trim();
            sum.add(term);
            if (factors > SumReader.MAX_FACTORS || sum.terms.size() > SumReader.MAX_TERMS) {
                throw new UserException("On qubits, the fermions have more than " + SumReader.MAX_TERMS + " terms or "
                        + SumReader.MAX_FACTORS + " factors, the limit. Use fewer orbitals.");
            }
        });
        return sum;
    }
}
