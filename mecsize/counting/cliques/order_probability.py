"""The chance that a uniform order of some vertices of a clique obeys the known arrows.

Unlike the number of such orders, it ignores the vertices that no arrow ties to the others, and it
is a plain product over the connected groups of those that are tied.

The arrows are closed under Meek's rules, so inside a clique they are transitive.
"""

from __future__ import annotations

from collections.abc import Iterable
from math import prod
from typing import Any

from mecsize.counting.cliques.known_edges import KnownArrows, Vertices
from mecsize.counting.cliques.linear_extensions import Poset
from mecsize.integers import factorial, gmp

NONE: Vertices = frozenset()
_LIMITS_A_SET = 4  # a set is counted again for each of its pairs, in this many limits of one count


class OrderProbabilities:
    """Exact chances, as `gmpy2.mpq`, and what they need to know of the `known` arrows."""

    def __init__(self, known: KnownArrows) -> None:
        self.touched, self.parents, self.groups = known.touched, known.parents, known.groups
        self._arrows = known.arrows
        self._chances: dict[tuple[Vertices, Vertices, int], Any] = {}
        self._spent: dict[Vertices, int] = {}

    def joins(self, a: int, b: int) -> bool:
        """Is an arrow known between the two, either way?"""
        return a in self.parents(b) or b in self.parents(a)

    def tied(self, vertices: Iterable[int]) -> Vertices:
        """Those of the vertices that have an arrow to or from another of them."""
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
        """The chance that an order of these vertices obeys the arrows among them."""
        return prod(self._chance(group, NONE, -1) for group in self.groups(vertices))

    def all_before(self, earlier: Vertices, v: int, vertices: Iterable[int]) -> Any:
        """Of the orders of the `vertices` that obey, the share with all of `earlier` before v."""
        if any(v in self.parents(u) for u in earlier):
            return 0
        named = earlier | {v}
        involved = named.union(*(group for group in self.groups(vertices) if group & named))
        return self._chance(involved, earlier, v) / self.obeys(involved)

    def _chance(self, vertices: Vertices, tails: Vertices, head: int) -> Any:
        """The chance for these vertices, with more arrows from the `tails` to the `head`."""
        key = vertices, tails, head
        if key not in self._chances:
            listed = sorted(vertices)
            more = [(listed.index(u), listed.index(head)) for u in tails]
            before = self._spent.get(vertices, 0) // _LIMITS_A_SET
            poset = Poset(len(listed), [*self._arrows(listed), *more], before)
            self._spent[vertices] = self._spent.get(vertices, 0) + poset.spent - before
            self._chances[key] = gmp().mpq(poset.count, factorial(len(listed)))
        return self._chances[key]
