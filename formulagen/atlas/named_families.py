"""Families of graphs that have a name in the literature, or are simple enough to be given one."""

from __future__ import annotations

from collections.abc import Callable
from itertools import combinations
from typing import Any, NamedTuple

from formulagen.atlas.patterns import Pattern


class NamedFamily(NamedTuple):
    """A letter that stands alone in the description, between $ signs, is set as a variable.

    If the formula holds for more graphs than the pattern makes, `recognise` gives their values.
    """

    name: str
    description: str
    pattern: Pattern
    recognise: Callable[[Any], dict[str, int] | None] | None = None


def _equal_cliques(graph: Any) -> dict[str, int] | None:
    import networkx as nx

    cliques = list(map(set, nx.find_cliques(graph)))
    if len(cliques) < 2 or len(set(map(len, cliques))) > 1:
        return None
    b = max(len(first & second) for first, second in combinations(cliques, 2))
    j, p = len(cliques), len(cliques[0]) - b
    # A smaller separator would leave more vertices.
    return {"p": p, "b": b, "j": j} if b and len(graph) == b + j * p else None


NAMED_FAMILIES = [
    NamedFamily(
        "Complete split graphs",
        "A clique of $m$ vertices is joined to $j$ independent ones. With $m$ = 1 this is a star.",
        Pattern(edges=(), cliques=(1,), copies=("j",)),
    ),
    NamedFamily(
        "Friendship graphs",
        "With $m$ = 1, there are $j$ triangles that share one vertex.",
        Pattern(edges=(), cliques=(2,), copies=("j",)),
    ),
    NamedFamily(
        "Windmills",
        "There are $j$ cliques that share $m$ vertices, and each has $p$ vertices of its own.",
        Pattern(edges=(), cliques=("p",), copies=("j",)),
    ),
    NamedFamily(
        "Two overlapping cliques",
        "Two cliques share $m$ vertices, and have $p$ and $q$ vertices of their own.",
        Pattern(edges=(), cliques=("p", "q"), copies=(1, 1)),
    ),
    NamedFamily(
        "Pineapples",
        "With $m$ = 1, a clique of $p$ + 1 vertices has $j$ leaves at one of them.",
        Pattern(edges=(), cliques=("p", 1), copies=(1, "j")),
    ),
    NamedFamily(
        "Double stars",
        "With $m$ = 0, two adjacent vertices have $j$ and $k$ leaves.",
        Pattern(edges=((0, 1), (1, 2), (2, 3)), cliques=(1, 1, 1, 1), copies=("j", 1, 1, "k")),
    ),
    NamedFamily(
        "Equal cliques: trees, k-trees and chains of cliques",
        "Each of $j$ cliques adds $p$ vertices, and shares $b$ others with one earlier clique. "
        "Which clique that is makes no difference, and the drawing shows one choice. Trees have "
        "$p$ = $b$ = 1, and $k$-trees have $p$ = 1 and $b$ = $k$.",
        Pattern(edges=((0, 1),), cliques=("p", "b"), copies=("j", 1)),
        _equal_cliques,
    ),
]
