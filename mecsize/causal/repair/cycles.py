"""Finding directed cycles in a list of arcs."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise

import networkx

from mecsize.causal.knowledge.skeleton import Arc, edge_of


def on_cycles(arcs: list[Arc]) -> list[Arc]:
    """Return the arcs that lie inside strongly connected components."""
    components = networkx.strongly_connected_components(_digraph(arcs))
    component = {v: i for i, vertices in enumerate(components) for v in vertices}
    return [(a, b) for a, b in arcs if component[a] == component[b]]


def short_cycles(arcs: list[Arc]) -> Iterator[list[Arc]]:
    """Yield cycles that cover every edge on a cycle, each the shortest through one of its arcs.

    An undirected edge is given as both of its arcs, and is not a cycle by itself.
    """
    arcs = on_cycles(arcs)
    graph = _digraph(arcs)
    covered: set[Arc] = set()
    for a, b in arcs:
        if edge_of((a, b)) not in covered:
            reverse = [(b, a)] * graph.has_edge(b, a)
            graph.remove_edges_from(reverse)
            with suppress(networkx.NetworkXNoPath):
                cycle = [(a, b), *pairwise(networkx.bidirectional_shortest_path(graph, b, a))]
                covered.update(map(edge_of, cycle))
                yield cycle
            graph.add_edges_from(reverse)


def _digraph(arcs: list[Arc]) -> networkx.DiGraph[int]:
    # Given edges, the constructor of networkx 3.2 imports pandas, which fails in a late thread.
    graph: networkx.DiGraph[int] = networkx.DiGraph()
    graph.add_edges_from(arcs)
    return graph
