"""The Python side of the suites `duck-db` and `observables`.

    peers.py make LAYOUT POOL ROWS FOLDER    PyArrow writes rows drawn from a pool; prints how many are good
    peers.py filter LAYOUT QUBITS IN OUT     DuckDB keeps the shots that are half ones
    peers.py digest FILES                    prints the number of rows, and a sum of their hashes
    peers.py total FOLDER                    prints the sum of the selected values in a table of observables

A pool has a bitstring on each line, and after a space 1 if it is good or 0 if not.
"""

import sys
from pathlib import Path
from typing import Any

import duckdb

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
    return good


def select(layout: str, qubits: int, source: str, target: str) -> None:
    ones = "list_sum(bitstring)" if layout == "lists" else "bit_count(bitstring::BIT)"
    duckdb.execute("SET preserve_insertion_order = false")
    shots = duckdb.read_parquet(f"{source}/*.parquet")
    shots.filter(f"{ones} = {qubits // 2}").write_parquet(target)


def main() -> None:
    command, *words = sys.argv[1:]
    if command == "make":
        print(make(words[0], Path(words[1]), int(words[2]), Path(words[3])))
    elif command == "filter":
        select(words[0], int(words[1]), words[2], words[3])
    elif command == "total":
        print(*duckdb.read_parquet(f"{words[0]}/*.parquet").aggregate("sum(selected)").fetchall()[0])
    else:
        print(*duckdb.read_parquet(words[0]).aggregate("count(*), sum(hash(step, bitstring))").fetchall()[0])


if __name__ == "__main__":
    main()
