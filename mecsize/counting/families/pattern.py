"""A pattern, and the family of chordal graphs that it stands for.

A *pattern* is a chordal graph with two numbers at each vertex v. In a *member* of its family,

- v becomes a clique of s_v ≥ 1 true twins, and
- that clique becomes c_v ≥ 0 copies, which are not adjacent to each other.

Then m dominating vertices are added. Every member is chordal, provided that the vertices with
copies are simplicial and no two of them are adjacent.
"""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from itertools import combinations, product
from typing import TYPE_CHECKING, NamedTuple

from mecsize.limits import MAX_ARCS, MAX_VERTICES, check_limit
from mecsize.resources import require_memory

if TYPE_CHECKING:
    import networkx

Count = int | str
"""A fixed number, or the name of a parameter."""

Values = Mapping[str, int]
"""A number for each parameter, m included."""

_BYTES_PER_VERTEX, _BYTES_PER_EDGE = 500, 150  # in a networkx graph


class Pattern(NamedTuple):
    """A pattern on the vertices 0, 1, ..., in which each one's earlier neighbours form a clique."""

    labels: tuple[Hashable, ...]
    neighbours: tuple[frozenset[int], ...]
    cliques: tuple[Count, ...]  # s_v
    copies: tuple[Count, ...]  # c_v

    def edges(self) -> list[tuple[int, int]]:
        return [(u, v) for v, around in enumerate(self.neighbours) for u in sorted(around) if u < v]

    def counts(self, values: Values) -> list[tuple[int, int]]:
        """(s_v, c_v) for each vertex, in the member with these values."""
        pairs = zip(self.cliques, self.copies, strict=True)
        return [(value_of(s, values), value_of(c, values)) for s, c in pairs]


def value_of(count: Count, values: Values) -> int:
    return values[count] if isinstance(count, str) else count


def build_member(pattern: Pattern, values: Values) -> networkx.Graph[int]:
    """The member with these values, on 0, 1, ..., with the m dominating vertices last."""
    import networkx

    _check_member_size(pattern, values)
    member: networkx.Graph[int] = networkx.Graph()
    blocks = []  # the vertices that each vertex of the pattern becomes
    for label, (size, copies) in zip(pattern.labels, pattern.counts(values), strict=True):
        block = range(len(member), len(member) + size * copies)
        member.add_nodes_from(block, pattern_vertex=label)
        for start in block[::size]:
            member.add_edges_from(combinations(range(start, start + size), 2))
        blocks.append(block)
    for u, v in pattern.edges():
        member.add_edges_from(product(blocks[u], blocks[v]))
    for v in range(len(member), len(member) + values["m"]):
        member.add_node(v)
        member.add_edges_from((u, v) for u in range(v))
    return member


def _check_member_size(pattern: Pattern, values: Values) -> None:
    m, counts = values["m"], pattern.counts(values)
    blocks = [size * copies for size, copies in counts]
    vertices = m + sum(blocks)
    edges = (
        sum(copies * size * (size - 1) // 2 for size, copies in counts)
        + sum(blocks[u] * blocks[v] for u, v in pattern.edges())
        + m * sum(blocks)
        + m * (m - 1) // 2
    )
    check_limit("vertices", vertices, MAX_VERTICES)
    check_limit("undirected edges", edges, MAX_ARCS // 2)
    require_memory(vertices * _BYTES_PER_VERTEX + edges * _BYTES_PER_EDGE, "building this graph")
