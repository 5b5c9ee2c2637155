"""More levels, any lattice, and the Hamiltonian on a subspace, against Qiskit, Cirq, OpenFermion and QuSpin."""

import json
import os
import pickle
from pathlib import Path

import cirq
import hilbert_sieve as hs
import numpy as np
import pandas as pd
import pytest
from qiskit.quantum_info import SparsePauliOp
from scipy.sparse.linalg import eigsh


def data(name):
    folder = os.environ.get("HILBERT_SIEVE_DATA")
    return Path(folder, name) if folder else pytest.skip("HILBERT_SIEVE_DATA names no folder")


@pytest.mark.parametrize("seed", range(6))
def test_a_block_is_a_slice_of_the_full_matrix(seed):
    random = np.random.default_rng(seed)
    terms = [("Z", [int(random.integers(7))], 0.3), ("", [], -1.5)]
    for _ in range(6):
        a, b, c = random.choice(7, 3, replace=False).tolist()
        real, imaginary = random.normal(size=2)
        terms += [("XXZ", [a, b, c], real), ("YYZ", [a, b, c], real), ("XY", [a, b], imaginary)]
        terms += [("YX", [a, b], -imaginary), ("ZZ", [a, c], real)]
    operator = SparsePauliOp.from_sparse_list(terms, 7)

    subspace = hs.Model.from_hamiltonian(operator).subspace("0101100", engine=["bfs", "diagram"][seed % 2])
    block = subspace.matrix()

    members = [int(state, 2) for state in subspace.states()]
    assert block.format == "csr" and block.has_canonical_format and len(members) > 3
    np.testing.assert_allclose(block.toarray(), operator.to_matrix()[np.ix_(members, members)], atol=1e-14)


def test_the_block_of_lih_has_the_ground_energy():
    (file,) = data("hamiltonians/symmer").glob("LiH*JW.json")
    terms = json.loads(file.read_text())["hamiltonian"]
    full = SparsePauliOp(list(terms), [complex(*np.ravel(factor)) for factor in terms.values()]).to_matrix(sparse=True)

    block = hs.Model.from_hamiltonian(file).subspace("111100000000").matrix()

    assert block.shape == (69, 69) and block.dtype == np.float64
    assert np.linalg.eigvalsh(block.toarray())[0] == pytest.approx(eigsh(full, 1, which="SA")[0][0], abs=1e-10)


def test_a_heisenberg_sector_has_the_spectrum_of_quspin():
    basis = pytest.importorskip("quspin.basis").spin_basis_1d(10, Nup=4)
    bonds = [[1.0, site, (site + 1) % 10] for site in range(10)]
    quiet = {"check_herm": False, "check_pcon": False, "check_symm": False}
    static = [[pair, bonds] for pair in ("xx", "yy", "zz")]
    theirs = pytest.importorskip("quspin.operators").hamiltonian(static, [], basis=basis, dtype=np.float64, **quiet)
    text = " + ".join(f"{pauli}{one} {pauli}{other}" for pauli in "XYZ" for _, one, other in bonds)

    ours = hs.Model.from_hamiltonian(text).subspace("1111000000").matrix()

    np.testing.assert_allclose(np.linalg.eigvalsh(ours.toarray()), theirs.eigvalsh(), atol=1e-10)


def test_lattices_come_as_rows_or_files(tmp_path):
    square = pd.DataFrame({"x": [0, 1, 0, 1], "y": [0, 0, 1, 1]})
    square.to_csv(tmp_path / "atoms.csv")
    ring = hs.Model.builtin("pxp", edges=[(0, 1), (1, 3), (3, 2), (2, 0)])

    for coordinates in (square, square.to_numpy(), tmp_path / "atoms.csv"):
        model = pickle.loads(pickle.dumps(hs.Model.builtin("pxp", coordinates=coordinates, radius=1.2)))
        assert model.subspace("0000").states() == ring.subspace("0000").states()
    assert ring.subspace("0000").size == 7
    with pytest.raises(hs.InputError, match="<edges>:2:1: There is no site 5"):
        hs.Model.builtin("xxx", qubits=3, edges=[(0, 1), (1, 5)])


@pytest.mark.filterwarnings("ignore::hilbert_sieve.SieveWarning")
@pytest.mark.parametrize("order", ["q0-first", "q0-last"])
def test_qutrits_from_cirq_and_numpy(order, tmp_path):
    sites = cirq.LineQid.range(4, dimension=3)
    spread = cirq.MatrixGate(np.fft.fft(np.eye(3)) / np.sqrt(3), qid_shape=(3,))
    result = cirq.Simulator(seed=1).run(cirq.Circuit(spread.on_each(sites), cirq.measure(sites, key="m")), None, 500)
    digits = result.measurements["m"]
    expected = np.array([row[row > 0].tolist() == [1, 2] for row in digits])
    step = 1 if order == "q0-first" else -1
    model = hs.Model.from_moves(["01 <-> 10", "02 <-> 20"], levels=3, bit_order=order)
    options = {"initial": "0120"[::step], "observables": {"n": "N3"}}
    cirq.to_json(result, tmp_path / "result.json")
    np.save(tmp_path / "digits.npy", digits)
    texts = ["".join(map(str, row))[::step] for row in digits]
    pd.DataFrame({"bitstring": texts}).to_parquet(tmp_path / "texts.parquet")
    pd.DataFrame(digits, columns=["q0", "q1", "q2", "q3"]).to_csv(tmp_path / "columns.csv", index=False)

    for number, shots in enumerate([result, digits[:, ::step], texts]):
        selection = hs.postselect(model, shots, **options, output=tmp_path / f"out{number}")
        assert np.array_equal(selection.mask, expected) and selection.summary["kept"] == expected.sum()
    for name in ("result.json", "texts.parquet", "columns.csv"):
        measured = hs.postselect(model, tmp_path / name, **options).observables
        assert measured.selected[0] == pytest.approx(digits[expected, 3].mean()), name
    assert hs.postselect(hs.Model.builtin("t-jz"), tmp_path / "digits.npy", initial="0120").summary["kept"] == sum(
        expected
    )
    assert hs.Model.builtin("t-jz").representatives(["2010"]) == ["0021"]
    assert hs.postselect(hs.Model.builtin("xxx"), digits, initial="0110", on_invalid="quarantine").summary[
        "invalid"
    ] == sum((digits == 2).any(axis=1))
