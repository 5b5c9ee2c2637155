package org.hilbertsieve.core.pauli;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.complex.Complex;
import org.hilbertsieve.core.fermion.FermionOperator;

/** Reads sums and products of numbers and labels, and collects the terms of one operator. */
final class SumReader {
    static final int MAX_NESTING = 64;
    static final int MAX_TERMS = 2_000_000;

    /** Bounds time and memory, also where brackets multiply out to far more than was written. */
    static final long MAX_FACTORS = 50_000_000;

    static final String REAL = "(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?+\\d++)?+";

    private static final String UNIT = "(?:im|[ijJ])(?![a-z])";
    private static final Pattern NUMBER = Pattern.compile("(" + REAL + ")(" + UNIT + ")?+|" + UNIT + "(?!\\w)");

    /** Written without spaces, {@code 1+2j} is one coefficient, unless more arithmetic binds its second half. */
    private static final Pattern COMPLEX =
            Pattern.compile("([+-]?+" + REAL + ")([+-]" + REAL + ")" + UNIT + "(?! *+(?:/|\\* *+[\\d.(s]))");

    private static final Pattern BRACKET = Pattern.compile("(sqrt|(?:np|numpy)\\.(?:float|complex|int)\\d++)?+\\(");

    final Labels labels = new Labels();
    final PauliSum sum = new PauliSum();
    final FermionOperator fermions = new FermionOperator();
    final Set<String> warnings = new LinkedHashSet<>();

    private long factors;
    private int terms;

    /** Adds a term that was read at {@code offset} to the operator. */
    void add(Term term, Cursor in, int offset) {
        checkFinite(term.coefficient, in, offset);
        spend(term.factors.size(), ++terms, in);
        if (labels.style() == Labels.Style.MODES) {
            fermions.add(term.factors, term.coefficient);
        } else {
            sum.add(term);
        }
    }

    /** Reads arithmetic that holds no label, up to the next comma or closing bracket. */
    Complex number(Cursor in) {
        in.skipBlank();
        int start = in.at;
        Complex number = scalar(sum(in, 0), in, start);
        checkFinite(number, in, start);
        return number;
    }

    /** Reads a product with any signs before it, and stops at the end of its last factor. */
    List<Term> signedProduct(Cursor in, int depth) {
        Complex sign = Complex.ONE;
        while (true) {
            in.skipBlank();
            Matcher complex = in.take(COMPLEX);
            if (complex != null) {
                Term first = new Term(
                        new Complex(Double.parseDouble(complex.group(1)), Double.parseDouble(complex.group(2))));
                return product(one(first.times(sign)), in, depth);
            } else if (in.take("-")) {
                sign = sign.negate();
            } else if (!in.take("+")) {
                return product(multiply(one(new Term(sign)), factor(in, depth), in), in, depth);
            }
        }
    }

    private List<Term> sum(Cursor in, int depth) {
        List<Term> all = new ArrayList<>();
        do {
            all.addAll(signedProduct(in, depth));
            checkCount(all.size(), in);
            in.skipBlank();
        } while (in.peek() == '+' || in.peek() == '-');
        return all;
    }

    private List<Term> product(List<Term> first, Cursor in, int depth) {
        List<Term> product = first;
        while (true) {
            int end = in.at;
            boolean broke = in.skipBlank();
            int start = in.at;
            if (in.take("*") || in.take("@")) {
                product = multiply(product, signedFactor(in, depth), in);
            } else if (in.take("/")) {
                Complex divisor = scalar(signedFactor(in, depth), in, start);
                product = multiply(product, one(new Term(divisor.reciprocal())), in);
            } else if (!broke && (Character.isLetter(in.peek()) || in.peek() == '(' || in.peek() == '[')) {
                product = multiply(product, factor(in, depth), in);
            } else {
                in.at = end;
                return product;
            }
        }
    }

    private List<Term> signedFactor(Cursor in, int depth) {
        Complex sign = in.take("-") ? Complex.ONE.negate() : Complex.ONE;
        return multiply(one(new Term(sign)), factor(in, depth), in);
    }

