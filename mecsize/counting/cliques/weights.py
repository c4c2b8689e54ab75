"""The weights of the clique-tree method, as ratios across tree edges.

W(Q) counts the orientations that have a topological order beginning with the clique Q in one given
order. For a tree edge e with separator S and an end h, r(e, h) = W(S)/W(h) is a sum over the flower
of (e, h), of its cliques Q with a plus and its separators Q with a minus:

    r(e, h) = Σ± (|Q| − |S|)! W(Q)/W(h)

Inside a flower every separator is larger than S, so the edges are handled in order of falling
separator size. With known directed edges, the factorial becomes the number of orders of Q∖S that
obey them.
"""

from __future__ import annotations

from typing import Any

import cython

from mecsize.counting.cliques.flowers import Flowers
from mecsize.counting.cliques.ratio import Ratio
from mecsize.counting.cliques.tree import CliqueTree
from mecsize.graphs.adjacency import Adjacency
from mecsize.graphs.memory import Memory
from mecsize.integers import factorial, gmp
from mecsize.resources import require_memory

_SHORT_FACTORIALS = cython.declare(list, [Ratio(factorial(n)) for n in range(21)])
_STEPS_PER_OPERATION = cython.declare(cython.int, 256)  # an operation on long numbers is slow


class Weights(Memory):
    """r for both ends of each tree edge c: down[c] at clique c, and up[c] at its parent."""

    def __init__(self, tree: CliqueTree, known: Any = None) -> None:
        """`known` is a `KnownEdges`, if there are any."""
        c: cython.int
        self.tree = tree
        self.known = known
        self.held = self.asked = 0  # bytes
        self.flowers = Flowers(tree)
        self.factorials: list[Any] = _SHORT_FACTORIALS + [None] * tree.largest
        self.down: list[Any] = [None] * tree.count
        self.up: list[Any] = [None] * tree.count
        self.sums: list[Any] = [None] * tree.count

        rank = self.unset(tree.count)
        for c in range(tree.count):
            rank[c] = tree.largest - tree.shared[c]
        falling = Adjacency.empty(tree.largest + 1, tree.count)
        falling.group(tree.count, rank, cython.NULL)
        for c in falling.items[: tree.count]:
            if c == 0 or self.down[c] is not None:
                continue
            if known is None and self.flowers.single(c):
                self.down[c] = self.orders(c, True, c)
                self.up[c] = self.orders(tree.parent[c], True, c)
            else:
                self.find_ratios(c)

    def orders(self, clique: cython.int, whole: cython.bint, edge: cython.int) -> Ratio:
        """The orders in which a clique, or only its separator, can follow that of `edge`."""
        if self.known is not None:
            return Ratio(self.known.count_orders(clique, whole, edge))
        size: cython.int = self.tree.size[clique] if whole else self.tree.shared[clique]
        size -= self.tree.shared[edge]
        if self.factorials[size] is None:
            self.factorials[size] = Ratio(gmp().fac(size))
        return cython.cast(Ratio, self.factorials[size])

    def sum_flowers(self, edge: cython.int) -> cython.int:
        """Sum each flower of an edge's separator, from the leaves up, into sums[its top]."""
        i: cython.int
        flowers, sums, parent = self.flowers, self.sums, self.tree.parent
        flowers.find(edge)
        sums[parent[edge]] = self.orders(parent[edge], True, edge)
        for c in flowers.edges[: flowers.count]:
            sums[c] = self.orders(c, True, edge)
        for i in range(flowers.count - 1, -1, -1):
            c = flowers.edges[i]
            if flowers.top[c] != c:
                below: Ratio = sums[c]
                above: Ratio = sums[parent[c]]
                below = below.over(self.down[c]).minus(self.orders(c, False, edge))
                sums[parent[c]] = above.plus(below.times(self.up[c]))
                sums[c] = None
                self.spend(1 if below.den else _STEPS_PER_OPERATION)
        return 0

    def find_ratios(self, edge: cython.int) -> cython.int:
        """Find r for every edge that has the separator of this one."""
        self.sum_flowers(edge)
        if self.known is not None:
            for top in self.known.blocked(edge, self.flowers):
                self.sums[top] = self.sums[top].vanishing()
        shared: Ratio = self.sums[self.tree.parent[edge]]
        shared = shared.shortened()
        for c in self.flowers.edges[: self.flowers.count]:
            if self.flowers.top[c] == c:
                own: Ratio = self.sums[c]
                self.down[c], self.up[c] = own.shortened(), shared
                self.keep(own)
        return self.keep(shared)

    def keep(self, ratio: Ratio) -> cython.int:
        """Each time that the long ratios have doubled, ask for room to double again.

        Their lengths are not known ahead, and GMP ends the process if it runs out.
        """
        if not ratio.den:
            self.held += ratio.bits() >> 2
            if self.held > 2 * self.asked:
                self.asked = self.held
                require_memory(self.held, "counting this graph")
        return 0

    def at_root(self) -> Ratio:
        """W(root), the product of every `down`, multiplied in pairs to keep the factors even."""
        i: cython.int
        factors: list[Ratio] = self.down[:]
        factors[0] = _SHORT_FACTORIALS[0]
        count: cython.int = len(factors)
        while count > 1:
            for i in range(0, count, 2):
                factor: Ratio = factors[i]
                factors[i // 2] = factor.times(factors[i + 1]) if i + 1 < count else factor
                self.spend(1 if factor.den else _STEPS_PER_OPERATION)
            count = (count + 1) // 2
        return factors[0].shortened()

    def size(self) -> int:
        """The number of orientations of a connected graph: its one flower, of the empty set."""
        size: int = self.size_from(self.at_root())
        return size

    def size_from(self, root: Ratio) -> Any:
        """The same, given W(root)."""
        self.sum_flowers(0)
        return root.times(self.sums[0]).integer()
