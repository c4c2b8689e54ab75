"""The graphs of a run, each as the shuffled list of arcs that both libraries are given."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

import mecsize
from benchmarks import families


class Workload(NamedTuple):
    name: str
    vertices: int
    arcs: families.Edges


def undirected(name: str, edges: families.Edges) -> Workload:
    arcs = families.shuffled(families.both_ways(edges))
    return Workload(name, max(map(max, edges)) + 1, arcs)


def seeded_chordal() -> list[Workload]:
    return [
        undirected(f"{kind}-{n}", edges)
        for n in (16, 128, 1024)
        for kind, edges in {
            "sparse": families.chordal(n, 0.6),
            "dense": families.chordal(n, 0.97),
            "interval": families.interval(n),
        }.items()
    ]


def seeded_networks() -> list[Workload]:
    """CPDAGs of random DAGs with one or two parents a vertex."""
    dags = {n: families.two_parent_dag(n, seed=n) for n in (10, 40, 160, 640)}
    return [_cpdag(f"dag-{n}", families.shuffled(arcs)[: 5 * n // 4]) for n, arcs in dags.items()]


def from_folder(folder: Path, pattern: str) -> list[Workload]:
    """The CPDAG of each file."""
    files = sorted(folder.glob(pattern))
    if not files:
        raise SystemExit(f"{folder} has no {pattern} files")
    return [_cpdag(file.name, mecsize.read(file)) for file in files]


def _cpdag(name: str, graph: object) -> Workload:
    cpdag = mecsize.essential_graph(graph)
    index = {label: i for i, label in enumerate(cpdag)}
    arcs = [(index[a], index[b]) for a, b in cpdag.edges]
    return Workload(name, len(index), families.shuffled(arcs))
