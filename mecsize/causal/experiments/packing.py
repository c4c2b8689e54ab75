"""A heuristic for few experiments of limited size that cut every edge, which is hard in general.

The *code* of a vertex is the set of experiments that intervene on it, and a code is *light* if it
is small. All edges are cut exactly when adjacent vertices have different codes.
"""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Iterator
from heapq import heappop, heappush
from itertools import chain, combinations, count
from math import comb
from random import Random
from typing import NamedTuple

Code = tuple[int, ...]
Codes = dict[int, Code]

_WORK_OF_RETRIES = 300_000
_MOST_RETRIES = 100


class Task(NamedTuple):
    """The vertices in `order` need codes, with at most `together` vertices in one experiment.

    Each edge is in one of the `cliques`. A `forced` vertex must be intervened on in any case.
    """

    order: list[int]
    neighbours: list[list[int]]
    cliques: list[list[int]]
    forced: set[int]
    together: int


def lightest_codes(experiments: Iterable[int], most: int, least: int = 0) -> Iterator[Code]:
    """Yield the codes that have `least` to `most` of these experiments, smallest first."""
    listed = list(experiments)
    return chain.from_iterable(combinations(listed, size) for size in range(least, most + 1))


def experiments_of(codes: Codes) -> list[list[int]]:
    members: dict[int, list[int]] = {}
    for v, code in codes.items():
        for i in code:
            members.setdefault(i, []).append(v)
    return list(members.values())


def lower_bound(task: Task, cover: int, least: int) -> int:
    """Return the fewest experiments, from `least` on, with room for the interventions needed.

    A vertex cover, of size `cover`, needs one intervention on each vertex. And in a clique, all but
    as many vertices as there are codes of up to j experiments need more than j.
    """
    seen: set[int] = set()
    sizes: Counter[int] = Counter()
    for clique in sorted(task.cliques, key=len, reverse=True):
        fresh = set(clique) - seen
        # If all are forced, the empty code is ruled out, as if one more vertex had it.
        sizes[len(fresh) + (bool(fresh) and fresh <= task.forced)] += 1
        seen |= fresh
    largest = max(sizes, default=1)

    def has_room(experiments: int) -> bool:
        uses, codes, j = cover, 1 + experiments, 1
        while codes < largest:
            uses += sum(many * (size - codes) for size, many in sizes.items() if size > codes)
            j += 1
            codes += comb(experiments, j)
        return uses <= experiments * task.together

    least = max(least, (largest - 1).bit_length(), -(-cover // task.together))
    return next(filter(has_room, count(least)))


def pack(task: Task, idle_sets: list[list[int]], least: int) -> Codes:
    """Find codes in `least` experiments, or a few more.

    One of the `idle_sets`, which are independent sets, is left out of all experiments.
    """
    by_degree = sorted(task.order, key=lambda v: len(task.neighbours[v]))
    orders, random = [by_degree[::-1], task.order, by_degree], Random(0)
    work = sum(20 + len(task.neighbours[v]) for v in task.order)
    for _ in range(min(_WORK_OF_RETRIES // work, _MOST_RETRIES)):
        orders.append(sorted(task.order, key=lambda v: len(task.neighbours[v]) * random.random()))
    attempts = [(order, idle) for order in orders for idle in idle_sets]
    found: dict[int, Codes] = {}

    def fits(experiments: int) -> bool:
        for order, idle in attempts:
            if (codes := _Packing(task, experiments, idle).fill(order)) is not None:
                found[experiments] = codes
                return True
        return False

    failed, step = least - 1, 1
    while not fits(failed + step):
        failed, step = failed + step, 2 * step
    bisect_left(range(failed + 1, failed + step), True, key=fits)
    return found[min(found)]


def lighten(task: Task, codes: Codes) -> Codes:
    """Take each vertex out of the experiments that do not need it."""
    for v, code in codes.items():
        taken = {codes[u] for u in task.neighbours[v]}
        smaller = lightest_codes(code, len(code), v in task.forced)
        codes[v] = next(part for part in smaller if part not in taken)
    return codes


class _Packing:
    """Gives each vertex in turn the lightest code that it can have, in the emptiest experiments."""

    def __init__(self, task: Task, experiments: int, idle: list[int]) -> None:
        self._task = task
        self._codes: Codes = dict.fromkeys(idle, ())
        self._open = [(0, i) for i in range(experiments)]  # a heap, by the number of vertices

    def fill(self, order: list[int]) -> Codes | None:
        for v in order:
            if v not in self._codes and not (self._place(v) or self._displace(v)):
                return None
        return self._codes

    def _taken(self, v: int) -> set[Code | None]:
        return set(map(self._codes.get, self._task.neighbours[v]))

    def _place(self, v: int) -> bool:
        taken, loads = self._taken(v), {}
        code: Code | None = None if () in taken or v in self._task.forced else ()
        while code is None and self._open:
            load, i = heappop(self._open)
            loads[i] = load
            code = None if (i,) in taken else (i,)
        if code is None:
            heavier = (tuple(sorted(code)) for code in lightest_codes(loads, len(loads), 2))
            code = next((code for code in heavier if code not in taken), None)
        for i, load in loads.items():
            load += i in (code or ())
            if load < self._task.together:
                heappush(self._open, (load, i))
        if code is not None:
            self._codes[v] = code
        return code is not None

    def _displace(self, v: int) -> bool:
        """Give v the code of another vertex, which moves to the experiments that are still open."""
        taken = self._taken(v)
        for u, code in list(self._codes.items()) if self._open else ():
            if code and code not in taken:
                self._codes[v] = self._codes.pop(u)
                if self._place(u):
                    return True
                self._codes[u] = self._codes.pop(v)
        return False
