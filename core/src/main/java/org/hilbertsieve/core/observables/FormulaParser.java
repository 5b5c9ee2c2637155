package org.hilbertsieve.core.observables;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.state.Levels;
import org.jspecify.annotations.Nullable;

/** Reads a real polynomial in {@code Z3} and {@code N3}, with brackets, division by numbers and whole powers. */
final class FormulaParser {
    static final int MAX_TERMS = 100_000;

    /** Bounds the time of multiplying out, to about a second. */
    private static final long MAX_PRODUCTS = 2_000_000;

    private static final int MAX_NESTING = 64;

    /** Squares of values, times weights, must stay far from overflow. */
    private static final double MAX_VALUE = 1e100;

    private static final Pattern NUMBER = Pattern.compile("(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?+\\d++)?+");
    private static final Pattern VARIABLE = Pattern.compile("([ZN])(?:(\\d++)(?!\\.)|\\[(\\d++)])");
    private static final Pattern EXPONENT = Pattern.compile("\\d{1,3}+(?![\\d.])");
    private static final Pattern OFF_DIAGONAL = Pattern.compile("[XY](?:\\d++|\\[\\d++])?+");

    private final String name;
    private final String text;
    private final int bits;
    private final Levels levels;
    private int at;
    private long products;

    private FormulaParser(String name, String text, int bits, Levels levels) {
        this.levels = levels;
        this.name = name;
        this.text = text.replace('\u2212', '-');
        this.bits = bits;
    }

    /** @param bits the characters of a shot */
    static Polynomial parse(String name, String formula, int bits, Levels levels) {
        FormulaParser parser = new FormulaParser(name, formula, bits, levels);
        Polynomial whole = parser.sum(0);
        if (parser.at < formula.length()) {
            throw parser.expected("+, -, * or the end", "Write a number before its factors, as in 0.5 Z0 Z1.");
        }
        if (!(whole.bound() <= MAX_VALUE)) {
            throw parser.error(0, "its values can pass " + MAX_VALUE + ", the limit. Choose a larger unit.");
        }
        return whole;
    }

    /** The one step from a formula's letters to the bits of a shot. */
    private Polynomial variable(Matcher found) {
        String digits = found.group(2) != null ? found.group(2) : found.group(3);
        int bit = digits.length() > 9 ? Integer.MAX_VALUE : Integer.parseInt(digits);
        if (bit >= bits) {
            throw error(
                    found.start(),
                    UserException.quote(found.group()) + " names no bit, since a shot has bits 0 to " + (bits - 1)
                            + ". Count them from 0.");
        }
        if (found.group(1).equals("Z")) {
            if (!levels.areQubits()) {
                throw error(
                        found.start(),
                        "Z belongs to a qubit, but a site has " + levels.count() + " levels. Write N" + bit
                                + " for its digit; a spin 1 is N" + bit + " - 1.");
            }
            return Polynomial.of(1, Product.sign(bit));
        }
        Polynomial digit = new Polynomial();
        int[] qubits = levels.qubitsOf(bit);
        for (int j = 0; j < qubits.length; j++) {
            digit.add(1 << qubits.length - 1 - j, Polynomial.of(1, Product.equal(qubits[j], 1)));
        }
        return digit;
    }

    private Polynomial sum(int depth) {
        Polynomial sum = new Polynomial();
        do {
            int start = at;
            sum.add(1, product(depth));
            checkSize(sum, start);
        } while (peek() == '+' || peek() == '-');
        return sum.folded();
    }

    private Polynomial product(int depth) {
        Polynomial product = signedPower(depth);
        while (true) {
            char next = peek();
            int start = at;
            if (take("*")) {
                product = multiply(product, signedPower(depth), start);
            } else if (take("/")) {
                product = multiply(product, reciprocal(signedPower(depth), start), start);
            } else if (next == '(' || Character.isLetter(next)) {
                product = multiply(product, signedPower(depth), start);
            } else {
                return product;
            }
        }
    }

