package org.hilbertsieve.core.observables;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.state.Levels;

/**
 * What a run measures, and where {@link Sums} keep it. Observables are numbered from 0: first the formulas, then each
 * family, whose pairs ascend by their first bit and then by their second. Immutable.
 */
public final class Observables implements Serializable {
    public static final Observables NONE = new Observables(0, Levels.QUBITS, List.of(), List.of(), List.of(), false);

    /** The first places in the sums: those of the weights, of their sizes, and of the rows. */
    static final int WEIGHT = 0;

    static final int MAGNITUDE = 1;
    static final int ROWS = 2;

    private static final long serialVersionUID = 1L;
    private static final Pattern OF_A_FAMILY = Pattern.compile("Z\\[\\d+]|(ZZ|MI)\\[\\d+,\\d+]");

    private final int bits;
    private final Levels levels;
    private final List<String> names;

    /** The named ones, and then any that {@link #ofLevels} adds. */
    private final List<Polynomial> formulas;

    private final List<Family> families;
    private final boolean countsOnes;

    private Observables(
            int bits,
            Levels levels,
            List<String> names,
            List<Polynomial> formulas,
            List<Family> families,
            boolean countsOnes) {
        this.bits = bits;
        this.levels = levels;
        this.names = names;
        this.formulas = formulas;
        this.families = families;
        this.countsOnes = countsOnes;
    }

    /**
     * @param sites the characters of a shot
     * @param formulas by name
     * @param densities whether {@link GroupSums#odds} is wanted, even with no family
     */
    public static Observables of(
            int sites, Levels levels, Map<String, String> formulas, Collection<Family> families, boolean densities) {
        if (!levels.areQubits() && !families.isEmpty()) {
            throw new UserException("--observables gives figures of qubits, but this model's sites have "
                    + levels.count() + " levels. Name each figure instead, as in --observable n3=N3.");
        }
        List<Polynomial> parsed = new ArrayList<>();
        formulas.forEach((name, formula) -> {
            if (name.isBlank()
                    || (!families.isEmpty() && OF_A_FAMILY.matcher(name).matches())) {
                throw new UserException("An observable is named " + UserException.quote(name) + ", but a name must not"
                        + " be empty, or like those that --observables gives. Choose another.");
            }
            parsed.add(FormulaParser.parse(name, formula, sites, levels));
        });
        if (densities && !levels.areQubits()) {
            parsed.addAll(ofLevels(sites, levels));
        }
        List<Family> sorted = families.stream().distinct().sorted().toList();
        Observables observables = new Observables(
                sites * levels.bits(),
                levels,
                List.copyOf(formulas.keySet()),
                parsed,
                sorted,
                levels.areQubits() && (densities || !sorted.isEmpty()));
        observables.load().check(1);
        return observables;
    }

    /** For each level of each site, 1 if a shot has it. */
    private static List<Polynomial> ofLevels(int sites, Levels levels) {
        List<Polynomial> all = new ArrayList<>();
        for (int site = 0; site < sites; site++) {
            int[] qubits = levels.qubitsOf(site);
            for (int level = 0; level < levels.count(); level++) {
                Product product = Product.ONE;
                for (int j = 0; j < qubits.length; j++) {
                    product = product.times(Product.equal(qubits[j], level >> qubits.length - 1 - j & 1));
                }
                all.add(Polynomial.of(1, product));
            }
        }
        return all;
    }

    public Load load() {
        boolean forRepair = countsOnes && families.isEmpty();
        return new Load(
                formulas.size()
                        + (forRepair
                                ? bits
                                : families.stream()
                                        .mapToLong(family -> family.size(bits))
                                        .sum()),
                forRepair || formulas.size() > named());
    }

    /** Whether a scan has nothing to add up. */
    public boolean isIdle() {
        return formulas.isEmpty() && !countsOnes;
    }

    public int bits() {
        return bits;
    }

    public int count() {
        return named()
                + (int) families.stream().mapToLong(family -> family.size(bits)).sum();
    }

    /** How many are formulas. */
    public int named() {
        return names.size();
    }

    public List<Family> families() {
        return families;
    }

    /** The number of a family's first observable. */
    public int first(Family family) {
        return named()
                + (int) families.stream()
                        .filter(other -> other.compareTo(family) < 0)
                        .mapToLong(other -> other.size(bits))
                        .sum();
    }

    public int count(Family family) {
        return (int) family.size(bits);
    }

    /** The number of a pair among all pairs. */
    public int pair(int lower, int higher) {
        return lower * (2 * bits - lower - 1) / 2 + higher - lower - 1;
    }

    public List<String> names() {
        List<String> all = new ArrayList<>(names);
        for (Family family : families) {
            for (int i = 0; i < bits; i++) {
                if (family == Family.Z) {
                    all.add("Z[" + i + "]");
                }
                for (int j = i + 1; family != Family.Z && j < bits; j++) {
                    all.add(family.name() + "[" + i + "," + j + "]");
                }
            }
        }
        return all;
    }

    Levels levels() {
        return levels;
    }

    List<Polynomial> formulas() {
        return formulas;
    }

    boolean countsOnes() {
        return countsOnes;
    }

    boolean countsPairs() {
        return families.contains(Family.ZZ) || families.contains(Family.MI);
    }

    /** The place of the sum of a formula's values. That of their squares follows it. */
    int placeOfFormula(int formula) {
        return ROWS + 1 + 2 * formula;
    }

    /** The place of the weight of shots in which a bit is 1. */
    int placeOfOne(int bit) {
        return placeOfFormula(formulas.size()) + bit;
    }

    /** The place of the weight of shots in which both bits are 1. */
    int placeOfPair(int lower, int higher) {
        return placeOfOne(bits) + pair(lower, higher);
    }

    /** The length of the sums. */
    public int places() {
        return placeOfOne(countsOnes ? bits : 0) + (countsPairs() ? count(Family.ZZ) : 0);
    }
}
