package org.hilbertsieve.jobs.fidelity;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.diagram.Diagrams;
import org.hilbertsieve.core.diagram.NodeBudget;
import org.hilbertsieve.core.diagram.Subspace;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.Readout;
import org.hilbertsieve.core.state.State;

/** The shots that a state of the subspace can give. Uniform noise on them is what selected shots decay to. */
@DefaultSerializer(JavaSerializer.class)
final class Baseline implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Subspace measured;
    private final BigInteger subspaceSize;

    /** For each bit of a shot, its place among the measured qubits, or a negative number if it was never written. */
    private final int[] placeOfBit;

    Baseline(Model model, List<State> initials, NodeBudget budget, Progress progress) {
        Subspace whole = Diagrams.subspace(model, initials, budget, progress);
        Readout readout = model.readout();
        int[] qubits = readout.measuredQubits();
        subspaceSize = whole.size();
        measured = readout.measuresAll() ? whole : whole.project(qubits, budget);
        placeOfBit = IntStream.range(0, readout.bits())
                .map(bit -> Arrays.binarySearch(qubits, readout.qubitOf(bit)))
                .toArray();
    }

    BigInteger subspaceSize() {
        return subspaceSize;
    }

    /** The number of distinct shots. */
    BigInteger size() {
        return measured.size();
    }

    /** Tests a valid {@code q0-first} shot. */
    boolean contains(String bits) {
        int qubits = measured.qubits();
        long[] words = new long[State.wordCount(qubits)];
        for (int bit = 0; bit < placeOfBit.length; bit++) {
            if (bits.charAt(bit) == '1' && expected(words, bit) == '0' && placeOfBit[bit] >= 0) {
                State.flip(words, qubits, placeOfBit[bit]);
            }
        }
        return IntStream.range(0, placeOfBit.length).allMatch(bit -> bits.charAt(bit) == expected(words, bit))
                && measured.contains(words);
    }

    private char expected(long[] words, int bit) {
        return placeOfBit[bit] >= 0 && State.bit(words, measured.qubits(), placeOfBit[bit]) == 1 ? '1' : '0';
    }
}
