"""The flowers of a separator.

For a tree edge e with separator S and an end h, the *flower* of (e, h) is what h reaches over tree
edges whose separators strictly contain S. In our clique tree h is always the flower's top: all the
edges with separator S share one flower at their parent, and each has its own at its child.
"""

from __future__ import annotations

import cython
from cython.cimports.mecsize.graphs.hints import lowest_bit

from mecsize.counting.cliques.tree import CliqueTree
from mecsize.graphs.memory import Memory

# A vertex is *common* if at least one separator in this many holds it. Then a row of bits, one for
# each tree edge, takes no more room than the list of its holders.
_COMMON = cython.declare(cython.int, 32)


class Flowers(Memory):
    """Finds the flowers of one separator after another."""

    def __init__(self, tree: CliqueTree) -> None:
        c: cython.int
        separators = tree.separators
        self.tree = tree
        self.widest = self.ints(tree.n)  # the size of the largest separator that holds a vertex
        for c in range(tree.count):
            size: cython.int = tree.shared[c]
            for v in separators.items[separators.start[c] : separators.start[c + 1]]:
                self.widest[v] = max(self.widest[v], size)
        self.top, self.edges = self.unset(tree.count), self.unset(tree.count)
        self.count = 0

    def prepare(self) -> cython.int:
        """What only `find` needs, and not for the empty separator: many graphs never call it."""
        v: cython.int
        c: cython.int
        one: cython.ulonglong = 1
        tree = self.tree
        holders = tree.separators.transposed(tree.n)  # the edges that hold a vertex

        self.width = (tree.count + 63) >> 6
        self.row = self.ints(tree.n)  # where in `bits` a common vertex has its own; 0 is scratch
        end: cython.int = self.width
        for v in range(tree.n):
            if holders.count(v) > (tree.count - 1) // _COMMON:
                self.row[v] = end
                end += self.width
        self.bits = cython.cast(cython.p_ulonglong, self.ints(2 * end))
        self.signature = cython.cast(cython.p_ulonglong, self.ints(2 * tree.count))
        for v in range(tree.n):
            for c in holders.items[holders.start[v] : holders.start[v + 1]]:
                self.signature[c] |= one << (v & 63)
                self.bits[self.row[v] + (c >> 6)] |= one << (c & 63)
        self.holders = holders
        return self.spend(holders.total())

    def single(self, edge: cython.int) -> cython.bint:
        """A quick, sufficient test that each flower of this edge's separator is one clique."""
        separators = self.tree.separators
        size: cython.int = self.tree.shared[edge]
        for v in separators.items[separators.start[edge] : separators.start[edge + 1]]:
            if self.widest[v] == size:
                return True
        return False

    def find(self, edge: cython.int) -> cython.int:
        """Put in ``edges[:count]``, rising, the edges whose separators contain that of `edge`.

        The child c of each is in the flower whose top is top[c]. That is c itself exactly when the
        two separators are equal.
        """
        c: cython.int
        tree, separators = self.tree, self.tree.separators
        size: cython.int = tree.shared[edge]
        if size and self.holders is None:
            self.prepare()
        rarest: cython.int = -1
        fewest: cython.int = tree.count
        for v in separators.items[separators.start[edge] : separators.start[edge + 1]]:
            holders: cython.int = self.holders.start[v + 1] - self.holders.start[v]
            if holders < fewest:
                rarest, fewest = v, holders

        self.count = 0
        if size == 0:
            for c in range(1, tree.count):
                self.edges[c - 1] = c
            self.count = tree.count - 1
        elif self.row[rarest]:
            self.intersect(edge)
        else:
            self.sift(edge, rarest)

        self.top[tree.parent[edge]] = tree.parent[edge]
        for c in self.edges[: self.count]:
            self.top[c] = c if tree.shared[c] == size else self.top[tree.parent[c]]
        return self.spend(size + self.count)

    def sift(self, edge: cython.int, rarest: cython.int) -> cython.int:
        """Only the edges that hold the separator's rarest vertex can hold all of it."""
        c: cython.int
        holders, signature = self.holders, self.signature[edge]
        for c in holders.items[holders.start[rarest] : holders.start[rarest + 1]]:
            if self.signature[c] & signature == signature and self.holds(c, edge, rarest):
                self.edges[self.count] = c
                self.count += 1
        return self.spend(holders.count(rarest) + self.count * self.tree.shared[edge])

    def intersect(self, edge: cython.int) -> cython.int:
        """If all the separator's vertices are common, try 64 edges at a time."""
        i: cython.int
        separators, bits = self.tree.separators, self.bits
        width: cython.int = self.width
        first: cython.int = self.tree.parent[edge] >> 6
        for i in range(first, width):
            bits[i] = ~cython.cast(cython.ulonglong, 0)
        for v in separators.items[separators.start[edge] : separators.start[edge + 1]]:
            row = bits + self.row[v]
            for i in range(first, width):
                bits[i] &= row[i]
        for i in range(first, width):
            word: cython.ulonglong = bits[i]
            while word:
                self.edges[self.count] = 64 * i + lowest_bit(word)
                self.count += 1
                word &= word - 1
        return self.spend(self.tree.shared[edge] * width >> 3)

    def holds(self, edge: cython.int, other: cython.int, known: cython.int) -> cython.bint:
        """Does the separator of `edge` contain that of `other`? It has the vertex `known`."""
        separators = self.tree.separators
        if edge == other or self.tree.shared[edge] < self.tree.shared[other]:
            return edge == other
        for v in separators.items[separators.start[other] : separators.start[other + 1]]:
            if self.row[v]:
                if not self.bits[self.row[v] + (edge >> 6)] >> (edge & 63) & 1:
                    return False
            elif v != known and not self.holders.has(v, edge):
                return False
        return True

    def of(self, edge: cython.int) -> dict[int, list[int]]:
        """The flowers of an edge's separator, each as its rising cliques, by top.

        The root stands for the empty separator, whose flowers are the graph's components.
        """
        if not 0 <= edge < self.tree.count:
            raise IndexError("no such tree edge")
        self.find(edge)
        flowers = {self.tree.parent[edge]: [self.tree.parent[edge]]}
        for c in self.edges[: self.count]:
            flowers.setdefault(self.top[c], []).append(c)
        return flowers
