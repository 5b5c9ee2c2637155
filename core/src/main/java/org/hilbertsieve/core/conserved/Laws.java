package org.hilbertsieve.core.conserved;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.hilbertsieve.core.conserved.ZStrings.ZString;

/** Makes quantities of vectors, and gathers those that are one local law at different places into families. */
final class Laws {
    private static final int SMALLEST_FAMILY = 5;
    private static final int MAX_LOCAL_TERMS = 16;

    private final ZStrings strings;
    private final Formulas formulas;
    private final Consequences consequences;
    private final List<Quantity> basis = new ArrayList<>();
    private final Set<Quantity> implied = new HashSet<>();

    /** By the law's modulus and its form about its own place, or by the quantity itself if it is not local. */
    private final Map<Object, List<Member>> families = new LinkedHashMap<>();

    private record Member(Quantity quantity, Vector vector, int place) {}

    Laws(ZStrings strings, Work work) {
        this.strings = strings;
        this.formulas = new Formulas(strings);
        this.consequences = new Consequences(strings.qubits, work);
    }

    void add(Vector vector, int modulus) {
        int[] columns = vector.sortedColumns();
        if (vector.get(columns[0]) < 0) {
            for (int column : columns) {
                vector.put(column, -vector.get(column));
            }
        }
        Quantity quantity = quantity(vector, modulus == 2 ? formulas.parity(vector) : formulas.sum(vector), modulus);
        basis.add(quantity);
        if (!consequences.isNew(quantity)) {
            implied.add(quantity);
            return;
        }
        int place = strings.get(vector.lead()).anchor();
        Object key = quantity;
        if (columns.length <= MAX_LOCAL_TERMS) {
            Set<Object> form = new HashSet<>(Set.of(modulus));
            for (int column : columns) {
                ZString string = strings.get(column);
                form.add(List.of(
                        string.shape(), Math.floorMod(string.anchor() - place, strings.qubits), vector.get(column)));
            }
            key = form;
        }
        families.computeIfAbsent(key, any -> new ArrayList<>()).add(new Member(quantity, vector, place));
    }

    List<Quantity> basis() {
        return basis;
    }

    Set<Quantity> implied() {
        return implied;
    }

    /** The quantities that do not follow from others, with a family on one line. */
    List<String> statements() {
        List<String> lines = new ArrayList<>();
        for (List<Member> family : families.values()) {
            if (family.size() < SMALLEST_FAMILY) {
                family.forEach(member -> lines.add(member.quantity().formula()));
            } else {
                lines.add(body(family) + " for each " + places(family));
            }
        }
        return lines;
    }

    /** The quantities that do not follow from others, with each family of sums added up into one. */
    List<Quantity> folded() {
        List<Quantity> folded = new ArrayList<>();
        for (List<Member> family : families.values()) {
            if (family.size() < SMALLEST_FAMILY || family.get(0).quantity().modulus() == 2) {
                family.forEach(member -> folded.add(member.quantity()));
            } else {
                Map<Integer, Long> total = new TreeMap<>();
                for (Member member : family) {
                    member.vector()
                            .columns()
                            .forEach(column ->
                                    total.merge(column, member.vector().get(column), Long::sum));
                }
                List<Quantity.Term> terms = total.entrySet().stream()
                        .filter(entry -> entry.getValue() != 0)
                        .map(entry -> term(entry.getKey(), entry.getValue()))
                        .toList();
                folded.add(new Quantity(strings.qubits, "sum(" + places(family) + ") " + body(family), 0, terms));
            }
        }
        return folded;
    }

    private String body(List<Member> family) {
        Member first = family.get(0);
        return formulas.about(first.vector(), first.place(), first.quantity().modulus() == 2);
    }

    private static String places(List<Member> family) {
        return Formulas.places(family.stream().map(Member::place).toList());
    }

    private Quantity quantity(Vector vector, String formula, int modulus) {
        List<Quantity.Term> terms = new ArrayList<>();
        for (int column : vector.sortedColumns()) {
            terms.add(term(column, vector.get(column)));
        }
        return new Quantity(strings.qubits, formula, modulus, terms);
    }

    private Quantity.Term term(int column, long coefficient) {
        return new Quantity.Term(strings.get(column).sites(), coefficient);
    }
}
