"""pgmpy's graphs, which are networkx graphs with marks in edge data, and its fitted estimators."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any

from mecsize.graphs.graph import Graph
from mecsize.graphs.indexing import with_vertices
from mecsize.io.ambiguity import Reading, reordered
from mecsize.io.objects import networkx_graphs
from mecsize.io.objects.learned_dags import is_cpdag_type, with_single_dag_alternative

bare_graph = networkx_graphs.bare_graph


def read_graph(obj: Any) -> Reading | None:
    graph = getattr(obj, "causal_graph_", obj)
    reading = networkx_graphs.read_graph(graph)
    if graph is obj or reading is None or type(reading.outcome) is not Graph:
        return reading
    if columns := _columns(obj):
        reading = reordered(reading._replace(outcome=with_vertices(reading.graph, columns)), True)
    return with_single_dag_alternative(reading) if is_cpdag_type(type(graph)) else reading


def _columns(estimator: Any) -> list[Hashable]:
    """The columns of the estimator's data, in order. Its graph's vertices come in a set's order."""
    for name in "feature_names_in_", "variables_", "skeleton_":  # the first, only if they are text
        columns = list(getattr(estimator, name, ()))
        if set(columns) == set(estimator.causal_graph_):
            return columns
    return []
