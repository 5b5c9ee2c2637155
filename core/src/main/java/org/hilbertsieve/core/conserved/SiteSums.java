package org.hilbertsieve.core.conserved;

import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.hilbertsieve.core.model.EditMaps;
import org.hilbertsieve.core.model.Gate;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.state.Levels;

/**
 * The conserved sums of a model with more than two levels, over terms on one site each. {@code N[i]} is the digit on site
 * i, and {@code P2[i]} is 1 if that digit is 2. Sums of N alone, such as a charge and its dipole moment, come first.
 *
 * @param complete false if a sum may be missing because its coefficients pass 2^40
 */
record SiteSums(List<Quantity> quantities, boolean complete) {
    /** Empty if the work runs out. Column i is N[i], and column (v - 1) * sites + i is Pv[i], for v from 2. */
    static Optional<SiteSums> find(Model model, Work work) {
        Levels levels = model.levels();
        int sites = model.sites();
        NullSpace sums = new NullSpace(sites * (levels.count() - 1), false, work);
        int period = 0;
        for (Gate gate : model.gates()) {
            int[] own = levels.sitesOf(gate.sites());
            for (int[] patterns : EditMaps.classes(gate.editMap())) {
                for (int other = 1; other < patterns.length; other++) {
                    IntList row = new IntArrayList();
                    int change = 0;
                    for (int j = 0; j < own.length; j++) {
                        int from = levels.digit(patterns[0], own.length, j);
                        int to = levels.digit(patterns[other], own.length, j);
                        columns(own[j], from, sites).forEach(row::add);
                        columns(own[j], to, sites).forEach(column -> row.add(~column));
                        change += to - from;
                    }
                    sums.require(row);
                    period = ArithmeticUtils.gcd(period, change);
                    if (work.exhausted()) {
                        return Optional.empty();
                    }
                }
            }
        }
        List<Quantity> found = new ArrayList<>();
        for (Int2LongMap sum : ReadableBasis.of(
                sums.basis().stream().map(Vector::entries).toList(), false, column -> column < sites ? 1 : 2)) {
            found.add(quantity(model, sum));
        }
        int modulus = period;
        if (period > 1 && found.stream().noneMatch(sum -> fixesTotal(model, sum, modulus))) {
            List<Quantity.SiteTerm> digits = IntStream.range(0, sites)
                    .mapToObj(site -> new Quantity.SiteTerm(site, Quantity.SiteTerm.DIGIT, 1))
                    .toList();
            found.add(Quantity.onSites(model, "sum_i N[i] modulo " + period, period, digits));
        }
        return Optional.of(new SiteSums(found, sums.complete()));
    }

    /** Whether a sum is, modulo some number, the total of the digits or its negative. */
    private static boolean fixesTotal(Model model, Quantity sum, int modulus) {
        long[][] values = new long[model.sites()][model.levels().count()];
        for (Quantity.SiteTerm term : sum.siteTerms()) {
            for (int level = 1; level < model.levels().count(); level++) {
                values[term.site()][level] += term.coefficient() * term.valueAt(level);
            }
        }
        return IntStream.of(1, -1)
                .anyMatch(sign -> Arrays.stream(values)
                        .allMatch(site -> IntStream.range(1, site.length)
                                .allMatch(level -> (site[level] - (long) sign * level) % modulus == 0)));
    }

    /** The columns of the terms that a digit on a site makes nonzero: N as often as the digit says, and its P once. */
    private static IntStream columns(int site, int digit, int sites) {
        IntStream number = IntStream.generate(() -> site).limit(digit);
        return digit < 2 ? number : IntStream.concat(number, IntStream.of((digit - 1) * sites + site));
    }

    /** A sum with any P in it is written in Ps alone, which is how such laws are known. */
    private static Quantity quantity(Model model, Int2LongMap sum) {
        int sites = model.sites();
        boolean digitsOnly = sum.keySet().intStream().allMatch(column -> column < sites);
        SortedMap<Integer, NavigableMap<Integer, Long>> byLevel = new TreeMap<>();
        for (Int2LongMap.Entry entry : sum.int2LongEntrySet()) {
            int column = entry.getIntKey();
            boolean spread = column < sites && !digitsOnly;
            int first = digitsOnly ? Quantity.SiteTerm.DIGIT : column / sites + 1;
            for (int level = first; level <= (spread ? model.levels().count() - 1 : first); level++) {
                byLevel.computeIfAbsent(level, key -> new TreeMap<>())
                        .merge(column % sites, entry.getLongValue() * (spread ? level : 1), Long::sum);
            }
        }
        byLevel.values().forEach(places -> places.values().removeIf(coefficient -> coefficient == 0));
        byLevel.values().removeIf(Map::isEmpty);
        long sign = Long.signum(byLevel.values().iterator().next().firstEntry().getValue());
        List<Quantity.SiteTerm> terms = new ArrayList<>();
        Formulas.Sum formula = new Formulas.Sum();
        byLevel.forEach((level, places) -> {
            places.replaceAll((site, coefficient) -> sign * coefficient);
            places.forEach((site, coefficient) -> terms.add(new Quantity.SiteTerm(site, level, coefficient)));
            String name = digitsOnly ? "N" : "P" + level;
            formula.add(places, sites, site -> name + "[" + site + "]", name + "[i]");
        });
        return Quantity.onSites(model, formula.toString(), 0, terms);
    }
}
