"""The probability that a uniform order of some vertices of a clique obeys the known directed edges.

Unlike the number of such orders, it ignores the vertices that have no known directed edge, and it
is a plain product over the groups that those edges connect.

The directed edges are closed under Meek's rules, so inside a clique they are transitive.
"""

from __future__ import annotations

from collections.abc import Iterable
from math import prod
from typing import Any

from mecsize.counting.cliques.known_edges import KnownEdges, Vertices
from mecsize.counting.cliques.linear_extensions import Poset
from mecsize.integers import factorial, gmp

NONE: Vertices = frozenset()
_LIMITS_A_SET = 4  # a set is counted again for each of its pairs, in this many limits of one count


class OrderProbabilities:
    """Exact probabilities, as `gmpy2.mpq`, that an order obeys the `known` directed edges."""

    def __init__(self, known: KnownEdges) -> None:
        self.touched, self.parents, self.groups = known.touched, known.parents, known.groups
        self._edges = known.edges
        self._probabilities: dict[tuple[Vertices, Vertices, int], Any] = {}
        self._spent: dict[Vertices, int] = {}

    def joins(self, a: int, b: int) -> bool:
        """Is a directed edge known between the two, either way?"""
        return a in self.parents(b) or b in self.parents(a)

    def tied(self, vertices: Iterable[int]) -> Vertices:
        """Those of the vertices that have a directed edge to or from another of them."""
        return NONE.union(*self.groups(vertices))

    def twins(self, vertices: Vertices) -> list[list[int]]:
        """The vertices in sets with the same parents and children among them."""
        parents = {v: self.parents(v) & vertices for v in vertices}
        sets: dict[tuple[Vertices, Vertices], list[int]] = {}
        for v in sorted(vertices):
            children = frozenset(w for w in vertices if v in parents[w])
            sets.setdefault((parents[v], children), []).append(v)
        return list(sets.values())

    def obeys(self, vertices: Iterable[int]) -> Any:
        """The probability that an order of these vertices obeys the directed edges among them."""
        return prod(self._probability(group, NONE, -1) for group in self.groups(vertices))

    def all_before(self, earlier: Vertices, v: int, vertices: Iterable[int]) -> Any:
        """The fraction of the obeying orders of `vertices` that put all of `earlier` before v."""
        if any(v in self.parents(u) for u in earlier):
            return 0
        named = earlier | {v}
        involved = named.union(*(group for group in self.groups(vertices) if group & named))
        return self._probability(involved, earlier, v) / self.obeys(involved)

    def _probability(self, vertices: Vertices, tails: Vertices, head: int) -> Any:
        """The probability for these vertices, with more edges from the `tails` to the `head`."""
        key = vertices, tails, head
        if key not in self._probabilities:
            listed = sorted(vertices)
            more = [(listed.index(u), listed.index(head)) for u in tails]
            before = self._spent.get(vertices, 0) // _LIMITS_A_SET
            poset = Poset(len(listed), [*self._edges(listed), *more], before)
            self._spent[vertices] = self._spent.get(vertices, 0) + poset.spent - before
            self._probabilities[key] = gmp().mpq(poset.count, factorial(len(listed)))
        return self._probabilities[key]
