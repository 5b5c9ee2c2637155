"""Observables against NumPy, and repairs in memory."""

import itertools

import cirq
import hilbert_sieve as hs
import numpy as np
import openfermion
import pandas as pd
import pennylane as qml
import pytest
from qiskit import QuantumCircuit
from qiskit.primitives import BitArray
from qiskit.quantum_info import Pauli, SparseObservable, SparsePauliOp

pytestmark = [
    pytest.mark.filterwarnings("ignore:These selected values cannot be told"),
    pytest.mark.filterwarnings("ignore:The filter is weak"),
]
XXX = hs.Model.builtin("xxx")


def by_numpy(bits, weights, counted):
    """The value and the error of each observable. Counts are spelt out as shots."""
    if counted:
        bits, weights = np.repeat(bits, weights, axis=0), None
    z = 1 - 2.0 * bits
    centred = z - np.average(z, axis=0, weights=weights)
    pairs = list(itertools.combinations(range(bits.shape[1]), 2))

    def share(*columns):
        codes = bits[:, columns] @ 2 ** np.arange(len(columns))
        totals = np.bincount(codes, weights)
        return totals[codes] / totals.sum()

    shots = np.column_stack(
        [0.3 * z[:, 0] * z[:, 2] - (bits[:, 1] + 2 * bits[:, 4]) ** 2 / 7, z]
        + [centred[:, i] * centred[:, j] for i, j in pairs]
        + [np.log2(share(i, j) / share(i) / share(j)) for i, j in pairs]
    )
    errors = shots.std(axis=0, ddof=1) / np.sqrt(len(shots))
    return np.average(shots, axis=0, weights=weights), errors if counted else np.nan


@pytest.mark.parametrize("order", ["q0-first", "q0-last"])
@pytest.mark.parametrize("weighing", ["none", "counts", "fractions"])
@pytest.mark.parametrize("filed", [False, True])
def test_figures_equal_numpy(order, weighing, filed, tmp_path):
    random = np.random.default_rng([len(order), len(weighing), filed])
    width, rows, step = random.integers(5, 9), 900, 1 if order == "q0-first" else -1
    bits = (random.random((rows, width)) < random.uniform(0.15, 0.6, width)).astype(int)
    weights = {"none": np.ones(rows, int), "counts": random.integers(0, 30, rows), "fractions": random.random(rows)}
    shots = pd.DataFrame({"step": random.integers(3, size=rows), "arm": random.choice(["a", "b"], rows)})
    shots["bitstring"] = ["".join(map(str, row))[::step] for row in bits]
    if weighing != "none":
        shots["count"] = weights[weighing]
    shots.to_parquet(tmp_path / "shots.parquet")
    table = hs.postselect(
        XXX,
        tmp_path / "shots.parquet" if filed else shots,
        initial="11".zfill(width),
        bit_order=order,
        group_by=["step", "arm"],
        observables=[{"f": "0.3 Z0 Z2 - (N1 + 2 N4)^2 / 7"}, "z,zz", "mi"],
    ).observables
    assert list(table) == ["step", "arm", "observable", "raw", "raw_error", "selected", "selected_error", "uniform"]
    assert len(table) == 6 * (1 + width**2)
    members = np.array([row for row in itertools.product([0, 1], repeat=width) if sum(row) == 2])
    for (number, arm), found in table.groupby(["step", "arm"]):
        own = ((shots.step == number) & (shots.arm == arm)).to_numpy()
        for name, chosen in (("raw", own), ("selected", own & (bits.sum(axis=1) == 2))):
            values, errors = by_numpy(bits[chosen], weights[weighing][chosen], weighing != "fractions")
            np.testing.assert_allclose(found[name], values, atol=1e-12)
            np.testing.assert_allclose(found[f"{name}_error"], errors, atol=1e-9)
        np.testing.assert_allclose(found.uniform, by_numpy(members, None, False)[0], atol=1e-12)


def test_operators_of_each_sdk_name_the_bits_of_a_shot():
    q = cirq.LineQubit.range(3)
    operators = {
        "text": "2 Z0 Z1 - Z2 + 0.5",
        "qiskit": SparsePauliOp(["IZZ", "ZII", "III"], [2, -1, 0.5]),
        "projectors": SparseObservable.from_list([("IZZ", 2), ("1II", 1.5), ("0II", -0.5)]),
        "cirq": 2 * cirq.Z(q[0]) * cirq.Z(q[1]) - cirq.Z(q[2]) + 0.5,
        "openfermion": openfermion.QubitOperator("2 [Z0 Z1] - [Z2] + 0.5 []"),
        "pennylane": 2 * qml.Z(0) @ qml.Z(1) - qml.Z(2) + 0.5 * qml.I(0),
        "pauli": Pauli("-IIZ"),
    }
    table = hs.postselect(XXX, {"100": 3, "001": 1}, initial="100", observables=operators).observables
    assert dict(zip(table.observable, table.selected, strict=True)) == dict.fromkeys(operators, -1) | {"pauli": 0.5}


