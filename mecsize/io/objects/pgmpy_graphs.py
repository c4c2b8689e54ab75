"""pgmpy's graphs, which are networkx's with marks in their edges' data, and its fitted searches."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any

from mecsize.graphs.graph import Graph
from mecsize.graphs.indexing import with_vertices
from mecsize.io.ambiguity import Reading, reordered
from mecsize.io.objects import networkx_graphs
from mecsize.io.objects.learned_dags import is_for_classes, or_alone

bare_graph = networkx_graphs.bare_graph


def read_graph(obj: Any) -> Reading | None:
    graph = getattr(obj, "causal_graph_", obj)
    reading = networkx_graphs.read_graph(graph)
    if graph is obj or reading is None or type(reading.outcome) is not Graph:
        return reading
    if columns := _columns(obj):
        reading = reordered(reading._replace(outcome=with_vertices(reading.graph, columns)), True)
    return or_alone(reading) if is_for_classes(type(graph)) else reading


def _columns(search: Any) -> list[Hashable]:
    """Those of its data. The vertices of its graph come in the order of a set."""
    for name in "feature_names_in_", "variables_", "skeleton_":  # the first, only if they are text
        columns = list(getattr(search, name, ()))
        if set(columns) == set(search.causal_graph_):
            return columns
    return []
