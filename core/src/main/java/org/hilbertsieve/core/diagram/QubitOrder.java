package org.hilbertsieve.core.diagram;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.hilbertsieve.core.state.Levels;
import org.hilbertsieve.core.state.State;

/** Which qubit each level of a diagram decides. Level 0 is the root's. Immutable. */
final class QubitOrder implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int[] qubitAt;
    private final int[] levelOf;
    private final boolean natural;

    private final Levels sites;

    QubitOrder(int[] qubitsByLevel) {
        this(qubitsByLevel, Levels.QUBITS);
    }

    /** The qubits of each site stand together, in their own order. */
    QubitOrder(int[] sitesInOrder, Levels sites) {
        int[] qubitsByLevel = sites.qubitsOf(sitesInOrder);
        this.sites = sites;
        this.qubitAt = qubitsByLevel;
        this.levelOf = new int[qubitAt.length];
        for (int level = 0; level < qubitAt.length; level++) {
            levelOf[qubitAt[level]] = level;
        }
        this.natural = IntStream.range(0, qubitAt.length).allMatch(level -> qubitAt[level] == level);
    }

    int qubits() {
        return qubitAt.length;
    }

    Levels sites() {
        return sites;
    }

    /** Whether level i is qubit i, so that paths come in the order of their states. */
    boolean isNatural() {
        return natural;
    }

    int qubit(int level) {
        return qubitAt[level];
    }

    int level(int qubit) {
        return levelOf[qubit];
    }

    int[] qubitsByLevel() {
        return qubitAt.clone();
    }

    /** The bit that a state's words have at a level. */
    int bit(long[] words, int level) {
        return State.bit(words, qubitAt.length, qubitAt[level]);
    }

    void flip(long[] words, int level) {
        State.flip(words, qubitAt.length, qubitAt[level]);
    }

    long[] newWords() {
        return new long[State.wordCount(qubitAt.length)];
    }
}
