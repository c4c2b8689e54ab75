"""A learned graph with its background knowledge: the nearest classes, and how each differs."""

from __future__ import annotations

from collections.abc import Hashable, Iterator

from mecsize.causal.knowledge.restriction import check_targets
from mecsize.causal.knowledge.skeleton import Arc, Skeleton, edge_of
from mecsize.causal.knowledge.statements import Statement
from mecsize.causal.repair.nearest_classes import Nearest, nearest_classes
from mecsize.causal.repair.regions import Progress
from mecsize.causal.repair.unshielded_triples import LearnedGraph, UnshieldedTriples
from mecsize.graphs.essential import complete_dag
from mecsize.graphs.graph import Graph, is_ordered, restore_graph, set_ordered, with_origin
from mecsize.graphs.meek import close_knowledge

Mark = str | None


class RepairProblem:
    """The `statements` must not conflict on the `skeleton`. Stored pickles name the attributes."""

    def __init__(
        self, learned: LearnedGraph, skeleton: Skeleton, statements: list[Statement]
    ) -> None:
        self._given, self._statements = learned.graph, statements
        known = skeleton.required_edges(statements).directed() if statements else []
        self._claims = UnshieldedTriples(learned, skeleton.edges(statements), known)

    def classes(self, progress: Progress | None = None) -> Iterator[Nearest]:
        return nearest_classes(self._claims, progress)

    def mpdag(self, dag: Graph) -> Graph:
        """Return the CPDAG of a DAG that satisfies the knowledge, with the knowledge applied."""
        graph: Graph | None = complete_dag(dag)
        assert graph is not None
        if self._statements:
            known = restore_graph(dag.nodes, list(self._claims.known), None)
            graph = with_origin(close_knowledge(known, dag), graph)
            check_targets(graph, self._statements)
        return set_ordered(graph, is_ordered(self._given))

    def changes(self, mpdag: Graph) -> Iterator[tuple[Hashable, Hashable, Mark, Mark]]:
        """Yield each edge whose mark differs in `mpdag`.

        Its ends are ordered so that the first of its two marks that is directed reads ``-->``.
        """
        labels, arrowheads = mpdag.nodes, (self._claims.drawn, LearnedGraph(mpdag).arrowheads())
        for a, b in sorted({edge_of(arc) for heads in arrowheads for arc in heads}):
            before, after = (_mark(heads, a, b) for heads in arrowheads)
            if before != after:
                if "<--" in (before, after) and before != "-->":
                    a, b = b, a
                    before, after = (_mark(heads, a, b) for heads in arrowheads)
                yield labels[a], labels[b], before, after


def _mark(heads: dict[Arc, bool], a: int, b: int) -> Mark:
    return f"{'-<'[heads[b, a]]}-{'->'[heads[a, b]]}" if (a, b) in heads else None
