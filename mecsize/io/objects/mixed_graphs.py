"""Graphs of the libraries that store directed and undirected edges separately."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from itertools import chain

from mecsize.graphs.graph import Pair, edge_counts
from mecsize.graphs.indexing import index_arcs
from mecsize.io.ambiguity import Reading
from mecsize.io.graph_builder import DIRECTED, UNDIRECTED, GraphBuilder


def read_mixed(nodes: Iterable[Hashable], directed: list[Pair], undirected: list[Pair]) -> Reading:
    """Build the graph. Two opposite directed edges are a cycle here, not an undirected edge."""
    graph = index_arcs(chain(directed, undirected, [(v, u) for u, v in undirected]), nodes)
    if edge_counts(graph) == (len(directed), len(undirected)):
        return Reading(graph)
    builder = GraphBuilder(graph.nodes)  # some pair is joined twice, and the builder reports which
    for mark, pairs in (DIRECTED, directed), (UNDIRECTED, undirected):
        for u, v in pairs:
            builder.join(u, mark, v)
    return builder.reading()
