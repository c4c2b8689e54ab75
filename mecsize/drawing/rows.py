"""The rows inside each group. Graphviz does the rest of the layout.

Left to itself, it puts a label at one end of a long edge, and squeezes directed edges sideways in
between the rows of a group. With the rows known, both can be told where to go.
"""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import NamedTuple

from mecsize.drawing.figure import Edge, Figure


class Position(NamedTuple):
    """A vertex's `group` by number, its `row` from 0, and how many rows lie `below` it."""

    group: int
    row: int
    below: int


def positions(figure: Figure) -> dict[Hashable, Position]:
    found: dict[Hashable, Position] = {}
    for number, group in enumerate(figure.groups):
        inside = [e for e in figure.edges if e.u in group.vertices and e.v in group.vertices]
        # In a tie, a vertex with a directed edge out of the group goes lower.
        tails = {edge.u for edge in figure.edges if edge.v not in group.vertices}
        row = _rows(sorted(group.vertices, key=tails.__contains__), inside)
        found |= {v: Position(number, row[v], max(row.values()) - row[v]) for v in group.vertices}
    return found


def _rows(vertices: Sequence[Hashable], edges: Sequence[Edge]) -> dict[Hashable, int]:
    """Assign rows so that no edge is horizontal, and most DAGs' edges point down if possible."""
    directions = [edge.majority_direction for edge in edges if edge.majority_direction]
    row: dict[Hashable, int] = {}
    while waiting := [v for v in vertices if v not in row]:
        pending = [head for tail, head in directions if tail not in row]
        v = min(waiting, key=pending.count)
        adjacent = (e.u if e.v == v else e.v for e in edges if v in (e.u, e.v))
        row[v] = 1 + max((row[u] for u in adjacent if u in row), default=-1)
    return row
