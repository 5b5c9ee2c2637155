"""Runs the Python on the manual's pages, as a user would paste it."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

DOCS = Path(__file__).parents[2] / "docs"


def run(page, folder, checks, **environment):
    code = "\n".join(re.findall(r"```python\n(.*?)```", (DOCS / page).read_text(), re.DOTALL))
    settings = {"MPLBACKEND": "agg", "SPARK_LOCAL_IP": "127.0.0.1", "PYSPARK_PYTHON": sys.executable}
    done = subprocess.run(
        [sys.executable, "-c", code + checks],
        cwd=folder,
        env=os.environ | settings | environment,
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode == 0, done.stderr[-4000:]


def test_tutorial(tmp_path):
    run("tutorial.md", tmp_path, "assert error(selected) < 0.8 * error(raw) and 0.3 < selection.mask.mean() < 0.95")
    assert (tmp_path / "densities.png").stat().st_size > 5000


def test_python(tmp_path):
    run("python.md", tmp_path, "assert selection.kept == {'0110': 90} and census.subspaces == 3319446")


SPARK_CHECKS = """
import pyspark
assert pyspark.__version__.startswith("{line}.")
assert [row.bitstring for row in selection.kept.collect()] == [row.bitstring for row in kept.collect()] == ["0110"]
assert selection.summary["rejected"] == 1 and selection.summary["runner"] == "spark"
moves = hs.Model.from_moves("01 <-> 10")
assert hs.postselect(moves, shots, initial="1110", group_by="step").kept.first().step == 2
assert hs.postselect(moves, shots, initial="1110", method="chi", output="out").kept.first().step == 2
observed = hs.postselect(moves, shots, initial="1110", group_by="step", observables={{"n": "N3"}})
assert observed.kept.count() == 1 and list(observed.observables.raw) == [0, 1]
repairing = hs.postselect(moves, shots, initial="1110", repair_rule="weighted", output="drawn")
assert repairing.repaired.first().repaired_bitstring in ("0111", "1110")
for wrong in ({{"initial": "11x0"}}, {{"initial": "1110", "method": "chi"}}):
    try:
        hs.postselect(moves, shots, **wrong).kept
    except hs.InputError:
        continue
    raise AssertionError(wrong)
"""


@pytest.mark.parametrize("line", ["3", "4"])
def test_pyspark(line, tmp_path):
    installed = os.environ.get(f"HILBERT_SIEVE_PYSPARK{line}")
    if not installed:
        pytest.skip(f"HILBERT_SIEVE_PYSPARK{line} names no folder with that PySpark")
    (tmp_path / "spark-defaults.conf").write_text("spark.ui.enabled false\nspark.driver.host 127.0.0.1\n")
    run("pyspark.md", tmp_path, SPARK_CHECKS.format(line=line), PYTHONPATH=installed, SPARK_CONF_DIR=str(tmp_path))
