"""Independent sets and colourings of a chordal graph, in time linear in its clique tree.

In the tree's numbering the earlier neighbours of a vertex are the separator of its home, and the
earlier vertices of that home.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import cython

from mecsize.counting.cliques.tree import CliqueTree
from mecsize.graphs.adjacency import Adjacency
from mecsize.graphs.memory import Memory


@cython.final
@cython.cclass
class Colouring(Memory):
    """Hands out the vertices of a graph, one colour at a time."""

    tree: CliqueTree
    colour: cython.p_int  # from 1 on; 0 for a vertex that is left
    latest: cython.int

    def __init__(self, tree: CliqueTree) -> None:
        self.tree, self.colour = tree, self.ints(tree.n)

    def largest_clique(self) -> int:
        return self.tree.largest

    def take(self, weights: list[int], colours: cython.int) -> list[int] | None:
        """A heaviest independent set of the vertices that are left and have a weight.

        It must leave a graph that needs fewer than `colours`, and is None if no set does. So it
        must meet each clique of that size, and as it meets none twice, a large bonus sees to it.
        """
        i: cython.int
        tree = self.tree
        full = self.ints(tree.n)  # how many such cliques hold each vertex
        missed: cython.int = self.find_full(colours, full)
        bonus: Any = sum(weights) + 1 if missed else 0
        spare: list[Any] = [0] * tree.n
        for i in range(tree.n):
            if not self.colour[i]:
                weight: Any = weights[tree.order[i]]
                spare[i] = weight + bonus * full[i] if weight and full[i] else weight
        self.latest += 1
        taken = []
        for i in self.heaviest(spare):
            missed -= full[i]
            taken.append(tree.order[i])
        return None if missed else taken

    @cython.cfunc
    def find_full(self, size: cython.int, full: cython.p_int) -> cython.int:
        c: cython.int
        i: cython.int
        tree = self.tree
        count: cython.int = 0
        for c in range(tree.count):
            if tree.size[c] >= size:
                left: cython.int = 0
                for i in range(tree.size[c]):
                    left += not self.colour[tree.member(c, i)]
                if left >= size:
                    count += 1
                    for i in range(tree.size[c]):
                        full[tree.member(c, i)] += 1
        return count

    @cython.cfunc
    def heaviest(self, spare: list[Any]) -> list[int]:
        """Colour a heaviest independent set (Frank, 1976).

        From the last vertex back, one with weight to spare takes as much from its earlier
        neighbours. Then from the first on, such a vertex joins unless a neighbour has.
        """
        c: cython.int
        i: cython.int
        tree, separators = self.tree, self.tree.separators
        candidate = self.filled(tree.count, -1)  # the first of each home that had weight to spare
        for c in range(tree.count - 1, -1, -1):
            most: Any = 0
            for i in range(tree.first[c + 1] - 1, tree.first[c] - 1, -1):
                if spare[i] > most:
                    most, candidate[c] = spare[i], i
            if most:
                for i in separators.items[separators.start[c] : separators.start[c + 1]]:
                    weight = spare[i]
                    if weight:
                        spare[i] = weight - most if weight > most else 0
            self.spend(8 * tree.size[c])
        chosen = []
        for c in range(tree.count):
            if candidate[c] >= 0:
                for i in separators.items[separators.start[c] : separators.start[c + 1]]:
                    if self.colour[i] == self.latest:
                        break
                else:
                    self.colour[candidate[c]] = self.latest
                    chosen.append(candidate[c])
        return chosen

    def rest(self) -> list[list[int]]:
        """The vertices that are left, in as few colours as can be: each takes the first it can."""
        c: cython.int
        i: cython.int
        tree, separators = self.tree, self.tree.separators
        seen = self.filled(self.latest + tree.n + 2, -1)  # the latest separator with each colour
        classes: list[list[int]] = []
        for c in range(tree.count):
            for i in separators.items[separators.start[c] : separators.start[c + 1]]:
                seen[self.colour[i]] = c
            colour: cython.int = self.latest
            for i in range(tree.first[c], tree.first[c + 1]):
                if not self.colour[i]:
                    colour += 1
                    while seen[colour] == c:
                        colour += 1
                    self.colour[i] = colour
                    if colour - self.latest > len(classes):
                        classes.append([])
                    classes[colour - self.latest - 1].append(tree.order[i])
            self.spend(tree.size[c])
        return classes


def cliques_of(tree: CliqueTree) -> list[list[int]]:
    """The maximal cliques that have an edge."""
    return [
        [tree.order[tree.member(c, i)] for i in range(tree.size[c])]
        for c in range(tree.count)
        if tree.size[c] > 1
    ]


def degrees(lists: Adjacency) -> list[int]:
    return [lists.count(v) for v in range(lists.n)]


def isolate(lists: Adjacency, vertices: Iterable[int]) -> tuple[Adjacency, set[int]]:
    """The graph without the edges of some vertices, and the other vertices that lose an edge."""
    v: cython.int
    result = Adjacency.empty(lists.n, lists.total())
    gone = result.ints(lists.n)
    for v in vertices:
        gone[v] = True
    beside = set()
    end: cython.int = 0
    for v in range(lists.n):
        if not gone[v]:
            for u in lists.items[lists.start[v] : lists.start[v + 1]]:
                result.items[end] = u
                end += not gone[u]
            if end - result.start[v] < lists.count(v):
                beside.add(v)
        result.start[v + 1] = end
    result.spend(lists.total())
    return result, beside
