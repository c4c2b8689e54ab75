"""The edges as they were read, where no `Graph` can hold them: loops, two-cycles and other marks.

An error carries them so that the graph can be drawn or repaired. They stay out of its witness,
which is printed.
"""

from __future__ import annotations

from collections.abc import Collection, Hashable, Mapping, Sequence
from typing import NamedTuple, TypeVar

from mecsize.errors import MecSizeError
from mecsize.wording import by_interface

E = TypeVar("E", bound=MecSizeError)

ARCS = "arcs"
"""The mark of ordered pairs. Each is a directed edge, but two opposite ones are undirected."""

CONFLICT = "x-x"
"""tigramite's mark for an edge that its colliders, or Meek's rules, directed both ways."""


def repair_advice() -> str:
    """The clause that ends the message of an error which a repair would resolve."""
    return f"{by_interface(python='mecsize.repair', command='--repair')} gives the nearest CPDAG"


class MarkedGraph(NamedTuple):
    """A graph with any marks. `ends` maps each mark to its edges, as a flat list u, v, u, v, ...

    A mark is `ARCS`, or spelled as Tetrad does (``-->``, ``---``, ``o->``), or any other word.
    """

    nodes: Collection[Hashable]
    ends: Mapping[str, Sequence[Hashable]]
    ordered: bool = False
    """Whether the source gave the order of `nodes`, which then is not just that of mention."""
    confounded: bool = False
    """Whether its source is known to mean a hidden confounder by a bidirected edge."""


def found_in(graph: object, error: E) -> E:
    """Attach to `error` the `Graph` or `MarkedGraph` that it is about, and return `error`."""
    vars(error)["_graph"] = graph
    return error


def graph_of(error: MecSizeError) -> object:
    """The graph that `found_in` attached to `error`, or None."""
    return vars(error).get("_graph")


class AmbiguousTriples(str):
    """A warning about a learned graph's ambiguous `triples`, each written ``<a, b, c>``."""

    triples: Sequence[str]

    @classmethod
    def noting(cls, message: str, triples: Sequence[str]) -> AmbiguousTriples:
        warning = cls(message)
        warning.triples = triples
        return warning
