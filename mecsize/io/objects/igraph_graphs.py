"""igraph's graphs. Their vertices are numbered, and may have a `name`."""

from __future__ import annotations

from typing import Any

from mecsize.graphs.graph import Graph
from mecsize.graphs.indexing import index_numbered
from mecsize.io.ambiguity import Reading
from mecsize.io.edges.attributes import with_attributes


def is_container(obj: object) -> bool:
    """What `get_adjacency` returns iterates as its rows."""
    return type(obj).__name__ == "Matrix"


def bare_graph(obj: Any) -> Graph | None:
    if not hasattr(obj, "get_edgelist"):
        return None
    names = obj.vs["name"] if "name" in obj.vertex_attributes() else None
    return index_numbered(range(obj.vcount()), names, obj.get_edgelist(), not obj.is_directed())


def read_graph(obj: Any) -> Reading | None:
    if (graph := bare_graph(obj)) is None:
        return None
    keys = obj.edge_attributes()
    if not keys:
        return Reading(graph)
    rows = zip(*[obj.es[key] for key in keys], strict=True)
    data: list[Any] = [dict(zip(keys, row, strict=True)) for row in rows]
    nodes, pairs = graph.nodes, obj.get_edgelist()
    edges = [(nodes[u], nodes[v], each) for (u, v), each in zip(pairs, data, strict=True)]
    return with_attributes(graph, obj.is_directed(), data, lambda: edges)
