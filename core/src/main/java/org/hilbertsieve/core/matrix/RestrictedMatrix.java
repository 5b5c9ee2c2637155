package org.hilbertsieve.core.matrix;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import org.hilbertsieve.core.model.PauliTerm;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.core.state.Words;

/** A Hamiltonian between the states of a basis. Elements that lead out of the basis are left out. Immutable. */
public final class RestrictedMatrix {
    private final Flip[] flips;
    private final int width;
    private final boolean complex;

    public RestrictedMatrix(List<PauliTerm> terms, int qubits) {
        flips = Flip.of(terms, qubits);
        width = State.wordCount(qubits);
        complex = terms.stream().anyMatch(term -> term.im() != 0);
    }

    public boolean isComplex() {
        return complex;
    }

    /** No row has more elements than this. */
    public int mostElements() {
        return flips.length;
    }

    /** At most how many elements of a state's row are not zero. */
    public int elements(State row) {
        long[] words = row.words();
        long[] column = new long[width];
        double[] value = new double[2];
        int elements = 0;
        for (Flip flip : flips) {
            Arrays.setAll(column, word -> words[word] ^ flip.flips[word]);
            elements += flip.element(column, value) ? 1 : 0;
        }
        return elements;
    }

    /** @param basis the {@linkplain State#words words} of each state, one after another, with the states ascending */
    public MatrixRows rows(long[] basis, int first, int count) {
        int[] ends = new int[count];
        IntArrayList columns = new IntArrayList();
        DoubleArrayList values = new DoubleArrayList();
        long[] column = new long[width];
        double[][] elements = new double[flips.length][2];
        long[] found = new long[flips.length];
        // The next row's element of a flip is mostly about as far from the diagonal as this row's.
        int[] offsets = new int[flips.length];
        for (int row = first; row < first + count; row++) {
            int filled = 0;
            for (int index = 0; index < flips.length; index++) {
                for (int word = 0; word < width; word++) {
                    column[word] = basis[row * width + word] ^ flips[index].flips[word];
                }
                int at = flips[index].element(column, elements[index]) ? find(basis, column, row + offsets[index]) : -1;
                if (at >= 0) {
                    offsets[index] = at - row;
                    found[filled++] = (long) at << Integer.SIZE | index;
                }
            }
            Arrays.sort(found, 0, filled);
            for (int i = 0; i < filled; i++) {
                columns.add((int) (found[i] >>> Integer.SIZE));
                values.add(elements[(int) found[i]][0]);
                if (complex) {
                    values.add(elements[(int) found[i]][1]);
                }
            }
            ends[row - first] = columns.size();
        }
        return new MatrixRows(ends, columns.toIntArray(), values.toDoubleArray());
    }

    /** The index of a state, or -1. The search doubles its steps from the guess until it has passed the state. */
    private int find(long[] basis, long[] state, int guess) {
        int low = 0;
        int high = basis.length / width - 1;
        long step = 1;
        for (int at = Math.max(low, Math.min(high, guess)); low <= high; step = Math.min(2 * step, Integer.MAX_VALUE)) {
            int order = Words.compare(basis, at * width, state, 0, width);
            if (order == 0) {
                return at;
            }
            low = order < 0 ? at + 1 : low;
            high = order < 0 ? high : at - 1;
            int middle = (low + high) >>> 1;
            at = (int) (order < 0 ? Math.min(at + step, middle) : Math.max(at - step, middle));
        }
        return -1;
    }
}
