"""The DAGs and PDAGs of causaldag, whose classes have moved between packages."""

from __future__ import annotations

from collections.abc import Set
from typing import Any

from mecsize.io.ambiguity import Reading
from mecsize.io.objects.mixed_graphs import read_mixed


def recognises(obj: object) -> bool:
    return all(isinstance(getattr(obj, name, None), Set) for name in ("nodes", "arcs"))


def read_graph(graph: Any) -> Reading:
    """A PDAG's `edges` are only its undirected part. A DAG has only `arcs`."""
    nodes = sorted(graph.nodes, key=str)  # a set's order would change from run to run
    edges = [(ends[0], ends[-1]) for ends in map(list, getattr(graph, "edges", ()))]
    return read_mixed(nodes, list(graph.arcs), edges)
