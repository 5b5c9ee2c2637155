"""Saves the same shots in the ways that libraries and vendors do: saved_shots.py FOLDER.

Each set of shots gets a folder, with a model, plain files of what is in it, and ways.json. A way is a file, the options
that a user would give without being told, the plain file that it must agree with, and whether it may need advice.
`saved_shots.py kept TABLE` checks a result.
"""

# Each function that writes a file is called at once.
# ruff: noqa: B023

import bz2
import dataclasses
import datetime
import gzip
import io
import json
import lzma
import os
import random
import sys
import zipfile
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import Any

import duckdb
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
from pyarrow import feather


class Saver:
    """One set of shots, with qubit 0 first, and the ways in which it has been saved."""

    def __init__(self, folder: Path, shots: list[str]) -> None:
        self.folder, self.shots, self.width = folder, shots, len(shots[0])
        self.steps = [10 if shot % 2 == 0 else 20 for shot in range(len(shots))]
        self.counts = dict(Counter(shots))
        self.bits = np.array([[int(bit) for bit in shot] for shot in shots])
        self.integers = [int(shot, 2) for shot in shots]
        self.by_step = {step: dict(Counter(shots[at::2])) for at, step in enumerate((10, 20))}
        self.ways: list[dict[str, Any]] = []
        folder.mkdir(parents=True)
        (folder / "model.yaml").write_text(f"qubits: {self.width}\ngates: [{{moves: ['01 <-> 10'], sites: [[0, 1]]}}]")
        self.plain("all", [(shot, step, 1) for shot, step in zip(shots, self.steps)])
        self.plain("shares", [(shot, 0, count / len(shots)) for shot, count in self.counts.items()])
        self.plain("first", [(shot, 10, count) for shot, count in self.by_step[10].items()])

    def plain(self, name: str, rows: list[tuple[str, int, Any]]) -> None:
        lines = "".join(f"{shot},{step},{weight}\n" for shot, step, weight in rows)
        (self.folder / f"{name}.plain").write_text(lines)

    def save(self, name: str, write: Any, options: str = "", truth: str = "all", advised: bool = False) -> None:
        """`write` is text, bytes, or a function of the path."""
        file = self.folder / name
        assert not file.exists(), name
        if isinstance(write, str | bytes):
            file.write_bytes(write.encode() if isinstance(write, str) else write)
        else:
            write(file)
        self.ways.append({"file": name, "options": options, "truth": f"{truth}.plain", "advised": advised})

    def json(self, name: str, value: Any, options: str = "", truth: str = "all", advised: bool = False) -> None:
        self.save(f"{name}.json", json.dumps(value), options, truth, advised)


def save_pandas(s: Saver, name: str, data: Any, options: str = "", truth: str = "all", advised: str = "") -> None:
    """In every form that keeps the shots. `advised` lists those that may need advice, or is `all`."""
    indexed = data.index.inferred_type != "integer" or name.startswith("keyed")
    frame = data if data.ndim == 2 else data.to_frame()
    forms: dict[str, Callable[[Path], Any]] = {
        "csv": data.to_csv,
        "tsv": lambda file: data.to_csv(file, sep="\t"),
        "parquet": frame.to_parquet,
        "feather": lambda file: feather.write_feather(frame, file),
        "split.json": lambda file: data.to_json(file, orient="split"),
        "index.json": lambda file: data.to_json(file, orient="index"),
    }
    if not any(isinstance(column, int) for column in frame.columns) or data.ndim == 1:
        forms["table.json"] = lambda file: data.to_json(file, orient="table")
    if data.ndim == 2:
        forms["columns.json"] = data.to_json
    if not indexed:
        forms["bare.csv"] = lambda file: data.to_csv(file, index=False)
        forms["records.json"] = lambda file: data.to_json(file, orient="records")
    if not indexed and data.ndim == 2:
        forms["jsonl"] = lambda file: data.to_json(file, orient="records", lines=True)
        forms["lists.json"] = lambda file: file.write_text(json.dumps(data.to_dict("list")))
        if "--group-by" not in options:
            forms["values.json"] = lambda file: data.to_json(file, orient="values")
    for suffix, write in forms.items():
        if f"-{suffix}" not in advised.split():
            s.save(f"pandas-{name}.{suffix}", write, options, truth, "all" in advised or suffix in advised.split())


