"""The largest graph that each function handles in ten seconds."""

from __future__ import annotations

import sys
import time
from collections import deque
from collections.abc import Callable
from functools import cache
from itertools import islice
from typing import Any

import numpy as np

import mecsize
from benchmarks import families
from benchmarks.timing import Row, duration

_SECONDS = 10
_LADDER = [step * 10**power for power in range(2, 7) for step in (1, 3)]


@cache
def _arcs(n: int) -> families.Edges:
    return families.both_ways(families.chordal(n, 0.6))


def _tiers(arcs: families.Edges, n: int) -> int:
    tiers = [range(n * i // 10, n * (i + 1) // 10) for i in range(10)]
    return mecsize.size(mecsize.restrict(arcs, tiers=tiers))


def _effects(arcs: families.Edges, n: int) -> object:
    data = np.random.default_rng(0).normal(size=(30, n))
    return mecsize.effects(arcs, n // 2, n - 1, data=data)


FUNCTIONS: dict[str, Callable[[families.Edges, int], Any]] = {
    "`size`": lambda arcs, n: mecsize.size(arcs),
    "`explain`": lambda arcs, n: mecsize.explain(arcs),
    "`restrict` by ten tiers, and its size": _tiers,
    "`dags`, the first ten": lambda arcs, n: deque(islice(mecsize.dags(arcs), 10), 0),
    "`sample`, ten DAGs": lambda arcs, n: deque(mecsize.sample(arcs, 10, seed=0), 0),
    "`edge_probabilities`": lambda arcs, n: mecsize.edge_probabilities(arcs),
    "`parent_sets` of a vertex": lambda arcs, n: list(mecsize.parent_sets(arcs, n // 2)),
    "`effects`, from 30 samples": _effects,
    "`ancestor_probability`": lambda arcs, n: mecsize.ancestor_probability(arcs, n // 2, n - 1),
    '`interventions`, "expected"': lambda arcs, n: mecsize.interventions(arcs),
    '`interventions`, "entropy"': lambda arcs, n: mecsize.interventions(arcs, "entropy"),
    "`draw`, as SVG": lambda arcs, n: mecsize.draw(arcs).svg,
}


def reach() -> list[Row]:
    """On one sparse chain component. A step is tried only if, at linear cost, it could fit."""
    rows = []
    for name, function in FUNCTIONS.items():
        reached = "none"
        for n in _LADDER:
            arcs, began = _arcs(n), time.perf_counter()
            try:
                function(arcs, n)
            except mecsize.LimitError:
                break
            seconds = time.perf_counter() - began
            print(f"  {name}, {n:,}: {duration(seconds)}", file=sys.stderr)
            if seconds <= _SECONDS:
                reached = f"{n:,} vertices ({duration(seconds)})"
            if 3 * seconds > _SECONDS:
                break
        rows.append((name, "none", reached, True))
    _arcs.cache_clear()
    return rows