    private Polynomial signedPower(int depth) {
        double sign = 1;
        while (peek() == '+' || peek() == '-') {
            sign *= text.charAt(at++) == '-' ? -1 : 1;
        }
        int start = at;
        Polynomial base = atom(depth);
        int exponent = 1;
        if (take("^") || take("**")) {
            Matcher digits = take(EXPONENT);
            if (digits == null) {
                throw expected("a whole power from 0 to 999", "Write one as in (Z0 + Z1)^2.");
            }
            exponent = Integer.parseInt(digits.group());
        }
        Polynomial power = Polynomial.constant(sign);
        for (int turn = 0; turn < exponent; turn++) {
            power = multiply(power, base, start);
        }
        return power;
    }

    private Polynomial atom(int depth) {
        Matcher found = take(VARIABLE);
        if (found != null) {
            return variable(found);
        }
        found = take(NUMBER);
        if (found != null) {
            return Polynomial.constant(Double.parseDouble(found.group()));
        }
        int start = at;
        found = take(OFF_DIAGONAL);
        if (found != null) {
            throw error(
                    start,
                    UserException.quote(found.group()) + " is not diagonal, so shots cannot show it. Write Z for the"
                            + " Pauli that the bit measured.");
        }
        if (!take("(")) {
            throw expected("a number, a bracket, or a factor such as Z3 or N3", "Write a term as in 0.5 Z0 N1.");
        }
        if (depth == MAX_NESTING) {
            throw error(start, "brackets nest more than " + MAX_NESTING + " deep. Multiply them out.");
        }
        Polynomial inner = sum(depth + 1);
        if (!take(")")) {
            throw expected("')'", "Close the bracket at character " + (start + 1) + ".");
        }
        return inner;
    }

    private Polynomial reciprocal(Polynomial divisor, int place) {
        double value = divisor.asConstant();
        if (!Double.isFinite(value) || value == 0) {
            throw error(place, "a divisor must be a finite number other than 0. For a ratio, name two observables.");
        }
        return Polynomial.constant(1 / value);
    }

    private Polynomial multiply(Polynomial left, Polynomial right, int place) {
        products += (long) left.terms().size() * right.terms().size();
        if (products > MAX_PRODUCTS) {
            throw error(
                    place,
                    "multiplying it out takes more than " + MAX_PRODUCTS + " products, the limit. Use lower powers.");
        }
        return checkSize(left.times(right), place);
    }

    private Polynomial checkSize(Polynomial polynomial, int place) {
        if (polynomial.terms().size() > MAX_TERMS) {
            throw error(place, "it multiplies out to more than " + MAX_TERMS + " terms, the limit. Split it.");
        }
        return polynomial;
    }

    /** Passes blanks, and gives the next character, or a space at the end. */
    private char peek() {
        while (at < text.length() && (Character.isWhitespace(text.charAt(at)) || text.charAt(at) == '\u00a0')) {
            at++;
        }
        return at < text.length() ? text.charAt(at) : ' ';
    }

    private boolean take(String symbol) {
        boolean found = peek() != ' ' && text.startsWith(symbol, at);
        at += found ? symbol.length() : 0;
        return found;
    }

    private @Nullable Matcher take(Pattern pattern) {
        peek();
        Matcher match = pattern.matcher(text).region(at, text.length());
        if (!match.lookingAt()) {
            return null;
        }
        at = match.end();
        return match;
    }

    private UserException expected(String wanted, String nextStep) {
        String found = at == text.length()
                ? "the end"
                : UserException.quote(text.substring(at, Math.min(text.length(), at + 12)));
        return error(at, "expected " + wanted + ", but found " + found + ". " + nextStep);
    }

    private UserException error(int place, String message) {
        return new UserException("The observable " + UserException.quote(name) + ", at character " + (place + 1)
                + " of " + UserException.quote(text) + ": " + message);
    }
}
