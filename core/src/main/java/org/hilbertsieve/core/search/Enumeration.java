package org.hilbertsieve.core.search;

import java.io.Serializable;
import java.util.Objects;
import org.hilbertsieve.core.state.State;

/** Every state of one subspace, numbered in ascending order. Immutable. */
public final class Enumeration implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int qubits;
    private final StateSet states;

    Enumeration(int qubits, StateSet sorted) {
        this.qubits = qubits;
        this.states = sorted;
    }

    public int size() {
        return states.size();
    }

    /** The least state. */
    public State representative() {
        return get(0);
    }

    public boolean contains(State state) {
        return state.qubits() == qubits && indexOf(state.words()) >= 0;
    }

    public State get(int index) {
        long[] words = new long[State.wordCount(qubits)];
        get(index, words);
        return State.of(qubits, words);
    }

    /** Writes a state's words into an array of the caller's. */
    public void get(int index, long[] words) {
        states.get(Objects.checkIndex(index, size()), words);
    }

    /** The number of the state with these words, or -1 if it is no member. */
    public int indexOf(long[] words) {
        if (words.length != State.wordCount(qubits)) {
            throw new IllegalArgumentException(words.length + " words do not hold " + qubits + " qubits");
        }
        return states.indexOf(words);
    }
}
