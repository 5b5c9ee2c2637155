"""Observables as the engine's formulas, and its table of them as a frame."""

import base64
import importlib
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from ._errors import InputError
from ._options import listed, names
from ._sources import Source, is_a

_FIGURES = ("raw", "raw_error", "selected", "selected_error", "uniform")

Term = tuple[Iterable[tuple[str, int]], Any]
"""A letter for each of some bits, and the coefficient."""


def spelt(options: Mapping[str, Any], source: Source) -> dict[str, Any]:
    """The keywords, with each formula or operator as the text of one ``observable``."""
    formulas: list[str] = []
    families: list[str] = []
    for keyword in ("observable", "observables"):
        given = options.get(keyword)
        for part in [given] if isinstance(given, Mapping) or _is_operator(given) else listed(given):
            if isinstance(part, Mapping):
                formulas += [f"{name}={_formula(str(name), value, source)}" for name, value in part.items()]
            elif not isinstance(part, str):
                raise InputError(f'{keyword} holds a {type(part).__name__} with no name. Give a dict: {{"bond": ...}}.')
            elif keyword == "observable" or "=" in part:
                formulas.append(part)
            else:
                families += names(part)
    return {**options, "observable": formulas or None, "observables": families or None}


def frame(packed: Mapping[str, Any], group_columns: list[str]) -> Any:
    try:
        pandas = importlib.import_module("pandas")
    except ImportError:
        raise InputError('The table is a frame of pandas. Install that, or read summary["observables"].') from None
    groups = pandas.DataFrame(packed["groups"], columns=group_columns, index=range(len(packed["groups"])))
    table = groups.loc[groups.index.repeat(len(packed["names"]))].reset_index(drop=True)
    table["observable"] = packed["names"] * len(groups)
    figures = np.frombuffer(base64.b64decode(packed["figures"]), ">f8").astype(np.float64).reshape(-1, len(_FIGURES))
    return table.assign(**dict(zip(_FIGURES, figures.T, strict=True)))


def _is_operator(value: Any) -> bool:
    return any(is_a(value, package) for package in ("qiskit", "cirq", "openfermion", "pennylane"))


def _formula(name: str, operator: Any, source: Source) -> str:
    """
    >>> from qiskit.quantum_info import SparsePauliOp
    >>> _formula("f", SparsePauliOp(["IZZ", "III"], [0.5, -1]), Source("--model", None, "xxx"))
    '0.5 Z0 Z1 + -1.0 + 0.0 Z2'
    """
    if isinstance(operator, str):
        return operator
    terms = []
    for letters, coefficient in _terms(name, operator, source):
        try:
            number = complex(coefficient)
        except TypeError:
            raise InputError(f"The observable {name!r} has the coefficient {coefficient}. Give it a value.") from None
        if not np.isfinite(number) or abs(number.imag) > 1e-12 * max(1.0, abs(number.real)):
            raise InputError(f"The observable {name!r} has the coefficient {number}, but each must be a real number.")
        terms.append(" ".join([repr(number.real), *(_factor(name, letter, bit) for letter, bit in letters)]))
    return " + ".join(terms) or "0"


def _factor(name: str, letter: str, bit: int) -> str:
    if letter not in "Z01":
        raise InputError(
            f"The observable {name!r} has {letter} on bit {bit}, which is not diagonal, so shots cannot show it."
            " Write Z for the Pauli that the bit measured."
        )
    return {"Z": f"Z{bit}", "0": f"(1 - N{bit})", "1": f"N{bit}"}[letter]


def _terms(name: str, operator: Any, source: Source) -> list[Term]:
    if is_a(operator, "qiskit", "Pauli"):
        operator = importlib.import_module("qiskit.quantum_info").SparsePauliOp(operator)
    if is_a(operator, "qiskit", "SparsePauliOp", "SparseObservable"):
        terms: list[Term] = [(zip(*term[:2], strict=True), term[2]) for term in operator.to_sparse_list()]
        # The last term has the engine refuse an operator that is wider than a shot, as one with a layout is.
        return [*terms, ([("Z", operator.num_qubits - 1)], 0)]
    if is_a(operator, "cirq", "PauliSum", "PauliString"):
        return [
            ([(str(pauli), _bit_of(name, qubit, source)) for qubit, pauli in string.items()], string.coefficient)
            for string in importlib.import_module("cirq").PauliSum.wrap(operator)
        ]
    if is_a(operator, "openfermion", "QubitOperator"):
        return [([(letter, bit) for bit, letter in term], factor) for term, factor in operator.terms.items()]
    if is_a(operator, "pennylane") and getattr(operator, "pauli_rep", None) is not None:
        if not all(hasattr(wire, "__index__") for wire in operator.wires):
            raise InputError(f"The observable {name!r} has named wires. Number them as a shot's bits: qml.map_wires.")
        return [([(pauli, int(bit)) for bit, pauli in word.items()], c) for word, c in operator.pauli_rep.items()]
    raise InputError(
        f'The observable {name!r} is a {type(operator).__name__}. Give a formula such as "Z0 Z1", or a sum of Pauli'
        " strings from Qiskit, Cirq, OpenFermion or PennyLane."
    )


def _bit_of(name: str, qubit: Any, source: Source) -> int:
    """Cirq's qubits have names, and the circuit says which bit measures each."""
    if source.measured and repr(qubit) in source.measured:
        return len(source.measured) - 1 - source.measured[::-1].index(repr(qubit))
    if not source.measured and is_a(qubit, "cirq", "LineQubit") and qubit.x >= 0:
        return int(qubit.x)
    raise InputError(
        f"The observable {name!r} acts on {qubit!r}, which no bit is known to measure. Pass the Cirq circuit that"
        ' measures it, or a formula such as "Z0 Z1" on the bits of a shot.'
    )
