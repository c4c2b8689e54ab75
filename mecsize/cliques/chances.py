"""The chance that a uniform order of some vertices of a clique obeys the known arrows.

Unlike the number of such orders, it ignores the vertices that no arrow ties to the others, and it
is a plain product over the connected groups of those that are tied.

The arrows are closed under Meek's rules, so inside a clique they are transitive.
"""

from __future__ import annotations

from collections.abc import Iterable
from math import prod
from typing import Any

from mecsize.cliques.posets import Poset
from mecsize.integers import factorial, gmp

Vertices = frozenset[int]

NONE: Vertices = frozenset()


class Chances:
    """Exact chances as `gmpy2.mpq`. Vertex i is order[i] in the lists of known `parents`."""

    def __init__(self, order: list[int], parents: list[list[int]]) -> None:
        number = {v: i for i, v in enumerate(order)}
        self._parents = {
            number[v]: frozenset(number[u] for u in tails)
            for v, tails in enumerate(parents)
            if tails
        }
        self.touched = frozenset(self._parents).union(*self._parents.values())
        self._groups: dict[Vertices, list[Vertices]] = {}
        self._chances: dict[tuple[Vertices, Vertices, int], Any] = {}

    def parents(self, v: int) -> Vertices:
        return self._parents.get(v, NONE)

    def joins(self, a: int, b: int) -> bool:
        """Is an arrow known between the two, either way?"""
        return a in self.parents(b) or b in self.parents(a)

    def tied(self, vertices: Iterable[int]) -> Vertices:
        """Those of the vertices that have an arrow to or from another of them."""
        return NONE.union(*self.groups(vertices))

    def groups(self, vertices: Iterable[int]) -> list[Vertices]:
        """The connected groups of the arrows among some vertices."""
        touched = self.touched.intersection(vertices)
        if touched not in self._groups:
            groups: list[Vertices] = []
            for v in sorted(touched):
                if tails := self.parents(v) & touched:
                    star = tails | {v}
                    joined = star.union(*(group for group in groups if group & star))
                    groups = [group for group in groups if not group & star] + [joined]
            self._groups[touched] = groups
        return self._groups[touched]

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
            index = {v: i for i, v in enumerate(sorted(vertices))}
            arrows = [(index[u], index[v]) for v in index for u in self.parents(v) & vertices]
            arrows += [(index[u], index[head]) for u in tails]
            self._chances[key] = gmp().mpq(Poset(len(index), arrows).count, factorial(len(index)))
        return self._chances[key]
