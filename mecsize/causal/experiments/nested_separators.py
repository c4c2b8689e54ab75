"""A faster sum over all pairs of traces, for `expected_size.py`, when the traces are nested.

If the separators S form a chain, and so do the sets H = Q ∩ C, the traces form a grid: by
increasing S one way, and by decreasing H the other. Those that count for a parent set P, with S ⊆ P
⊆ H − v, fill a corner of the grid, so for each size of P one pass sums every corner. The square of
a corner's sum covers all pairs in it. Subtracting the squares of the corners inside it leaves the
pairs whose separators have the union S and whose sets H have the intersection H.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable
from itertools import pairwise
from typing import Any

import cython

from mecsize.causal.effects.parent_set_terms import Key
from mecsize.integers import gmp
from mecsize.interrupts import allow_interrupt


def grid_cells(keys: Collection[Key]) -> int | None:
    """Return the size of the grid of the traces with these keys, or None if they form none."""
    chains = [_rising([key[i] for key in keys]) for i in (0, 1)]
    nested = all(small & large == small for chain in chains for small, large in pairwise(chain))
    return len(chains[0]) * len(chains[1]) if nested else None


def sum_pairs(weights: dict[Key, Any]) -> dict[int, Any]:
    """Sum over the ordered pairs of these traces. The result maps a mask to what each v gets."""
    a: cython.int
    p: cython.int
    size: cython.int
    separators = _rising([key[0] for key in weights])
    grid: dict[Any, Any] = {held: {} for held in _rising([key[1] for key in weights])[::-1]}
    for (separator, held, size, _), weight in weights.items():
        grid[held].setdefault(separator, []).append((size, weight))
    factorials = [gmp().fac(size) for size in range(max([key[2] for key in weights]))]
    choose = gmp().comb

    sums: dict[int, Any] = {}
    for p in range(max([held.bit_count() for held in grid])):
        columns: list[Any] = [0] * len(separators)  # of the rows so far
        squares: list[Any] = [0] * len(separators)  # of the corners of the row before
        for held, row in grid.items():
            corner: Any = 0
            inner: Any = 0
            for a, separator in enumerate(separators if p < held.bit_count() else []):
                chosen: cython.int = p - separator.bit_count()
                if chosen < 0 or separator & held != separator:
                    break
                cell: Any = 0
                for size, weight in row.get(separator, ()):
                    cell += weight * factorials[size - p - 1]
                columns[a] += cell * factorials[chosen]
                corner += columns[a]
                square = corner * corner
                pairs, squares[a] = square - squares[a], square
                free = held ^ separator
                ways = choose(free.bit_count() - 1, chosen)
                sums[free], inner = sums.get(free, 0) + ways * (pairs - inner), pairs
            allow_interrupt()
    return sums


def _rising(masks: Iterable[Any]) -> list[Any]:
    return sorted(set(masks), key=int.bit_count)
