package org.hilbertsieve.core.pauli;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.complex.Complex;
import org.hilbertsieve.core.UserException;

/** Reads a {@code cirq.PauliSum} from {@code repr} or {@code cirq.to_json}. Its {@code str} is a formula. */
final class CirqLayout {
    private static final Pattern JSON_START = Pattern.compile("(?s)\\{\\s*+\"(?:cirq_type|items\".*\"PauliSum)\"");
    private static final Pattern PAULI = Pattern.compile("cirq\\.([XYZ])\\b");
    private static final Pattern COORDINATE = Pattern.compile("-?+\\d{1,9}+");

    private final SumReader reader;
    private final Cursor in;

    CirqLayout(SumReader reader, Cursor in) {
        this.reader = reader;
        this.in = in;
    }

    /** Reads the sum, or nothing at all if it is in neither form. */
    boolean read() {
        if (in.take("cirq.PauliSum")) {
            List.of("(", "cirq.LinearDict", "(").forEach(in::expect);
            in.each("{", "}", this::readPrintedTerm);
            List.of(")", ")").forEach(in::expect);
            return true;
        }
        if (!in.startsWith(JSON_START)) {
            return false;
        }
        JsonObject sum = new JsonObject(in);
        sum.type("PauliSum");
        Cursor items = sum.field("items");
        items.each("[", "]", () -> readSavedTerm(items));
        return true;
    }

    /** {@code frozenset({(cirq.LineQubit(0), cirq.X)}): (0.5+0j)} */
    private void readPrintedTerm() {
        int start = in.at;
        Term term = new Term(Complex.ONE);
        List.of("frozenset", "(").forEach(in::expect);
        if (!in.take(")")) {
            in.each("{", "}", () -> {
                in.expect("(");
                int qubit = reader.labels.readQubit(in);
                in.expect(",");
                in.skipBlank();
                Matcher pauli = in.take(PAULI);
                if (pauli == null) {
                    throw in.expected("cirq.X, cirq.Y or cirq.Z", "Save repr() of the sum unchanged.");
                }
                term.append(qubit, pauli.group(1).charAt(0));
                in.expect(")");
            });
            in.expect(")");
        }
        in.expect(":");
        reader.add(term.times(reader.number(in)), in, start);
    }

    /** {@code [[[qubit, Pauli], ...], coefficient]} */
    private void readSavedTerm(Cursor items) {
        int start = items.at;
        Term term = new Term(Complex.ONE);
        items.expect("[");
        items.each("[", "]", () -> {
            items.expect("[");
            int qubit = savedQubit(new JsonObject(items));
            items.expect(",");
            String pauli = new JsonObject(items).type("_PauliX", "_PauliY", "_PauliZ");
            term.append(qubit, pauli.charAt(pauli.length() - 1));
            items.expect("]");
        });
        items.expect(",");
        items.skipBlank();
        if (items.peek() == '{') {
            JsonObject complex = new JsonObject(items);
            complex.type("complex");
            term.times(number(complex.field("imag")).multiply(Complex.I).add(number(complex.field("real"))));
        } else {
            term.times(reader.number(items));
        }
        items.expect("]");
        reader.add(term, items, start);
    }

    private Complex number(Cursor value) {
        Complex number = reader.number(value);
        value.expectEnd();
        return number;
    }

    private int savedQubit(JsonObject qubit) {
        IntList coordinates = new IntArrayList();
        boolean line = qubit.type("LineQubit", "GridQubit").equals("LineQubit");
        for (String name : line ? List.of("x") : List.of("row", "col")) {
            Cursor value = qubit.field(name);
            Matcher digits = value.take(COORDINATE);
            if (digits == null) {
                throw value.expected("a whole number", "Save the sum again with cirq.to_json.");
            }
            value.expectEnd();
            coordinates.add(Integer.parseInt(digits.group()));
        }
        return reader.labels.cirqQubit(coordinates, in, qubit.start);
    }

    /** The text of each field of an object. */
    private static final class JsonObject {
        private final Map<String, Cursor> fields = new HashMap<>();
        private final Cursor in;
        private final int start;

        JsonObject(Cursor in) {
            in.skipBlank();
            this.in = in;
            this.start = in.at;
            Set<String> keys = new HashSet<>();
            in.each("{", "}", () -> fields.put(in.key(keys, in.quoted()), in.value()));
        }

        Cursor field(String name) {
            Cursor value = fields.get(name);
            if (value == null) {
                throw in.error(start, "This object has no key '" + name + "'. Save a cirq.PauliSum with cirq.to_json.");
            }
            return value;
        }

        String type(String... allowed) {
            String type = field("cirq_type").quoted().rest();
            if (!List.of(allowed).contains(type)) {
                throw in.error(
                        start,
                        "This is Cirq's " + UserException.quote(type) + ", but must be " + String.join(" or ", allowed)
                                + ". Save a cirq.PauliSum with a value for every parameter, or for a circuit use"
                                + " --circuit.");
            }
            return type;
        }
    }
}
