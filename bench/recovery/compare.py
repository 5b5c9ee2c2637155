"""Weighted repair beside the configuration recovery of qiskit-addon-sqd.

    compare.py race SHOTS TURNS FILE    each line has the seconds of one turn: ours, and then the peer's
    compare.py energy                   a table of the energies that each reaches from the same noisy shots of water

FILE holds IBM's shots of N2. If it is missing the race takes uniform noise, which they are close to.
"""

import importlib
import sys
import time
import warnings
from collections import Counter
from pathlib import Path
from typing import Any

import numpy as np
from qiskit.primitives import BitArray

hs = importlib.import_module("hilbert_sieve")
recovery = importlib.import_module("qiskit_addon_sqd.configuration_recovery")

ORBITALS, ELECTRONS = 12, 4
SHOTS, SEEDS, STRINGS, ROUNDS = 3_000, 5, 40, 3


def two_spins(orbitals: int, electrons: int) -> tuple[Any, str]:
    """A model that keeps the electrons of each spin, and a state of it."""
    bonds = [[site, site + 1] for site in range(2 * orbitals - 1) if site != orbitals - 1]
    model = hs.Model.from_moves("01 <-> 10", bonds, qubits=2 * orbitals, bit_order="q0-last")
    return model, 2 * ("1" * electrons).zfill(orbitals)


def occupancies(kept: Any) -> Any:
    """From rows that have qubit 0 last."""
    return tuple(np.split(kept.mean(axis=0)[::-1], 2))


def recover(bits: Any, guide: Any, electrons: int, seed: int) -> Any:
    """Each row is drawn for by itself, as ours are."""
    return recovery.recover_configurations(bits, np.ones(len(bits)), guide, electrons, electrons, rand_seed=seed)


def race(count: int, turns: int, file: Path) -> None:
    packed = np.load(file) if file.exists() else np.random.default_rng(1).integers(256, size=(count, 4), dtype=np.uint8)
    shots = BitArray(packed[:count], 32)
    bits = shots.to_bool_array()
    model, initial = two_spins(16, 5)
    for turn in range(-3, turns):
        start = time.perf_counter()
        selection = hs.postselect(model, shots, initial=initial, repair_rule="weighted", seed=turn)
        ours = Counter(selection.repaired)
        seconds = time.perf_counter() - start
        assert ours.total() == (~selection.mask).sum()
        assert all(member[:16].count("1") == member[16:].count("1") == 5 for member in ours)
        if turn >= 0:
            guide = occupancies(bits[selection.mask])
            start = time.perf_counter()
            theirs, _ = recover(bits, guide, 5, turn)
            print(seconds, time.perf_counter() - start)
            assert (theirs.reshape(-1, 16).sum(axis=1) == 5).all()


class Water:
    """In the basis 6-31G, with a frozen core, and bonds stretched to 1.5 Angstrom."""

    def __init__(self) -> None:
        gto, scf, mcscf, fci, ao2mo = (
            importlib.import_module(f"pyscf.{name}") for name in ("gto", "scf", "mcscf", "fci", "ao2mo")
        )
        molecule = gto.M(atom="O; H 1 1.5; H 1 1.5 2 104.5", basis="6-31g", symmetry=True, verbose=0)
        active = mcscf.CASCI(scf.RHF(molecule).run(), ORBITALS, 2 * ELECTRONS).run()
        self.one_body, core = active.get_h1eff()
        self.two_body = ao2mo.restore(1, active.get_h2eff(), ORBITALS)
        self.exact = active.e_tot - core
        self.probabilities = np.ravel(active.ci) ** 2
        self.strings = fci.cistring.make_strings(range(ORBITALS), ELECTRONS)

    def shots(self, flips: float, seed: int) -> Any:
        """Draws from the ground state, with qubit 0 last, in which each bit may flip."""
        random = np.random.default_rng(seed)
        drawn = random.choice(len(self.probabilities), SHOTS, p=self.probabilities)
        up, down = np.divmod(drawn, len(self.strings))
        states = self.strings[down] << ORBITALS | self.strings[up]
        bits = (states[:, None] >> np.arange(2 * ORBITALS)[::-1] & 1).astype(bool)
        return bits ^ (random.random(bits.shape) < flips)

    def solve(self, bits: Any, weights: Any = None) -> tuple[float, Any]:
        """The energy's error and the occupancies, on all pairs of the most frequent strings of one spin."""
        halves = bits.reshape(-1, ORBITALS) @ (1 << np.arange(ORBITALS)[::-1])
        seen = np.bincount(halves, None if weights is None else np.repeat(weights, 2))
        chosen = np.sort(np.argsort(-seen, kind="stable")[:STRINGS])
        assert seen[chosen].all()
        solver = importlib.import_module("qiskit_addon_sqd.fermion").solve_fermion
        energy, _, guide, _ = solver((chosen, chosen), self.one_body, self.two_body)
        assert energy > self.exact - 1e-9
        return 1000 * (energy - self.exact), guide


def errors(water: Water, bits: Any, seed: int) -> dict[str, float]:
    model, initial = two_spins(ORBITALS, ELECTRONS)
    found = {}
    for rule in ("least", "uniform", "weighted"):
        selection = hs.postselect(model, BitArray.from_bool_array(bits), initial=initial, repair_rule=rule, seed=seed)
        kept = bits[selection.mask]
        repaired = np.array([[bit == "1" for bit in member] for member in selection.repaired])
        found[f"`{rule}`"], _ = water.solve(np.concatenate([kept, repaired]))
    found["kept shots alone"], _ = water.solve(kept)
    guide = occupancies(kept)
    for turn in range(ROUNDS):
        error, guide = water.solve(*recover(bits, guide, ELECTRONS, seed))
        found["`recover_configurations`" if turn == 0 else f"the same, after {ROUNDS} rounds"] = error
    return found


def energy() -> None:
    water = Water()
    rates = (0.05, 0.2)
    runs = [[errors(water, water.shots(flips, seed), seed) for seed in range(SEEDS)] for flips in rates]
    print("| mHa above the exact energy |", " | ".join(f"{flips:.0%} of bits flipped" for flips in rates), "|")
    print("| --- " * (1 + len(rates)) + "|")
    for method in runs[0][0]:
        columns = [np.array([run[method] for run in seeds]) for seeds in runs]
        cells = [f"{column.mean():.1f} ± {column.std(ddof=1) / SEEDS**0.5:.1f}" for column in columns]
        print(f"| {method} |", " | ".join(cells), "|")


if __name__ == "__main__":
    warnings.simplefilter("ignore", hs.SieveWarning)
    if sys.argv[1] == "race":
        race(int(sys.argv[2]), int(sys.argv[3]), Path(sys.argv[4]))
    else:
        energy()
