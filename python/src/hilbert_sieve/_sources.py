"""Circuits and operators of the SDKs, as text that the engine reads."""

import hashlib
import importlib
import os
from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from ._errors import InputError


@dataclass(frozen=True)
class Source:
    """A model's text, and what its SDK says about the order of qubits and bits."""

    flag: str
    content: bytes | None
    label: str
    options: dict[str, Any] = field(default_factory=dict)
    registers: tuple[str, ...] = ()
    """The registers or measurement keys that make up a shot, from bit 0 on."""
    wires: tuple[int, ...] = ()
    """For a transpiled circuit, the wire on which each of the user's qubits starts."""
    width: int = 0
    measured: tuple[str, ...] = ()
    """For a Cirq circuit, the qubit of each bit."""

    @cached_property
    def digest(self) -> str:
        return hashlib.sha256(self.content or b"").hexdigest()


def is_a(value: object, package: str, *names: str) -> bool:
    """Whether a value is of a package's class, or of one with these names. This imports nothing."""
    return any(
        kind.__module__.partition(".")[0] == package and (not names or kind.__name__ in names)
        for kind in type(value).__mro__
    )


def of_file(flag: str, path: str | os.PathLike[str]) -> Source:
    try:
        return Source(flag, Path(path).read_bytes(), os.fspath(path))
    except OSError as error:
        raise InputError(f"{os.fspath(path)} cannot be read: {error.strerror}. Check the path.") from None


def of_lattice(keyword: str, value: Any) -> Source:
    """Edges or coordinates, from a path or from rows of numbers."""
    if isinstance(value, Source):
        return value
    if isinstance(value, str | os.PathLike):
        return of_file(f"--{keyword}", value)
    try:
        rows = np.array(value if hasattr(value, "shape") else list(value), np.float64)
        text = "\n".join(" ".join(map(repr, row)) for row in rows.reshape(len(rows), -1).tolist())
    except (TypeError, ValueError):
        raise InputError(f"{keyword} must be a path, or rows that each have the same count of numbers.") from None
    return Source(f"--{keyword}", text.encode(), f"<{keyword}>")


def of_circuit(circuit: Any) -> Source:
    if is_a(circuit, "qiskit", "QuantumCircuit"):
        return _of_qiskit(circuit)
    if is_a(circuit, "cirq", "AbstractCircuit"):
        return _of_cirq(circuit)
    if isinstance(circuit, str) and any(mark in circuit for mark in ";{\n"):
        return Source("--circuit", circuit.encode(), "<circuit>")
    if isinstance(circuit, str | os.PathLike):
        return of_file("--circuit", circuit)
    raise InputError(
        f"A {type(circuit).__name__} is no circuit that can be read. Give one circuit of Qiskit or Cirq, OpenQASM as"
        " text or a path, or an hs.Model."
    )


def of_hamiltonian(operator: Any) -> Source:
    options: dict[str, Any] = {}
    if is_a(operator, "qiskit", "SparsePauliOp", "SparseObservable"):
        text = _sparse_list(operator.to_sparse_list())
        options = {"qubits": operator.num_qubits, "bit_order": "q0-last"}
    elif is_a(operator, "cirq", "PauliSum", "PauliString"):
        cirq = importlib.import_module("cirq")
        text = cirq.to_json(cirq.PauliSum.wrap(operator))
    elif is_a(operator, "openfermion", "QubitOperator", "FermionOperator"):
        text = repr({term: _number(factor) for term, factor in operator.terms.items()})
    elif is_a(operator, "pennylane") and getattr(operator, "pauli_rep", None) is not None:
        if not all(hasattr(wire, "__index__") for wire in operator.wires):
            raise InputError("The operator has named wires. Number them as the bits of a shot, with qml.map_wires.")
        text = _sparse_list([("".join(word.values()), word, factor) for word, factor in operator.pauli_rep.items()])
    elif isinstance(operator, os.PathLike) or (isinstance(operator, str) and os.path.isfile(operator)):
        return of_file("--hamiltonian", operator)
    elif isinstance(operator, str):
        text = operator
    else:
        raise InputError(
            f"A {type(operator).__name__} is no Hamiltonian that can be read. Give a sum of Pauli strings from Qiskit,"
            " Cirq, OpenFermion or PennyLane, a FermionOperator, text or a path."
        )
    return Source("--hamiltonian", text.encode(), "<hamiltonian>", options)


def _sparse_list(terms: Any) -> str:
    return repr([(letters, [int(qubit) for qubit in qubits], _number(factor)) for letters, qubits, factor in terms])


def _number(factor: Any) -> complex:
    try:
        return complex(factor)
    except TypeError:
        raise InputError(f"The Hamiltonian has the coefficient {factor}. Give its parameters values first.") from None


def _of_qiskit(circuit: Any) -> Source:
    qiskit = importlib.import_module("qiskit")
    for bits, registers in ((circuit.qubits, circuit.qregs), (circuit.clbits, circuit.cregs)):
        if registers and [bit for register in registers for bit in register] != list(bits):
            raise InputError(
                "The circuit's registers overlap, or leave out some of its bits, so an export would renumber them."
                " Compose it onto a circuit whose registers hold each bit once."
            )
    layout = circuit.layout
    # Qiskit exports no initialize; and with a layout it names physical qubits, which hides the idle ones.
    plain = circuit.decompose("initialize") if "initialize" in circuit.count_ops() else circuit.copy()
    plain._layout = None
    try:
        text = importlib.import_module("qiskit.qasm3").dumps(plain)
    except qiskit.QiskitError as error:
        raise InputError(f"Qiskit cannot export this circuit ({error}). Transpile it first.") from None
    return Source(
        "--circuit",
        text.encode(),
        "<circuit>",
        {"bit_order": "q0-last"},
        tuple(register.name for register in circuit.cregs),
        tuple(layout.initial_index_layout(filter_ancillas=True)) if layout else (),
        circuit.num_qubits,
    )


def _of_cirq(circuit: Any) -> Source:
    cirq = importlib.import_module("cirq")
    try:
        text = cirq.to_json(circuit, indent=None)
    except (TypeError, ValueError) as error:
        raise InputError(f"Cirq cannot export this circuit ({error}). Apply cirq.decompose to such gates.") from None
    keys = circuit.all_measurement_key_names()
    operations = [one for one in circuit.all_operations() if cirq.is_measurement(one)]
    if len(keys) > 1 or any(one.gate is None for one in operations):
        operations = cirq.unroll_circuit_op(circuit, deep=True, tags_to_check=None).all_operations()
    measurements = [(key, one.qubits) for one in operations for key in cirq.measurement_key_names(one)]
    times = Counter(key for key, _ in measurements)
    # A shot has the keys that are measured once, in the order of their measurements.
    once = {key: qubits for key, qubits in measurements if times[key] == 1}
    measured = [qubit for qubits in once.values() for qubit in qubits] if keys else sorted(circuit.all_qubits())
    registers = tuple(once) if len(keys) > 1 else ()
    return Source("--circuit", text.encode(), "<circuit>", registers=registers, measured=tuple(map(repr, measured)))
