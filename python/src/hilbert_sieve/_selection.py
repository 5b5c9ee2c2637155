"""Post-selection."""

import os
import tempfile
from collections.abc import Callable
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from . import _engine, _observables, _shots, _sources, _spark
from ._errors import InputError
from ._model import Model
from ._options import absolute, listed
from ._results import Figures, Result

_OF_OUTPUT = ("output", "output_format", "overwrite", "write_rejected")
_OF_COLUMNS = ("column", "count_column", "bit_columns", "register")


class Selection(Result):
    """The shots that ``postselect`` kept, and its figures."""

    def __init__(self, figures: Callable[[], Figures], table: Callable[[str], Any], mask: Any = None) -> None:
        self._find, self._table, self._mask = figures, table, mask

    @cached_property
    def _figures(self) -> Figures:  # type: ignore[override]
        return self._find()

    @cached_property
    def kept(self) -> Any:
        """The kept shots, in the type that went in, so that your code for results goes on working.

        - For a sweep or a list of results, it is a list.
        - For a path, it is the path of a Parquet table, which is temporary unless you give ``output``.
        - A result of Braket loses its ``values``, since they were computed from all shots.
        """
        return self._table("kept")

    @cached_property
    def repaired(self) -> Any:
        """With ``repair`` or ``repair_rule``: a string for each shot, row or key that was rejected, in their order.

        For a path or a Spark frame it is the table ``repaired/``.

        >>> postselect(Model.builtin("xxx"), ["0110", "0111"], initial="1010", repair_rule="uniform").repaired
        ['0110']
        """
        if not self.summary["options"]["repair"]:
            raise InputError('Nothing was repaired. Pass repair_rule="weighted", "uniform" or "least".')
        return self._table("repaired")

    @cached_property
    def observables(self) -> Any:
        """A frame of pandas with a row for each group and observable. What is not known is missing.

        >>> counts = {"0110": 60, "1010": 20, "1111": 20}
        >>> table = postselect(Model.builtin("xxx"), counts, initial="1010", observables={"first": "N0"}).observables
        >>> table[["observable", "raw", "selected", "uniform"]]
          observable  raw  selected  uniform
        0      first  0.4      0.25      0.5
        """
        return _observables.frame(self._figures.observables or {}, self.summary["group_columns"])

    @property
    def mask(self) -> Any:
        """NumPy booleans, true for each shot, row or key that was kept. Files and Spark frames have none.

        The mask has the shape of a sweep. For parts that differ in shape, it is a list of masks.
        """
        if self._mask is None:
            raise InputError("Shots in files or in Spark have no mask, as their rows have no order. Use kept.")
        return self._mask


def postselect(model: Any, shots: Any, **options: Any) -> Selection:
    """Keeps the shots that lie in the subspace of the initial state.

    ``model`` is the circuit that ran, or a ``Model``. The keywords are the options of the command ``postselect``, such
    as ``initial``, ``method``, ``bit_order``, ``group_by`` and ``output``.

    >>> selection = postselect(Model.builtin("xxx"), np.array([[0, 1, 1, 0], [0, 1, 1, 1]]), initial="1010")
    >>> selection.mask
    array([ True, False])
    >>> selection.summary["rejected"]
    1

    ``shots`` is one of these:

    1. A dict of counts, or a list, array or series of strings or integers. Bit 0 is rightmost if the model came from
       Qiskit or if spaces separate registers, and else leftmost.
    2. An array or list with an entry for each bit. Bit 0 is the first entry. Qiskit's ``to_bool_array()`` puts it
       last, so pass the ``BitArray`` itself.
    3. A frame of pandas or Polars. Its columns are found as in a file (docs/formats.md), and read as in 1 and 2.
    4. Qiskit's ``Counts``, distributions, ``BitArray`` or ``Result``, or a sampler's result, in Qiskit's bit order.
    5. A result of Cirq, pytket or Braket's gate model, in that SDK's bit order.
    6. A path, or a list of ``Path`` objects. The file's format says where bit 0 is.
    7. A frame of PySpark (docs/python.md).

    ``bit_order`` changes how the first three are read, and how ``initial`` and all returned strings are spelt.

    A shot is made of the circuit's registers or measurement keys. If the model names none and the result has several,
    list them in ``register``.

    For a sweep or a list of results, the summary has a group for each part. All parts are tested against the one model,
    so select the results of different circuits in separate calls.

    ``observables`` is a dict from names to formulas (docs/observables.md), or text such as ``"z,zz"``, or a list of
    both. In place of a formula you may give a diagonal sum of Pauli strings from Qiskit, Cirq, OpenFermion or
    PennyLane. Its qubit i is bit i of a shot, so apply no layout to it. With a Cirq circuit, each qubit stands for the
    bit that measures it.
    """
    given = model if isinstance(model, Model) else Model(_sources.of_circuit(model), {})
    chosen, rest = given._split(_observables.spelt(options, given._source))
    if _sources.is_a(shots, "pyspark", "DataFrame"):
        return Selection(*_spark.select(chosen, shots, rest))
    if isinstance(shots, str | os.PathLike) or (isinstance(shots, list) and shots and isinstance(shots[0], Path)):
        return _of_files(chosen, listed(shots), rest)
    rows = _shots.convert(shots, chosen._reading(rest, "bit_order" in options))
    writes = rest.get("output") is not None
    judging = {name: value for name, value in rest.items() if not writes or name not in _OF_OUTPUT}
    answer, (verdicts, repairs) = chosen._ask("select", chosen._selecting(judging), rows.head(), rows.arrays())
    figures = chosen._figures(answer)
    if writes:
        with tempfile.TemporaryDirectory(dir=_engine.scratch()) as folder:
            file, reading = rows.save(Path(folder), chosen._options.get("bit_order", "q0-first"))
            filing = {name: value for name, value in rest.items() if name not in _OF_COLUMNS} | reading
            if rows.group_by and not listed(rest.get("group_by")):
                # Named groups would change the default of passes.
                filing |= {"group_by": rows.group_by, "passes": figures.summary["options"].get("passes")}
            written = chosen._run("postselect", filing, [str(file)], warns=False)
        figures.summary.update(tables=written.summary["tables"])
    flat = np.frombuffer(verdicts, np.uint8) == 0
    # The caller may change the shots or the mask later on.
    kept = rows.keep(flat)
    return Selection(
        lambda: figures, lambda name: kept if name == "kept" else repairs.decode().split(), rows.shape(flat)
    )


def _of_files(model: Model, paths: list[Any], options: dict[str, Any]) -> Selection:
    inputs = [absolute(path) for path in paths]
    if options.get("output") is None and (options.get("repair") or options.get("repair_rule")):
        options = options | {"output": _temporary()}
    figures = model._run("postselect", options, inputs)

    def table(name: str) -> Any:
        written = figures
        if options.get("output") is None:
            written = model._run("postselect", options | {"output": _temporary()}, inputs, warns=False)
        path = f"{written.summary['options']['output']}/{name}"
        return path if isinstance(paths[0], str) else Path(path)

    return Selection(lambda: figures, table)


def _temporary() -> Path:
    return Path(tempfile.mkdtemp(dir=_engine.scratch())) / "result"
