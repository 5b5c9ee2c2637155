"""Frames and series of pandas and Polars."""

from pathlib import Path
from typing import Any

import numpy as np

from .._errors import InputError
from .._options import names
from .._sources import is_a
from .plain import of_bits, of_values
from .rows import Column, Mask, Reading, Rows, jsonable

_SAMPLE_ROWS = 200


def of_frame(shots: Any, reading: Reading) -> Rows:
    pandas = is_a(shots, "pandas")
    frame = _with_index(shots) if pandas else shots.to_frame() if is_a(shots, "polars", "Series") else shots
    if is_a(frame, "polars", "LazyFrame"):
        raise InputError("A LazyFrame has no rows yet. Call its collect, or pass the path of its files.")
    labels = [str(name) for name in frame.columns]
    series = [frame.iloc[:, place] if pandas else frame.to_series(place) for place in range(len(labels))]
    choice = reading.columns(labels, [jsonable(_values(column.head(_SAMPLE_ROWS))) for column in series])

    def keep(mask: Mask) -> Any:
        return shots[mask] if pandas else shots.filter(mask)

    def write(file: Path) -> dict[str, Any]:
        if pandas:
            frame.rename(columns=str).to_parquet(file)
        else:
            frame.write_parquet(file)
        return {name: reading.options.get(name) for name in ("column", "bit_columns", "count_column")}

    if choice["per_bit"]:
        bits = np.column_stack([series[place].to_numpy() for place in choice["bits"]])
        order = None if choice["places"] and reading.ordered else "q0-first"
        rows = of_bits("table", bits.astype(object) if reading.options.get("spins") else bits, keep, order)
    else:
        rows = of_values("table", _values(series[choice["bits"][0]]), keep, reading)
    rows.taken["bit_columns"] = [labels[place] for place in choice["bits"]]
    if choice["weight"] >= 0:
        rows.taken["weight_columns"] = [labels[choice["weight"]]]
        try:
            rows.weights = np.array(_values(series[choice["weight"]]), np.float64)
        except (TypeError, ValueError):
            raise InputError(f"The column {labels[choice['weight']]!r} holds no numbers. Set count_column.") from None
    for name in names(reading.options.get("group_by")) + names(reading.options.get("initial_column")):
        matches = [name] if name in labels else [label for label in labels if label.strip().lower() == name.lower()]
        if not matches:
            raise InputError(f"The table has no column {name!r}. Choose among {labels}.")
        rows.columns[matches[0]] = _coded(_values(series[labels.index(matches[0])]))
    rows.table = write
    return rows


def _with_index(shots: Any) -> Any:
    """A frame whose columns include an index that is more than row numbers."""
    index = shots.index
    labelled = any(name is not None for name in index.names) or index.inferred_type == "string"
    if shots.ndim == 2:
        named = any(name is not None and name not in shots.columns for name in index.names)
        return shots.reset_index() if named or (labelled and "bitstring" not in shots.columns) else shots
    if labelled and shots.dtype.kind in "iuf":
        return shots.rename("count").reset_index()
    return shots.to_frame("bitstring")


def _values(column: Any) -> list[Any]:
    if is_a(column, "pandas") and column.hasnans:
        return [None if missing else value for value, missing in zip(column.to_list(), column.isna(), strict=True)]
    return list(column.to_list())


def _coded(values: list[Any]) -> Column:
    codes: dict[Any, int] = {}
    try:
        own = np.array([codes.setdefault(value, len(codes)) for value in values], np.int32)
    except TypeError:
        raise InputError("group_by and initial_column cannot name a column of lists. Make it text.") from None
    return [jsonable(value) for value in codes], own
