"""The edges as they were read, where no `Graph` can hold them: loops, two-cycles, other marks.

An error carries them so that its fault can be drawn, but not in its witness, which is printed.
"""

from __future__ import annotations

from collections.abc import Collection, Hashable, Mapping, Sequence
from typing import NamedTuple, TypeVar

from mecsize.errors import MecSizeError

E = TypeVar("E", bound=MecSizeError)

ARCS = "arcs"
"""The mark of bare arcs, of which two opposite ones are an undirected edge."""

CONFLICT = "x-x"
"""tigramite's mark for an edge that its colliders, or Meek's rules, directed both ways."""

TO_REPAIR = "--repair gives the nearest class (in Python, mecsize.repair)"
"""How a refusal ends if a repair would end it."""


class MarkedGraph(NamedTuple):
    """`ends` has, for each mark, its edges' ends in one run: u, v, u, v, ...

    A mark is `ARCS`, or spelled as Tetrad does (``-->``, ``---``, ``o->``), or any other word.
    """

    nodes: Collection[Hashable]
    ends: Mapping[str, Sequence[Hashable]]
    ordered: bool = False
    """Whether `nodes` has its source's own order."""
    confounded: bool = False
    """Whether its source is known to mean a hidden confounder by a bidirected edge."""


def found_in(graph: object, error: E) -> E:
    """`error`, which now knows the `Graph` or `MarkedGraph` that it is about."""
    vars(error)["_graph"] = graph
    return error


def graph_of(error: MecSizeError) -> object:
    """What `found_in` was given, or None."""
    return vars(error).get("_graph")


class AmbiguousTriples(str):
    """The note on triples that a search left open. It has them all, spelled ``<a, b, c>``."""

    triples: Sequence[str]

    @classmethod
    def noting(cls, message: str, triples: Sequence[str]) -> AmbiguousTriples:
        note = cls(message)
        note.triples = triples
        return note
