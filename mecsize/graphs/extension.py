"""Consistent extensions of a partially directed graph (Dor and Tarsi, 1992).

An extension is a DAG with the graph's skeleton, directed edges and v-structures. A vertex can be
the last of one if it has no child and each of its neighbours is adjacent to all else that it is
adjacent to. Removing such vertices, in any order, empties the graph exactly when it has an
extension.
"""

from __future__ import annotations

import cython

from mecsize.graphs.graph import Graph
from mecsize.graphs.memory import Memory
from mecsize.graphs.orders import Order


class Elimination(Memory):
    """Removes all the vertices it can. ``history[:gone]`` lists them in the order they went."""

    def __init__(self, graph: Graph) -> None:
        v: cython.int
        n: cython.int = graph.n
        self.graph = graph
        self.skeleton = graph.neighbours.united(graph.parents).united(graph.children)
        self.gone = self.head = self.pending = 0
        self.removed, self.history = self.ints(n), self.ints(n)
        self.queue, self.queued = self.ints(n), self.ints(n)  # a ring of the vertices to look at
        self.around, self.marked = self.ints(n), self.ints(n)
        self.needed = self.ints(n)
        self.children = self.ints(n)
        self.blockers = self.filled(2 * n, -1)  # for each vertex, the pair that last kept it
        # Sinks are numbered as they are found. A vertex was last `beside` one, and `covers` one if
        # it is adjacent to all else beside it. That spares a large clique most of its tests.
        self.sinks = 0
        self.beside, self.covers = self.ints(n), self.ints(n)
        for v in range(n):
            self.children[v] = graph.children.count(v)
            self.enqueue(v)
        self.drain()

    def extension(self) -> Graph | None:
        """One extension, if there is any."""
        i: cython.int
        if self.gone < self.graph.n:
            return None
        order = Order(self.gone)
        for i in range(self.gone):
            order.rank[self.history[i]] = self.gone - 1 - i
        return order.orient(self.graph)

    def left(self) -> list[int]:
        """The vertices that could not be removed."""
        return [v for v in range(self.graph.n) if not self.removed[v]]

    def obstruction(self) -> list[int]:
        """Vertices whose subgraph has no extension, though it has one when any of them is dropped.

        Subgraphs of an extendable graph are extendable, so one try for each vertex is enough.
        """
        v: cython.int
        candidates = list(range(self.graph.n))
        while candidates:
            v = candidates.pop()
            if self.removed[v] or self.needed[v]:
                continue
            before: cython.int = self.gone
            self.remove(v)
            if self.drain():
                self.needed[v] = True
                # The last to go lie next to needed vertices, where a try ends at once.
                candidates += [u for u in self.history[before : self.gone]]
                self.restore(before)
        return self.left()

    def enqueue(self, v: cython.int) -> cython.void:
        if not self.queued[v] and not self.removed[v]:
            self.queued[v] = True
            self.queue[(self.head + self.pending) % self.graph.n] = v
            self.pending += 1

    def remove(self, v: cython.int) -> cython.void:
        parents, skeleton = self.graph.parents, self.skeleton
        self.removed[v] = True
        self.history[self.gone] = v
        self.gone += 1
        for u in parents.items[parents.start[v] : parents.start[v + 1]]:
            self.children[u] -= 1
        for u in skeleton.items[skeleton.start[v] : skeleton.start[v + 1]]:
            self.enqueue(u)

    def restore(self, gone: cython.int) -> cython.void:
        """Put back all but the first `gone` vertices."""
        v: cython.int
        parents = self.graph.parents
        for v in self.history[gone : self.gone]:
            self.removed[v] = False
            for u in parents.items[parents.start[v] : parents.start[v + 1]]:
                self.children[u] += 1
        self.gone = gone

    def drain(self) -> cython.bint:
        """Remove what can go, and say if all would: as it would once a needed vertex can."""
        extendable: cython.bint = False
        while self.pending:
            v: cython.int = self.queue[self.head]
            self.head = (self.head + 1) % self.graph.n
            self.pending -= 1
            self.queued[v] = False
            if not extendable and self.can_be_sink(v):
                extendable = self.needed[v] != 0
                self.remove(v)
        return extendable or self.gone == self.graph.n

    def can_be_sink(self, v: cython.int) -> cython.bint:
        i: cython.int
        pair = self.blockers + 2 * v
        if self.children[v] or (pair[0] >= 0 and not self.removed[pair[0]] + self.removed[pair[1]]):
            return False
        count: cython.int = 0
        for u in self.skeleton.items[self.skeleton.start[v] : self.skeleton.start[v + 1]]:
            if not self.removed[u]:
                self.around[count], self.marked[u] = u, True
                count += 1
        sink: cython.int = self.common_sink(count)
        other: cython.int = -1
        for i in range(count):
            # From the middle: the ends of a long list tend to go first, and would not block long.
            u = self.around[(i + count // 2) % count]
            if self.covers[u] == sink:
                continue
            if self.graph.neighbours.has(v, u) and (other := self.stranger(u, count)) >= 0:
                pair[0], pair[1] = u, other
                break
        self.sinks += other < 0
        for u in self.around[:count]:
            self.marked[u] = False
            if other < 0:
                self.beside[u] = self.sinks
                if self.covers[u] == sink or self.graph.neighbours.has(v, u):
                    self.covers[u] = self.sinks
        self.spend(1 + self.skeleton.count(v))
        return other < 0

    def common_sink(self, count: cython.int) -> cython.int:
        """An earlier sink that all of ``around[:count]`` were last beside, or else -1."""
        sink: cython.int = self.beside[self.around[0]]
        for u in self.around[:count]:
            if not sink or self.beside[u] != sink:
                return -1
        return sink

    def stranger(self, u: cython.int, count: cython.int) -> cython.int:
        """Another vertex of ``around[:count]`` that is not adjacent to u, or -1."""
        i: cython.int
        self.spend(count)
        if self.skeleton.count(u) < 16 * count:  # then reading u's list beats searching it
            adjacent: cython.int = 0
            for w in self.skeleton.items[self.skeleton.start[u] : self.skeleton.start[u + 1]]:
                adjacent += self.marked[w]
            if adjacent == count - 1:
                return -1
        for i in range(count):
            w = self.around[(i + count // 2) % count]
            if w != u and not self.skeleton.has(u, w):
                return w
        return -1
