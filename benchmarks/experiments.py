"""Ranking every vertex as the target of an experiment, in plain counts of cliquepicking."""

from __future__ import annotations

import sys
from functools import partial
from itertools import combinations
from random import Random
from statistics import geometric_mean

import cliquepicking

import mecsize
from benchmarks.counting import spread
from benchmarks.families import Edges, chordal
from benchmarks.timing import Row, against, race
from benchmarks.workloads import Workload, undirected


def expected(source: str, workloads: list[Workload]) -> list[Row]:
    """On the graphs of 128 or 1,024 vertices that have at most 40,000 edges."""
    costs = [
        _in_plain_counts(work, "expected")
        for work in workloads
        if work.vertices in (128, 1024) and len(work.arcs) <= 2 * 40_000
    ]
    if not costs:
        return []
    work = f'`interventions` by "expected", {len(costs)} {source} graphs'
    # It is polynomial, and so must beat even one count for each of 128 vertices by a wide margin.
    return [(work, "50× its plain count, in the mean", spread(costs), geometric_mean(costs) <= 50)]


def entropy() -> list[Row]:
    """Beside one plain count for each outcome, which is timed once and multiplied."""
    speeds = []
    for n, largest in [(n, k) for n in (10, 30, 100, 500) for k in (4, 8, 16) if k < n]:
        edges, outcomes = glued_cliques(n, largest, seed=n + largest)
        work = undirected(f"{n} vertices, cliques up to {largest}, {outcomes:,} outcomes", edges)
        speeds.append(outcomes / _in_plain_counts(work, "entropy"))
    work = f'`interventions` by "entropy", {len(speeds)} seeded graphs of 10 to 500 vertices'
    small = "The same on 4 sparse graphs of 10 vertices, with under 100 outcomes"
    # A count for each outcome is what a user of the peer would write.
    return [
        (work, "10× the speed of a count an outcome", spread(speeds), min(speeds) >= 10),
        (small, "none", spread([*map(_on_few_outcomes, range(4))]), True),
    ]


def _on_few_outcomes(seed: int) -> float:
    """There the fixed cost of a call is most of the time."""
    work = undirected(f"10 vertices, seed {seed}", chordal(10, 0.6, seed))
    outcomes = sum(len(list(mecsize.parent_sets(work.arcs, v))) for v in range(10))
    return outcomes / _in_plain_counts(work, "entropy")


def glued_cliques(n: int, largest: int, seed: int) -> tuple[Edges, int]:
    """A chordal graph, and its number of outcomes: each clique has one for each of its vertices.

    It starts as a clique of the `largest` size. Each new vertex joins a random part of a clique.
    """
    random = Random(seed)
    cliques, edges = [list(range(largest))], list(combinations(range(largest), 2))
    outcomes = largest * 2 ** (largest - 1)
    for v in range(largest, n):
        clique = random.choice(cliques)
        joined = random.sample(clique, random.randint(1, min(len(clique), largest - 1)))
        edges += [(u, v) for u in joined]
        cliques.append([*joined, v])
        outcomes += (len(joined) + 2) * 2 ** (len(joined) - 1)
    return edges, outcomes


def _in_plain_counts(work: Workload, criterion: str) -> float:
    rank = partial(mecsize.interventions, work.arcs, criterion)
    ours, plain = race(rank, partial(cliquepicking.mec_size, work.arcs), seconds=0.3, rounds=2)
    print(f"  {work.name}: {against(ours, plain)}", file=sys.stderr)
    return ours / plain
