"""Models and their subspaces."""

import csv
import importlib
import json
import os
import tempfile
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _engine, _shots, _sources
from ._errors import EngineError, InputError, warn
from ._options import MODEL_KEYWORDS, absolute, flags, in_keywords, listed
from ._results import Census, Explanation, Figures, Result

# Warnings about orders that this package has already followed.
_KEY_ORDER = "Shots must have them in that order"
_WIRE_ORDER = "is read in the order of the circuit's wires"


class Model:
    """The gates of a simulation. Make one with a class method, whose keywords are the commands' model options.

    Plain bitstrings, in and out, have qubit 0 rightmost if the model came from Qiskit, and else leftmost.
    The keyword ``bit_order`` overrides that. A model can be pickled.

    >>> Model.builtin("f4", qubits=40).census().subspaces
    3319446
    """

    def __init__(self, source: _sources.Source, options: Mapping[str, Any]) -> None:
        unknown = sorted(set(options) - MODEL_KEYWORDS)
        if unknown:
            raise InputError(f"A model has no keyword {unknown[0]}. Choose among {', '.join(sorted(MODEL_KEYWORDS))}.")
        self._source = source
        self._options = source.options | {name: value for name, value in options.items() if value is not None}
        for name in ("edges", "coordinates"):
            if name in self._options:
                self._options[name] = _sources.of_lattice(name, self._options[name])

    @classmethod
    def builtin(cls, name: str, **options: Any) -> "Model":
        """A built-in model such as ``xxx`` or ``pxp``. Without ``qubits`` or a lattice, ``initial`` gives its size.

        ``edges`` takes pairs of sites, and ``coordinates`` a position for each site; either may be a path.

        >>> Model.builtin("pxp", coordinates=[(0, 0), (1, 0), (0, 1)], radius=1.2).subspace("000").size
        5
        """
        return cls(_sources.Source("--model", None, name), options)._checked()

    @classmethod
    def from_circuit(cls, circuit: Any, **options: Any) -> "Model":
        """From a circuit of Qiskit or Cirq, or from OpenQASM as text or a path (docs/circuits.md).

        With a transpiled Qiskit circuit, ``initial`` has a bit for each qubit of the circuit that you wrote. The
        circuit's layout places those bits on the device's qubits.
        """
        return cls(_sources.of_circuit(circuit), options)._checked()

    @classmethod
    def from_hamiltonian(cls, operator: Any, **options: Any) -> "Model":
        """From a Hamiltonian, which may also be text or a path (docs/hamiltonians.md).

        It takes Qiskit's ``SparsePauliOp`` or ``SparseObservable``, a ``cirq.PauliSum``, OpenFermion's
        ``QubitOperator`` or ``FermionOperator``, or a sum of Pauli strings from PennyLane.

        >>> Model.from_hamiltonian("X0 X1 + Y0 Y1 + Z2").subspace("100").states()
        ['010', '100']
        """
        return cls(_sources.of_hamiltonian(operator), options)._checked()

    @classmethod
    def from_moves(cls, moves: str | Sequence[Any], sites: Any = "chain", levels: int = 2, **options: Any) -> "Model":
        """From classes of patterns that a gate connects, at ``sites``: "chain", "ring" or a list of places.

        With ``levels`` above 2, each site is a digit (docs/models.md).

        >>> Model.from_moves(["0110 <-> 1001"], qubits=6).subspace("011000").size
        2
        """
        classes = [one if isinstance(one, str) else " <-> ".join(one) for one in listed(moves)]
        places = sites if isinstance(sites, str) else np.asarray(sites).tolist()
        text = json.dumps({"levels": int(levels), "gates": [{"moves": classes, "sites": places}]})
        return cls(_sources.Source("--model", text.encode(), "<moves>"), options)._checked()

    @classmethod
    def from_file(cls, path: str | os.PathLike[str], **options: Any) -> "Model":
        """From a model file in YAML or JSON (docs/models.md). Later changes to the file do not change the model."""
        return cls(_sources.of_file("--model", path), options)._checked()

    def subspace(self, initial: str | Sequence[str] | None = None, **options: Any) -> "Subspace":
        """All that can be reached from one or several states; by default from the one that a circuit prepares."""
        return Subspace(self, initial, options)

    def census(self, **options: Any) -> Census:
        """Partitions all of Hilbert space into subspaces. The keywords are those of the command ``census``."""
        return Census(self._run("census", options))

    def explain(self, **options: Any) -> Explanation:
        """The edit maps of the gates, and what they conserve.

        >>> "sum_i Z[i]" in str(Model.builtin("xxx", qubits=6).explain())
        True
        """
        return Explanation(self._run("explain", options))

    def representatives(self, shots: Any, **options: Any) -> Any:
        """The least state of each shot's subspace, as a list in the shape of a selection's mask.

        >>> Model.builtin("xxx", qubits=4).representatives(["1010", "1000"])
        ['0011', '0001']
        """
        model, rest = self._split(options)
        rows = _shots.convert(shots, model._reading(rest, "bit_order" in options))
        found: list[str] = []
        if rows.count:
            sized = model if model._is_sized() else model._split({"qubits": rows.first_width()})[0]
            _, (lines,) = sized._ask("representatives", sized._selecting(rest), rows.head(), rows.arrays())
            found = lines.decode().split()
        shaped = rows.shape(np.array(found))
        return shaped.tolist() if isinstance(shaped, np.ndarray) else [part.tolist() for part in shaped]

    def __repr__(self) -> str:
        options = (f"{name}={getattr(value, 'label', value)}" for name, value in self._options.items())
        return f"<Model {' '.join([self._source.label, *options])}>"

    def _checked(self) -> "Model":
        if not self._is_sized():
            try:
                self._ask("model", self._selecting({"initial": "0" * 64}))
            except InputError:
                self._ask("model", self._selecting({}))
        return self

    def _is_sized(self) -> bool:
        """False also for a model that cannot be read."""
        try:
            self._ask("model", self._selecting({}))
        except InputError:
            return False
        return True

    def _split(self, options: Mapping[str, Any]) -> "tuple[Model, dict[str, Any]]":
        """The model under these keywords, and the keywords that are left."""
        own = {name: value for name, value in options.items() if name in MODEL_KEYWORDS}
        model = Model(self._source, self._options | own) if own else self
        return model, {name: value for name, value in options.items() if name not in own}

    def _reading(self, options: dict[str, Any], ordered: bool) -> _shots.Reading:
        def columns(names: list[str], samples: list[list[Any]]) -> dict[str, Any]:
            table = {"names": names, "samples": samples, "groups": listed(options.get("group_by"))}
            choice, _ = self._ask("columns", self._selecting(options), table)
            for warning in choice["warnings"]:
                warn(in_keywords(warning))
            return choice

        return _shots.Reading(
            options,
            ordered or self._options.get("bit_order") != self._source.options.get("bit_order"),
            self._source.flag == "--circuit",
            self._source.registers,
            columns,
        )

    def _selecting(self, options: Mapping[str, Any]) -> list[str]:
        """The words of a post-selection whose shots travel with the request."""
        return self._words("postselect", options) + ["--input=-"]

    def _words(self, command: str, options: Mapping[str, Any]) -> list[str]:
        return [command, *flags({**options, "initial": self._initials(options.get("initial"))})]

    def _initials(self, initial: Any) -> list[str]:
        """Moves a state of the user's qubits to the wires on which a transpiled circuit starts them."""
        states = listed(initial)
        if not all(isinstance(state, str) for state in states):
            raise InputError(f'initial is {initial!r}, but must be text such as "0101", or a list of such.')
        wires = self._source.wires
        if not wires:
            return states
        step = -1 if self._options.get("bit_order") == "q0-last" else 1
        placed = []
        for state in states:
            if len(state) != len(wires):
                raise InputError(
                    f"initial has {len(state)} bits, but the circuit had {len(wires)} qubits before it was"
                    " transpiled. Give a bit for each of those."
                )
            bits = dict(zip(wires, state[::step], strict=True))
            placed.append("".join(bits.get(wire, "0") for wire in range(self._source.width))[::step])
        return placed

    def _flags(self) -> list[str]:
        plain = {name: value for name, value in self._options.items() if not isinstance(value, _sources.Source)}
        return [f"{source.flag}={_stored(source)}" for source in self._inputs()] + flags(plain)

    def _inputs(self) -> list[_sources.Source]:
        return [self._source, *(value for value in self._options.values() if isinstance(value, _sources.Source))]

    def _labelled(self, text: str, quote: Callable[[str], str] = str) -> str:
        """Names each source as the user did, and not by the engine's copy."""
        for source in self._inputs():
            text = text.replace(quote(_name(source)), quote(source.label))
        return text

    def _ask(
        self, kind: str, words: list[str], more: Mapping[str, Any] | None = None, arrays: Sequence[Any] = ()
    ) -> _engine.Answer:
        answer, parts = _engine.ask({"ask": kind, "words": words, "model": self._flags(), **(more or {})}, arrays)
        return self._accept(answer), parts

    def _accept(self, answer: dict[str, Any]) -> dict[str, Any]:
        if "error" in answer:
            raise InputError(self._spell(answer["error"]))
        if "fault" in answer:
            raise EngineError(f"The call failed through a fault of Hilbert Sieve.\n{answer['fault']}")
        return answer

    def _spell(self, message: str) -> str:
        return in_keywords(self._labelled(message))

    def _figures(self, answer: Mapping[str, Any], warns: bool = True) -> Figures:
        """An answer's summary and text, after its warnings."""
        summary = json.loads(self._labelled(answer["summary"], lambda name: json.dumps(name)[1:-1]))
        followed = [_KEY_ORDER] * bool(self._source.registers) + [_WIRE_ORDER] * bool(self._source.wires)
        said = [text for text in summary["warnings"] if not any(part in text for part in followed)]
        summary["warnings"] = [in_keywords(text) for text in said]
        for warning in summary["warnings"] if warns else ():
            warn(warning)
        return Figures(summary, in_keywords(answer["text"]), answer.get("plots", "{}"), answer.get("observables"))

    def _run(self, command: str, options: Mapping[str, Any], inputs: Sequence[str] = (), warns: bool = True) -> Figures:
        model, rest = self._split(options)
        if rest.get("output") is not None:
            rest["output"] = absolute(rest["output"])
        words = model._words(command, rest) + [f"--input={absolute(path)}" for path in inputs]
        return model._figures(model._ask("run", words)[0], warns)