def test_a_cirq_operator_follows_its_qubit_into_the_shot():
    a, b, c = cirq.GridQubit.rect(1, 3)
    circuit = cirq.Circuit(cirq.X(a), cirq.ISWAP(b, c) ** 0.5, cirq.measure(c, key="z"), cirq.measure(b, a, key="m"))
    result = cirq.Simulator(seed=1).run(circuit, repetitions=9)
    selection = hs.postselect(circuit, result, observables={"a": cirq.Z(a), "c": cirq.Z(c), "last": "Z2"})
    assert list(selection.observables.raw) == [-1, 1, -1]
    with pytest.raises(hs.InputError, match="no bit is known to measure"):
        hs.postselect(circuit, result, observables={"far": cirq.Z(cirq.LineQubit(0))})


@pytest.mark.parametrize(
    ("observables", "message"),
    [
        ({"f": "Z0 + Y1"}, "'f', at character 6"),
        ({"f": SparsePauliOp("IXZ")}, "X on bit 1"),
        ({"f": SparsePauliOp("IIIIZ")}, "'Z4' names no bit"),
        ({"f": SparsePauliOp("IIZ", 1j)}, "real number"),
        ({"f": np.eye(8)}, "is a ndarray"),
        (SparsePauliOp("IIZ"), "no name"),
        ("z,xx", "z, zz, mi"),
    ],
)
def test_mistakes_are_refused(observables, message):
    with pytest.raises(hs.InputError, match=message):
        hs.postselect(XXX, ["100"], initial="100", observables=observables)


def test_a_value_that_the_filter_makes_is_named():
    with pytest.warns(hs.SieveWarning, match="'total'. Their agreement with theory may come from the filter alone"):
        selection = hs.postselect(XXX, {"100": 9, "111": 1}, initial="100", observables=[{"total": "N0+N1+N2"}, "zz"])
    assert '"zz":{"bits":3' in selection.report().html
    assert hs.postselect(XXX, ["100"], initial="100").observables.empty


@pytest.mark.filterwarnings("ignore:.* exactly one pass")
def test_a_sweep_has_the_same_figures_and_repairs_in_memory_and_in_its_output(tmp_path):
    circuit = QuantumCircuit(6)
    circuit.x([0, 1, 2])
    for qubit in range(5):
        circuit.rxx(0.4, qubit, qubit + 1)
        circuit.ryy(0.4, qubit, qubit + 1)
    circuit.measure_all()
    shots = BitArray.from_bool_array(np.random.default_rng(1).random((2, 300, 6)) < 0.4)
    options = {"observables": "z", "repair_rule": "weighted", "seed": 3}
    selection = hs.postselect(circuit, shots, output=tmp_path / "out", **options)
    pd.testing.assert_frame_equal(pd.read_parquet(tmp_path / "out/observables"), selection.observables)
    written = pd.read_parquet(tmp_path / "out/repaired")
    assert list(written.repaired_bitstring) == selection.repaired == hs.postselect(circuit, shots, **options).repaired
    assert len(written) == (~selection.mask).sum() > 100
    histogram = {row["distance"]: row["shots"] for row in selection.summary["repair_distances"]}
    assert histogram == written.repair_distance.value_counts().to_dict()


def test_draws_in_memory_equal_those_of_a_file_in_one_task(tmp_path):
    shots = ["1110", "0110", "1111"] * 25_000
    (tmp_path / "shots.txt").write_text("\n".join(shots))
    held = hs.postselect(XXX, shots, initial="1100", repair_rule="uniform").repaired
    filed = hs.postselect(XXX, tmp_path / "shots.txt", initial="1100", repair_rule="uniform").repaired
    assert list(pd.read_parquet(filed).repaired_bitstring) == held
    assert set(held[::2]) == {"0110", "1010", "1100"}
    with pytest.raises(hs.InputError, match="Nothing was repaired"):
        _ = hs.postselect(XXX, shots[:2], initial="1100").repaired
