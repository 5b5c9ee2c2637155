package org.hilbertsieve.core.testing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.hilbertsieve.core.model.Gate;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.state.State;

/** The slow, obvious answers against which every engine is checked. */
public final class BruteForce {
    private BruteForce() {}

    /** Every state one move away, perhaps with repeats. */
    public static List<State> neighbours(Model model, State state) {
        List<State> neighbours = new ArrayList<>();
        for (Gate gate : model.gates()) {
            int pattern = 0;
            for (int j = 0; j < gate.width(); j++) {
                pattern = pattern * 2 + state.bit(gate.site(j));
            }
            int classIndex = gate.editMap().classOf(pattern);
            for (int other : classIndex < 0 ? new int[0] : gate.editMap().patterns(classIndex)) {
                State moved = state;
                for (int j = 0; j < gate.width(); j++) {
                    if (((pattern ^ other) >> (gate.width() - 1 - j) & 1) == 1) {
                        moved = moved.flipped(gate.site(j));
                    }
                }
                if (other != pattern) {
                    neighbours.add(moved);
                }
            }
        }
        return neighbours;
    }

    public static SortedSet<State> subspace(Model model, State initial) {
        SortedSet<State> seen = new TreeSet<>(List.of(initial));
        Deque<State> queue = new ArrayDeque<>(seen);
        while (!queue.isEmpty()) {
            neighbours(model, queue.remove()).stream().filter(seen::add).forEach(queue::add);
        }
        return seen;
    }

    /** For each state, as an integer, its representative. */
    public static int[] labels(Model model) {
        int[] labels = new int[1 << model.qubits()];
        Arrays.fill(labels, -1);
        for (int least = 0; least < labels.length; least++) {
            if (labels[least] < 0) {
                for (State member : subspace(model, State.of(model.qubits(), least))) {
                    labels[(int) member.toLong()] = least;
                }
            }
        }
        return labels;
    }

    /** The size of every subspace, by its representative's bitstring. */
    public static SortedMap<String, Long> census(Model model) {
        SortedMap<String, Long> sizes = new TreeMap<>();
        for (int label : labels(model)) {
            sizes.merge(State.of(model.qubits(), label).toString(), 1L, Long::sum);
        }
        return sizes;
    }

    /** The Hamming distance of two states of up to 64 qubits. */
    public static int distance(State one, State other) {
        return Long.bitCount(one.toLong() ^ other.toLong());
    }
}
