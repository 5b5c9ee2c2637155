package org.hilbertsieve.core.observables;

import java.io.Serializable;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** A real function of a shot's bits, as a sum of products. Only {@link #add} changes one. */
final class Polynomial implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Map<Product, Double> terms = new LinkedHashMap<>();

    static Polynomial of(double coefficient, Product product) {
        Polynomial single = new Polynomial();
        single.add(coefficient, product);
        return single;
    }

    static Polynomial constant(double value) {
        return of(value, Product.ONE);
    }

    /** No coefficient is 0. */
    Map<Product, Double> terms() {
        return Collections.unmodifiableMap(terms);
    }

    /** NaN unless this is a number. */
    double asConstant() {
        return terms.keySet().stream().allMatch(Product.ONE::equals)
                ? terms.getOrDefault(Product.ONE, 0.0)
                : Double.NaN;
    }

    /** A bound on the size of any value. */
    double bound() {
        return terms.values().stream().mapToDouble(Math::abs).sum();
    }

    void add(double factor, Polynomial other) {
        other.terms.forEach((product, coefficient) -> add(factor * coefficient, product));
    }

    Polynomial times(Polynomial other) {
        Polynomial result = new Polynomial();
        terms.forEach((left, a) ->
                other.terms.forEach((right, b) -> result.add(a * b * left.scaleWith(right), left.times(right))));
        return result;
    }

    /** Makes one term of a sum such as 1 - N0 or 1 + Z0, so that a product of many does not multiply out. */
    Polynomial folded() {
        BitSet support = new BitSet();
        terms.keySet().forEach(product -> support.or(product.support()));
        if (support.cardinality() != 1) {
            return this;
        }
        int bit = support.nextSetBit(0);
        double[] at = new double[2];
        terms.forEach((product, coefficient) -> {
            at[0] += coefficient * product.factor(bit, 0);
            at[1] += coefficient * product.factor(bit, 1);
        });
        if (at[0] == 0 || at[1] == 0) {
            return of(at[0] + at[1], Product.equal(bit, at[0] == 0 ? 1 : 0));
        }
        return at[0] == -at[1] ? of(at[0], Product.sign(bit)) : this;
    }

    /** With other numbers for the bits, of which several may get the same. */
    Polynomial renumbered(IntUnaryOperator number) {
        Polynomial result = new Polynomial();
        terms.forEach((product, coefficient) -> {
            Polynomial term = constant(coefficient);
            for (int bit : product.support().stream().toArray()) {
                int target = number.applyAsInt(bit);
                term = term.times(of(
                        1,
                        product.signs().get(bit)
                                ? Product.sign(target)
                                : Product.equal(target, product.ones().get(bit) ? 1 : 0)));
            }
            result.add(1, term);
        });
        return result;
    }

    private void add(double coefficient, Product product) {
        if (coefficient != 0) {
            terms.merge(product, coefficient, (a, b) -> a + b == 0 ? null : a + b);
        }
    }
}
