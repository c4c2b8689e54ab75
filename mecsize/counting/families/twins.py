"""A graph's own pattern, found by merging its twins.

First the *true twins* are merged: vertices with equal closed neighbourhoods, which form a clique.
Then such cliques are merged if they have equal sizes and equal neighbourhoods. These are copies of
each other, and in a chordal graph they are simplicial: two of them and two common neighbours that
were not adjacent would form a chordless cycle.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Hashable, Iterable, Mapping
from typing import Generic, NamedTuple, TypeVar

T = TypeVar("T")


class TwinGroup(NamedTuple, Generic[T]):
    """One vertex of a graph's own pattern: `copies` cliques, of `clique_size` twins each."""

    vertices: tuple[T, ...]  # one clique after the other
    clique_size: int

    @property
    def copies(self) -> int:
        return len(self.vertices) // self.clique_size


def twin_groups(neighbours: Mapping[T, Collection[T]]) -> list[TwinGroup[T]]:
    """The groups of twins of a chordal graph, in the order of their first vertices.

    `neighbours` maps each vertex to its neighbours, as the ``adj`` of a networkx graph does. The
    graph's own pattern is the subgraph on the first vertex of each group. A vertex without a twin
    is a group of its own, and the dominating vertices are a group like any other.

    >>> two_triangles = {"a": "bc", "b": "ac", "c": "abde", "d": "ce", "e": "cd"}
    >>> [(group.vertices, group.clique_size, group.copies) for group in twin_groups(two_triangles)]
    [(('a', 'b', 'd', 'e'), 2, 2), (('c',), 1, 1)]
    """

    def closed_neighbourhood(v: T) -> Hashable:
        return frozenset([v, *neighbours[v]])

    def size_and_neighbourhood(clique: list[T]) -> Hashable:
        return len(clique), frozenset(neighbours[clique[0]]).difference(clique)

    cliques = grouped_by(neighbours, closed_neighbourhood)
    return [
        TwinGroup(tuple(v for clique in copies for v in clique), len(copies[0]))
        for copies in grouped_by(cliques, size_and_neighbourhood)
    ]


def grouped_by(items: Iterable[T], key: Callable[[T], Hashable]) -> list[list[T]]:
    """The items, grouped by equal keys, in the order in which they first occur."""
    groups: dict[Hashable, list[T]] = {}
    for item in items:
        groups.setdefault(key(item), []).append(item)
    return list(groups.values())
