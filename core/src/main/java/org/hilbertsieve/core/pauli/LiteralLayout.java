package org.hilbertsieve.core.pauli;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.complex.Complex;
import org.hilbertsieve.core.state.BitOrder;
import org.jspecify.annotations.Nullable;

/** Reads a sum that is JSON or printed Python: a dictionary, a list of pairs, or an operator of Qiskit or Cirq. */
final class LiteralLayout {
    /** A layout, and the order of dense labels if the layout fixes it. */
    enum Kind {
        TEXT("text", null),
        DICTIONARY("dictionary", null),
        LIST("list", null),
        SYMMER("symmer", BitOrder.Q0_FIRST),
        QISKIT("SparsePauliOp", BitOrder.Q0_LAST),
        OBSERVABLE("SparseObservable", null),
        CIRQ("cirq.PauliSum", null);

        final String title;
        final @Nullable BitOrder order;

        Kind(String title, @Nullable BitOrder order) {
            this.title = title;
            this.order = order;
        }
    }

    private static final Pattern LIST_START = Pattern.compile("\\[\\s*+[(\\[]");
    private static final Pattern WRAPPER_START = Pattern.compile("\\{\\s*+[\"'][^\"']*?[a-hk-w]");
    private static final Pattern INDEXED =
            Pattern.compile("\\(\\s*+(\\d++)\\s*+,\\s*+(?:[\"']([XYZ])[\"']|([01]))\\s*+\\)");

    private final SumReader reader;
    private final Cursor in;
    private boolean pairsOnly = true;

    LiteralLayout(SumReader reader, Cursor in) {
        this.reader = reader;
        this.in = in;
    }

    /** Reads to the end of the text, or nothing at all if it is none of these layouts. */
    Optional<Kind> read() {
        Kind kind;
        if (in.take("SparsePauliOp")) {
            readOperator();
            kind = Kind.QISKIT;
        } else if (new ObservableLayout(reader, in).read()) {
            kind = Kind.OBSERVABLE;
        } else if (new CirqLayout(reader, in).read()) {
            kind = Kind.CIRQ;
        } else if (in.startsWith(WRAPPER_START)) {
            kind = readWrapper();
        } else if (in.peek() == '{' || in.startsWith(LIST_START)) {
            kind = readTerms();
        } else {
            return Optional.empty();
        }
        in.expectEnd();
        return Optional.of(kind);
    }

    /** Symmer keeps pairs of real and imaginary parts under {@code hamiltonian}, and the molecule under {@code data}. */
    private Kind readWrapper() {
        int start = in.at;
        Set<String> keys = new HashSet<>();
        List<Kind> found = new ArrayList<>();
        in.each("{", "}", () -> {
            if (in.key(keys, in.quoted()).equalsIgnoreCase("hamiltonian")) {
                found.add(readTerms());
            } else {
                in.value();
            }
        });
        if (found.size() != 1) {
            throw in.error(
                    start,
                    "This object needs Pauli labels as its keys, or one key 'hamiltonian' that holds them."
                            + " For a model file, use --model.");
        }
        return found.get(0) == Kind.DICTIONARY && pairsOnly && keys.contains("data") ? Kind.SYMMER : found.get(0);
    }

    private Kind readTerms() {
        in.skipBlank();
        if (in.peek() == '[') {
            in.each("[", "]", this::readTuple);
            return Kind.LIST;
        }
        Set<String> keys = new HashSet<>();
        in.each("{", "}", () -> {
            int start = in.at;
            Term term;
            if (in.peek() == '(') {
                term = indexed(in);
                in.key(keys, in.slice(start, in.at));
            } else {
                Cursor label = in.quoted();
                in.key(keys, label);
                term = label(label);
            }
            reader.add(term.times(coefficient()), in, start);
        });
        return Kind.DICTIONARY;
    }

