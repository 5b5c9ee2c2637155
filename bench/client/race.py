"""Times a warm selection against the plain Python that does the same, in turns.

    race.py array|dict SHOTS TURNS

Each line that it prints has the seconds of one turn: ours, and then the peer's.
"""

import importlib
import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np


def timed(work: Callable[[], Any]) -> tuple[float, Any]:
    start = time.perf_counter()
    result = work()
    return time.perf_counter() - start, result


def main() -> None:
    hs = importlib.import_module("hilbert_sieve")
    random = np.random.default_rng(1)
    bits = random.permuted(np.tile(np.arange(100, dtype=np.uint8) % 2, (int(sys.argv[2]), 1)), axis=1)
    bits ^= random.random(bits.shape, np.float32) < 0.007
    model, initial = hs.Model.builtin("xxx", qubits=100), "10" * 50
    counts = {(row + ord("0")).tobytes().decode(): 1 for row in bits} if sys.argv[1] == "dict" else {}

    def ours() -> Any:
        selection = hs.postselect(model, counts or bits, initial=initial)
        return selection.kept if counts else selection.mask

    def plain() -> Any:
        return {key: n for key, n in counts.items() if key.count("1") == 50} if counts else bits.sum(axis=1) == 50

    for turn in range(-5, int(sys.argv[3])):
        (seconds, found), (peer_seconds, expected) = timed(ours), timed(plain)
        assert np.all(found == expected)
        if turn >= 0:
            print(seconds, peer_seconds)


if __name__ == "__main__":
    main()
