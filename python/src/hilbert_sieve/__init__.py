"""Keeps the shots of a quantum simulation that its gates could have produced.

>>> import hilbert_sieve as hs
>>> chain = hs.Model.builtin("xxx", qubits=4)
>>> hs.postselect(chain, {"0110": 90, "0111": 10}, initial="1010").kept
{'0110': 90}

Keywords are the options of the commands (docs/commands.md) with underscores, such as ``bit_order="q0-last"``.

One Java process, the engine, does the work. It starts at the first call, opens no port, and ends with Python.

- It keeps the last 16 models with their subspaces. Ctrl-C or a crash ends it; the next call starts a new one, and
  builds its model again.
- Threads take turns. After ``fork`` and with ``multiprocessing``, each process starts its own engine.
- ``HILBERT_SIEVE_MEMORY``, ``HILBERT_SIEVE_CORES`` and ``JAVA_OPTS`` work as they do for ``submit.sh``
  (docs/operations.md).
- One call takes up to 2 GiB of shots, counting a bit for each qubit of an array and a byte for each character of text.
- The engine has no Spark, so a census must be small enough to run on threads (docs/operations.md).
"""

from ._errors import EngineError, InputError, SieveWarning
from ._model import Model, Subspace
from ._results import Census, Explanation
from ._selection import Selection, postselect
from ._spark import configure_spark

__all__ = [
    "Census",
    "EngineError",
    "Explanation",
    "InputError",
    "Model",
    "Selection",
    "SieveWarning",
    "Subspace",
    "configure_spark",
    "postselect",
]
