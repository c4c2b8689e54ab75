"""Families of graphs that have a name in the literature, or are simple enough to be given one."""

from __future__ import annotations

from typing import NamedTuple

from formulagen.atlas.patterns import Pattern


class NamedFamily(NamedTuple):
    """A letter that stands alone in the description, between $ signs, is set as a variable."""

    name: str
    description: str
    pattern: Pattern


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
]