def pandas_ways(s: Saver) -> None:
    by_step = "--group-by step"
    shots = pd.DataFrame({"step": s.steps, "bitstring": s.shots})
    states = shots.rename(columns={"bitstring": "state"})
    matrix = pd.DataFrame(s.bits)
    named = matrix.add_prefix("q")
    tally = pd.DataFrame(s.counts.items(), columns=["bitstring", "count"])
    save_pandas(s, "shots", shots, by_step)
    save_pandas(s, "states", states)
    save_pandas(s, "series", pd.Series(s.shots))
    save_pandas(s, "one-column", pd.DataFrame(s.shots))
    save_pandas(s, "shuffled", states.sample(frac=1, random_state=1))
    save_pandas(s, "matrix", matrix)
    save_pandas(s, "booleans", matrix.astype(bool))
    save_pandas(s, "qubits", named.assign(step=s.steps), by_step)
    save_pandas(s, "letters", matrix.rename(columns=lambda at: "abcdefgh"[at]), advised="all")
    save_pandas(s, "lists", pd.DataFrame({"sample": s.bits.tolist()}), advised="-values.json")
    save_pandas(s, "integers", pd.DataFrame({"m": s.integers}), advised="all")
    save_pandas(s, "integer-series", pd.Series(s.integers), advised="all")
    save_pandas(s, "keyed-integers", pd.Series(Counter(s.integers)), advised="all")
    save_pandas(s, "tally", tally)
    save_pandas(s, "items", pd.DataFrame(s.counts.items()))
    save_pandas(s, "own-names", tally.set_axis(["outcome", "tally"], axis=1), advised="all")
    save_pandas(s, "with-shares", tally.assign(probability=tally["count"] / len(s.shots)), advised="values.json")
    save_pandas(s, "cased", shots.assign(t=0.5, T=300), by_step)
    save_pandas(s, "counts", pd.Series(s.counts))
    save_pandas(s, "from-dict", pd.DataFrame.from_dict(s.counts, orient="index"))
    save_pandas(s, "indexed", tally.assign(step=4).set_index("bitstring"))
    save_pandas(s, "indexed-own", tally.set_axis(["x", "hits"], axis=1).assign(step=4).set_index("x"), advised="all")
    save_pandas(s, "value-counts", shots["bitstring"].value_counts())
    save_pandas(s, "frame-value-counts", states[["state"]].value_counts())
    save_pandas(s, "step-value-counts", shots.value_counts())
    save_pandas(s, "bit-value-counts", named.value_counts())
    save_pandas(s, "normalized", shots["bitstring"].value_counts(normalize=True), truth="shares")
    save_pandas(s, "size", shots.groupby("bitstring").size())
    save_pandas(s, "size-column", shots.groupby("bitstring", as_index=False).size())
    save_pandas(s, "size-reset", states.groupby("state").size().reset_index())
    save_pandas(s, "step-size", shots.groupby(["step", "bitstring"]).size())
    save_pandas(s, "step-size-column", shots.groupby(["step", "bitstring"], as_index=False).size(), by_step)
    save_pandas(s, "counted", shots.groupby("bitstring").count(), advised="all")
    pivot = pd.crosstab(shots["bitstring"], shots["step"])
    # As an object, a pivot is a set of counts for each step; as a table, one of its columns must be chosen.
    s.save("pandas-pivot.json", pivot.to_json)
    s.save("pandas-pivot-gaps.json", pivot.where(pivot > 0).to_json)
    s.save("pandas-pivot-gaps.csv", pivot.where(pivot > 0).to_csv, truth="first", advised=True)
    save_pandas(s, "pivot", pivot, truth="first", advised="all -columns.json")
    save_pandas(s, "pivot-named", pivot.add_prefix("t"), truth="first", advised="all -columns.json")
    s.save("pandas-pivot-wide.csv", pivot.T.to_csv, by_step)
    s.save("pandas-pivot-wide.json", lambda file: pivot.T.to_json(file, orient="index"))
    s.save("pandas-pivot-wide-split.json", lambda file: pivot.T.to_json(file, orient="split"))
    s.save("pandas-pivot-wide-columns.json", pivot.T.to_json, truth="first", advised=True)
    wide = pd.DataFrame(s.by_step.values())
    s.save("pandas-wide.csv", wide.to_csv)
    s.save("pandas-wide-one.csv", lambda file: pd.DataFrame([s.counts]).to_csv(file, index=False))
    s.save("pandas-wide.json", lambda file: wide.assign(step=[10, 20]).to_json(file, orient="records"), by_step)
    records = [{"step": step, "counts": counts} for step, counts in s.by_step.items()]
    save_pandas(s, "nested", pd.DataFrame(records), by_step, advised="-parquet -feather")
    s.save("pandas-normalize.csv", pd.json_normalize(records).to_csv, by_step)
    for suffix in ("gz", "bz2", "xz", "zst", "zip"):
        s.save(f"pandas.csv.{suffix}", shots.to_csv, by_step)
        s.save(f"pandas.json.{suffix}", tally.to_json)


