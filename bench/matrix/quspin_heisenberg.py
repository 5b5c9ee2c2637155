"""Builds the half-filled sector of a Heisenberg ring in QuSpin, and saves its matrix. Takes the sites and a file."""

import sys

import numpy as np
from quspin.basis import spin_basis_1d
from quspin.operators import hamiltonian
from scipy.sparse import save_npz

sites = int(sys.argv[1])
basis = spin_basis_1d(sites, Nup=sites // 2, pauli=0)
bonds = [(site, (site + 1) % sites) for site in range(sites)]
static = [[pair, [[weight, *bond] for bond in bonds]] for pair, weight in (("+-", 2.0), ("-+", 2.0), ("zz", 4.0))]
matrix = hamiltonian(
    static, [], basis=basis, dtype=np.float64, check_herm=False, check_pcon=False, check_symm=False
).tocsr()
matrix.eliminate_zeros()
with open(sys.argv[2], "wb") as file:
    save_npz(file, matrix, compressed=False)
