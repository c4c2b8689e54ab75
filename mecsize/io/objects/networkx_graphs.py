"""networkx's graphs, and its views of their edges. Its other views are not graphs."""

from __future__ import annotations

from typing import Any

import networkx

from mecsize.graphs.graph import Graph
from mecsize.graphs.indexing import index_arcs, index_lists
from mecsize.io.ambiguity import Reading
from mecsize.io.edges.attributes import Data, default_edge_warnings, with_attributes
from mecsize.io.graph_builder import DIRECTED, UNDIRECTED, latent_warnings

_VIEWS: Any = networkx.classes.reportviews
_EDGE_VIEWS = _VIEWS.OutEdgeView, _VIEWS.OutEdgeDataView  # the bases of them all
_UNDIRECTED = _VIEWS.EdgeView, _VIEWS.EdgeDataView, _VIEWS.MultiEdgeView, _VIEWS.MultiEdgeDataView
_PLAIN = networkx.DiGraph, networkx.Graph


def read_graph(obj: Any) -> Reading | None:
    if isinstance(obj, networkx.Graph):
        return read_networkx(obj)
    return _edge_view(obj) if isinstance(obj, _EDGE_VIEWS) else None


def bare_graph(obj: Any) -> Graph | None:
    if isinstance(obj, networkx.Graph):
        return index_lists(obj.adjacency(), obj, [])
    if isinstance(obj, _EDGE_VIEWS) and not is_container(obj):
        return _bare_view(obj)
    return None


def is_container(obj: Any) -> bool:
    """Whether `obj` is a view that lists a directed graph's edges as plain pairs."""
    is_directed = isinstance(obj, _EDGE_VIEWS) and not isinstance(obj, _UNDIRECTED)
    return is_directed and all(len(edge) == 2 for edge in obj)


def read_networkx(graph: Any) -> Reading:
    """Read a graph. An undirected one lists each edge from both ends, which gives both arcs."""
    data: list[Data] = []
    bare = index_lists(graph.adjacency(), graph, data)
    if not data and not graph.graph and type(graph) in _PLAIN:
        return Reading(bare)
    if graph.is_multigraph():
        data = [each for keyed in data for each in keyed.values() if each]
    directed = graph.is_directed()
    reading = with_attributes(bare, directed, data, lambda: graph.edges(data=True))
    warnings = latent_warnings(sorted(getattr(graph, "latents", ()), key=str))
    warnings += default_edge_warnings(graph.graph, DIRECTED if directed else UNDIRECTED)
    return reading._replace(warnings=(*reading.warnings, *warnings)) if warnings else reading


def _bare_view(view: Any) -> Graph:
    return index_arcs((edge[:2] for edge in view), None, isinstance(view, _UNDIRECTED))


def _edge_view(view: Any) -> Reading:
    """Read an edge view, which may outlive its graph, omit edges, and hide any of their data."""
    # Its pickling state refers to the view of all edges. Without that, use only the data it shows.
    whole = view.__getstate__().get("viewer", view)
    directed = not isinstance(view, _UNDIRECTED)
    edges = whole.data() if isinstance(whole, _VIEWS.OutEdgeView) else map(_with_data, whole)
    if whole is not view:
        shown = {edge[:2] for edge in view}
        edges = (e for e in edges if e[:2] in shown or (not directed and (e[1], e[0]) in shown))
    listed = list(edges)
    data = [each for _, _, each in listed if each]
    return with_attributes(_bare_view(view), directed, data, lambda: listed)


def _with_data(edge: tuple[Any, ...]) -> tuple[Any, Any, Data]:
    return edge[0], edge[1], edge[-1] if isinstance(edge[-1], dict) else {}
