package org.hilbertsieve.core.conserved;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A basis of the vectors that meet every condition so far, over the rationals or GF(2). It starts as the unit vectors,
 * and each new condition uses up the sparsest vector that breaks it to mend the others. On a chain this is union by
 * size, so the work is close to linear.
 */
final class NullSpace {
    private final boolean binary;
    private final Work work;
    private final @Nullable Vector[] vectors;

    /** For each column, the vectors that hold it. */
    private final IntList[] holders;

    private final long[] products;
    private final IntList touched = new IntArrayList();
    private boolean complete = true;

    NullSpace(int columns, boolean binary, Work work) {
        this.binary = binary;
        this.work = work;
        vectors = new Vector[columns];
        holders = new IntList[columns];
        products = new long[columns];
        for (int column = 0; column < columns; column++) {
            vectors[column] = new Vector(column, binary);
            holders[column] = IntArrayList.of(column);
        }
    }

    /** Whether some vector still holds the column. */
    boolean uses(int column) {
        return !holders[column].isEmpty();
    }

    /** False if a vector was given up since its coefficients grew too large. The others still meet every condition. */
    boolean complete() {
        return complete;
    }

    List<Vector> basis() {
        return new ArrayList<>(Arrays.stream(vectors).filter(Objects::nonNull).toList());
    }

    /** Demands that the coefficients add up to zero, where {@code ~column} stands for a column with a minus sign. */
    void require(IntList signedColumns) {
        touched.clear();
        for (int j = 0; j < signedColumns.size(); j++) {
            int signed = signedColumns.getInt(j);
            int column = signed < 0 ? ~signed : signed;
            IntList holding = holders[column];
            for (int k = 0; k < holding.size(); k++) {
                int index = holding.getInt(k);
                long coefficient = vector(index).get(column);
                products[index] += signed < 0 ? -coefficient : coefficient;
                touched.add(index);
            }
        }
        work.spend(1L + touched.size());
        int pivot = -1;
        for (int k = 0; k < touched.size(); k++) {
            int index = touched.getInt(k);
            products[index] &= binary ? 1 : -1;
            if (products[index] != 0
                    && (pivot < 0 || vector(index).size() < vector(pivot).size())) {
                pivot = index;
            }
        }
        if (pivot >= 0) {
            useUp(pivot);
        }
    }

    private void useUp(int pivot) {
        Vector used = vector(pivot);
        long theirs = products[pivot];
        products[pivot] = 0;
        remove(pivot);
        int[] columns = used.columns().toIntArray();
        for (int k = 0; k < touched.size(); k++) {
            int index = touched.getInt(k);
            long mine = products[index];
            products[index] = 0;
            if (mine != 0) {
                Vector mended = vector(index);
                boolean fits = mended.cancel(mine, used, theirs, work);
                for (int column : columns) {
                    work.spend(1L + holders[column].size());
                    holders[column].rem(index);
                    if (mended.get(column) != 0) {
                        holders[column].add(index);
                    }
                }
                if (!fits) {
                    complete = false;
                    remove(index);
                }
            }
        }
    }

    private void remove(int index) {
        vector(index).columns().forEach(column -> holders[column].rem(index));
        vectors[index] = null;
    }

    private Vector vector(int index) {
        return Objects.requireNonNull(vectors[index]);
    }
}
