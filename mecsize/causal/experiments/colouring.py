"""Independent sets and colourings of a chordal graph, in time linear in its clique tree.

The *home* of a vertex is the first maximal clique that contains it. In the tree's numbering, the
earlier neighbours of a vertex are the separator of its home and the earlier vertices of that home.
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
    """Colours a chordal graph, one colour class at a time."""

    tree: CliqueTree
    colour: cython.p_int  # from 1 on; 0 for an uncoloured vertex
    latest: cython.int

    def __init__(self, tree: CliqueTree) -> None:
        self.tree, self.colour = tree, self.ints(tree.n)

    def largest_clique(self) -> int:
        return self.tree.largest

    def take(self, weights: list[int], colours: cython.int) -> list[int] | None:
        """Colour a maximum-weight independent set of the uncoloured vertices of positive weight.

        The rest of the graph must then need fewer than `colours` colours, and the result is None if
        no set achieves that. So the set must meet each clique of that size. Since it meets no
        clique twice, a large bonus for each such clique enforces this.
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
        """Colour a maximum-weight independent set (Frank, 1976).

        From the last vertex back, one with residual weight subtracts it from its earlier
        neighbours. Then from the first on, such a vertex joins the set unless a neighbour has.
        """
        c: cython.int
        i: cython.int
        tree, separators = self.tree, self.tree.separators
        candidate = self.filled(tree.count, -1)  # the first of each home with residual weight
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
        """Colour the remaining vertices greedily, which uses the fewest colours."""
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
    """Return the maximal cliques that have an edge."""
    return [
        [tree.order[tree.member(c, i)] for i in range(tree.size[c])]
        for c in range(tree.count)
        if tree.size[c] > 1
    ]


def degrees(lists: Adjacency) -> list[int]:
    return [lists.count(v) for v in range(lists.n)]


def isolate(lists: Adjacency, vertices: Iterable[int]) -> tuple[Adjacency, set[int]]:
    """Remove the edges of some vertices. Also return the other vertices that lose an edge."""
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
