"""One vertex read as two, because something beside its name tells its role in each edge.

The names alone cannot show this, since ``x (t-1)`` and ``x (t)`` are honestly two. The edges can:
two names are plainly meant if as one they would make a loop.
"""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable, Sequence
from itertools import takewhile

from mecsize.errors import MecSizeError
from mecsize.graphs.graph import Graph
from mecsize.reading.names import two_vertices

_ASIDE = re.compile(r"(?:\s(?:\([^()]*+\)|\[[^\[\]]*+\])){1,4}[.!]?$")
_TO_LAST_SIGN = re.compile(r"(?:\w*+\W)*+")


def bracket_notes(names: Iterable[str], graph: Graph | MecSizeError) -> list[str]:
    """A note on two `names` that differ only in a remark, as ``b (cause)`` and ``b (effect)`` do.

    Two that share a neighbour are meant as well, or an edge would be given twice.
    """
    stems = {name: name[: aside.start()] for name in names if (aside := _ASIDE.search(name))}
    first = {stem: name for name, stem in reversed(stems.items())}
    if len(first) == len(stems) or isinstance(graph, MecSizeError):
        return []
    stem_of: dict[Hashable, str] = dict(stems.items())
    edges = graph.arrows + graph.edges
    merged = {frozenset(stem_of.get(end, end) for end in edge) for edge in edges}
    if len(merged) < len(edges) or any(len(edge) == 1 for edge in merged):
        return []
    name = next(name for name, stem in stems.items() if first[stem] != name)
    return [two_vertices(name, first[stems[name]])]


def side_notes(pairs: Iterable[tuple[Hashable, Hashable]]) -> list[str]:
    """A note where each side of the `pairs` has its own wrapping, as in ``from=a to=b``."""
    us: list[str] = []
    vs: list[str] = []
    for count, (u, v) in enumerate(pairs, 1):
        if not (isinstance(u, str) and isinstance(v, str)):
            return []
        us.append(u)
        vs.append(v)
        # A long table mostly shows in its first rows that the two sides are alike.
        if count in (16, 256, 4096) and _wrapping(us) == _wrapping(vs):
            return []
    if not us or not set(us).isdisjoint(vs):
        return []
    left, right = _stems(us), _stems(vs)
    if any(left[u] == right[v] for u, v in zip(us, vs, strict=True)):
        return []
    named = {stem: name for name, stem in left.items() if stem}
    twins = [(named[stem], name) for name, stem in right.items() if stem in named]
    return [two_vertices(*min(twins))] if twins else []


def _stems(names: Sequence[str]) -> dict[str, str]:
    before, after = _wrapping(names)
    return {name: name.removeprefix(before).removesuffix(after) for name in names}


def _wrapping(names: Sequence[str]) -> tuple[str, str]:
    return _opening(names), _opening([name[::-1] for name in names])[::-1]


def _opening(names: Sequence[str]) -> str:
    """What begins all the `names`, up to the last sign or space in it."""
    letters = zip(min(names), max(names), strict=False)
    shared = "".join(a for a, _ in takewhile(lambda pair: pair[0] == pair[1], letters))
    return str(_TO_LAST_SIGN.findall(shared)[0])
