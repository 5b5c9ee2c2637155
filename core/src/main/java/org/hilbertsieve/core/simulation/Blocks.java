package org.hilbertsieve.core.simulation;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.hilbertsieve.core.state.DisjointSets;

/**
 * All 2^n states, laid out in blocks that no gate leaves, with a program for each. A block is one subspace, or several
 * small ones. Nobody may change the arrays.
 */
final class Blocks {
    /** Below this many states, finding that a subspace is empty costs more than running it. */
    private static final int SMALL = 64;

    /** Each block lists every gate, so a deep circuit gets larger blocks, to keep all their lists about this long. */
    private static final int MAX_PASSES = 1 << 20;

    /** The state at each position. */
    final int[] stateAt;

    /** The position of each state. */
    final int[] positionOf;

    /** The block of each state. */
    final int[] blockOf;

    /** The first position of each block, and then the end. */
    final int[] starts;

    final Program[] programs;
    final int stride;

    Blocks(Schedule schedule, int qubits) {
        stride = schedule.stride();
        blockOf = representatives(schedule, 1 << qubits);
        long small = Math.max(SMALL, schedule.passes() * blockOf.length / MAX_PASSES);
        starts = numberBlocks(blockOf, small);
        stateAt = new int[blockOf.length];
        positionOf = new int[blockOf.length];
        int[] next = starts.clone();
        for (int state = 0; state < blockOf.length; state++) {
            positionOf[state] = next[blockOf[state]]++;
            stateAt[positionOf[state]] = state;
        }
        programs = new Program[starts.length - 1];
        Arrays.setAll(
                programs,
                block -> schedule.compile(
                        (words, position) -> words[0] = stateAt[position],
                        starts[block],
                        starts[block + 1],
                        words -> positionOf[(int) words[0]],
                        n -> {}));
    }

    /** The bytes for each state, with the two sets of amplitudes that a task holds. */
    static double bytesPerState(Schedule schedule) {
        double offsets =
                schedule.placements().stream().mapToDouble(Placement::density).sum();
        return Integer.BYTES * (3 + offsets) + 2.0 * Double.BYTES * schedule.stride();
    }

    private static int[] representatives(Schedule schedule, int states) {
        DisjointSets sets = new DisjointSets(states);
        long[] words = new long[1];
        for (Placement placement : schedule.placements()) {
            for (int state = 0; state < states; state++) {
                words[0] = state;
                int[] patterns = placement.classLedBy(placement.read(words));
                for (int member = 1; member < patterns.length; member++) {
                    placement.write(words, patterns[member]);
                    sets.join(state, (int) words[0]);
                }
            }
        }
        return sets.labels();
    }

    /** Replaces each representative by its block, and returns where the blocks start. */
    private static int[] numberBlocks(int[] labels, long small) {
        int[] subspaceSizes = new int[labels.length];
        for (int label : labels) {
            subspaceSizes[label]++;
        }
        IntArrayList sizes = new IntArrayList();
        int shared = -1;
        for (int state = 0; state < labels.length; state++) {
            int size = subspaceSizes[state];
            if (size == 0) {
                labels[state] = labels[labels[state]];
            } else if (size < small && shared >= 0 && sizes.getInt(shared) < small) {
                labels[state] = shared;
                sizes.set(shared, sizes.getInt(shared) + size);
            } else {
                labels[state] = sizes.size();
                shared = size < small ? sizes.size() : shared;
                sizes.add(size);
            }
        }
        sizes.add(0, 0);
        int[] starts = sizes.toIntArray();
        Arrays.parallelPrefix(starts, Integer::sum);
        return starts;
    }
}
