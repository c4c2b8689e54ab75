"""The DAGs that a graph stands for, as a value that can be compared without listing them."""

from __future__ import annotations

from collections.abc import Hashable

from mecsize.api.support.violations import answer_or_raise
from mecsize.counting.cliques.tree import CliqueTree
from mecsize.graphs.graph import Graph, edge_counts
from mecsize.graphs.split import Split, split_class, split_extensions


class DagSet:
    """The class of a graph, or its `extensions`. Raises `NotEssentialError` if there is none.

    Two are equal if their DAGs have the same edges, so isolated vertices do not matter.
    """

    def __init__(self, graph: Graph, extensions: bool = False) -> None:
        split = split_extensions(graph) if extensions else split_class(graph)
        self.closed = answer_or_raise(graph, split, _checked)
        """The graph that has a directed edge exactly where all the DAGs agree."""

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, DagSet) or edge_counts(self.closed) != edge_counts(other.closed):
            return False
        ours, theirs = self.closed, other.closed
        same_directed = set(ours.directed_edges) == set(theirs.directed_edges)
        return same_directed and _undirected(ours) == _undirected(theirs)


def reversible_edges(graph: Graph) -> set[frozenset[Hashable]]:
    """The undirected edges of the CPDAG or MPDAG: those on which its DAGs disagree."""
    return _undirected(DagSet(graph).closed)


def _undirected(graph: Graph) -> set[frozenset[Hashable]]:
    return set(map(frozenset, graph.undirected_edges))


def _checked(split: Split) -> Graph:
    CliqueTree(split.skeleton)  # raises unless it is chordal
    return split.graph
