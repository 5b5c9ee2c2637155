package org.hilbertsieve.jobs.calibrate;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hilbertsieve.core.search.Chi;
import org.hilbertsieve.core.state.State;

/** The states from which chi is run, each with the representative that it should reach. */
final class Starts implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int qubits;
    private final int width;
    private final long[] states;
    private final long[] representatives;
    private int size;

    Starts(int qubits, int capacity) {
        this.qubits = qubits;
        this.width = State.wordCount(qubits);
        this.states = new long[capacity * width];
        this.representatives = new long[capacity * width];
    }

    void add(long[] state, long[] representative) {
        System.arraycopy(state, 0, states, size * width, width);
        System.arraycopy(representative, 0, representatives, size * width, width);
        size++;
    }

    int size() {
        return size;
    }

    /** Copies of consecutive parts, none of them empty. */
    List<Starts> split(int parts) {
        List<Starts> slices = new ArrayList<>();
        int length = (size + parts - 1) / parts;
        for (int first = 0; first < size; first += length) {
            Starts slice = new Starts(qubits, Math.min(length, size - first));
            slice.size = slice.states.length / width;
            System.arraycopy(states, first * width, slice.states, 0, slice.states.length);
            System.arraycopy(representatives, first * width, slice.representatives, 0, slice.states.length);
            slices.add(slice);
        }
        return slices;
    }

    /** Runs chi from every state. Post-selection would keep those that reach one of {@code accepted}. */
    SearchOutcomes search(Chi chi, List<long[]> accepted) {
        Chi.Searcher searcher = chi.searcher();
        SearchOutcomes outcomes = new SearchOutcomes();
        long[] end = new long[width];
        for (int from = 0; from < size * width; from += width) {
            System.arraycopy(states, from, end, 0, width);
            outcomes.maxDepth = Math.max(outcomes.maxDepth, searcher.descendCounting(end));
            if (!Arrays.equals(end, 0, width, representatives, from, from + width)) {
                outcomes.failed++;
                outcomes.incomplete.add(State.of(qubits, Arrays.copyOfRange(representatives, from, from + width)));
            }
            boolean kept = false;
            for (long[] target : accepted) {
                kept |= Arrays.equals(target, end);
            }
            outcomes.rejected += kept ? 0 : 1;
        }
        return outcomes;
    }
}
