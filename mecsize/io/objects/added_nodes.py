"""`nodes` names the rows of a matrix, but only adds vertices to a graph that has names already."""

from __future__ import annotations

from collections.abc import Hashable
from itertools import chain
from numbers import Integral

from mecsize.graphs.graph import Graph
from mecsize.wording import listing


def renaming_warnings(graph: Graph, nodes: list[Hashable]) -> list[str]:
    """Warn if the `nodes` that were put first in `graph` seem meant as names for its vertices."""
    given = len(set(nodes))
    added, others = graph.nodes[:given], graph.nodes[given:]
    if not others:
        return []
    joined = set(chain(*graph.directed_edges, *graph.undirected_edges))
    isolated = [node for node in added if node not in joined]
    are_places = all(isinstance(v, Integral) and 0 <= int(v) < given for v in others)
    if len(isolated) != len(others) and not (are_places and all(isinstance(v, str) for v in added)):
        return []
    return [
        f"nodes renames nothing here: it adds {listing(isolated)} as isolated vertices, beside "
        f"{listing(others)}. To name the vertices of a learned graph, give causal-learn its "
        "node_names, or pgmpy a frame; or pass the matrix with nodes, such as result.G.graph. To "
        "confirm that they are added, list all the vertices in nodes"
    ]