    /** {@code ('XIZ', 0.5)}, or with its qubits, {@code ('XZ', [0, 2], 0.5)}. */
    private void readTuple() {
        int start = in.at;
        String close = in.peek() == '[' ? "]" : ")";
        in.expect(close.equals("]") ? "[" : "(");
        in.skipBlank();
        if (in.peek() == '(') {
            Term term = indexed(in);
            in.expect(",");
            reader.add(term.times(coefficient()), in, start);
        } else {
            Cursor label = in.quoted();
            in.expect(",");
            Cursor ahead = in.slice(in.at, in.end);
            ahead.value();
            if (ahead.take(",") && !ahead.take(close)) {
                onQubits(label).add(coefficient(), in, start);
            } else {
                reader.add(label(label).times(coefficient()), in, start);
            }
        }
        in.take(",");
        in.expect(close);
    }

    private SparseTerm onQubits(Cursor letters) {
        if (letters.rest().contains("+") || letters.rest().contains("-")) {
            reader.warnings.add("The letters + and - were read as in Qiskit's SparseObservable: as projectors on the"
                    + " eigenstates of X. If they raise and lower a spin, write them with X and Y.");
        }
        SparseTerm term = new SparseTerm(reader);
        in.each("[", "]", () -> {
            if (!SparseTerm.isLetter(letters.peek())) {
                throw letters.expected("I, X, Y, Z or one of 01+-rl", "Give one letter for each qubit listed.");
            }
            term.readQubit(letters.text.charAt(letters.at++), in);
        });
        if (!letters.done()) {
            throw letters.expected("the label's end", "Give one letter for each qubit listed.");
        }
        in.expect(",");
        return term;
    }

    /** A key of OpenFermion's {@code terms}: {@code ((0, 'X'), (2, 'Z'))}, or for fermions {@code ((2, 1), (0, 0))}. */
    private Term indexed(Cursor key) {
        Term term = new Term(Complex.ONE);
        key.each("(", ")", () -> {
            int start = key.at;
            Matcher pair = key.take(INDEXED);
            if (pair == null) {
                throw key.expected(
                        "a pair such as (0, 'X') or (0, 1)", "Save the terms of a QubitOperator or FermionOperator.");
            }
            if (pair.group(2) != null) {
                term.append(
                        reader.labels.qubit(pair.group(1), key, start),
                        pair.group(2).charAt(0));
            } else {
                term.factors.add(
                        reader.labels.ladder(pair.group(1), pair.group(3).equals("1"), key, start));
            }
        });
        return term;
    }

    private void readOperator() {
        if (in.take(".from_list")) {
            in.expect("(");
            in.each("[", "]", this::readTuple);
            in.expect(")");
            return;
        }
        int start = in.at;
        List<Term> terms = new ArrayList<>();
        List<Complex> coefficients = new ArrayList<>();
        in.expect("(");
        in.each("[", "]", () -> {
            terms.add(label(in.quoted()));
            reader.checkCount(terms.size(), in);
        });
        in.expect(",");
        if (in.take("coeffs")) {
            in.expect("=");
        }
        in.each("[", "]", () -> {
            coefficients.add(reader.number(in));
            reader.checkCount(coefficients.size(), in);
        });
        in.expect(")");
        if (terms.size() != coefficients.size()) {
            throw in.error(
                    start,
                    "The operator has " + terms.size() + " labels but " + coefficients.size()
                            + " coefficients. Give one coefficient for each label.");
        }
        for (int index = 0; index < terms.size(); index++) {
            reader.add(terms.get(index).times(coefficients.get(index)), in, start);
        }
    }

    private Term label(Cursor label) {
        Term term = label.peek() == '(' ? indexed(label) : reader.label(label);
        if (!label.done()) {
            throw label.expected("a Pauli label", "Write one such as XIZ or X0 Z2, in capitals.");
        }
        return term;
    }

    private Complex coefficient() {
        if (in.take("[")) {
            Complex real = reader.number(in);
            in.expect(",");
            Complex imaginary = reader.number(in);
            in.expect("]");
            return real.add(imaginary.multiply(Complex.I));
        }
        pairsOnly = false;
        if (!in.atQuote()) {
            return reader.number(in);
        }
        Cursor text = in.quoted();
        Complex number = reader.number(text);
        text.expectEnd();
        return number;
    }
}
