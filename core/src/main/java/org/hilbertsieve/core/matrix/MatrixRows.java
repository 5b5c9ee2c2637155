package org.hilbertsieve.core.matrix;

import java.io.Serializable;

/**
 * Consecutive rows of a sparse matrix, each with its columns ascending.
 *
 * @param ends where each row ends among the elements
 * @param values each element's real part, followed by its imaginary one if the matrix is complex
 */
public record MatrixRows(int[] ends, int[] columns, double[] values) implements Serializable {}
