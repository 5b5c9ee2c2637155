package org.hilbertsieve.core.pauli;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The LineQubits or GridQubits of one sum. Their order is known only at its end, so until then each is numbered as it
 * first appears.
 */
final class CirqQubits {
    private final SortedMap<IntList, Integer> numbers = new TreeMap<>();

    /** The number for now of the qubit at one coordinate, or at a row and a column. */
    int number(IntList coordinates) {
        return numbers.computeIfAbsent(coordinates, key -> numbers.size());
    }

    private int count() {
        return numbers.size();
    }

    /**
     * Whether q(j) is qubit j. Otherwise the qubits are counted off in Cirq's sorted order, as they must be on a grid, and
     * on a line with gaps if the user's states have a bit only for those that the sum names.
     */
    boolean keepOwnNumbers(@Nullable Integer askedWidth) {
        IntList first = numbers.firstKey();
        boolean gapsClosed = askedWidth != null && askedWidth == count() && count() < lineWidth();
        return first.size() == 1 && first.getInt(0) >= 0 && !gapsClosed;
    }

    int lineWidth() {
        return numbers.lastKey().getInt(0) + 1;
    }

    PauliSum placed(PauliSum sum, boolean ownNumbers) {
        int[] qubits = new int[count()];
        int rank = 0;
        for (var entry : numbers.entrySet()) {
            qubits[entry.getValue()] = ownNumbers ? entry.getKey().getInt(0) : rank++;
        }
        return sum.renumbered(number -> qubits[number]);
    }

    /** As Cirq prints them, sorted. */
    List<String> names() {
        return numbers.keySet().stream()
                .map(at -> at.intStream().mapToObj(String::valueOf).collect(Collectors.joining(", ", "q(", ")")))
                .toList();
    }
}
