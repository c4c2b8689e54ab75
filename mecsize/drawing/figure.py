"""What a picture shows, in the user's labels. Nothing here says how it looks."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Sequence
from enum import StrEnum
from fractions import Fraction
from typing import NamedTuple

from mecsize.graphs.graph import Graph, Pair
from mecsize.io.graph_builder import DIRECTED, UNDIRECTED


class Role(StrEnum):
    """Why an edge is drawn as it is. The value is its CSS class in an SVG."""

    GIVEN = "given"
    COMPELLED = "compelled"
    UNDIRECTED = "open"  # in a CPDAG or an MPDAG
    KNOWLEDGE = "known"  # directed by background knowledge
    WITNESS = "witness"  # part of what makes the graph invalid
    REQUIRED = "demanded"  # by background knowledge that no DAG agrees with
    CHANGED = "changed"  # by a repair
    REMOVED = "removed"


class Edge(NamedTuple):
    """`mark` is spelled as in `io.graph_builder`. `fraction` of the DAGs have u → v."""

    u: Hashable
    mark: str
    v: Hashable
    role: Role = Role.GIVEN
    fraction: Fraction | None = None
    remark: str = ""

    @property
    def arcs(self) -> int:
        return 2 if self.mark == UNDIRECTED else 1

    @property
    def majority_direction(self) -> Pair | None:
        """The direction that most DAGs give an edge of a class, if there is one."""
        if self.fraction is None:
            return (self.u, self.v) if self.mark == DIRECTED else None
        if 2 * self.fraction == 1:
            return None
        return (self.u, self.v) if 2 * self.fraction > 1 else (self.v, self.u)


class Group(NamedTuple):
    """Vertices that are tinted together, and the lines of text that go with them."""

    vertices: Sequence[Hashable]
    lines: Sequence[str]
    dominating: Collection[Hashable] = ()


class Figure(NamedTuple):
    """`caption` is a list of sentences. The `witness` vertices are highlighted."""

    title: str
    caption: Sequence[str]
    vertices: Sequence[Hashable]
    edges: Sequence[Edge]
    groups: Sequence[Group] = ()
    witness: Collection[Hashable] = ()


def edges_of(graph: Graph) -> list[Edge]:
    directed = [Edge(u, DIRECTED, v) for u, v in graph.directed_edges]
    return directed + [Edge(u, UNDIRECTED, v) for u, v in graph.undirected_edges]
