"""The rows inside each group. Graphviz does the rest of the layout.

Left to itself, it puts an edge's words at one end of a long edge, and squeezes arrows sideways in
between the rows of a group. With the rows known, both can be told where to go.
"""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import NamedTuple

from mecsize.drawing.figure import Edge, Figure


class Seat(NamedTuple):
    """A vertex's `group` by number, its `row` from 0, and how many rows lie `below` it."""

    group: int
    row: int
    below: int


def seats(figure: Figure) -> dict[Hashable, Seat]:
    found: dict[Hashable, Seat] = {}
    for number, group in enumerate(figure.groups):
        inside = [e for e in figure.edges if e.u in group.vertices and e.v in group.vertices]
        # Where it is a tie, a vertex with an arrow out of the group goes lower.
        tails = {edge.u for edge in figure.edges if edge.v not in group.vertices}
        row = _rows(sorted(group.vertices, key=tails.__contains__), inside)
        found |= {v: Seat(number, row[v], max(row.values()) - row[v]) for v in group.vertices}
    return found


def _rows(vertices: Sequence[Hashable], edges: Sequence[Edge]) -> dict[Hashable, int]:
    """No edge is level, and each leads down as most DAGs have it, if all can."""
    leads = [edge.leaning for edge in edges if edge.leaning]
    row: dict[Hashable, int] = {}
    while waiting := [v for v in vertices if v not in row]:
        pending = [head for tail, head in leads if tail not in row]
        v = min(waiting, key=pending.count)
        adjacent = (e.u if e.v == v else e.v for e in edges if v in (e.u, e.v))
        row[v] = 1 + max((row[u] for u in adjacent if u in row), default=-1)
    return row
