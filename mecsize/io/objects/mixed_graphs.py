"""A graph of a library that keeps arrows and undirected edges apart."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from itertools import chain

from mecsize.graphs.graph import Pair, edge_counts
from mecsize.graphs.indexing import index_arcs
from mecsize.io.ambiguity import Reading
from mecsize.io.graph_builder import ARROW, UNDIRECTED, GraphBuilder


def read_mixed(nodes: Iterable[Hashable], arrows: list[Pair], edges: list[Pair]) -> Reading:
    """There two opposite arrows are a cycle, and not an undirected edge."""
    graph = index_arcs(chain(arrows, edges, [(v, u) for u, v in edges]), nodes)
    if edge_counts(graph) == (len(arrows), len(edges)):
        return Reading(graph)
    draft = GraphBuilder(graph.nodes)  # some pair is joined twice, and this says how
    for mark, pairs in (ARROW, arrows), (UNDIRECTED, edges):
        for u, v in pairs:
            draft.join(u, mark, v)
    return draft.reading()
