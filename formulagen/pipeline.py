"""Extending and checking a catalog: each level is enumerated and then derived, by the workers."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from formulagen.derivation import derive
from formulagen.enumeration import NULL_CORE, Core, children, first_of_each, pack
from formulagen.progress import with_progress
from formulagen.workers import Workers
from mecsize.catalogs import writing

# Cores in a task: about a tenth of a second's work. It is the same however many workers there are,
# so that the index, too, comes out the same.
BATCH = 256


def extend(folder: Path, max_missing: int, workers: Workers) -> Iterator[tuple[int, bool]]:
    """Make the catalog at least this deep. Yields each level's size, and whether it is new."""
    levels = writing.levels_to_extend(folder, max_missing)
    cores: list[Core] | None = []  # those of the level before, or None if it was kept
    for k in range(max(max_missing + 1, len(levels))):
        if k < len(levels) and writing.keep_level(folder, levels[k]):
            cores = None
        else:
            if cores is None:
                stored = map(pack, writing.stored_cores(folder, levels[k - 1]))
                cores = [*with_progress(stored, levels[k - 1].cores, f"level {k - 1}, reading")]
            cores = enumerate_level(workers, k, cores)
            writing.write_level(folder, levels, k, derive_level(workers, k, cores))
        yield levels[k].cores, cores is not None


def check(folder: Path, workers: Workers) -> Iterator[tuple[int, list[str]]]:
    """Derive the stored levels again, writing nothing. Yields each one's size and its problems."""
    cores: list[Core] = []
    for k, level in enumerate(writing.stored_levels(folder)):
        cores = enumerate_level(workers, k, cores)
        yield level.cores, [*writing.level_problems(folder, level, derive_level(workers, k, cores))]


def enumerate_level(workers: Workers, missing: int, parents: list[Core]) -> list[Core]:
    """The cores with `missing` missing edges, given those with one fewer."""
    if missing == 0:
        return [NULL_CORE]
    starts = range(0, len(parents), BATCH)
    batches = workers.map(children, ((parents[i : i + BATCH],) for i in starts))
    return first_of_each(with_progress(batches, len(starts), f"level {missing}, listing"))


def derive_level(workers: Workers, missing: int, cores: list[Core]) -> Iterator[writing.Piece]:
    """The level's confirmed entries, in order."""
    starts = range(0, len(cores), BATCH)
    pieces = workers.map(derive, ((cores[i : i + BATCH], i + 1) for i in starts))
    return with_progress(pieces, len(starts), f"level {missing}, deriving {len(cores):,} formulas")
