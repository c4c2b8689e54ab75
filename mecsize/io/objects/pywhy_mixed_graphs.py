"""The graphs of pywhy-graphs, which hold one networkx graph for each kind of edge."""

from __future__ import annotations

from typing import Any

from mecsize.errors import MecSizeError
from mecsize.io.ambiguity import Reading
from mecsize.io.graph_builder import DIRECTED, UNDIRECTED, GraphBuilder, triple_warnings
from mecsize.io.objects import networkx_graphs
from mecsize.io.objects.mixed_graphs import read_mixed

_KINDS = {"directed": DIRECTED, "undirected": UNDIRECTED, "bidirected": "<->", "circle": "--o"}
_LAGS = (
    "each lag of a variable is a vertex, and its edges are oriented independently of other lags'"
)


def read_graph(obj: Any) -> Reading | None:
    reading = _mixed(obj) if hasattr(obj, "get_graphs") else networkx_graphs.read_graph(obj)
    if reading is None:
        return None
    triples = getattr(obj, "excluded_triples", ())
    warnings = triple_warnings([f"<{', '.join(sorted(map(str, triple)))}>" for triple in triples])
    lags = [_LAGS] if getattr(obj, "max_lag", 0) else []
    return reading._replace(warnings=(*reading.warnings, *warnings, *lags))


def _mixed(graph: Any) -> Reading:
    # A graph may give its kinds other names.
    kinds = {getattr(graph, f"{kind}_edge_name", kind): kind for kind in _KINDS}
    edges: dict[str, list[Any]] = {kind: [] for kind in _KINDS}
    for name, part in graph.get_graphs().items():
        if name in kinds:
            edges[kinds[name]] = list(part.edges())
        elif part.number_of_edges():
            raise MecSizeError(f"edges of the kind {name!r} are neither directed nor undirected")
    if not edges["bidirected"] and not edges["circle"]:
        return read_mixed(graph.nodes, edges["directed"], edges["undirected"])

    # A circle at v is stored as the pair (u, v). Together with a directed edge or a circle stored
    # as (v, u), it makes one edge.
    builder, circles, directed = (
        GraphBuilder(graph.nodes),
        set(edges["circle"]),
        set(edges["directed"]),
    )
    for kind, pairs in edges.items():
        for u, v in pairs:
            if kind != "circle" or (v, u) not in directed:
                builder.join(u, "o" + _KINDS[kind][1:] if (v, u) in circles else _KINDS[kind], v)
    return builder.reading()
