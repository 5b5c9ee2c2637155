"""The census of pair-hopping on a chain of QUBITS in SciPy. Prints its subspaces, frozen states and largest size."""

import sys

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

qubits = int(sys.argv[1])
states = np.arange(2**qubits, dtype=np.int32)
# The middle axis of each view is the four bits of one place on the chain.
places = [states.reshape(-1, 16, 2**low) for low in range(qubits - 3)]
sources = np.concatenate([place[:, 0b0110].ravel() for place in places])
targets = np.concatenate([place[:, 0b1001].ravel() for place in places])
graph = coo_array((np.ones(len(sources), bool), (sources, targets)), shape=(len(states), len(states))).tocsr()
del states, places, sources, targets
count, labels = connected_components(graph, directed=False)
sizes = np.bincount(labels)
print(count, np.count_nonzero(sizes == 1), sizes.max())
