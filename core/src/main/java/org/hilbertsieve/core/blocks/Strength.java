package org.hilbertsieve.core.blocks;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.hilbertsieve.core.model.EditMaps;
import org.hilbertsieve.core.model.Gate;

/**
 * A cheap measure of how much a set of gates can filter. It only chooses between splits, all of which are sound.
 *
 * @param charges the independent weighted sums of bits that no move changes
 * @param parities the independent parities that no move changes
 * @param mobility the share of the qubits of a random state that some move can flip
 */
public record Strength(int charges, int parities, double mobility) {
    private static final int PRIME = 1_000_003;
    private static final int SAMPLES = 128;
    private static final long FIRST_STEPS = 1_000_000;
    private static final long STEPS_PER_GATE = 5_000;

    /** Mobility is sampled, and wider blocks raise it a little, so only a clear fall counts. */
    private static final double CLEARLY_LESS = 0.9;

    public static Strength of(int qubits, List<Gate> gates) {
        return new Strength(laws(qubits, gates, PRIME), laws(qubits, gates, 2), mobility(qubits, gates));
    }

    public boolean beats(Strength other) {
        if (charges != other.charges) {
            return charges > other.charges;
        }
        return parities != other.parities ? parities > other.parities : mobility < CLEARLY_LESS * other.mobility;
    }

    /** The qubits less the rank of the moves, by sparse elimination; 0 if that takes too long. */
    private static int laws(int qubits, List<Gate> gates, int modulus) {
        Map<Integer, TreeMap<Integer, Long>> pivots = new HashMap<>();
        long steps = FIRST_STEPS + STEPS_PER_GATE * gates.size();
        for (Gate gate : gates) {
            for (int[] patterns : EditMaps.classes(gate.editMap())) {
                for (int k = 1; k < patterns.length; k++) {
                    TreeMap<Integer, Long> row = new TreeMap<>();
                    for (int j = 0; j < gate.width(); j++) {
                        int shift = gate.width() - 1 - j;
                        add(row, gate.site(j), (patterns[k] >> shift & 1) - (patterns[0] >> shift & 1), modulus);
                    }
                    steps -= reduce(row, pivots, modulus);
                    if (steps < 0 || pivots.size() == qubits) {
                        return 0;
                    }
                }
            }
        }
        return qubits - pivots.size();
    }

    /** Reduces a row, makes what is left of it a pivot, and returns the steps taken. */
    private static long reduce(TreeMap<Integer, Long> row, Map<Integer, TreeMap<Integer, Long>> pivots, int modulus) {
        long steps = 0;
        while (!row.isEmpty()) {
            TreeMap<Integer, Long> pivot = pivots.putIfAbsent(row.lastKey(), row);
            if (pivot == null) {
                break;
            }
            long own = row.lastEntry().getValue();
            long other = pivot.lastEntry().getValue();
            row.replaceAll((qubit, value) -> value * other % modulus);
            pivot.forEach((qubit, value) -> add(row, qubit, -own * value, modulus));
            steps += row.size() + pivot.size();
        }
        return steps;
    }

    private static void add(TreeMap<Integer, Long> row, int qubit, long value, int modulus) {
        long sum = Math.floorMod(row.getOrDefault(qubit, 0L) + value, (long) modulus);
        if (sum == 0) {
            row.remove(qubit);
        } else {
            row.put(qubit, sum);
        }
    }

    private static double mobility(int qubits, List<Gate> gates) {
        SplittableRandom random = new SplittableRandom(0);
        long mobile = 0;
        int[] state = new int[qubits];
        for (int sample = 0; sample < SAMPLES; sample++) {
            for (int qubit = 0; qubit < qubits; qubit++) {
                state[qubit] = random.nextInt(2);
            }
            BitSet flipped = new BitSet();
            for (Gate gate : gates) {
                int pattern = 0;
                for (int j = 0; j < gate.width(); j++) {
                    pattern = pattern << 1 | state[gate.site(j)];
                }
                int index = gate.editMap().classOf(pattern);
                int changed = 0;
                for (int other : index < 0 ? new int[0] : gate.editMap().patterns(index)) {
                    changed |= other ^ pattern;
                }
                for (int j = 0; j < gate.width(); j++) {
                    if ((changed >> (gate.width() - 1 - j) & 1) == 1) {
                        flipped.set(gate.site(j));
                    }
                }
            }
            mobile += flipped.cardinality();
        }
        return (double) mobile / SAMPLES / qubits;
    }
}