def polars_ways(s: Saver) -> None:
    shots = pl.DataFrame({"step": s.steps, "bitstring": s.shots})
    frames = {
        "shots": shots,
        "categories": shots.cast({"bitstring": pl.Categorical}),
        "matrix": pl.DataFrame(s.bits),
        "items": pl.DataFrame(list(s.counts.items()), orient="row"),
        "value-counts": shots["bitstring"].value_counts(sort=True),
        "len": shots.group_by("bitstring", maintain_order=True).len(),
        "step-len": shots.group_by("step", "bitstring", maintain_order=True).len(),
        "lists": pl.DataFrame({"bits": s.bits.tolist()}),
        "arrays": pl.DataFrame({"bits": pl.Series(s.bits.astype(np.uint8))}),
    }
    for name, frame in frames.items():
        for form in ("csv", "json", "ndjson", "parquet", "ipc", "ipc_stream"):
            if form != "csv" or name not in ("lists", "arrays"):
                grouped = "--group-by step" if "step" in frame.columns else ""
                s.save(f"polars-{name}.{form}", getattr(frame, f"write_{form}"), grouped)
    noted = frames["categories"].with_columns(note=pl.lit("a text of more than twelve bytes"))
    s.save("polars-zstd.arrow", lambda file: noted.write_ipc(file, compression="zstd"))
    s.save("polars-lz4.arrow", lambda file: noted.write_ipc(file, compression="lz4"))
    s.save("polars-sink.arrow", noted.lazy().sink_ipc)


def duckdb_ways(s: Saver) -> None:
    database = duckdb.connect()
    database.register("shots", pa.table({"step": s.steps, "bitstring": s.shots}))
    queries = {
        "shots": "from shots",
        "count": "select bitstring, count(*) from shots group by all order by all",
        "step-count": "select step, bitstring, count(*) from shots group by all order by all",
        "alias": "select bitstring, count(*) as total from shots group by all order by all",
    }
    forms = {"csv": "", "csv.zst": "", "json": "", "array.json": "(array)", "parquet": "(parquet_version v2)"}
    for name, query in queries.items():
        for suffix, how in (forms | {"brotli.parquet": "(compression brotli)"}).items():
            copy = f"copy ({query}) to '{{}}' {how}"
            s.save(f"duckdb-{name}.{suffix}", lambda file: database.execute(copy.format(file)), advised=name == "alias")


