"""The parts into which the results of experiments split a set of DAGs.

A *part* is a connected component of undirected edges, together with the known directed edges among
its vertices. Parts are oriented independently, and the same part occurs in many outcomes, so the
results for each are cached.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import log2
from random import Random
from typing import Any

import cython

from mecsize.causal.experiments.cuts import Cut, Sides
from mecsize.counting.class_size import count_dags
from mecsize.counting.cliques.tree import CliqueTree
from mecsize.counting.dags.sampling import sample_dags
from mecsize.graphs.adjacency import Adjacency
from mecsize.graphs.graph import Arcs, Graph, restore_graph, with_origin
from mecsize.graphs.orders import Order, topological_order
from mecsize.graphs.split import Split, split_class

Dag = dict[int, int]  # the rank of each vertex in a topological order

_FIXED_WORK = 100  # of handling any part, where a vertex or an edge is 1
_MOST_KEPT = 10_000_000  # the size of the cache, in the same unit


class Part:
    """Its `split` numbers its `vertices` from 0. `work` is a measure of the time to handle it."""

    def __init__(self, split: Split, vertices: tuple[int, ...]) -> None:
        self.split, self.vertices = split, vertices
        self.edges: int = split.graph.neighbours.total() // 2
        self.work: int = split.skeleton.total() // 2 + len(vertices) + _FIXED_WORK
        self.halves: dict[tuple[int, int], list[list[Part]]] = {}
        self.size = 0  # until it is known

    def counted(self) -> int:
        self.size = self.size or count_dags(self.split, None)
        return self.size

    def bits(self) -> float:
        return log2(self.counted())

    def cut(self, sides: Sides) -> Cut:
        return Cut(self.split, self.vertices, sides)

    def orders(self, count: int, random: Random) -> Iterator[Order]:
        """Yield the topological orders of uniformly sampled DAGs."""
        labels = self.split.graph.nodes
        for arcs in sample_dags(self.split, count, random):
            yield topological_order(restore_graph(labels, arcs, None))

    def covered(self, order: Order) -> list[tuple[int, int]]:
        """Return the undirected edges whose ends have the same other parents in a DAG."""
        i: cython.int
        split: Split = self.split
        lists, edges = split.skeleton, []
        parents = order.ints(lists.n)
        for i in range(lists.n):
            v: cython.int = order.vertices[i]
            latest: cython.int = -1
            for u in lists.items[lists.start[v] : lists.start[v + 1]]:
                if order.rank[u] < i:
                    parents[v] += 1
                    latest = max(latest, order.rank[u])
            if latest >= 0:
                u = order.vertices[latest]
                if parents[u] + 1 == parents[v] and split.graph.neighbours.has(v, u):
                    edges.append((self.vertices[min(u, v)], self.vertices[max(u, v)]))
        return edges

    def dag(self, order: Order) -> Dag:
        return {self.vertices[v]: order.rank[v] for v in range(len(self.vertices))}

    def order(self, dag: Dag) -> Order:
        """Return the topological order of a DAG of this part, or of a part that contained it."""
        i: cython.int
        v: cython.int
        ranks = [dag[vertex] for vertex in self.vertices]
        order = Order(len(ranks))
        for i, v in enumerate(sorted(range(len(ranks)), key=ranks.__getitem__)):
            order.vertices[i], order.rank[v] = v, i
        return order


class Parts:
    """A cache of the parts of one graph, which also adds up the `work` done on them."""

    def __init__(self) -> None:
        self._made: dict[Any, Part] = {}
        self._kept = self.work = 0

    def of(self, split: Split, vertices: Sequence[int]) -> list[Part]:
        """Return the parts of `split`, whose vertices are these `vertices` of the whole graph."""
        c: cython.int
        members = split.components.members
        found = []
        for c in range(split.components.count):
            if split.components.edges[c]:
                inside = members.items + members.start[c]
                own = tuple([vertices[v] for v in inside[: members.count(c)]])
                known = split.known_in(c)
                key = own, () if known is None else _edges_key(known)
                if (part := self._made.get(key)) is None:
                    part = self._keep(key, Part(_alone(split, c, known), own))
                found.append(part)
        return found

    def _keep(self, key: Any, part: Part) -> Part:
        self._kept += part.work
        if self._kept > _MOST_KEPT:
            self._made, self._kept = {}, 0
        self._made[key] = part
        return part

    def left_by(self, part: Part, cut: Cut, dag: Dag) -> list[Part]:
        """Return what is left of a part when the cut edges are directed as in this DAG."""
        self.work += part.work
        return self.of(split_of(cut.outcome(part.order(dag))), part.vertices)

    def halves(self, part: Part, cut: Cut) -> list[list[Part]]:
        """Return what is left of a part for each direction of the first cut edge."""
        edge = cut.narrow()
        if edge not in part.halves:
            self.work += 2 * part.work
            outcomes = cut.outcomes(CliqueTree(part.split.skeleton))
            part.halves[edge] = [self.of(split_of(half), part.vertices) for half in outcomes]
        return part.halves[edge]


def split_of(outcome: Graph) -> Split:
    split = split_class(outcome)
    assert split is not None
    return split


@cython.cfunc
def _edges_key(known: Adjacency) -> tuple[int, ...]:
    ends = [end for end in known.start[1 : known.n + 1]]
    return tuple(ends + [u for u in known.items[: known.total()]])


@cython.cfunc
def _alone(split: Split, c: cython.int, known: Adjacency | None) -> Split:
    """Return component c as a graph of its own."""
    v: cython.int
    lists = split.components.restrict(c, split.skeleton)
    arcs = Arcs(lists.total())
    for v in range(lists.n):
        for u in lists.items[lists.start[v] : lists.start[v + 1]]:
            if known is None or not known.has(v, u):
                arcs.add(v, u)
    graph = Graph(range(lists.n), arcs)
    return split_of(with_origin(graph, graph))
