"""Estimates of the disk and memory that a catalog needs, from the rates in docs/catalog.md."""

from __future__ import annotations

import shutil
from pathlib import Path
from typing import NamedTuple

from formulagen.derivation import MAX_CACHED_FORMULAS
from formulagen.pipeline import BATCH
from mecsize import CatalogError
from mecsize.resources import total_memory

# Level 22 has 101,624 cores, and from about level 14 each has this many times the one before.
_LEVEL, _CORES, _GROWTH = 22, 101_624, 1.785
# Estimates stop here, far beyond what any machine can hold and before a float would overflow.
_DEEPEST = 200

# In bytes. Entries grow with the level, so a core's cost is given for each of its missing edges.
_DISK_PER_EDGE = 22
_MEMORY_PER_EDGE = 20  # of the deepest level, in the main process
_MEMORY_PER_PROCESS = 50e6
_MEMORY_PER_CACHED_FORMULA = 1_000
_DISK_PER_TABLE_ENTRY = 4_000
_MEMORY_PER_TABLE_ENTRY = 20_000


class Estimate(NamedTuple):
    cores: float
    disk: float
    memory: float

    def __str__(self) -> str:
        return (
            f"{_rounded(self.cores)} cores, {_bytes(self.disk)} of disk "
            f"and {_bytes(self.memory)} of memory"
        )


def level_cores(missing: int) -> float:
    return float(_CORES * _GROWTH ** (missing - _LEVEL))


def estimate(depth: int, stored: int, table_depth: int, jobs: int) -> Estimate:
    """What a catalog of this depth holds and needs, if `stored` levels are already on disk."""
    depth = min(depth, _DEEPEST)
    cores = [level_cores(k) for k in range(depth + 1)]
    shown = sum(cores[: table_depth + 1])
    levels = sum(_DISK_PER_EDGE * k * cores[k] for k in range(stored, depth + 1))
    working = _MEMORY_PER_EDGE * depth * cores[depth]
    workers = min(jobs, 1 + cores[depth] // BATCH)  # they start only when there is work for them
    each = _MEMORY_PER_PROCESS + _MEMORY_PER_CACHED_FORMULA * min(sum(cores), MAX_CACHED_FORMULAS)
    return Estimate(
        cores=sum(cores),
        disk=levels + _DISK_PER_TABLE_ENTRY * shown,
        memory=_MEMORY_PER_PROCESS + workers * each + max(working, _MEMORY_PER_TABLE_ENTRY * shown),
    )


def require_capacity(depth: int, needed: Estimate, out: Path) -> None:
    """Raise an error if the free disk at `out`, or the memory, is too small for this depth."""
    disk, memory = free_disk(out), total_memory()
    if needed.disk > disk or needed.memory > memory:
        raise CatalogError(
            f"depth {depth} takes {'about' if depth <= _DEEPEST else 'far more than'} {needed}, "
            f"and this machine has {_bytes(disk)} of free disk and {_bytes(memory)} of memory: "
            "ask for a smaller --max-missing, --table-depth or --jobs"
        )


def free_disk(path: Path) -> int:
    path = path.absolute()
    return shutil.disk_usage(next(p for p in [path, *path.parents] if p.exists())).free


def _rounded(number: float) -> str:
    return f"{float(f'{number:.2g}'):,.0f}" if number < 1e15 else f"{number:.1e}"


def _bytes(count: float) -> str:
    for unit, size in (("TB", 1e12), ("GB", 1e9)):
        if count >= size:
            return (
                f"{count / size:.1f} {unit}"
                if count < 10 * size
                else f"{_rounded(count / size)} {unit}"
            )
    return f"{_rounded(count / 1e6)} MB"