def numpy_ways(s: Saver) -> None:
    keys, counts = np.unique(s.shots, return_counts=True)
    rows, row_counts = np.unique(s.bits, axis=0, return_counts=True)
    values, value_counts = np.unique(s.integers, return_counts=True)
    histogram = np.bincount(s.integers, minlength=2**s.width)
    arrays = {
        "bits": s.bits,
        "booleans": s.bits.astype(bool),
        "floats": s.bits.astype(float),
        "fortran": np.asfortranarray(s.bits),
        "strings": np.array(s.shots),
        "bytes": np.array(s.shots, "S"),
        "characters": s.bits.astype("U1"),
        "integers": np.array(s.integers),
        "items": np.array(list(s.counts.items())),
        "stacked": np.column_stack([rows, row_counts]),
        "?spins": 1 - 2 * s.bits,
        "?pairs": np.column_stack([values, value_counts]),
        "?bincount": histogram,
        "?short-bincount": np.bincount(s.integers),
        "?shares": histogram / len(s.shots),
    }
    for key, array in arrays.items():
        name, advised, truth = key.lstrip("?"), key[0] == "?", "shares" if key == "?shares" else "all"
        s.save(f"numpy-{name}.npy", lambda file: np.save(file, array), "", truth, advised)
        s.save(f"numpy-{name}.npz", lambda file: np.savez_compressed(file, array), "", truth, advised)
        if name in ("bits", "spins", "bincount", "shares", "integers"):
            s.save(f"numpy-{name}.txt", lambda file: np.savetxt(file, array), "", truth, advised or name == "integers")
            s.json(f"numpy-{name}", array.tolist(), "", truth, advised or name == "integers")
    s.save("numpy-bincount-whole.txt", lambda file: np.savetxt(file, histogram, "%d"), advised=True)
    archives: dict[str, dict[str, Any]] = {
        "unique": {"states": keys, "counts": counts},
        "unique-rows": {"rows": rows, "counts": row_counts},
        "unique-integers": {"values": values, "counts": value_counts},
        "unnamed": {"arr_0": keys, "arr_1": counts},
        "with-steps": {"shots": s.bits, "step": s.steps},
        "with-notes": {"samples": s.bits, "times": np.linspace(0, 1, 1000), "seed": 7},
        "by-state": s.counts,
        "?by-step": {"first": s.bits[::2], "second": s.bits[1::2]},
        "?with-pickle": {"shots": s.bits, "notes": {"backend": "any"}},
    }
    for key, members in archives.items():
        s.save(f"numpy-{key.lstrip('?')}.npz", lambda file: np.savez(file, **members), advised=key[0] == "?")


def python_ways(s: Saver) -> None:
    by_step = "--group-by step"
    shares = {shot: count / len(s.shots) for shot, count in s.counts.items()}
    records = [{"step": step, "backend": "any", "counts": counts} for step, counts in s.by_step.items()]
    s.json("records", records, by_step)
    s.save("records.jsonl", "\n".join(map(json.dumps, records)), by_step)
    s.save("records.txt", repr(records), by_step)
    s.json("records-inside", {"name": "quench", "runs": records}, by_step)
    s.json("records-own-name", [{"step": step, "tally": counts} for step, counts in s.by_step.items()], by_step)
    s.json("records-of-shots", [{"step": 10, "memory": s.shots[::2]}, {"step": 20, "memory": s.shots[1::2]}], by_step)
    s.json("by-step", s.by_step)
    s.json("shots-by-step", {10: s.shots[::2], 20: s.shots[1::2]})
    s.json("shots-by-name", {"early": s.shots[::2], "late": s.shots[1::2]}, advised=True)
    s.json("with-metadata", {"metadata": {"initial": s.shots[0], "shots": len(s.shots)}, "result": s.counts})
    s.json("with-version", {"schema_version": 1, "counts": s.counts})
    s.json("with-shares", {"measurement_counts": s.counts, "measurement_probabilities": shares})
    s.json("with-mitigated", {"raw": s.counts, "mitigated": shares}, advised=True)
    triples = [[step, shot, count] for step, counts in s.by_step.items() for shot, count in counts.items()]
    s.json("triples", triples, advised=True)
    s.json("integer-keys", Counter(s.integers), advised=True)
    s.json("integer-keys-by-step", {10: Counter(s.integers[::2]), 20: Counter(s.integers[1::2])}, advised=True)


def zipped(members: dict[str, str], method: int = zipfile.ZIP_DEFLATED) -> bytes:
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", method) as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    return data.getvalue()


def container_ways(s: Saver) -> None:
    halves = ["".join(f"{shot}\n" for shot in s.shots[at::2]) for at in (0, 1)]
    array = io.BytesIO()
    np.save(array, s.bits)
    codecs: dict[str, Callable[[bytes], bytes]] = {
        "gz": gzip.compress,
        "bz2": bz2.compress,
        "xz": lzma.compress,
        "zst": lambda data: pa.compress(data, "zstd", asbytes=True),
        "lz4": lambda data: pa.compress(data, "lz4", asbytes=True),
    }
    for suffix, compress in codecs.items():
        s.save(f"appended.txt.{suffix}", b"".join(compress(half.encode()) for half in halves))
        s.save(f"bits.npy.{suffix}", compress(array.getvalue()))
    members = {"run/a.txt": halves[0], "run/b.txt": halves[1], "__MACOSX/run/._a.txt": "\0", "run/.DS_Store": "\0"}
    for method in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED, zipfile.ZIP_BZIP2):
        s.save(f"folder-{method}.zip", zipped(members, method))
    s.save("readme.zip", zipped({"shots.txt": "".join(halves), "README": "Some shots.\nOf ours.\n"}), advised=True)
    table = pa.table({"step": s.steps, "bitstring": pa.array(s.shots).dictionary_encode()})
    for codec in ("uncompressed", "lz4", "zstd"):
        s.save(f"batches-{codec}.feather", lambda file: feather.write_feather(table, file, codec, chunksize=4))
    s.save("batches.feather.gz", gzip.compress((s.folder / "batches-lz4.feather").read_bytes()))


