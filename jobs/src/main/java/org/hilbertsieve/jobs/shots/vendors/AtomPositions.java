package org.hilbertsieve.jobs.shots.vendors;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.jobs.shots.json.Node;
import org.jspecify.annotations.Nullable;

/** Where the atoms of an analog result of Braket or Bloqade stood. The files give metres. */
public final class AtomPositions {
    private static final int MICRO = 6;

    /** Positions are the same if they differ by less than this many micrometres, once their first sites coincide. */
    private static final double SAME = 1e-4;

    private AtomPositions() {}

    /** In micrometres and in the order of a shot's bits, for each task, and for each side-by-side copy in it. */
    public static List<double[][]> of(String file, @Nullable Object document) {
        Node root = new Node(document, file, "");
        List<double[][]> all = new ArrayList<>();
        List<Node> setups = new ArrayList<>();
        Analog.find(root, List.of("ahs_register"), setups);
        setups.forEach(setup -> all.add(sites(setup.get("ahs_register"))));
        for (Node task : Analog.bloqadeTasks(root)) {
            List<Node> programs = new ArrayList<>();
            Analog.find(task, List.of("lattice"), programs);
            for (Node program : programs) {
                List<Node> lattices = new ArrayList<>();
                Analog.find(program.get("lattice"), List.of("sites"), lattices);
                lattices.forEach(lattice -> all.addAll(copies(task, lattice)));
            }
        }
        return all;
    }

    /** The sites that {@code --bits} lists, in its order; all of them if it lists none. */
    public static double[][] picked(String file, double[][] sites, List<Integer> bits) {
        if (bits.isEmpty()) {
            return sites;
        }
        if (Collections.max(bits) >= sites.length) {
            throw new UserException("--bits names bit " + Collections.max(bits) + ", but " + file
                    + " has only the sites 0 to " + (sites.length - 1) + ". Pick among those.");
        }
        return bits.stream().map(bit -> sites[bit]).toArray(double[][]::new);
    }

    public static UserException missingFrom(String where) {
        return new UserException(
                "--radius needs positions, and none are in " + where
                        + ": they are read only from an analog result of Braket or Bloqade. Add --coordinates FILE, with a position on each line.");
    }

    /** Whether one is the other, shifted. */
    public static boolean areAlike(double[][] one, double[][] other) {
        return one.length == other.length
                && IntStream.range(0, one.length)
                        .allMatch(site -> IntStream.range(0, 2)
                                .allMatch(axis ->
                                        Math.abs(one[site][axis] - one[0][axis] - other[site][axis] + other[0][axis])
                                                < SAME));
    }

    private static List<double[][]> copies(Node task, Node lattice) {
        double[][] sites = sites(lattice);
        List<double[][]> copies = new ArrayList<>();
        for (int[] copy : Analog.copies(task.get("parallel_decoder"), sites.length)) {
            if (Arrays.stream(copy).anyMatch(site -> site >= sites.length)) {
                throw lattice.expected("a lattice with every site that the parallel decoder names");
            }
            copies.add(Arrays.stream(copy).mapToObj(site -> sites[site]).toArray(double[][]::new));
        }
        return copies;
    }

    private static double[][] sites(Node register) {
        return register.get("sites").items().stream()
                .map(site -> {
                    if (site.list().size() != 2) {
                        throw site.expected("a pair of coordinates");
                    }
                    return site.items().stream()
                            .mapToDouble(AtomPositions::micrometres)
                            .toArray();
                })
                .toArray(double[][]::new);
    }

    private static double micrometres(Node metres) {
        try {
            return new BigDecimal(String.valueOf(metres.value()))
                    .scaleByPowerOfTen(MICRO)
                    .doubleValue();
        } catch (NumberFormatException | ArithmeticException e) {
            throw metres.expected("a number of metres");
        }
    }
}
