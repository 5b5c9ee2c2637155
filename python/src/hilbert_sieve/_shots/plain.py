"""Counts, strings and arrays."""

import copy
import re
from collections.abc import Callable, Mapping, Sequence
from itertools import compress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._errors import InputError
from .rows import Mask, Reading, Rows, jsonable, swept

_REGISTERS = re.compile(r"(?=.*[01]{2})[01]+( [01]+)+")


def of_values(name: str, values: Sequence[Any], keep: Callable[[Mask], Any], reading: Reading) -> Rows:
    """Strings, whole numbers, or sequences of bits."""
    kinds = set(map(type, values))
    if all(issubclass(kind, str) for kind in kinds):
        registers = len(values) and not reading.ordered and _REGISTERS.fullmatch(values[0])
        return Rows(name, values, keep, "q0-last" if registers else None)
    present = [kind for kind in kinds if kind is not type(None)]
    listed = any(issubclass(kind, list | tuple | np.ndarray) for kind in present)
    return Rows(
        name,
        ["" if jsonable(value) is None else str(jsonable(value)) for value in values],
        keep,
        "q0-first" if listed and not reading.ordered else None,
        integers=not reading.options.get("pad_left") and all(issubclass(kind, int | np.integer) for kind in present),
    )


def of_counts(counts: Mapping[Any, Any], reading: Reading) -> Rows:
    def keep(mask: Mask) -> Any:
        items = compress(counts.items(), mask.tolist())
        if type(counts) is dict or not isinstance(counts, dict):
            return dict(items)
        kept = copy.copy(counts)
        kept.clear()
        for key, count in items:
            kept[key] = count
        return kept

    rows = of_values("counts", list(counts), keep, reading)
    try:
        rows.weights = np.fromiter(counts.values(), np.float64, len(counts))
    except (TypeError, ValueError):
        raise InputError(
            "The values of a dict must be the counts of its keys. Pass the dict that holds those."
        ) from None
    return rows


def of_bits(name: str, bits: NDArray[Any], keep: Callable[[Mask], Any], order: str | None) -> Rows:
    """A row for each shot. Entries that are no bits go as text, for the engine to read or refuse."""
    if bits.dtype.kind == "b":
        binary = True
    elif bits.dtype.kind in "iu":
        binary = bits.view(f"u{bits.dtype.itemsize}").max(initial=0) <= 1
    else:
        binary = bits.dtype.kind == "f" and bool(((bits == 0) | (bits == 1)).all())
        bits = bits == 1 if binary else bits
    if not binary or bits.shape[1] == 0:
        return Rows(name, [str(row) for row in bits.tolist()], keep, order)
    return Rows(name, np.packbits(bits, axis=1), keep, order, "numpy", bits.shape[1])


def of_array(array: NDArray[Any], reading: Reading) -> Rows:
    if array.ndim == 0:
        raise InputError("The array has no axis. Give it a row for each shot.")
    if array.ndim == 1:
        return of_values("array", array.tolist(), array.__getitem__, reading)
    flat = array.reshape(int(np.prod(array.shape[:-1])), array.shape[-1])
    if reading.options.get("spins"):
        rows = Rows("array", [str(row) for row in flat.tolist()], flat.__getitem__)
        rows.order = None if reading.ordered else "q0-first"
    else:
        rows = of_bits("array", flat, flat.__getitem__, None if reading.ordered else "q0-first")
    return swept(rows, array.shape[:-1], lambda place, mask: array[place][mask])


def of_list(shots: Sequence[Any], reading: Reading) -> Rows:
    kind = tuple if isinstance(shots, tuple) else list
    return of_values("list", shots, lambda mask: kind(compress(shots, mask.tolist())), reading)
