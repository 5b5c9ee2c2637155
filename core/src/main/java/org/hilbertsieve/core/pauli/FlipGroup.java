package org.hilbertsieve.core.pauli;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.hilbertsieve.core.model.EditMap;
import org.hilbertsieve.core.model.Gate;
import org.hilbertsieve.core.model.Tolerance;
import org.hilbertsieve.core.model.Walsh;

/**
 * The terms that flip one set of qubits. They alone share matrix elements, so they alone can cancel. With Y = iXZ, the
 * element that takes a state b to its flipped twin is the sum over the terms of c·i^(Ys)·(-1)^(b on the Ys and Zs).
 */
final class FlipGroup {
    /** Up to this many flipped and controlling qubits, every pattern is tried. */
    static final int EXACT_QUBITS = 12;

    /** The pieces into which too wide a flip is cut. They are even, so that they keep a parity that the whole keeps. */
    private static final int PIECE = 8;

    private final int[] flips;
    private final Map<IntList, Complex> terms = new LinkedHashMap<>();

    /** For each other qubit, how many terms have a Z on it. */
    private final Int2IntMap signs = new Int2IntOpenHashMap();

    /** The qubits whose patterns are tried, ascending: the flips and some of the controls. */
    private int[] sites;

    private FlipGroup(int[] flips) {
        this.flips = flips;
        this.sites = flips;
    }

    static Collection<FlipGroup> of(PauliSum sum) {
        Map<IntList, FlipGroup> groups = new LinkedHashMap<>();
        sum.terms.forEach((string, coefficient) -> {
            int[] flips =
                    string.intStream().filter(Term::flips).map(Term::qubit).toArray();
            if (flips.length > 0 && coefficient.abs() != 0) {
                FlipGroup group = groups.computeIfAbsent(IntArrayList.wrap(flips), key -> new FlipGroup(flips));
                group.terms.put(string, coefficient);
                for (int factor : string) {
                    if (!Term.flips(factor)) {
                        group.signs.mergeInt(Term.qubit(factor), 1, Integer::sum);
                    }
                }
            }
        });
        return groups.values();
    }

    boolean tooWide() {
        return flips.length > EditMap.MAX_QUBITS;
    }

    /** Takes every control if they are few, and else the deciding ones if an edit map can hold them. */
    void chooseSites(Function<int[], BitSet> deciding) {
        int[] controls = controls();
        if (flips.length + controls.length > EXACT_QUBITS) {
            controls =
                    Arrays.stream(controls).filter(deciding.apply(flips)::get).toArray();
        }
        sites = flips.length + controls.length > EditMap.MAX_QUBITS
                ? flips
                : IntStream.concat(Arrays.stream(flips), Arrays.stream(controls))
                        .sorted()
                        .toArray();
    }

    /** Whether the gates hold exactly the edges of the matrix. Otherwise they hold more. */
    boolean exact() {
        return !tooWide() && sites.length == flips.length + controls().length;
    }

    /** At most how many patterns the edit maps have. */
    long patterns() {
        return tooWide() ? (long) flips.length / PIECE << PIECE : 1L << sites.length;
    }

    /** About how many patterns {@link #gates} looks at. */
    long cost() {
        return tooWide() || exact() ? patterns() : terms.size() * patterns();
    }

    List<Gate> gates(Tolerance tolerance) {
        if (tooWide()) {
            double bound = terms.values().stream().mapToDouble(Complex::abs).sum();
            return tolerance.keeps(bound) ? pieces() : List.of();
        }
        double[] bounds = bounds();
        int flipped = mask(sites, flips);
        boolean[] moves = new boolean[bounds.length];
        for (int pattern = 0; pattern < moves.length; pattern++) {
            moves[pattern] = tolerance.keeps(Math.max(bounds[pattern], bounds[pattern ^ flipped]));
        }
        return List.of(narrowest(sites, moves, flipped));
    }

    /** The qubits on whose Z the terms differ. A Z that all of them share changes only the sign of the whole. */
    private int[] controls() {
        return signs.keySet()
                .intStream()
                .filter(qubit -> signs.get(qubit) < terms.size())
                .toArray();
    }

    /**
     * For each pattern of the sites, a bound on the matrix element whatever the other qubits hold. Terms that agree on
     * those qubits are summed first, so the bound is the element itself if the sites hold every control.
     */
    private double[] bounds() {
        Map<IntList, List<IntList>> byOutside = new LinkedHashMap<>();
        for (IntList string : terms.keySet()) {
            IntList outside = IntArrayList.toList(
                    string.intStream().filter(factor -> Arrays.binarySearch(sites, Term.qubit(factor)) < 0));
            byOutside.computeIfAbsent(outside, key -> new ArrayList<>()).add(string);
        }
        double[] bounds = new double[1 << sites.length];
        for (List<IntList> strings : byOutside.values()) {
            double[] re = new double[bounds.length];
            double[] im = new double[bounds.length];
            for (IntList string : strings) {
                Complex value = Term.withYAsXZ(string, terms.getOrDefault(string, Complex.ZERO));
                int signed = 0;
                for (int factor : string) {
                    signed |= Term.letter(factor) == Term.X ? 0 : mask(sites, Term.qubit(factor));
                }
                re[signed] += value.getReal();
                im[signed] += value.getImaginary();
            }
            Walsh.transform(re);
            Walsh.transform(im);
            for (int pattern = 0; pattern < bounds.length; pattern++) {
                bounds[pattern] += im[pattern] == 0 ? Math.abs(re[pattern]) : Math.hypot(re[pattern], im[pattern]);
            }
        }
        return bounds;
    }

    /** The gate without the controls that change only how large an element is, and never whether it is zero. */
    private static Gate narrowest(int[] sites, boolean[] moves, int flipped) {
        int needed = flipped;
        for (int bit = 1; bit < moves.length; bit <<= 1) {
            for (int pattern = 0; pattern < moves.length && (needed & bit) == 0; pattern++) {
                needed |= moves[pattern] == moves[pattern ^ bit] ? 0 : bit;
            }
        }
        int kept = needed;
        int[] narrowSites = Arrays.stream(sites)
                .filter(site -> (mask(sites, site) & kept) != 0)
                .toArray();
        int narrowFlip = mask(
                narrowSites,
                Arrays.stream(sites)
                        .filter(site -> (mask(sites, site) & flipped) != 0)
                        .toArray());
        EditMap.Builder map = EditMap.builder(narrowSites.length);
        int narrow = 0;
        for (int pattern = 0; pattern < moves.length; pattern++) {
            if ((pattern & ~needed) == 0) {
                if (moves[pattern]) {
                    map.connect(narrow, narrow ^ narrowFlip);
                }
                narrow++;
            }
        }
        return new Gate(map.build(), narrowSites);
    }

    /** Gates that flip the qubits piece by piece, so that together they make every move of the whole. */
    private List<Gate> pieces() {
        List<Gate> gates = new ArrayList<>();
        for (int start = 0; start < flips.length; start += PIECE) {
            int[] sites = Arrays.copyOfRange(flips, start, Math.min(start + PIECE, flips.length));
            boolean[] moves = new boolean[1 << sites.length];
            Arrays.fill(moves, true);
            gates.add(narrowest(sites, moves, moves.length - 1));
        }
        return gates;
    }

    /** The pattern bits of those qubits that are among the ascending sites. */
    private static int mask(int[] sites, int... qubits) {
        int mask = 0;
        for (int qubit : qubits) {
            int index = Arrays.binarySearch(sites, qubit);
            mask |= index < 0 ? 0 : 1 << (sites.length - 1 - index);
        }
        return mask;
    }
}
