"""Planning a round of experiments, beside our own count and ranking of the same graph."""

from __future__ import annotations

import sys
from collections.abc import Callable
from functools import partial

import mecsize
from benchmarks import families
from benchmarks.counting import spread
from benchmarks.timing import Row, against, race
from benchmarks.workloads import Workload, undirected


def identifying(source: str, workloads: list[Workload]) -> list[Row]:
    rows = []
    for together in 1, None:
        plan = partial(mecsize.plan, together=together)
        costs = [_in_calls(plan, mecsize.size, work, seconds=0.1, rounds=3) for work in workloads]
        work = f"`plan`, `together={together}`, {len(costs)} {source} graphs"
        # Both are linear, but a plan builds Python's sets.
        rows.append((work, "20× our plain count", spread(costs), max(costs) <= 20))
    return rows


def budget() -> list[Row]:
    graphs = [
        undirected("a tree", families.chordal(512, 0)),
        undirected("sparse", families.chordal(512, 0.6)),
        undirected("a thickened tree", families.thickened_tree(512, 3 * 512)),
        undirected("dense", families.chordal(512, 0.97)),
    ]
    rows = []
    for together in 1, 3, None:
        plan = partial(mecsize.plan, budget=5, together=together)
        costs = [_in_calls(plan, mecsize.interventions, work, 0, 2) for work in graphs]
        work = f"`plan`, `budget=5, together={together}`, {len(costs)} graphs of 512 vertices"
        # It samples and exchanges, and must stay below one ranking for each vertex.
        rows.append((work, "500× `interventions`", spread(costs), max(costs) <= 500))
    return rows


def _in_calls(
    plan: Callable[..., object],
    unit: Callable[..., object],
    work: Workload,
    seconds: float,
    rounds: int,
) -> float:
    times = race(partial(plan, work.arcs), partial(unit, work.arcs), seconds=seconds, rounds=rounds)
    print(f"  {work.name}: {against(*times)}", file=sys.stderr)
    return times[0] / times[1]
