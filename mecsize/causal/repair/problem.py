"""One search's result with one body of knowledge: its nearest classes, and how each differs."""

from __future__ import annotations

from collections.abc import Hashable, Iterator

from mecsize.causal.knowledge.restriction import check_targets
from mecsize.causal.knowledge.skeleton import Arc, Skeleton, edge_of
from mecsize.causal.knowledge.statements import Statement
from mecsize.causal.repair.nearest_classes import Nearest, nearest_classes
from mecsize.causal.repair.regions import Progress
from mecsize.causal.repair.unshielded_triples import Claims, LearnedGraph
from mecsize.graphs.essential import complete_dag
from mecsize.graphs.graph import Graph, is_ordered, restore_graph, set_ordered, with_origin
from mecsize.graphs.meek import close_knowledge

Mark = str | None


class RepairProblem:
    """The `statements` must not conflict on the `skeleton`."""

    def __init__(
        self, searched: LearnedGraph, skeleton: Skeleton, statements: list[Statement]
    ) -> None:
        self._given, self._statements = searched.graph, statements
        known = skeleton.demands(statements).arrows() if statements else []
        self._claims = Claims(searched, skeleton.edges(statements), known)

    def classes(self, progress: Progress | None = None) -> Iterator[Nearest]:
        return nearest_classes(self._claims, progress)

    def closed(self, dag: Graph) -> Graph:
        """The class of a DAG that obeys the knowledge, restricted by it."""
        graph: Graph | None = complete_dag(dag)
        assert graph is not None
        if self._statements:
            known = restore_graph(dag.nodes, list(self._claims.known), None)
            graph = with_origin(close_knowledge(known, dag), graph)
            check_targets(graph, self._statements)
        return set_ordered(graph, is_ordered(self._given))

    def changes(self, closed: Graph) -> Iterator[tuple[Hashable, Hashable, Mark, Mark]]:
        """Each edge whose mark differs in `closed`. Its first arrow reads from left to right."""
        labels, drawings = closed.nodes, (self._claims.drawn, LearnedGraph(closed).arrowheads())
        for a, b in sorted({edge_of(arc) for heads in drawings for arc in heads}):
            before, after = (_mark(heads, a, b) for heads in drawings)
            if before != after:
                if "<--" in (before, after) and before != "-->":
                    a, b = b, a
                    before, after = (_mark(heads, a, b) for heads in drawings)
                yield labels[a], labels[b], before, after


def _mark(heads: dict[Arc, bool], a: int, b: int) -> Mark:
    return f"{'-<'[heads[b, a]]}-{'->'[heads[a, b]]}" if (a, b) in heads else None