    private List<Term> factor(Cursor in, int depth) {
        in.skipBlank();
        int start = in.at;
        Term label = labels.read(in);
        if (label != null) {
            return one(label);
        }
        Matcher number = in.take(NUMBER);
        if (number != null) {
            double value = number.group(1) == null ? 1 : Double.parseDouble(number.group(1));
            boolean real = number.group(1) != null && number.group(2) == null;
            return one(new Term(real ? new Complex(value) : new Complex(0, value)));
        }
        if (in.take("[")) {
            Term ladders = labels.readLadders(in);
            Term string = ladders.factors.isEmpty() ? label(in) : ladders;
            if (!in.take("]")) {
                throw in.expected(
                        "a Pauli such as X0, a mode such as 2^ or 2, or ']'",
                        "Write a term as OpenFermion prints it, such as [X0 Z1] or [2^ 0].");
            }
            return one(string);
        }
        Matcher bracket = in.take(BRACKET);
        if (bracket == null) {
            throw in.expected(
                    "a number or a Pauli label",
                    "Write terms such as 0.5 XXI or 0.5 X0 X1, in capitals and with a value for every parameter.");
        }
        if (depth == MAX_NESTING) {
            throw in.error(start, "Brackets nest more than " + MAX_NESTING + " deep. Multiply them out.");
        }
        List<Term> inner = sum(in, depth + 1);
        in.expect(")");
        return "sqrt".equals(bracket.group(1))
                ? one(new Term(scalar(inner, in, start).sqrt()))
                : inner;
    }

    /** Reads as many labels as follow each other, such as {@code X0 Z1}. None at all is the identity. */
    Term label(Cursor in) {
        Term string = new Term(Complex.ONE);
        string.labelled = true;
        while (true) {
            in.skipBlank();
            Term next = labels.read(in);
            if (next == null) {
                return string;
            }
            multiply(one(string), one(next), in);
        }
    }

    /** The terms of {@code left} may be changed and used again. */
    List<Term> multiply(List<Term> left, List<Term> right, Cursor in) {
        checkCount((long) left.size() * right.size(), in);
        List<Term> product = new ArrayList<>();
        for (Term a : left) {
            for (Term b : right) {
                if (a.dense && b.dense) {
                    throw in.error(
                            in.at - 1,
                            "One term has two dense labels. Write a label without spaces, such as XX,"
                                    + " and put + or - between terms.");
                }
                boolean inPlace = right.size() == 1;
                spend(
                        1L + (inPlace ? 0 : a.factors.size()) + (inPlace && left.size() == 1 ? 0 : b.factors.size()),
                        0,
                        in);
                product.add((inPlace ? a : new Term(Complex.ONE).times(a)).times(b));
            }
        }
        return product;
    }

    void checkCount(long termCount, Cursor in) {
        spend(0, termCount, in);
    }

    private void spend(long moreFactors, long termCount, Cursor in) {
        factors += moreFactors;
        if (factors > MAX_FACTORS || termCount > MAX_TERMS) {
            throw in.error(
                    in.at,
                    "The sum multiplies out to more than " + MAX_TERMS + " terms or " + MAX_FACTORS
                            + " factors, the limit. Leave out the diagonal terms, which connect no states.");
        }
    }

    private static Complex scalar(List<Term> terms, Cursor in, int start) {
        Complex total = Complex.ZERO;
        for (Term term : terms) {
            if (term.labelled) {
                throw in.error(start, "A Pauli label stands where a number must. Write one such as 0.5 or 0.8j.");
            }
            total = total.add(term.coefficient);
        }
        return total;
    }

    private static void checkFinite(Complex number, Cursor in, int offset) {
        if (number.isNaN() || number.isInfinite()) {
            throw in.error(offset, "This number is not finite. Check it for a division by zero or a huge exponent.");
        }
    }

    private static List<Term> one(Term term) {
        return List.of(term);
    }
}
