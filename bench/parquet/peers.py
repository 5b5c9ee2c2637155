"""Makes shots in Parquet, selects from them as DuckDB and Polars can, and checks results.

    peers.py make LAYOUT POOL ROWS FOLDER          PyArrow writes rows drawn from a pool; prints how many are good
    peers.py duckdb|polars LAYOUT QUBITS IN OUT    keeps the shots that are half ones, in any order
    peers.py digest FILES                          prints the number of rows, and a sum of their hashes
    peers.py total FOLDER                          prints the sum of the selected values in a table of observables

A pool has a bitstring on each line, and after a space 1 if it is good or 0 if not. Each function imports its own
library, so that no peer is timed while another loads.
"""

import os
import sys
from pathlib import Path
from typing import Any

FILES = 8
STEPS = 10
GROUP_ROWS = 2**20


def make(layout: str, pool: Path, rows: int, folder: Path) -> int:
    import numpy as np
    import pyarrow as pa
    import pyarrow.parquet as pq

    lines = pool.read_bytes()
    cells = np.frombuffer(lines, np.uint8).reshape(-1, lines.index(b"\n") + 1)
    text = np.ascontiguousarray(cells[:, :-3])
    bits = text - ord("0")
    shots: Any
    if layout == "lists":
        shots = pa.FixedSizeListArray.from_arrays(bits.view(np.int8).ravel(), bits.shape[1]).cast(pa.list_(pa.int8()))
    else:
        stored = np.packbits(bits, axis=1) if layout == "bytes" else text
        fixed = pa.Array.from_buffers(pa.binary(stored.shape[1]), len(stored), [None, pa.py_buffer(stored)])
        shots = fixed.cast(pa.binary()).cast(pa.binary() if layout == "bytes" else pa.string())
    random = np.random.default_rng(1)
    folder.mkdir()
    good = 0
    schema = pa.schema([("step", pa.int64()), ("bitstring", shots.type)])
    for number in range(FILES):
        with pq.ParquetWriter(folder / f"{number}.parquet", schema) as writer:
            end = rows * (number + 1) // FILES
            for first in range(rows * number // FILES, end, GROUP_ROWS):
                steps = np.arange(first, min(end, first + GROUP_ROWS)) * STEPS // rows
                drawn = random.integers(len(cells), size=len(steps))
                good += int((cells[drawn, -2] == ord("1")).sum())
                writer.write_table(pa.table([steps, shots.take(drawn)], schema=schema))
    os.sync()
    return good


def by_duckdb(layout: str, qubits: int, source: str, target: str) -> None:
    """On text, `hamming` is quicker than `replace` or a cast to bits."""
    import duckdb

    ones = {"lists": "list_sum(bitstring)", "bytes": "bit_count(bitstring::BIT)"}.get(
        layout, f"hamming(bitstring, '{'0' * qubits}')"
    )
    duckdb.execute("SET preserve_insertion_order = false")
    shots = duckdb.read_parquet(f"{source}/*.parquet")
    shots.filter(f"{ones} = {qubits // 2}").write_parquet(target)


def by_polars(layout: str, qubits: int, source: str, target: str) -> None:
    """On text, a sum of the bytes is several times as quick as `str.count_matches`. Snappy is what the others write."""
    import polars as pl

    width = (qubits + 7) // 8 if layout == "bytes" else qubits
    cells = pl.col("bitstring").cast(pl.Binary).bin.reinterpret(dtype=pl.Array(pl.UInt8, width))
    if layout == "bytes":
        ones = cells.arr.eval(pl.element().bitwise_count_ones()).arr.sum()
    else:
        ones = cells.arr.sum() - qubits * ord("0")
    shots = pl.scan_parquet(f"{source}/*.parquet")
    shots.filter(ones == qubits // 2).sink_parquet(target, compression="snappy", maintain_order=False)


def aggregate(files: str, figures: str) -> tuple[Any, ...]:
    import duckdb

    return duckdb.read_parquet(files).aggregate(figures).fetchall()[0]


def main() -> None:
    command, *words = sys.argv[1:]
    if command == "make":
        print(make(words[0], Path(words[1]), int(words[2]), Path(words[3])))
    elif command == "digest":
        print(*aggregate(words[0], "count(*), sum(hash(step, bitstring))"))
    elif command == "total":
        print(*aggregate(f"{words[0]}/*.parquet", "sum(selected)"))
    else:
        {"duckdb": by_duckdb, "polars": by_polars}[command](words[0], int(words[1]), words[2], words[3])


if __name__ == "__main__":
    main()
