package org.hilbertsieve.core.conserved;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hilbertsieve.core.model.Law;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.state.Levels;
import org.hilbertsieve.core.state.State;
import org.jspecify.annotations.Nullable;

/**
 * A sum of Z strings, or a product of Zs, that has one value on each subspace. Z is +1 for bit 0. In a model with more
 * levels it is a sum of {@link #siteTerms} instead. Immutable.
 */
public final class Quantity implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String formula;
    private final int modulus;
    private final List<Term> terms;
    private final AlikeStrings[] groups;
    private final @Nullable OnSites onSites;

    /** The digit on a site, or with a level, 1 if the site has that level and else 0; and its weight. */
    public record SiteTerm(int site, int level, long coefficient) implements Serializable {
        /** In place of a level. */
        public static final int DIGIT = -1;

        int valueAt(int digit) {
            return level == DIGIT ? digit : digit == level ? 1 : 0;
        }
    }

    private record OnSites(Levels levels, int qubits, List<SiteTerm> terms) implements Serializable {
        long valueOf(long[] words) {
            long value = 0;
            for (SiteTerm term : terms) {
                value += term.coefficient * term.valueAt(levels.digit(words, qubits, term.site));
            }
            return value;
        }
    }

    /**
     * A Z string and its weight. The terms of a parity are its single qubits.
     *
     * @param z the qubits, ascending
     */
    public record Term(List<Integer> z, long coefficient) implements Serializable {
        public Term {
            z = List.copyOf(z);
        }
    }

    /**
     * Strings of one shape and weight, evaluated 64 at a time.
     *
     * @param starts for each qubit of the shape, the bit of the state that lines up with bit 0 of {@code mask}
     */
    private record AlikeStrings(int[] starts, long mask, long coefficient) implements Serializable {}

    Quantity(int qubits, String formula, int modulus, List<Term> terms) {
        this(qubits, formula, modulus, terms, null);
    }

    private Quantity(int qubits, String formula, int modulus, List<Term> terms, @Nullable OnSites onSites) {
        this.onSites = onSites;
        this.formula = formula;
        this.modulus = modulus;
        this.terms = List.copyOf(terms);
        record Key(List<Integer> starts, long coefficient) {}
        Map<Key, Long> masks = new LinkedHashMap<>();
        for (Term term : terms) {
            int bit = (qubits - 1 - term.z().get(term.z().size() - 1)) % Long.SIZE;
            List<Integer> starts =
                    term.z().stream().map(qubit -> qubits - 1 - qubit - bit).toList();
            masks.merge(new Key(starts, term.coefficient()), 1L << bit, (left, right) -> left | right);
        }
        this.groups = masks.entrySet().stream()
                .map(entry -> new AlikeStrings(
                        entry.getKey().starts().stream()
                                .mapToInt(Integer::intValue)
                                .toArray(),
                        entry.getValue(),
                        entry.getKey().coefficient()))
                .toArray(AlikeStrings[]::new);
    }

    static Quantity onSites(Model model, String formula, int modulus, List<SiteTerm> terms) {
        return new Quantity(
                model.qubits(),
                formula,
                modulus,
                List.of(),
                new OnSites(model.levels(), model.qubits(), List.copyOf(terms)));
    }

    /** What a law of one pass holds fixed. */
    public static Quantity of(Law law, int qubits, String formula) {
        return law.isParity()
                ? new Quantity(
                        qubits,
                        formula,
                        2,
                        law.terms().get(0).qubits().stream()
                                .map(qubit -> new Term(List.of(qubit), 1))
                                .toList())
                : new Quantity(
                        qubits,
                        formula,
                        0,
                        law.terms().stream()
                                .map(term -> new Term(term.qubits(), term.coefficient()))
                                .toList());
    }

    /** Such as {@code sum_i Z[i] Z[i+1]}. A long, irregular one is cut short; {@link #terms} never is. */
    public String formula() {
        return formula;
    }

    /** 0 for a sum, and 2 for a parity. A sum of digits may be conserved modulo any number. */
    public int modulus() {
        return modulus;
    }

    public List<Term> terms() {
        return terms;
    }

    /** Empty in a model of qubits. */
    public List<SiteTerm> siteTerms() {
        return onSites == null ? List.of() : onSites.terms;
    }

    /** The sum on a state's {@link State#words words}; for a parity, the number of ones on its qubits modulo 2. */
    public long valueOf(long[] words) {
        if (onSites != null) {
            return modulus == 0 ? onSites.valueOf(words) : onSites.valueOf(words) % modulus;
        }
        long value = 0;
        for (AlikeStrings group : groups) {
            long negative = 0;
            for (int start : group.starts()) {
                int word = start >>> 6;
                negative ^= words[word] >>> start;
                if ((start & 63) != 0 && word + 1 < words.length) {
                    negative ^= words[word + 1] << -start;
                }
            }
            int count = Long.bitCount(negative & group.mask());
            value += modulus == 2 ? count : group.coefficient() * (Long.bitCount(group.mask()) - 2L * count);
        }
        return modulus == 2 ? value & 1 : value;
    }

    @Override
    public String toString() {
        return formula;
    }
}