class Subspace(Result):
    """The states that a model can reach from some initial ones.

    >>> half = Model.builtin("xxx", qubits=100).subspace("10" * 50)
    >>> half.size
    100891344545564193334812497256
    >>> half.contains(["01" * 50, "11" * 50])
    array([ True, False])
    """

    def __init__(self, model: Model, initial: str | Sequence[str] | None, options: Mapping[str, Any]) -> None:
        self._model, rest = model._split(options)
        self._options = rest | {"initial": initial}
        super().__init__(self._model._run("subspace", self._options))

    @property
    def size(self) -> int | None:
        """The number of members; None with ``engine="rules"``."""
        return self._count("size")

    @property
    def representative(self) -> str:
        """The least member."""
        return str(self.summary["representative"])

    def contains(self, shots: Any, **options: Any) -> NDArray[np.bool_]:
        """Whether each shot, row or key fits a member. The keywords say how to read them."""
        model, rest = self._model._split(options)
        rest |= {name: self._options.get(name) for name in ("initial", "max_nodes", "max_rules")}
        if (model._options.get("bit_order") == "q0-last") != (self._model._options.get("bit_order") == "q0-last"):
            # A run has one order, and the initial states were spelt in the other.
            rest["initial"] = [state[::-1] for state in listed(rest["initial"])]
        rows = _shots.convert(shots, model._reading(rest, "bit_order" in options))
        words = model._selecting(rest | {"method": "exact"})
        _, (verdicts, _) = model._ask("select", words, rows.head(), rows.arrays())
        mask: NDArray[np.bool_] = rows.shape(np.frombuffer(verdicts, np.uint8) == 0)
        return mask

    def sample(self, count: int, seed: int = 0) -> list[str]:
        """Uniform draws of members, with replacement. The same seed gives the same draws."""
        return self._list({"sample": count, "seed": seed})

    def states(self, max_rows: int = 10_000_000) -> list[str]:
        """Every member, in the order in which they sort with qubit 0 leftmost."""
        return self._list({"max_rows": max_rows})

    def matrix(self) -> Any:
        """The model's Hamiltonian on this subspace, as SciPy's CSR matrix. Row i belongs to ``states()[i]``.

        >>> Model.from_hamiltonian("X0 X1 + Y0 Y1 + Z0").subspace("01").matrix().toarray()
        array([[ 1.,  2.],
               [ 2., -1.]])
        """
        try:
            sparse = importlib.import_module("scipy.sparse")
        except ImportError:
            raise InputError("A matrix needs SciPy. Install it with pip install scipy.") from None
        with tempfile.TemporaryDirectory(dir=_engine.scratch()) as folder:
            result = Path(folder) / "result"
            self._model._run("subspace", self._options | {"export_matrix": True, "output": result}, warns=False)
            return sparse.load_npz(result / "matrix.npz")

    def _list(self, options: Mapping[str, Any]) -> list[str]:
        if self.size is None:
            raise InputError('engine="rules" knows no members. Make the subspace without it.')
        with tempfile.TemporaryDirectory(dir=_engine.scratch()) as folder:
            result = Path(folder) / "result"
            wanted = {**self._options, **options, "output": result, "output_format": "csv"}
            self._model._run("subspace", wanted, warns=False)
            states: list[str] = []
            for file in sorted(result.glob("states/part-*.csv")):
                with file.open(newline="") as lines:
                    states += [row["bitstring"] for row in csv.DictReader(lines)]
            return states


def _name(source: _sources.Source) -> str:
    """The name by which the engine finds a source: a built-in model's, or that of a file which never changes."""
    return source.label if source.content is None else str(_engine.scratch() / source.digest)


def _stored(source: _sources.Source) -> str:
    """The source's name, once its file is there."""
    name = _name(source)
    if source.content is not None and not os.path.exists(name):
        with tempfile.NamedTemporaryFile(dir=_engine.scratch(), delete=False) as draft:
            draft.write(source.content)
        os.replace(draft.name, name)
    return name
