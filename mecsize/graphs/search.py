"""Maximum cardinality search (Tarjan and Yannakakis, 1984), one undoable step at a time.

The search always visits next a vertex with the most visited neighbours. A graph is chordal exactly
when those neighbours always form a clique, and each order of visits then orients it without a
v-structure.
"""

from __future__ import annotations

import cython
from cython.cimports.mecsize.graphs.hints import prefetch

from mecsize.graphs.adjacency import Adjacency
from mecsize.graphs.memory import Memory


class Search(Memory):
    """A search of the graph with these lists, or of its complement, in time linear in the lists.

    ``queue[:left]`` holds the unvisited vertices by rising label, those of label l from start[l]
    on; the visited ones follow, latest first. A label counts visited neighbours, or in a complement
    is n less the visited non-neighbours.
    """

    def __init__(self, lists: Adjacency, complement: cython.bint) -> None:
        v: cython.int
        self.lists = lists
        self.complement = complement
        self.left = lists.n
        self.label = self.filled(lists.n, lists.n if complement else 0)
        self.queue = self.ints(lists.n)
        self.place = self.ints(lists.n)
        self.start = self.ints(lists.n + 2)
        for v in range(lists.n):
            self.place[v] = lists.n - 1 - v
            self.queue[lists.n - 1 - v] = v

    def best(self) -> cython.int:
        """A vertex that may be visited next."""
        return self.queue[self.left - 1]

    def first_best(self) -> cython.int:
        """All such vertices are ``queue[first_best():left]``."""
        return self.start[self.label[self.best()]]

    def visited_neighbours(self, v: cython.int) -> cython.int:
        return self.label[v] - self.left if self.complement else self.label[v]

    def visit(self, v: cython.int) -> cython.int:
        """Visit v, which must be one of the best."""
        self.left -= 1
        self.move(v, self.left)
        self.start[self.label[v] + 1] = self.left
        if self.complement:
            self.lower_labels(v)
        else:
            self.raise_labels(v)
        return self.spend(1 + self.lists.count(v))

    def undo(self) -> cython.int:
        """Take back the latest visit, in a search of the graph itself, and return its vertex."""
        label: cython.int
        v: cython.int = self.queue[self.left]
        self.lower_labels(v)
        below: cython.int = self.label[self.best()] if self.left else -1
        for label in range(below + 1, self.label[v] + 1):
            self.start[label] = self.left
        self.left += 1
        return v

    def move(self, v: cython.int, place: cython.int) -> cython.void:
        other: cython.int = self.queue[place]
        self.queue[self.place[v]] = other
        self.place[other] = self.place[v]
        self.queue[place] = v
        self.place[v] = place

    def raise_labels(self, v: cython.int) -> cython.void:
        # In locals, since C must assume that a write to an array may change a field.
        lists, label, start, place, queue = (
            self.lists,
            self.label,
            self.start,
            self.place,
            self.queue,
        )
        left: cython.int = self.left
        large: cython.bint = lists.large
        for u in lists.items[lists.start[v] : lists.start[v + 1]]:
            old: cython.int = place[u]
            if old < left:
                if large:
                    prefetch(lists.items + lists.start[u])  # u may well be visited next
                raised: cython.int = label[u] + 1
                new: cython.int = start[raised] - 1
                other: cython.int = queue[new]
                label[u], start[raised] = raised, new
                queue[old], place[other] = other, old
                queue[new], place[u] = u, new

    def lower_labels(self, v: cython.int) -> cython.void:
        for u in self.lists.items[self.lists.start[v] : self.lists.start[v + 1]]:
            if self.place[u] < self.left:
                self.move(u, self.start[self.label[u]])
                self.start[self.label[u]] += 1
                self.label[u] -= 1
