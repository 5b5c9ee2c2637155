package org.hilbertsieve.core.lattice;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.state.Levels;

/** Sites, and which of them are neighbours. Immutable. */
public final class Lattice {
    /** Far past what an exact method can use, and checked before the memory is spent. */
    static final int MAX_EDGES = 1_000_000;

    /** A distance of exactly the radius counts as inside, though arithmetic may have moved it by this share. */
    private static final double ARITHMETIC = 1e-9;

    /** Coordinates with three or four digits are off by about this share of the radius. */
    private static final double ROUNDING = 1e-3;

    private final int sites;
    private final List<int[]> edges;
    private final Map<String, Object> description;
    private final List<String> warnings;

    /** @param pairs of different sites below {@code sites}, in any order; a pair may repeat */
    Lattice(int sites, List<int[]> pairs, Map<String, Object> source, List<String> notes) {
        SortedSet<int[]> distinct = new TreeSet<>(Arrays::compare);
        pairs.forEach(pair -> distinct.add(new int[] {Math.min(pair[0], pair[1]), Math.max(pair[0], pair[1])}));
        this.sites = sites;
        this.edges = List.copyOf(distinct);
        this.description = new LinkedHashMap<>(source);
        this.description.put("edges", edges.size());
        this.warnings = new ArrayList<>(notes);
        BitSet touched = new BitSet();
        edges.forEach(edge -> Arrays.stream(edge).forEach(touched::set));
        if (touched.cardinality() < sites) {
            warnings.add("Sites without a neighbour: " + (sites - touched.cardinality()) + " of " + sites
                    + ", first site " + touched.nextClearBit(0) + ". Check "
                    + (source.containsKey("radius")
                            ? "--radius and its unit."
                            : "that the edges number the sites from 0."));
        }
    }

    /** From pairs of sites, which are numbered from 0. */
    public static Lattice ofEdges(int sites, int[]... pairs) {
        for (int[] pair : pairs) {
            if (pair.length != 2
                    || pair[0] == pair[1]
                    || Arrays.stream(pair).anyMatch(site -> site < 0 || site >= sites)) {
                throw new UserException(
                        Arrays.toString(pair) + " is no edge. Give two different sites from 0 to " + (sites - 1) + ".");
            }
        }
        return new Lattice(sites, List.of(pairs), Map.of(), List.of());
    }

    /** Sites at most {@code radius} apart are neighbours. Site i is at {@code positions[i]}. */
    public static Lattice ofCoordinates(double[][] positions, double radius) {
        return ofCoordinates(positions, radius, Map.of(), List.of());
    }

    /** @param source what the summary should say of where the positions came from */
    public static Lattice ofCoordinates(
            double[][] positions, double radius, Map<String, Object> source, List<String> notes) {
        check(positions, radius);
        List<int[]> pairs = new ArrayList<>();
        int[] closest = null;
        double margin = ROUNDING * radius;
        for (int one = 0; one < positions.length; one++) {
            for (int other = one + 1; other < positions.length; other++) {
                double distance = MathArrays.distance(positions[one], positions[other]);
                if (distance <= radius * (1 + ARITHMETIC)) {
                    pairs.add(new int[] {one, other});
                }
                // A pair just outside is the greater danger, since nothing else shows that it was left out.
                if (Math.abs(distance - radius) <= margin
                        && (closest == null || distance > radius * (1 + ARITHMETIC))) {
                    closest = new int[] {one, other};
                }
            }
            if (pairs.size() > MAX_EDGES) {
                throw new UserException("--radius " + radius + " makes more than " + MAX_EDGES
                        + " pairs of neighbours, the limit. Check its unit.");
            }
        }
        List<String> warnings = new ArrayList<>(notes);
        if (closest != null) {
            double distance = MathArrays.distance(positions[closest[0]], positions[closest[1]]);
            warnings.add(String.format(
                    Locale.ROOT,
                    "Sites %d and %d are %.7g apart, within rounding of --radius %s, and count as %s. Choose a radius that lies between two distances of the lattice.",
                    closest[0],
                    closest[1],
                    distance,
                    radius,
                    distance <= radius * (1 + ARITHMETIC) ? "neighbours" : "no neighbours"));
        }
        Map<String, Object> described = new LinkedHashMap<>(source);
        described.put("radius", radius);
        return new Lattice(positions.length, pairs, described, warnings);
    }

    private static void check(double[][] positions, double radius) {
        if (!(radius > 0) || Double.isInfinite(radius)) {
            throw new UserException("--radius is " + radius + ", but must be a positive distance.");
        }
        if (positions.length == 0 || positions.length > Levels.MAX_SITES) {
            throw new UserException("There are " + positions.length + " positions, but a lattice has 1 to "
                    + Levels.MAX_SITES + " sites.");
        }
        for (int site = 0; site < positions.length; site++) {
            if (positions[site].length != positions[0].length
                    || !Arrays.stream(positions[site]).allMatch(Double::isFinite)) {
                throw new UserException("Site " + site + " is at " + Arrays.toString(positions[site])
                        + ", but every site needs " + positions[0].length + " finite coordinates.");
            }
        }
    }

    public int sites() {
        return sites;
    }

    /** Each pair of neighbours once, the lesser site first, in ascending order. */
    public List<int[]> bonds() {
        return edges.stream().map(int[]::clone).toList();
    }

    /** Each site, followed by its neighbours. */
    public List<int[]> stars() {
        List<IntArrayList> stars =
                IntStream.range(0, sites).mapToObj(IntArrayList::of).toList();
        for (int[] edge : edges) {
            stars.get(edge[0]).add(edge[1]);
            stars.get(edge[1]).add(edge[0]);
        }
        return stars.stream().map(IntArrayList::toIntArray).toList();
    }

    /** The option by which a user gives such a lattice. */
    public String option() {
        return description.containsKey("radius") ? "--radius" : "--edges";
    }

    public Map<String, Object> description() {
        return Collections.unmodifiableMap(description);
    }

    public List<String> warnings() {
        return Collections.unmodifiableList(warnings);
    }
}
