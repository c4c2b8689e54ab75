"""A level's two steps, enumeration and derivation, split into tasks for the workers."""

from __future__ import annotations

from collections.abc import Iterator

from formulagen.derivation import Piece, derive
from formulagen.enumeration import NULL_CORE, Core, children, first_of_each
from formulagen.progress import with_progress
from formulagen.workers import Workers

# Cores in a task: about a tenth of a second's work. It is the same however many workers there are,
# so that the index, too, comes out the same.
BATCH = 256


def enumerate_level(workers: Workers, missing: int, parents: list[Core]) -> list[Core]:
    """The cores with `missing` missing edges, given those with one fewer."""
    if missing == 0:
        return [NULL_CORE]
    starts = range(0, len(parents), BATCH)
    batches = workers.map(children, ((parents[i : i + BATCH],) for i in starts))
    return first_of_each(with_progress(batches, len(starts), f"level {missing}, listing"))


def derive_level(workers: Workers, missing: int, cores: list[Core]) -> Iterator[Piece]:
    """The level's confirmed entries, in order."""
    starts = range(0, len(cores), BATCH)
    pieces = workers.map(derive, ((cores[i : i + BATCH], i + 1) for i in starts))
    return with_progress(pieces, len(starts), f"level {missing}, deriving {len(cores):,} formulas")
