package org.hilbertsieve.core.pauli;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.complex.Complex;

/** Reads Qiskit's {@code <SparseObservable with 2 terms on 3 qubits: (1+0j)(X_1 0_0) + (2+0j)()>}. */
final class ObservableLayout {
    static final String START = "<SparseObservable";

    private static final Pattern SIZES =
            Pattern.compile("\\s++with\\s++(\\d{1,9}+)\\s++terms?+\\s++on\\s++(\\d{1,9}+)\\s++qubits?+:");
    private static final String UNCHANGED = "Save str() of the whole observable unchanged.";

    private final SumReader reader;
    private final Cursor in;

    ObservableLayout(SumReader reader, Cursor in) {
        this.reader = reader;
        this.in = in;
    }

    /** Reads the observable, or nothing at all if none comes next. */
    boolean read() {
        if (!in.take(START)) {
            return false;
        }
        int start = in.at;
        Matcher sizes = in.take(SIZES);
        if (sizes == null) {
            throw in.expected("'with N terms on N qubits:'", UNCHANGED);
        }
        int terms = 0;
        if (!in.take("0.0")) {
            do {
                readTerm();
                terms++;
            } while (in.take("+"));
        }
        in.expect(">");
        if (terms != Integer.parseInt(sizes.group(1))) {
            throw in.error(
                    start,
                    "The observable announces " + sizes.group(1) + " terms, but has " + terms + ". " + UNCHANGED);
        }
        reader.labels.declareWidth(Integer.parseInt(sizes.group(2)), in, start);
        return true;
    }

    private void readTerm() {
        in.expect("(");
        int start = in.at;
        Complex coefficient = reader.number(in);
        in.expect(")");
        in.expect("(");
        SparseTerm term = new SparseTerm(reader);
        while (!in.take(")")) {
            char letter = in.peek();
            if (!SparseTerm.isLetter(letter) || in.peek(1) != '_') {
                throw in.expected("a letter on a qubit, such as X_0 or +_1, or ')'", UNCHANGED);
            }
            in.at += 2;
            term.readQubit(letter, in);
        }
        term.add(coefficient, in, start);
    }
}
