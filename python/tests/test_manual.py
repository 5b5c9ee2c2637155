"""Runs the Python on the manual's pages, as a user would paste it.

A page's blocks run in order, in a fresh folder that holds conf/. A line such as `print(x)  # 5` must print its comment.
"""

import os
import re
import subprocess
import sys
from itertools import takewhile
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


def blocks(page):
    return re.findall(r"^```python\n(.*?)^```", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE)


def is_shell_guide(page):
    """The Python of such a page reads what its commands wrote, so GuidesIT runs both."""
    return page.name.startswith("guide-") and "./submit.sh" in page.read_text(encoding="utf-8")


def starts_spark(block):
    return "configure_spark" in block


PAGES = [page for page in sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")]) if not is_shell_guide(page)]

# What a page's prose claims.
CLAIMS = {
    "guide-experiment.md": """
import os
assert errors["kept"] < 0.8 * errors["all"] and 0.55 < selection.mask.mean() < 0.65
assert os.path.getsize("densities.png") > 5000
"""
}

SPARK_CHECKS = """
import pyspark
assert pyspark.__version__.startswith("{line}.")
assert [row.bitstring for row in selection.kept.collect()] == ["0110"]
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


def run(code, folder, **environment):
    (folder / "conf").symlink_to(ROOT / "conf")
    settings = {"MPLBACKEND": "agg", "SPARK_LOCAL_IP": "127.0.0.1", "PYSPARK_PYTHON": sys.executable}
    done = subprocess.run(
        [sys.executable, "-c", code],
        cwd=folder,
        env=os.environ | settings | environment,
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode == 0, done.stderr[-4000:]
    printed = iter(done.stdout.splitlines())
    for comment in re.findall(r"^print\(.*\)  # (.*)$", code, re.MULTILINE):
        assert comment in printed, done.stdout


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page)], ids=lambda page: page.name)
def test_a_page_up_to_where_it_starts_spark(page, tmp_path):
    run("\n".join(takewhile(lambda block: not starts_spark(block), blocks(page))) + CLAIMS.get(page.name, ""), tmp_path)


@pytest.mark.parametrize("line", ["3", "4"])
@pytest.mark.parametrize("page", [page for page in PAGES if any(map(starts_spark, blocks(page)))], ids=lambda p: p.name)
def test_a_whole_page_with_pyspark(page, line, tmp_path):
    installed = os.environ.get(f"HILBERT_SIEVE_PYSPARK{line}")
    if not installed:
        pytest.skip(f"HILBERT_SIEVE_PYSPARK{line} names no folder with that PySpark")
    (tmp_path / "spark-defaults.conf").write_text("spark.ui.enabled false\nspark.driver.host 127.0.0.1\n")
    checks = SPARK_CHECKS.format(line=line) if page.name == "python.md" else ""
    run("\n".join(blocks(page)) + checks, tmp_path, PYTHONPATH=installed, SPARK_CONF_DIR=str(tmp_path))


def test_the_reference_is_current():
    written = subprocess.check_output([sys.executable, ROOT / "python/api_reference.py"], text=True)
    assert (ROOT / "docs/python-api.md").read_text(encoding="utf-8") == written, (
        "Run python3 python/api_reference.py > docs/python-api.md"
    )