def qiskit_ways(s: Saver) -> None:
    from ibm_quantum_schemas.common.tensor import CompressedTensorModel, TensorModel
    from ibm_quantum_schemas.executor import version_0_1, version_2_0
    from qiskit.primitives import BitArray
    from qiskit.result import QuasiDistribution

    array = BitArray.from_bool_array(s.bits.astype(bool), order="little")
    s.json("qiskit-counts", array.get_counts(), "--input-format qiskit")
    s.json("qiskit-int-counts", array.get_int_counts(), "--input-format qiskit")
    s.save("qiskit-array.npz", lambda file: np.savez(file, meas=array.array))
    quasi = QuasiDistribution({key: count / len(s.shots) for key, count in array.get_counts().items()})
    for name, keyed in {"int": quasi, "bin": quasi.binary_probabilities(), "hex": quasi.hex_probabilities()}.items():
        s.json(f"samplerv1-{name}", {"quasi_dists": [keyed], "metadata": [{"shots": len(s.shots)}]}, truth="shares")
    flips = np.random.default_rng(1).random((2, 1, s.width)) < 0.5
    bits = s.bits.astype(bool)
    twirled = bits.reshape(2, -1, s.width) ^ flips
    swept = bits.reshape(2, 3, -1, s.width) ^ flips[:, None]
    layouts = {
        "plain": [{"meas": bits}],
        "items": [{"meas": bits[::2]}, {"meas": bits[1::2]}],
        "twirled": [{"meas": twirled, "measurement_flips.meas": flips}],
        "swept": [{"meas": swept, "measurement_flips.meas": flips[:, None]}],
        "registers": [{"a": twirled[..., :1], "b": bits.reshape(2, -1, s.width)[..., 1:]}],
    }
    layouts["registers"][0]["measurement_flips.a"] = flips[..., :1]
    versions: list[tuple[Any, Any]] = [(version_0_1, TensorModel), (version_2_0, CompressedTensorModel)]
    for number, (models, tensor) in enumerate(versions):
        metadata: Any = {} if number else None
        for name, items in layouts.items():
            data = [
                {"results": {key: tensor.from_numpy(value) for key, value in item.items()}, "metadata": metadata}
                for item in items
            ]
            told = {"passthrough_data": {"post_processor": {"twirling": True}}} if name == "swept" and number else {}
            result = models.QuantumProgramResultModel(data=data, metadata={"chunk_timing": []}, **told)
            s.save(f"executor-{number}-{name}.json", result.model_dump_json(), "--register a,b" * (name == "registers"))


def cirq_ways(s: Saver) -> None:
    import cirq

    result = cirq.ResultDict(measurements={"m": s.bits})
    s.save("cirq.json", cirq.to_json(result))
    s.save("cirq.json.gz", lambda file: cirq.to_json_gzip(result, file))
    s.save("cirq-data.csv", result.data.to_csv)
    s.save("cirq-data.json", result.data.to_json, advised=True)
    s.save("cirq-data-told.json", result.data.to_json, "--input-format cirq", advised=True)
    s.save("cirq-measurements.npz", lambda file: np.savez(file, m=result.measurements["m"]))
    s.json("cirq-measurements", {"m": result.measurements["m"].tolist()})
    s.json("cirq-histogram", result.histogram(key="m"), "--input-format cirq")
    devices: dict[str, Any] = {"line": cirq.LineQubit.range(s.width), "grid": cirq.GridQubit.rect(1, s.width)}
    for name, qubits in devices.items():
        apart = cirq.ResultDict(measurements={str(qubit): s.bits[:, [at]] for at, qubit in enumerate(qubits)})
        s.save(f"cirq-{name}.csv", apart.data.to_csv, advised=name == "grid")
        s.save(f"cirq-{name}.json", apart.data.to_json, advised=name == "grid")


