"""The patterns of the families that the atlas shows, and how a core is matched with one.

A core's own pattern is what is left when its twins are merged. The family of that pattern lets
every vertex become a clique, and copies every vertex that can be copied. It therefore does not
depend on which of its members the catalog happens to hold.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping
from functools import cache
from itertools import combinations, permutations
from typing import Any, NamedTuple

from formulagen.atlas.layout import Edge
from mecsize.counting.families.pattern import Count, value_of
from mecsize.counting.families.twins import twin_groups

MAX_VERTICES = 5
"""The largest pattern shown. Larger ones are many, and each has few cores and a long formula."""

_CLIQUE_NAMES, _COPY_NAMES = "pqrst", "jkluv"


class Pattern(NamedTuple):
    """A graph on 0, 1, ..., with the size of each vertex's clique and the number of its copies."""

    edges: tuple[Edge, ...]
    cliques: tuple[Count, ...]
    copies: tuple[Count, ...]

    @property
    def vertices(self) -> int:
        return len(self.cliques)

    @property
    def parameters(self) -> list[str]:
        return [count for count in (*self.cliques, *self.copies) if isinstance(count, str)]

    def member_vertices(self, values: Mapping[str, int]) -> int:
        """How many vertices the member with these values has, before any dominating ones."""
        pairs = zip(self.cliques, self.copies, strict=True)
        return sum(value_of(s, values) * value_of(c, values) for s, c in pairs)


def own_pattern(neighbours: Mapping[Any, Collection[Any]]) -> Pattern | None:
    """The graph with its twins merged, or None if that has no vertices or too many.

    Its counts are numbers. Two graphs have the same result exactly when they are isomorphic.
    """
    groups = twin_groups(neighbours)
    if not 1 <= len(groups) <= MAX_VERTICES:
        return None
    firsts = [neighbours[group.vertices[0]] for group in groups]
    pairs = combinations(range(len(groups)), 2)
    joined = frozenset((a, b) for a, b in pairs if groups[b].vertices[0] in firsts[a])
    edges, orders = _canonical_orders(len(groups), joined)
    # Of two true twins in the pattern, one has copies. Taking the greatest puts that one first.
    copies, cliques = max(
        (tuple(groups[v].copies for v in order), tuple(groups[v].clique_size for v in order))
        for order in orders
    )
    return Pattern(edges, cliques, copies)


def generalised(pattern: Pattern) -> Pattern:
    """The same graph with a parameter for every clique, and for the copies where they may be."""
    closed = [{v} for v in range(pattern.vertices)]
    for a, b in pattern.edges:
        closed[a].add(b)
        closed[b].add(a)
    names = iter(_COPY_NAMES)
    copies: list[Count] = []
    for v, around in enumerate(closed):
        # Adjacent simplicial vertices are true twins, and only the first of them is copied.
        is_simplicial = all(around <= closed[u] for u in around)
        copies.append(next(names) if is_simplicial and around not in closed[:v] else 1)
    return Pattern(pattern.edges, tuple(_CLIQUE_NAMES[: pattern.vertices]), tuple(copies))


@cache
def _canonical_orders(n: int, edges: frozenset[Edge]) -> tuple[tuple[Edge, ...], list[list[int]]]:
    """The graph's canonical edges, and every order of its vertices that gives them.

    The canonical order keeps neighbours close together, so that the names run along a path.
    """
    orders: dict[tuple[Edge, ...], list[list[int]]] = {}
    for order in permutations(range(n)):
        pairs = combinations(range(n), 2)
        renamed = tuple((a, b) for a, b in pairs if tuple(sorted([order[a], order[b]])) in edges)
        orders.setdefault(renamed, []).append(list(order))
    canonical = min(orders, key=lambda renamed: (sum((b - a) ** 2 for a, b in renamed), renamed))
    return canonical, orders[canonical]
