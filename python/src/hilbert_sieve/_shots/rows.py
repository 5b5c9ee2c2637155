"""Shots of any kind as flat rows, and the way back."""

import json
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._errors import InputError

Mask = NDArray[np.bool_]
Column = tuple[list[Any], NDArray[Any]]
"""The distinct values, and for each row the index of its own."""


@dataclass(frozen=True)
class Reading:
    """What a conversion may ask about the run."""

    options: dict[str, Any]
    ordered: bool
    """Whether the user has named a bit order."""
    of_circuit: bool
    registers: tuple[str, ...]
    """Those of the circuit that make up a shot, from bit 0 on; empty if it names none."""
    columns: Callable[[list[str], list[list[Any]]], dict[str, Any]]
    """The engine's choice among a table's columns, from their names and first values."""


@dataclass
class Rows:
    format: str
    data: Any
    """A list of strings; or an array of bytes, with a row of ``width`` packed bits for each shot."""
    keep: Callable[[Mask], Any]
    """Gives the rows that a flat mask picks, in the type that they came in."""
    order: str | None = None
    """None to follow the run's."""
    packing: str | None = None
    width: int = 0
    integers: bool = False
    weights: NDArray[np.float64] | None = None
    columns: dict[str, Column] = field(default_factory=dict)
    group_by: list[str] = field(default_factory=list)
    shape: Callable[[NDArray[Any]], Any] = np.asarray
    """Gives a flat array the shape of the shots."""
    table: Callable[[Path], dict[str, Any]] | None = None
    """For rows with further columns: writes Parquet, and returns the options that read it."""
    taken: dict[str, list[str]] = field(default_factory=dict)
    """The columns of a table that hold the bits and the weights, under the summary's keys."""

    @property
    def count(self) -> int:
        return len(self.data)

    def first_width(self) -> int:
        return self.width or len(self.data[0].replace(" ", ""))

    def head(self) -> dict[str, Any]:
        about = {name: getattr(self, name) for name in ("format", "order", "packing", "width", "integers", "group_by")}
        columns = [{"name": name, "values": values} for name, (values, _) in self.columns.items()]
        return {"shots": about | {"rows": self.count, "columns": columns}} | self.taken

    def arrays(self) -> list[Any]:
        if self.packing:
            shots = np.ascontiguousarray(self.data).ravel()
        else:
            shots = np.frombuffer("\n".join(self.data).encode(errors="replace"), np.uint8)
            if np.count_nonzero(shots == ord("\n")) >= max(1, self.count):
                return replace(self, data=[text.replace("\n", " ") for text in self.data]).arrays()
        weights = b"" if self.weights is None else np.ascontiguousarray(self.weights, "<f8")
        return [shots, weights, *(np.ascontiguousarray(codes, "<i4") for _, codes in self.columns.values())]

    def texts(self) -> list[str]:
        if not self.packing:
            return list(self.data)
        bits = np.unpackbits(self.data, axis=1)
        used = bits[:, -self.width :] if self.packing == "qiskit" else bits[:, : self.width]
        return [row.tobytes().decode() for row in used + np.uint8(ord("0"))]

    def save(self, folder: Path, order: str) -> tuple[Path, dict[str, Any]]:
        """A file of these rows, and the options that read it in a run with this bit order."""
        if self.table is not None:
            return folder / "shots.parquet", self.table(folder / "shots.parquet")
        with (folder / "shots.jsonl").open("w", encoding="utf-8") as file:
            for row, text in enumerate(self.texts()):
                mirrored = self.order not in (None, order) and not text.startswith(("0x", "0b"))
                weight = 1.0 if self.weights is None else float(self.weights[row])
                record = {
                    "bitstring": _mirror(text) if mirrored else text,
                    "count": int(weight) if weight.is_integer() else jsonable(weight),
                }
                record |= {name: values[codes[row]] for name, (values, codes) in self.columns.items()}
                file.write(json.dumps(record) + "\n")
        return folder / "shots.jsonl", {"input_format": "jsonl", "integers": self.integers}


