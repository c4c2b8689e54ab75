"""A table with one edge a row."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import Any

from mecsize.errors import MecSizeError
from mecsize.reading.arrays import Nodes, graph_of_pairs, without_gaps
from mecsize.reading.columns import end_columns
from mecsize.reading.meanings import Reading


def read_columns(
    headings: Sequence[Hashable], columns: Sequence[list[Any]], directed: bool | None, nodes: Nodes
) -> Reading:
    """The graph in a frame's `columns`, where None is a missing value."""
    ends = end_columns(headings)
    if len(columns) != 2:
        chosen = [headings[ends.tail], headings[ends.head]] if ends else list(headings[:2])
        raise MecSizeError(f"pairs have two columns: if every row is an edge, pass frame[{chosen}]")
    ordered = columns[::-1] if ends and ends.tail else columns
    rows = [list(row) for row in zip(*ordered, strict=True)]
    return Reading(graph_of_pairs(without_gaps(rows), directed, nodes))
