package org.hilbertsieve.core.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.state.DisjointSets;
import org.jspecify.annotations.Nullable;

/**
 * Splits the 2^k local patterns of a gate into the classes that the gate connects. The gate's first site is the highest
 * bit of a pattern. A pattern that no move touches is in no class. Immutable, and equal when the classes are.
 */
public final class EditMap implements Serializable {
    public static final int MAX_QUBITS = 16;

    private static final long serialVersionUID = 1L;

    private final int qubits;
    private final int[][] classes;
    private final int[] classOf;
    private final int hash;

    private EditMap(int qubits, int[][] classes, int[] classOf) {
        this.qubits = qubits;
        this.classes = classes;
        this.classOf = classOf;
        this.hash = Arrays.hashCode(classOf);
    }

    public static Builder builder(int qubits) {
        return new Builder(qubits);
    }

    /** The connected components of the matrix's off-diagonal elements, each taken as an edge both ways. */
    public static EditMap of(Matrix matrix, Tolerance tolerance) {
        Builder builder = builder(matrix.qubits());
        for (int row = 0; row < matrix.dimension(); row++) {
            for (int column = 0; column < matrix.dimension(); column++) {
                if (row != column && tolerance.keeps(matrix.magnitude(row, column))) {
                    builder.connect(row, column);
                }
            }
        }
        return builder.build();
    }

    public int qubits() {
        return qubits;
    }

    /** The number of classes of two or more patterns. They are numbered by their least pattern. */
    public int classCount() {
        return classes.length;
    }

    /** The class of a pattern, or -1 if no move touches it. */
    public int classOf(int pattern) {
        return classOf[pattern];
    }

    /** A copy of a class's patterns, ascending. */
    public int[] patterns(int classIndex) {
        return classes[classIndex].clone();
    }

    /** A pattern as text: character j belongs to the gate's site j. */
    public String spell(int pattern) {
        return Integer.toBinaryString(pattern | 1 << qubits).substring(1);
    }

    /** The edit map on the other sites when the pattern bits of {@code mask} are held at 0. */
    EditMap withZeros(int mask) {
        Builder builder = builder(qubits - Integer.bitCount(mask));
        int[] first = new int[classes.length];
        Arrays.fill(first, -1);
        int narrow = 0;
        for (int pattern = 0; pattern < classOf.length; pattern++) {
            if ((pattern & mask) == 0) {
                int index = classOf[pattern];
                if (index >= 0) {
                    first[index] = first[index] < 0 ? narrow : first[index];
                    builder.connect(first[index], narrow);
                }
                narrow++;
            }
        }
        return builder.build();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other || (other instanceof EditMap map && Arrays.equals(classOf, map.classOf));
    }

    @Override
    public int hashCode() {
        return hash;
    }

    /** The classes, such as {@code 001 <-> 011, 100 <-> 110}. */
    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(", ");
        for (int[] patterns : classes) {
            text.add(String.join(
                    " <-> ", Arrays.stream(patterns).mapToObj(this::spell).toList()));
        }
        return text.toString();
    }

    /** Collects moves, and closes them into classes. */
    public static final class Builder {
        private final int qubits;
        private final DisjointSets sets;

        private Builder(int qubits) {
            if (qubits < 1 || qubits > MAX_QUBITS) {
                throw new UserException("A gate acts on " + qubits + " qubits, but must act on 1 to " + MAX_QUBITS
                        + ". Split it into narrower gates.");
            }
            this.qubits = qubits;
            this.sets = new DisjointSets(1 << qubits);
        }

        public Builder connect(int one, int other) {
            sets.join(one, other);
            return this;
        }

        public EditMap build() {
            int[] sizes = new int[sets.size()];
            for (int pattern = 0; pattern < sets.size(); pattern++) {
                sizes[sets.least(pattern)]++;
            }
            int[] classOf = new int[sets.size()];
            List<int[]> classes = new ArrayList<>();
            for (int pattern = 0; pattern < sets.size(); pattern++) {
                int root = sets.least(pattern);
                if (root == pattern) {
                    classOf[root] = sizes[root] > 1 ? classes.size() : -1;
                    if (sizes[root] > 1) {
                        classes.add(new int[sizes[root]]);
                    }
                }
                classOf[pattern] = classOf[root];
                if (classOf[root] >= 0) {
                    int[] members = classes.get(classOf[root]);
                    members[members.length - sizes[root]--] = pattern;
                }
            }
            return new EditMap(qubits, classes.toArray(int[][]::new), classOf);
        }
    }
}
