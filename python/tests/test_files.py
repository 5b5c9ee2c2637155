"""Files that the engine reads with its own jars, and the advice for those that it does not read."""

import pickle
import re
import sqlite3

import duckdb
import h5py
import hilbert_sieve as hs
import numpy as np
import pandas as pd
import polars as pl
import pytest
import scipy.io

SHOTS = ["100", "100", "100", "010", "010", "001"]
BITS = np.array([[int(bit) for bit in shot] for shot in SHOTS])
TALLY = pd.DataFrame({"bitstring": ["100", "010", "001"], "count": [3, 2, 1]})


@pytest.fixture
def model():
    return hs.Model.from_moves("01 <-> 10", [[0, 1]], qubits=3)


def select(model, shots, **options):
    return hs.postselect(model, shots, initial="100", **options)


def figures(selection):
    return selection.summary["kept"], selection.summary["shots"]


def write_hdf5(file):
    with h5py.File(file, "w") as store:
        store["shots"] = BITS


def write_duckdb(file):
    with duckdb.connect(file) as database:
        database.from_df(TALLY).create("shots")


FOREIGN = {
    "a.h5": ("HDF5", write_hdf5),
    "a.mat": (".mat", lambda file: scipy.io.savemat(file, {"shots": BITS})),
    "a.xlsx": (".xlsx", TALLY.to_excel),
    "a.orc": ("ORC", TALLY.to_orc),
    "a.avro": ("Avro", pl.DataFrame(TALLY).write_avro),
    "a.sqlite": ("SQLite", lambda file: TALLY.to_sql("shots", sqlite3.connect(file))),
    "a.duckdb": ("DuckDB", write_duckdb),
    "a.pkl": ("pickle", lambda file: file.write_bytes(pickle.dumps(SHOTS))),
    "a.pkl.gz": ("pickle", TALLY.to_pickle),
    "dict.npy": ("pickle", lambda file: np.save(file, dict(TALLY.to_numpy()))),
    "records.npy": ("records", lambda file: np.save(file, TALLY.to_records(False, {"bitstring": "U3"}))),
}


@pytest.mark.parametrize("name", FOREIGN)
def test_the_line_in_a_refusal_passes_the_shots(name, model, tmp_path):
    kind, write = FOREIGN[name]
    write(tmp_path / name)
    with pytest.raises(hs.InputError, match=re.escape(kind)) as refusal:
        select(model, tmp_path / name)
    assert "damaged" not in str(refusal.value)
    line = re.search(r"hilbert_sieve\.postselect.*(?=\)$)", str(refusal.value))[0]
    line = line.replace("NAME", "shots") + ', initial="100")'
    modules = {module.__name__: module for module in (hs, np, pd, pl, h5py, scipy, sqlite3, duckdb)}
    assert figures(eval(line, modules | {"model": model})) == (5, 6)


@pytest.mark.parametrize("name", ["a.csv.xz", "a.csv.bz2", "a.csv.zst", "a.csv.zip", "a.feather"])
def test_containers_need_no_spark(name, model, tmp_path):
    (TALLY.to_feather if name == "a.feather" else TALLY.to_csv)(tmp_path / name)
    assert figures(select(model, tmp_path / name)) == (5, 6)


def test_unsigned_counts_from_polars_are_written(model, tmp_path):
    pl.Series("bitstring", SHOTS).value_counts().write_parquet(tmp_path / "a.parquet")
    kept = pl.read_parquet(select(model, tmp_path / "a.parquet").kept)
    assert sorted(kept.rows()) == [("010", 2), ("100", 3)]


def test_a_frame_is_read_by_the_same_evidence_as_a_file(model):
    sizes = TALLY.rename(columns={"bitstring": "state", "count": "size"})
    with pytest.warns(hs.SieveWarning, match='count_column="none"'):
        selection = select(model, sizes)
    assert figures(selection) == (5, 6)
    assert (selection.summary["bit_columns"], selection.summary["weight_columns"]) == (["state"], ["size"])
    assert figures(select(model, sizes, count_column="none")) == (2, 3)


def test_a_range_of_the_whole_frame_labels_no_partition(tmp_path):
    frame = pd.DataFrame({"bitstring": SHOTS, "step": [1, 1, 1, 2, 2, 2]}).rename_axis("shot")
    frame.to_parquet(tmp_path / "in", partition_cols=["step"])

    kept = pd.read_parquet(hs.postselect(hs.Model.builtin("xxx"), tmp_path / "in", initial="100").kept)

    assert sorted(kept.bitstring) == sorted(SHOTS) and not kept.index.has_duplicates
