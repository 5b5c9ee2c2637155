"""Keywords become the engine's flags, and the flags in its messages become keywords."""

import os
import re
from collections.abc import Iterable, Mapping
from typing import Any

from ._errors import InputError

MODEL_KEYWORDS = frozenset(
    ["qubits", "sites", "grid", "edges", "coordinates", "radius", "boundary"]
    + ["tolerance", "basis", "passes", "fermion_mapping", "spin_order", "bit_order"]
)

_SWITCHES = frozenset(
    [
        "overwrite",
        "write_rejected",
        "repair",
        "incremental",
        "invert",
        "spins",
        "pad_left",
        "integers",
        "measured_order",
        "labels",
        "export_matrix",
    ]
)
_CHOICE = (
    r"q0-first|q0-last|auto|exact|chi|one|many|quarantine|graph|diagram|rules|bfs|threads|spark|csv|parquet"
    r"|qiskit|numpy|stim|periodic|count|list|least|uniform|weighted"
    r"|none|histogram|helios|quantinuum|ionq|counts|json-index"
)
_FLAG = re.compile(rf"(?<![\w-])--([a-z][a-z-]*[a-z])(?: ({_CHOICE}|\d+)(?![\w-]))?")
_ARGUMENTS = {"input": "shots", "model": "the model", "circuit": "the circuit", "hamiltonian": "the Hamiltonian"}


def flags(options: Mapping[str, Any]) -> list[str]:
    """None and False leave an option out, and a list repeats it."""
    words = []
    for name, value in options.items():
        flag = "--" + name.replace("_", "-")
        if name in ("json", "verbose", "help", *_ARGUMENTS):
            raise InputError(f"There is no keyword {name}. Leave it out.")
        if value is True:
            words.append(flag)
        elif name == "bits" and not isinstance(value, str | None):
            words.append(f"{flag}={','.join(map(str, value))}")
        elif name == "grid" and isinstance(value, tuple | list):
            words.append(f"{flag}={'x'.join(map(str, value))}")
        elif value is not False:
            words += [f"{flag}={os.fspath(one) if isinstance(one, os.PathLike) else one}" for one in listed(value)]
    return words


def absolute(path: str | os.PathLike[str]) -> str:
    """The engine does not follow this process's working folder."""
    text = os.fspath(path)
    return text if not text or ":/" in text else os.path.abspath(text)


def listed(value: Any) -> list[Any]:
    if value is None:
        return []
    return list(value) if isinstance(value, Iterable) and not isinstance(value, str | bytes) else [value]


def names(value: Any) -> list[str]:
    """From a list, or from text with commas."""
    return [name.strip() for part in listed(value) for name in str(part).split(",")]


def in_keywords(message: str) -> str:
    """
    >>> in_keywords("Use --bit-order q0-last, --mu 3 or --pad-left, and spell --initial that way.")
    'Use bit_order="q0-last", mu=3 or pad_left=True, and spell initial that way.'
    """

    def keyword(flag: re.Match[str]) -> str:
        name, value = flag[1].replace("-", "_"), flag[2]
        if name in _SWITCHES or name in _ARGUMENTS:
            return _ARGUMENTS.get(name, f"{name}=True") + (f" {value}" if value else "")
        if value is None:
            return name
        return f"{name}={value}" if value.isdigit() and name != "initial" else f'{name}="{value}"'

    return _FLAG.sub(keyword, message)
