"""What a command found, as an object for a notebook."""

import html
import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from . import _engine
from ._errors import EngineError


@dataclass(frozen=True)
class Figures:
    """All that a command answers."""

    summary: dict[str, Any]
    text: str
    plots: str = "{}"
    observables: dict[str, Any] | None = None


class Report:
    """A result's charts, as one page that works offline. A notebook shows it inline, and ``html`` is its text."""

    def __init__(self, page: str) -> None:
        self.html = page

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the page to a file."""
        Path(path).write_text(self.html, encoding="utf-8")

    def _repr_html_(self) -> str:
        style = "width:100%;height:40em;border:0"
        return f'<iframe sandbox="allow-scripts" style="{style}" srcdoc="{html.escape(self.html)}"></iframe>'


class Result:
    """What all results share. A result prints as its command does."""

    def __init__(self, figures: Figures) -> None:
        self._figures = figures

    @property
    def summary(self) -> dict[str, Any]:
        """The content of ``summary.json`` (docs/results.md)."""
        return self._figures.summary

    def report(self) -> Report:
        """The content of ``report.html``."""
        answer, _ = _engine.ask({"ask": "report"}, [_engine.dumps(self.summary).encode(), self._figures.plots.encode()])
        if "html" not in answer:
            raise EngineError(f"The report could not be drawn.\n{answer}")
        return Report(answer["html"])

    def __repr__(self) -> str:
        return self._figures.text.rstrip()

    def _repr_html_(self) -> str:
        notes = "".join(f"<li>{html.escape(warning)}</li>" for warning in self.summary["warnings"])
        return f"<pre>{html.escape(repr(self))}</pre>" + (f"<ul>{notes}</ul>" if notes else "")

    def _count(self, key: str) -> int | None:
        digits = self.summary[key]
        if digits is None:
            return None
        # Python refuses to convert more than 4,300 digits at once.
        count = 0
        for start in range(0, len(digits), 600):
            count = count * 10 ** len(digits[start : start + 600]) + int(digits[start : start + 600])
        return count


class Census(Result):
    """How Hilbert space falls into subspaces."""

    @property
    def subspaces(self) -> int:
        """The number of subspaces, frozen states included."""
        return self._count("subspaces") or 0

    @property
    def frozen(self) -> int:
        """The number of subspaces that hold one state."""
        return self._count("frozen") or 0

    @property
    def largest(self) -> int | None:
        """The size of the largest subspace; None where only rules could count."""
        return self._count("largest")


class Explanation(Result):
    """A model's edit maps and conserved quantities."""