def braket_ways(s: Saver) -> None:
    from braket.ir.openqasm import Program
    from braket.task_result import (
        AdditionalMetadata,
        ProgramResult,
        ProgramSetExecutableFailure,
        ProgramSetExecutableResult,
        ProgramSetTaskResult,
    )

    executable: Any = ProgramSetExecutableResult
    qubits = list(range(s.width))
    halves = [executable(inputsIndex=at, measurements=s.bits[at::2].tolist(), measuredQubits=qubits) for at in (0, 1)]
    reason: Any = {"failureReason": "no compilation", "retryable": False, "category": "COMPILATION"}
    failure = ProgramSetExecutableFailure(inputsIndex=2, failureMetadata=reason)

    def program(parts: list[Any]) -> Any:
        kind: Any = ProgramResult
        notes: Any = AdditionalMetadata
        return kind(executableResults=parts, source=Program(source="", inputs=None), additionalMetadata=notes())

    def task(programs: list[Any]) -> str:
        kind: Any = ProgramSetTaskResult
        return str(kind(programResults=programs, taskMetadata="metadata.json").json())

    def download(file: Path) -> None:
        file.write_text(task(["programs/0/results.json", "programs/1/results.json"]))
        for number, half in enumerate(halves):
            (file.parent / f"programs/{number}/executables").mkdir(parents=True)
            (file.parent / f"programs/{number}/executables/0.json").write_text(half.json())
            (file.parent / f"programs/{number}/results.json").write_text(program(["executables/0.json"]).json())

    s.save("braket-executable.json", halves[0].json(), truth="first")
    s.save("braket-program.json", program([*halves, failure]).json())
    s.save("braket-set.json", task([program(halves[:1]), program(halves[1:])]))
    s.save("braket-download.json", download, advised=True)


def ionq_ways(s: Saver) -> None:
    from ionq_core.models import IonqResultShotsJsonV2

    def written(registers: Callable[[list[int]], Any]) -> Any:
        shots = [{"registers": registers(shot)} for shot in s.bits.tolist()]
        return IonqResultShotsJsonV2.from_dict({"shots": shots}).to_dict()

    result = written(lambda shot: {"output_all": shot})
    s.json("ionq", result)
    s.json("ionq-list", result["shots"])
    s.json("ionq-named", written(lambda shot: {"c": shot, "output_all": [0, *shot]}))
    s.json("ionq-registers", written(lambda shot: {"b": shot[1:], "a": shot[:1]}), "--register a,b")
    sound = [shot | {"leakage_bits": [0] * s.width} for shot in result["shots"]]
    leaked = result["shots"][0] | {"leakage_bits": [1] + [0] * (s.width - 1)}
    s.json("ionq-leakage", {"shots": [*sound, leaked]}, advised=True)


def helios_ways(s: Saver) -> None:
    from hugr.qsystem.result import QsysResult

    layouts: dict[str, Callable[[list[int]], list[tuple[str, Any]]]] = {
        "list": lambda shot: [("c", shot)],
        "booleans": lambda shot: [("c", [bit == 1 for bit in shot]), ("energy", 0.5)],
        "indexed": lambda shot: [(f"c[{at}]", shot[at]) for at in reversed(range(s.width))],
        "repeated": lambda shot: [("c", bit) for bit in shot],
    }
    for name, entries in layouts.items():
        result = QsysResult(map(entries, s.bits.tolist()))
        if name == "repeated":
            assert {key[0][1]: count for key, count in result.collated_counts().items()} == s.counts
        elif name != "booleans":
            assert result.register_bitstrings() == {"c": s.shots}
        s.json(f"helios-{name}", [shot.entries for shot in result.results])
    result = QsysResult([("c", shot)] for shot in s.bits.tolist())
    s.json("helios-asdict", dataclasses.asdict(result))
    s.json("helios-bitstrings", result.register_bitstrings(), advised=True)
    s.json("helios-counts", result.register_counts(), "--input-format helios")
    apart = QsysResult([("b", shot[1:]), ("a", shot[0])] for shot in s.bits.tolist())
    s.json("helios-registers", apart.register_bitstrings(), "--input-format helios --register a,b")