def _mirror(text: str) -> str:
    """
    >>> _mirror("01 1"), _mirror("[0, 2, -1]")
    ('110', '[-1, 2, 0]')
    """
    return f"[{', '.join(text[1:-1].split(', ')[::-1])}]" if text.startswith("[") else text.replace(" ", "")[::-1]


def jsonable(value: Any) -> Any:
    """A value as JSON can hold it."""
    value = value.tolist() if isinstance(value, np.ndarray | np.generic) else value
    if isinstance(value, list | tuple):
        return [jsonable(entry) for entry in value]
    if isinstance(value, float) and not math.isfinite(value):
        return None if math.isnan(value) else str(value)
    return value if isinstance(value, str | int | float | None) else str(value)


def constant(value: Any, count: int) -> Column:
    return [jsonable(value)], np.zeros(count, np.int32)


def joined(parts: Sequence[Rows], name: str, rebuild: Callable[[list[Any]], Any] = list) -> Rows:
    """Several results as one, with the column `name` to tell them apart."""
    if not parts:
        raise InputError("The result holds no shots.")
    if len(parts) == 1:
        return replace(parts[0], keep=lambda mask: rebuild([parts[0].keep(mask)]))
    first = parts[0]
    if len({(part.order, part.integers) for part in parts}) > 1:
        raise InputError("The list holds shots of different kinds. Select from each kind by itself.")
    packed = first.packing is not None and len({(part.packing, part.width) for part in parts}) == 1
    ends = np.cumsum([part.count for part in parts])[:-1]
    columns = {name: (list(range(len(parts))), np.repeat(np.arange(len(parts)), [part.count for part in parts]))}
    for column in dict.fromkeys(column for part in parts for column in part.columns):
        pieces = [part.columns.get(column, constant(None, part.count)) for part in parts]
        starts = np.cumsum([0] + [len(values) for values, _ in pieces])
        columns[column if column != name else f"inner_{name}"] = (
            [value for values, _ in pieces for value in values],
            np.concatenate([codes + start for (_, codes), start in zip(pieces, starts, strict=False)]),
        )

    def shape(flat: NDArray[Any]) -> Any:
        shaped = [part.shape(piece) for part, piece in zip(parts, np.split(flat, ends), strict=True)]
        alike = all(isinstance(piece, np.ndarray) and piece.shape == shaped[0].shape for piece in shaped)
        return np.stack(shaped) if alike else shaped

    def keep(mask: Mask) -> Any:
        return rebuild([part.keep(piece) for part, piece in zip(parts, np.split(mask, ends), strict=True)])

    weighted = any(part.weights is not None for part in parts)
    weights = [np.ones(part.count) if part.weights is None else part.weights for part in parts if weighted]
    return Rows(
        first.format,
        np.concatenate([part.data for part in parts]) if packed else [text for part in parts for text in part.texts()],
        keep,
        first.order,
        first.packing if packed else None,
        first.width if packed else 0,
        first.integers,
        np.concatenate(weights) if weighted else None,
        columns,
        list(dict.fromkeys([name, *(column for part in parts for column in part.group_by)])),
        shape,
    )


def swept(rows: Rows, shape: tuple[int, ...], keep_point: Callable[[tuple[int, ...], Mask], Any]) -> Rows:
    """Gives flat rows a shape, whose last axis is the shots and whose others are a sweep."""
    points = math.prod(shape[:-1])

    def keep(mask: Mask, place: tuple[int, ...] = ()) -> Any:
        if len(place) == len(shape) - 1:
            return keep_point(place, mask.reshape(shape)[place])
        return [keep(mask, (*place, index)) for index in range(shape[len(place)])]

    sweep = {"sweep": (list(range(points)), np.repeat(np.arange(points), shape[-1]))} if len(shape) > 1 else {}
    return replace(rows, keep=keep, shape=lambda flat: flat.reshape(shape), columns=sweep, group_by=list(sweep))
