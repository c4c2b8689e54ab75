"""Orders of the vertices, and the DAGs that they induce."""

from __future__ import annotations

import cython

from mecsize.graphs.graph import Arcs, Graph
from mecsize.graphs.memory import Memory


class Order(Memory):
    """`vertices` in order, and the `rank` of each. They mean nothing unless it is `complete`."""

    def __init__(self, n: cython.int) -> None:
        self.complete = False
        self.vertices = self.ints(n + 1)  # a cell to spare, for loops that write before they test
        self.rank = self.ints(n)

    def latest_parent(self, graph: Graph, v: cython.int) -> cython.int:
        """The parent of v that comes last, or -1."""
        latest: cython.int = -1
        for u in graph.parents.items[graph.parents.start[v] : graph.parents.start[v + 1]]:
            if latest < 0 or self.rank[u] > self.rank[latest]:
                latest = u
        return latest

    def orient(self, graph: Graph) -> Graph:
        """The graph that this order was made for, with each undirected edge pointing forward."""
        v: cython.int
        parents, neighbours = graph.parents, graph.neighbours
        arcs = Arcs(parents.total() + neighbours.total() // 2)
        for v in range(graph.n):
            for u in parents.items[parents.start[v] : parents.start[v + 1]]:
                arcs.add(u, v)
            for u in neighbours.items[neighbours.start[v] : neighbours.start[v + 1]]:
                if self.rank[u] < self.rank[v]:
                    arcs.add(u, v)
        return Graph(graph.labels, arcs)


def topological_order(graph: Graph) -> Order:
    """A topological order of the directed edges (Kahn, 1962); incomplete if they form a cycle."""
    v: cython.int
    order = Order(graph.n)
    children, parents = graph.children, graph.parents
    waiting = order.rank  # a vertex counts its unplaced parents there until it gets its rank
    end: cython.int = 0
    for v in range(graph.n):
        waiting[v] = parents.start[v + 1] - parents.start[v]
        order.vertices[end] = v
        end += waiting[v] == 0
    placed: cython.int = 0
    while placed < end:
        if children.large:
            children.look_ahead(order.vertices + placed, end - placed, waiting)
        v = order.vertices[placed]
        order.rank[v] = placed
        placed += 1
        for u in children.items[children.start[v] : children.start[v + 1]]:
            waiting[u] -= 1
            order.vertices[end] = u
            end += waiting[u] == 0
    order.spend(children.total())
    order.complete = placed == graph.n
    return order