def qsharp_ways(s: Saver) -> None:
    # Unless it is told not to, the package reports its use over the network.
    os.environ["QDK_PYTHON_TELEMETRY"] = "none"
    from qdk import qsharp

    qsharp.eval(
        """operation Shot(bits : Int[]) : Result[] {
            use qubits = Qubit[Length(bits)];
            for at in 0..Length(bits) - 1 { if bits[at] == 1 { X(qubits[at]); } }
            MResetEachZ(qubits)
        }"""
    )
    measured = {shot: qsharp.eval(f"Shot({[int(bit) for bit in shot]})") for shot in s.counts}
    results = [measured[shot] for shot in s.shots]
    s.save("qsharp.txt", str(results))
    s.save("qsharp-lines.txt", "\n".join(map(str, results)))
    s.save("qsharp-tuples.txt", str([tuple(shot) for shot in results]))
    s.save("qsharp.json", json.dumps(results, default=str))
    s.json("qsharp-counts", Counter(map(str, results)))
    s.save("qsharp.csv", pd.DataFrame(results).to_csv)
    s.save("qsharp-column.csv", pd.DataFrame({"result": results}).to_csv)


def typed_table() -> pa.Table:
    """Every type that is read from Arrow, in enough rows to span compressed blocks and batches."""
    rows = range(30_000)
    day = datetime.datetime(2024, 2, 29, 1, 2, 3, 4000)
    columns = {
        "bitstring": [f"{row % 8:03b}" for row in rows],
        "id": pa.array(rows, pa.uint32()),
        "small": pa.array([None if row % 3 == 0 else -row % 200 - 100 for row in rows], pa.int8()),
        "real": pa.array([row / 4 for row in rows], pa.float32()),
        "flag": [row % 5 == 0 for row in rows],
        "view": pa.array(["é" * (row % 11) for row in rows], pa.string_view()),
        "large": pa.array([str(row) + "x" for row in rows], pa.large_string()),
        "list": [[row % 7] * (row % 3 + 1) for row in rows],
    }
    rare = {
        "at": day,
        "zoned": day.replace(tzinfo=datetime.UTC),
        "day": day.date(),
        "clock": day.time(),
        "took": datetime.timedelta(milliseconds=1500),
        "point": {"x": 1, "y": "a"},
        "nothing": None,
    }
    return pa.table(columns | {name: [value] * len(rows) for name, value in rare.items()})


def main(folder: Path) -> None:
    rng = random.Random(1)
    pool = ["100000", "010000", "001000", "100100", "110010", "000001", "011010", "000000", "101110"]
    sets = {
        "few": ["100", "100", "100", "010", "010", "001"],
        "many": rng.choices(pool, [90, 45, 20, 12, 8, 5, 3, 2, 1], k=300),
    }
    savers = (pandas_ways, polars_ways, duckdb_ways, numpy_ways, python_ways, container_ways)
    vendors = (qiskit_ways, cirq_ways, braket_ways, ionq_ways, helios_ways, qsharp_ways)
    for name, shots in sets.items():
        saver = Saver(folder / name, shots)
        for ways in savers + vendors:
            ways(saver)
        (saver.folder / "ways.json").write_text(json.dumps(saver.ways))
    table = typed_table()
    feather.write_feather(table, folder / "typed.feather", "lz4", chunksize=12_000)
    frame = pd.DataFrame({"bitstring": ["001", "100", "010"], "delay": pd.to_timedelta([1, 2, 3], "us")})
    pd.DataFrame({"n": [1, 5]}, pd.RangeIndex(1, 5, 3)).to_parquet(folder / "spaced-states.parquet")
    frame.set_axis(pd.RangeIndex(100, 106, 2, name="shot")).to_parquet(folder / "range-index.parquet")


def check_kept(table: Path) -> None:
    """What a selection has kept of range-index.parquet."""
    expected = pd.read_parquet(table.parent.parent / "range-index.parquet").iloc[1:]
    pd.testing.assert_frame_equal(pd.read_parquet(table), expected)
    assert pl.read_parquet(table)["delay"].to_list() == expected["delay"].to_list()


if __name__ == "__main__":
    (check_kept if sys.argv[1] == "kept" else main)(Path(sys.argv[-1]))
