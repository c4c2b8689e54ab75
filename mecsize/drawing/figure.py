"""What a picture shows, in the user's labels. Nothing here says how it looks."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Sequence
from enum import StrEnum
from fractions import Fraction
from typing import NamedTuple

from mecsize.graphs.graph import Graph, Pair
from mecsize.io.graph_builder import ARROW, UNDIRECTED


class Role(StrEnum):
    """Why an edge is drawn as it is. In SVG, this is its class."""

    GIVEN = "given"
    COMPELLED = "compelled"
    OPEN = "open"  # undirected in a class
    KNOWN = "known"  # settled by knowledge
    WITNESS = "witness"
    DEMANDED = "demanded"  # by knowledge that no DAG fits
    CHANGED = "changed"  # by a repair
    REMOVED = "removed"


class Edge(NamedTuple):
    """`mark` is spelled as in `io.graph_builder`. `share` is that of the DAGs with u → v."""

    u: Hashable
    mark: str
    v: Hashable
    role: Role = Role.GIVEN
    share: Fraction | None = None
    remark: str = ""

    @property
    def arcs(self) -> int:
        return 2 if self.mark == UNDIRECTED else 1

    @property
    def leaning(self) -> Pair | None:
        """The direction that most DAGs give an edge of a class, if there is one."""
        if self.share is None:
            return (self.u, self.v) if self.mark == ARROW else None
        if 2 * self.share == 1:
            return None
        return (self.u, self.v) if 2 * self.share > 1 else (self.v, self.u)


class Group(NamedTuple):
    """Vertices that are tinted together, and the lines of text that go with them."""

    vertices: Sequence[Hashable]
    lines: Sequence[str]
    dominating: Collection[Hashable] = ()


class Figure(NamedTuple):
    """`caption` is a list of sentences. The `witness` vertices are picked out."""

    title: str
    caption: Sequence[str]
    vertices: Sequence[Hashable]
    edges: Sequence[Edge]
    groups: Sequence[Group] = ()
    witness: Collection[Hashable] = ()


def edges_of(graph: Graph) -> list[Edge]:
    arrows = [Edge(u, ARROW, v) for u, v in graph.directed_edges]
    return arrows + [Edge(u, UNDIRECTED, v) for u, v in graph.undirected_edges]
