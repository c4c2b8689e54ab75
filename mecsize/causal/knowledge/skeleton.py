"""Background knowledge that overrides a learned graph's skeleton, as it does in a repair.

An edge that is forbidden in both directions is removed, and a required edge is added. Some DAG on
the resulting skeleton satisfies the knowledge unless the required directions form a directed cycle.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import product

from mecsize.causal.knowledge.required_edges import RequiredEdges
from mecsize.causal.knowledge.restriction import required_edges_in
from mecsize.causal.knowledge.statements import NEEDING_EDGES, PAIRS, Statement
from mecsize.errors import LimitError
from mecsize.graphs.essential import complete_dag
from mecsize.graphs.graph import Graph, has_undirected_edges, restore_graph

MAX_GROUP = 1_000_000  # edges that one statement requires

Arc = tuple[int, int]


def edge_of(arc: Arc) -> Arc:
    """Identify an edge regardless of direction, by putting its smaller end first."""
    return arc if arc[0] < arc[1] else (arc[1], arc[0])


def indexed(graph: Graph) -> tuple[list[Arc], list[Arc]]:
    """Return the graph's directed edges and its undirected edges, as pairs of indices."""
    place = {label: v for v, label in enumerate(graph.nodes)}
    directed, edges = (
        [(place[a], place[b]) for a, b in ps]
        for ps in (graph.directed_edges, graph.undirected_edges)
    )
    return directed, edges


class Skeleton:
    """The edges of the `given` graph that the statements allow, and any that they require."""

    violation = "a directed cycle"

    def __init__(self, given: Graph, statements: list[Statement]) -> None:
        self.given, self._labels = given, given.nodes
        directed, edges = indexed(given)
        edges = sorted([*map(edge_of, directed), *edges])
        # What an experiment showed is no reason to remove an edge.
        ruling = [statement for statement in statements if statement.kind != "target"]
        required = set(required_edges_in(self._undirected(edges), given, ruling).directed())
        self.kept = [(a, b) for a, b in edges if not ((a, b) in required and (b, a) in required)]

    def edges(self, statements: list[Statement]) -> list[Arc]:
        return sorted({*self.kept, *(edge_of((a, b)) for a, b in _required(statements) if a != b)})

    def required_edges(self, statements: list[Statement]) -> RequiredEdges:
        return required_edges_in(self._undirected(self.edges(statements)), self.given, statements)

    def conflict(self, statements: list[Statement]) -> bool:
        """Whether no DAG on the skeleton satisfies the statements."""
        required_edges = self.required_edges(statements)
        directed = restore_graph(self._labels, required_edges.directed(), None)
        return (
            bool(required_edges.impossible())
            or has_undirected_edges(directed)
            or complete_dag(directed) is None
        )

    def _undirected(self, edges: Iterable[Arc]) -> Graph:
        arcs = [arc for a, b in edges for arc in ((a, b), (b, a))]
        return restore_graph(self._labels, arcs, None)


def _required(statements: list[Statement]) -> Iterator[Arc]:
    for kind, tails, heads, *_ in statements:
        if kind in NEEDING_EDGES and kind in PAIRS:
            yield from zip(tails, heads, strict=True)
        elif kind in NEEDING_EDGES:
            if len(tails) * len(heads) > MAX_GROUP:
                raise LimitError(
                    f"too many edges in a required group: mecsize takes at most {MAX_GROUP:,}",
                    limit="arrows in a required group",
                    maximum=MAX_GROUP,
                )
            yield from product(tails, heads)
