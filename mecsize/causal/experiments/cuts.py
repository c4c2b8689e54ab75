"""The edges that experiments cut, and the possible outcomes.

An experiment *cuts* the undirected edges that have exactly one end among its targets, and reveals
their directions. An *outcome* is a set of DAGs that agree on all the cut edges: an interventional
Markov equivalence class (Hauser and Bühlmann, 2012).
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import cython

from mecsize.counting.cliques.simplicial import obeying_order
from mecsize.counting.cliques.tree import CliqueTree
from mecsize.graphs.adjacency import Adjacency
from mecsize.graphs.graph import Arcs, Graph, with_origin
from mecsize.graphs.meek import close_parts
from mecsize.graphs.orders import Order
from mecsize.graphs.split import Split

Sides = dict[int, int]
"""A number for each target. Two have the same number if they are in the same experiments."""


def sides_of(experiments: Iterable[Iterable[int]]) -> Sides:
    sides: Sides = {}
    numbers: dict[tuple[int, int], int] = {}
    for i, experiment in enumerate(experiments):
        for v in set(experiment):
            sides[v] = numbers.setdefault((sides.get(v, 0), i), len(numbers) + 1)
    return sides


class Cut:
    """The `count` edges of `split` that are cut. `vertices` maps its vertices to keys of `sides`.

    The cut is `whole` if it contains every undirected edge.
    """

    def __init__(self, split: Split, vertices: Sequence[int], sides: Sides) -> None:
        v: cython.int
        lists = split.graph.neighbours
        self.split = split
        self.arcs = arcs = Arcs(0)
        side = arcs.ints(lists.n)
        for v in range(lists.n):
            side[v] = sides.get(vertices[v], 0)
        for v in range(lists.n):
            if side[v]:
                for u in lists.items[lists.start[v] : lists.start[v + 1]]:
                    if side[u] < side[v]:
                        arcs.add(v, u)
        arcs.spend(lists.total())
        self.count, self.whole = arcs.count, 2 * arcs.count == lists.total()

    def narrow(self) -> tuple[int, int]:
        """Keep only the first of the edges, and return it."""
        self.count = min(self.count, 1)
        return self.arcs.tails[0], self.arcs.heads[0]

    def outcome(self, order: Order) -> Graph:
        """Return the outcome that contains the DAG with this topological order."""
        i: cython.int
        for i in range(self.count):
            if order.rank[self.arcs.tails[i]] > order.rank[self.arcs.heads[i]]:
                self.reverse(i)
        closed = close_parts(self.split.graph, self.split.skeleton, self.known(self.count), order)
        return with_origin(closed, self.split.graph)

    def outcomes(self, tree: CliqueTree) -> Iterator[Graph]:
        """Yield each outcome once, in constant memory. `tree` is the clique tree of the skeleton.

        Any DAG gives a first outcome. Backtracking gives the next: it reverses the last edge that
        some DAG has reversed, and that has not had both directions since an earlier edge changed.
        """
        tried = [False] * self.count
        order = obeying_order(tree, self.known(0))
        while order is not None:
            yield self.outcome(order)
            order = self.following(tree, tried)

    def following(self, tree: CliqueTree, tried: Any) -> Any:
        i: cython.int
        for i in range(self.count - 1, -1, -1):
            if not tried[i]:
                self.reverse(i)
                order = obeying_order(tree, self.known(i + 1))
                if order is not None:
                    tried[i] = True
                    return order
                self.arcs.spend(self.split.skeleton.total())
            tried[i] = False
        return None

    def reverse(self, i: cython.int) -> cython.void:
        self.arcs.tails[i], self.arcs.heads[i] = self.arcs.heads[i], self.arcs.tails[i]

    def known(self, count: cython.int) -> Adjacency:
        """Return each vertex's known parents, with the first `count` edges as they now point."""
        lists = Adjacency.empty(self.split.graph.n, count)
        lists.group(count, self.arcs.heads, self.arcs.tails)
        return lists if self.split.known is None else lists.united(self.split.known)


def uncut_edges(graph: Graph, sides: Sides) -> list[tuple[int, int]]:
    v: cython.int
    lists, scratch = graph.neighbours, Arcs(0)
    side = scratch.ints(graph.n)
    for v in range(graph.n):
        side[v] = sides.get(v, 0)
    return [
        (v, u)
        for v in range(graph.n)
        for u in lists.items[lists.start[v] : lists.start[v + 1]]
        if side[u] == side[v] and v < u
    ]
