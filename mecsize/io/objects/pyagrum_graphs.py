"""pyAgrum's networks and graphs. Their arcs join ids, which mostly have names."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any

from mecsize.io.ambiguity import Reading
from mecsize.io.objects.mixed_graphs import read_mixed

_NETWORKS = ("BayesNet", "BayesNetFragment")
_GRAPHS = ("DAG", "PDAG", "EssentialGraph", "MixedGraph", "DiGraph", "UndiGraph")


def read_graph(obj: Any) -> Reading | None:
    # Its own class decides: a PAG, for one, derives from a graph and shows only its skeleton.
    kind = next(c for c in type(obj).__mro__ if c.__module__.lower().startswith("pyagrum")).__name__
    if kind not in _NETWORKS + _GRAPHS:
        return None
    name = {
        i: obj.variable(i).name() if kind in _NETWORKS else _name(obj, i)
        for i in sorted(obj.nodes())
    }
    if len(set(name.values())) < len(name):
        name = {i: i for i in name}
    directed, undirected = (
        [(name[u], name[v]) for u, v in getattr(obj, part)()] if hasattr(obj, part) else []
        for part in ("arcs", "edges")
    )
    return read_mixed(name.values(), directed, undirected)


def _name(graph: Any, id: int) -> Hashable:
    named = graph.hasName(id) if hasattr(graph, "hasName") else hasattr(graph, "nameFromId")
    return graph.nameFromId(id) if named else id
