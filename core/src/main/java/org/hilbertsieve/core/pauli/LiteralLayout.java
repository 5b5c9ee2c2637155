package org.hilbertsieve.core.pauli;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.math3.complex.Complex;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.state.BitOrder;
import org.jspecify.annotations.Nullable;

/** Reads a sum that is JSON or printed Python: a dictionary, a list of pairs, or a Qiskit operator. */
final class LiteralLayout {
    /** A layout, and the order of dense labels if the layout fixes it. */
    enum Kind {
        TEXT("text", null),
        DICTIONARY("dictionary", null),
        LIST("list", null),
        SYMMER("symmer", BitOrder.Q0_FIRST),
        QISKIT("SparsePauliOp", BitOrder.Q0_LAST);

        final String title;
        final @Nullable BitOrder order;

        Kind(String title, @Nullable BitOrder order) {
            this.title = title;
            this.order = order;
        }
    }

    private static final Pattern LIST_START = Pattern.compile("\\[\\s*+[(\\[]");
    private static final Pattern WRAPPER_START = Pattern.compile("\\{\\s*+[\"'][^\"']*?[a-hk-w]");

    private final Expressions reader;
    private final Cursor in;
    private boolean pairsOnly = true;

    LiteralLayout(Expressions reader, Cursor in) {
        this.reader = reader;
        this.in = in;
    }

    /** Reads to the end of the text, or nothing at all if it is none of these layouts. */
    Optional<Kind> read() {
        Kind kind;
        if (in.take("SparsePauliOp")) {
            readOperator();
            kind = Kind.QISKIT;
        } else if (startsWith(WRAPPER_START)) {
            kind = readWrapper();
        } else if (in.peek() == '{' || startsWith(LIST_START)) {
            kind = readTerms();
        } else {
            return Optional.empty();
        }
        in.expectEnd();
        return Optional.of(kind);
    }

    private boolean startsWith(Pattern pattern) {
        return in.slice(in.at, in.end).take(pattern) != null;
    }

    /** Symmer keeps pairs of real and imaginary parts under {@code hamiltonian}, and the molecule under {@code data}. */
    private Kind readWrapper() {
        int start = in.at;
        Set<String> keys = new HashSet<>();
        List<Kind> found = new ArrayList<>();
        each("{", "}", () -> {
            if (key(keys).equalsIgnoreCase("hamiltonian")) {
                found.add(readTerms());
            } else {
                skipValue();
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
            each("[", "]", this::readTuple);
            return Kind.LIST;
        }
        Set<String> keys = new HashSet<>();
        each("{", "}", () -> {
            int start = in.at;
            Term term = label(in.slice(start + 1, start + 1 + key(keys).length()));
            reader.add(term.times(coefficient()), in, start);
        });
        return Kind.DICTIONARY;
    }

    /** {@code ('XIZ', 0.5)}, or with its qubits, {@code ('XZ', [0, 2], 0.5)}. */
    private void readTuple() {
        int start = in.at;
        String close = in.peek() == '[' ? "]" : ")";
        in.expect(close.equals("]") ? "[" : "(");
        Cursor label = quoted();
        in.expect(",");
        Cursor ahead = in.slice(in.at, in.end);
        new LiteralLayout(reader, ahead).skipValue();
        Term term = ahead.take(",") && !ahead.take(close) ? onQubits(label) : label(label);
        reader.add(term.times(coefficient()), in, start);
        in.take(",");
        in.expect(close);
    }

    private Term onQubits(Cursor letters) {
        Term term = new Term(Complex.ONE);
        each("[", "]", () -> {
            if (Term.LETTERS.indexOf(letters.peek()) < 0) {
                throw letters.expected("I, X, Y or Z", "Give one letter for each qubit listed.");
            }
            reader.labels.readQubit(term, letters.text.charAt(letters.at++), in);
        });
        if (!letters.done()) {
            throw letters.expected("the label's end", "Give one letter for each qubit listed.");
        }
        in.expect(",");
        return term;
    }

    private void readOperator() {
        if (in.take(".from_list")) {
            in.expect("(");
            each("[", "]", this::readTuple);
            in.expect(")");
            return;
        }
        int start = in.at;
        List<Term> terms = new ArrayList<>();
        List<Complex> coefficients = new ArrayList<>();
        in.expect("(");
        each("[", "]", () -> {
            terms.add(label(quoted()));
            reader.checkCount(terms.size(), in);
        });
        in.expect(",");
        if (in.take("coeffs")) {
            in.expect("=");
        }
        each("[", "]", () -> {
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
        Term term = reader.label(label);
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
        if (!atQuote()) {
            return reader.number(in);
        }
        Cursor text = quoted();
        Complex number = reader.number(text);
        text.expectEnd();
        return number;
    }

    private String key(Set<String> earlier) {
        Cursor quoted = quoted();
        String key = in.text.substring(quoted.at, quoted.end);
        if (!earlier.add(key)) {
            throw in.error(
                    quoted.at,
                    "The key " + UserException.quote(key) + " comes twice, so one value would be lost. Merge the two.");
        }
        in.expect(":");
        return key;
    }

    private void each(String open, String close, Runnable item) {
        in.expect(open);
        while (!in.take(close)) {
            if (in.take("...")) {
                throw in.error(
                        in.at - 3,
                        "'...' stands for terms that were left out in printing. Print the operator again after"
                                + " numpy.set_printoptions(threshold=sys.maxsize).");
            }
            item.run();
            if (!in.take(",")) {
                in.expect(close);
                return;
            }
        }
    }

    private boolean atQuote() {
        return in.peek() == '"' || in.peek() == '\'';
    }

    /** Passes a string, and gives what is between its quotes. */
    private Cursor quoted() {
        in.skipBlank();
        if (!atQuote()) {
            throw in.expected("a label in quotes", "Write it as \"XIZ\", and check that the text is not cut off.");
        }
        char quote = in.peek();
        int start = ++in.at;
        while (in.peek() != quote) {
            if (in.done()) {
                throw in.error(start - 1, "This quote is never closed. Check that the text is not cut off.");
            }
            in.at += in.peek() == '\\' ? 2 : 1;
        }
        return in.slice(start, in.at++);
    }

    /** Passes a value of any depth without building it. */
    private void skipValue() {
        int depth = 0;
        while (!in.done() && (depth > 0 || ",)]}".indexOf(in.peek()) < 0)) {
            if (atQuote()) {
                quoted();
            } else {
                depth += "([{".indexOf(in.peek()) >= 0 ? 1 : ")]}".indexOf(in.peek()) >= 0 ? -1 : 0;
                in.at++;
            }
            in.skipBlank();
        }
    }
}
