"""Prints figures of a saved sparse matrix that do not depend on the order of its basis."""

import sys

from scipy.sparse import load_npz

matrix = load_npz(sys.argv[1])
row_sums = matrix.sum(axis=1)
figures = (matrix.trace(), matrix.data @ matrix.data, row_sums.min(), row_sums.max())
print(matrix.shape[0], matrix.nnz, *map(round, figures))
