"""rustworkx's graphs. Their vertices are numbered, with gaps, and each holds any object."""

from __future__ import annotations

from typing import Any

from mecsize.graphs.graph import Graph
from mecsize.graphs.indexing import index_numbered
from mecsize.io.ambiguity import Reading
from mecsize.io.edges.attributes import with_attributes


def is_container(obj: object) -> bool:
    return type(obj).__name__ == "EdgeList"


def bare_graph(obj: Any) -> Graph | None:
    if not hasattr(obj, "weighted_edge_list"):
        return None
    numbers, pairs = list(obj.node_indices()), list(obj.edge_list())
    return index_numbered(numbers, obj.nodes(), pairs, not hasattr(obj, "in_degree"))


def read_graph(obj: Any) -> Reading | None:
    if (graph := bare_graph(obj)) is None:
        return None
    held = obj.edges()
    if all(each is None for each in held):
        return Reading(graph)
    data: list[Any] = [
        each if isinstance(each, dict) else {"type" if isinstance(each, str) else "weight": each}
        for each in held
    ]
    label, pairs = dict(zip(obj.node_indices(), graph.nodes, strict=True)), obj.edge_list()
    edges = [(label[u], label[v], each) for (u, v), each in zip(pairs, data, strict=True)]
    return with_attributes(graph, hasattr(obj, "in_degree"), data, lambda: edges)
