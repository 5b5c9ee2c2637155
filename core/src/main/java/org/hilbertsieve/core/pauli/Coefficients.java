package org.hilbertsieve.core.pauli;

import java.util.function.BiFunction;
import org.hilbertsieve.core.UserException;

/** Reads complex numbers as a Pauli sum's coefficients are written: {@code 0.8j}, {@code (1-2j)}, {@code 1/sqrt(2)}. */
public final class Coefficients {
    private Coefficients() {}

    /**
     * The real and the imaginary part, both finite.
     *
     * @param errors makes the error for a message about an offset in the text
     */
    public static double[] parse(String text, BiFunction<Integer, String, UserException> errors) {
        Cursor in = new Cursor(text, errors);
        var number = new SumReader().number(in);
        in.expectEnd();
        return new double[] {number.getReal(), number.getImaginary()};
    }
}
