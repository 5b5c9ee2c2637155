package org.hilbertsieve.core.pauli;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.complex.Complex;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.model.Model;
import org.jspecify.annotations.Nullable;

/** Reads the labels of one sum, and holds them to one style: dense and equally long, or numbered. */
final class Labels {
    private static final Pattern DENSE = Pattern.compile("[IXYZ]++(?![\\w(])");
    private static final Pattern NUMBERED = Pattern.compile("([IXYZ])(?:_?+(\\d++)|_\\{(\\d++)})(?!\\.)");
    private static final Pattern CALL =
            Pattern.compile("(?:qml\\.)?+(?:Pauli([XYZ])|(I)dentity|([IXYZ]))\\( *+(?:wires *+= *+)?+");
    private static final Pattern WIRE = Pattern.compile("\\d++");

    private int denseWidth;
    private int numberedWidth;

    boolean dense() {
        return denseWidth > 0;
    }

    /** The length of the dense labels, or one more than the highest qubit named. */
    int width() {
        return Math.max(denseWidth, numberedWidth);
    }

    /** Reads {@code XIZ}, {@code X0} or {@code X(0)}, if one comes next. Character j of a dense label is qubit j. */
    @Nullable
    Term read(Cursor in) {
        int start = in.at;
        Term term = new Term(Complex.ONE);
        term.labelled = true;
        Matcher match = in.take(NUMBERED);
        if (match != null) {
            put(term, match.group(1).charAt(0), match.group(match.group(2) != null ? 2 : 3), in, start);
        } else if (in.take(DENSE) != null) {
            readDense(term, in, start);
        } else {
            match = in.take(CALL);
            if (match == null) {
                return null;
            }
            int group = match.group(1) != null ? 1 : match.group(2) != null ? 2 : 3;
            readWires(term, match.group(group).charAt(0), in);
        }
        return term;
    }

    /** Reads a qubit's number, and puts a letter on it. */
    void readQubit(Term term, char letter, Cursor in) {
        in.skipBlank();
        int start = in.at;
        Matcher wire = in.take(WIRE);
        if (wire == null) {
            throw in.expected("a qubit's number", "Number the wires from 0, as PennyLane's map_wires does.");
        }
        put(term, letter, wire.group(), in, start);
    }

    private void readWires(Term term, char letter, Cursor in) {
        if (letter == 'I' && in.take(")")) {
            return;
        }
        boolean listed = in.take("[");
        do {
            readQubit(term, letter, in);
        } while (letter == 'I' && in.take(","));
        if (listed) {
            in.expect("]");
        }
        in.expect(")");
    }

    private void readDense(Term term, Cursor in, int start) {
        String label = in.text.substring(start, in.at);
        if (label.equals("I")) {
            return;
        }
        if (label.length() > Model.MAX_QUBITS) {
            throw in.error(start, tooWide("A label of " + label.length() + " letters"));
        }
        if (dense() && label.length() != denseWidth) {
            throw in.error(
                    start,
                    "The label " + UserException.quote(label) + " has " + label.length() + " letters, but earlier ones"
                            + " have " + denseWidth + ". Give every label a letter for each qubit, with I for none.");
        }
        denseWidth = label.length();
        checkOneStyle(in, start);
        term.dense = true;
        for (int qubit = 0; qubit < denseWidth; qubit++) {
            if (label.charAt(qubit) != 'I') {
                term.factors.add(Term.factor(qubit, Term.LETTERS.indexOf(label.charAt(qubit))));
            }
        }
    }

    private void put(Term term, char letter, String digits, Cursor in, int start) {
        if (digits.length() > 9 || Integer.parseInt(digits) >= Model.MAX_QUBITS) {
            throw in.error(start, tooWide("Qubit " + UserException.quote(digits)));
        }
        int qubit = Integer.parseInt(digits);
        numberedWidth = Math.max(numberedWidth, qubit + 1);
        checkOneStyle(in, start);
        term.factors.add(Term.factor(qubit, Term.LETTERS.indexOf(letter)));
    }

    private void checkOneStyle(Cursor in, int start) {
        if (denseWidth > 0 && numberedWidth > 0) {
            throw in.error(
                    start,
                    "This sum mixes dense labels, such as XIZ, with numbered ones, such as X0 Z2."
                            + " Write all terms in one style.");
        }
    }

    private static String tooWide(String what) {
        return what + " is past the limit of " + Model.MAX_QUBITS + " qubits. Number the qubits in use from 0.";
    }
}
