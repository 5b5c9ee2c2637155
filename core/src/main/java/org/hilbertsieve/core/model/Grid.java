package org.hilbertsieve.core.model;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hilbertsieve.core.UserException;

/** A rectangle of qubits, numbered row by row. */
public record Grid(int rows, int columns) {
    private static final Pattern SHAPE = Pattern.compile("(\\d{1,9})[xX×](\\d{1,9})");

    public Grid {
        if (rows < 1 || columns < 1 || (long) rows * columns > Model.MAX_QUBITS) {
            throw new UserException("--grid " + rows + "x" + columns + " must hold 1 to " + Model.MAX_QUBITS
                    + " qubits. Give a shape such as 3x4.");
        }
    }

    public static Grid parse(String text) {
        Matcher shape = SHAPE.matcher(text.strip());
        if (!shape.matches()) {
            throw new UserException(
                    "--grid " + UserException.quote(text) + " is not rows by columns. Write it as 3x4.");
        }
        return new Grid(Integer.parseInt(shape.group(1)), Integer.parseInt(shape.group(2)));
    }

    public int qubits() {
        return rows * columns;
    }

    @Override
    public String toString() {
        return rows + "x" + columns;
    }
}
