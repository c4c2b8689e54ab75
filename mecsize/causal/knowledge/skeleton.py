"""Knowledge that is firmer than a search: it takes edges away, adds them, and directs them.

An edge that it forbids both ways goes, and one that it requires comes. Some DAG on what is left
obeys it unless the arrows that it calls for have a directed cycle.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import product

from mecsize.causal.knowledge.required_edges import Demands
from mecsize.causal.knowledge.restriction import demands_on
from mecsize.causal.knowledge.statements import NEEDING_EDGES, PAIRS, Statement
from mecsize.graphs.essential import complete_dag
from mecsize.graphs.graph import Graph, has_undirected_edges, restore_graph
from mecsize.limits import check_limit

MAX_GROUP = 1_000_000  # arrows that one statement requires

Arc = tuple[int, int]


def edge_of(arc: Arc) -> Arc:
    """An edge is known by its arc that rises."""
    return arc if arc[0] < arc[1] else (arc[1], arc[0])


def indexed(graph: Graph) -> tuple[list[Arc], list[Arc]]:
    """The graph's arrows and its undirected edges, between indices."""
    place = {label: v for v, label in enumerate(graph.nodes)}
    arrows, edges = (
        [(place[a], place[b]) for a, b in ps]
        for ps in (graph.directed_edges, graph.undirected_edges)
    )
    return arrows, edges


class Skeleton:
    """The edges of the `given` graph that these statements let stay, and any that they require."""

    fault = "a directed cycle"

    def __init__(self, given: Graph, statements: list[Statement]) -> None:
        self.given, self._labels = given, given.nodes
        arrows, edges = indexed(given)
        edges = sorted([*map(edge_of, arrows), *edges])
        # What an experiment showed is no reason to take the edge away.
        ruling = [statement for statement in statements if statement.kind != "target"]
        wanted = set(demands_on(self._undirected(edges), given, ruling).arrows())
        self.kept = [(a, b) for a, b in edges if not ((a, b) in wanted and (b, a) in wanted)]

    def edges(self, statements: list[Statement]) -> list[Arc]:
        return sorted({*self.kept, *(edge_of((a, b)) for a, b in _required(statements) if a != b)})

    def demands(self, statements: list[Statement]) -> Demands:
        return demands_on(self._undirected(self.edges(statements)), self.given, statements)

    def conflict(self, statements: list[Statement]) -> bool:
        """Whether no DAG obeys them."""
        demands = self.demands(statements)
        arrows = restore_graph(self._labels, demands.arrows(), None)
        return (
            bool(demands.impossible())
            or has_undirected_edges(arrows)
            or complete_dag(arrows) is None
        )

    def _undirected(self, edges: Iterable[Arc]) -> Graph:
        arcs = [arc for a, b in edges for arc in ((a, b), (b, a))]
        return restore_graph(self._labels, arcs, None)


def _required(statements: list[Statement]) -> Iterator[Arc]:
    for kind, tails, heads, *_ in statements:
        if kind in NEEDING_EDGES and kind in PAIRS:
            yield from zip(tails, heads, strict=True)
        elif kind in NEEDING_EDGES:
            check_limit("arrows in a required group", len(tails) * len(heads), MAX_GROUP)
            yield from product(tails, heads)
