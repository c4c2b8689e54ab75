"""The two ends of each row of a table, stored as indices into one list of labels."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from contextlib import suppress
from typing import Any

import cython

from mecsize.errors import MecSizeError, NotEssentialError
from mecsize.graphs.graph import Arcs, Graph
from mecsize.graphs.memory import Memory
from mecsize.io.graph_builder import DIRECTED, GraphBuilder
from mecsize.limits import MAX_ARCS, check_limit


def row_ends(pairs: Iterable[tuple[Any, Any]]) -> RowEnds:
    place: dict[Any, int] = {}
    rows = Arcs(0)
    try:
        for u, v in pairs:
            tail: cython.int = place.setdefault(u, len(place))
            rows.add(tail, place.setdefault(v, len(place)))
            rows.spend(16)
    except TypeError as error:
        raise MecSizeError(f"a vertex must be hashable, but this is an {error}") from None
    return RowEnds(list(place), rows, 0)


class RowEnds:
    """The `rows` from `start` on, as indices into `labels`, some of which may be unused."""

    def __init__(self, labels: list[Any], rows: Arcs, start: cython.int) -> None:
        self.labels, self.rows, self.start = labels, rows, start

    def __len__(self) -> int:
        return self.rows.count - self.start

    def pair(self, row: cython.int) -> tuple[Any, Any]:
        if not 0 <= row < self.rows.count - self.start:
            raise IndexError(row)
        row += self.start
        return self.labels[self.rows.tails[row]], self.labels[self.rows.heads[row]]

    def among(self, *labels: Hashable) -> list[Any]:
        """Those of the given labels that are in `self.labels`."""
        present = set(labels).intersection(self.labels)
        return [label for label in labels if label in present]

    def rows_with(self, label: Hashable) -> list[int]:
        i: cython.int
        place: cython.int = self.labels.index(label)
        found = []
        for i in range(self.start, self.rows.count):
            if self.rows.tails[i] == place or self.rows.heads[i] == place:
                found.append(i - self.start)
        return found

    def without_first(self) -> RowEnds:
        return RowEnds(self.labels, self.rows, min(self.start + 1, self.rows.count))

    def graph(self, mark: str | list[str], lines: Any, nodes: Any, arcs: bool) -> Graph:
        """Build the graph. If the rows are already its directed edges, no builder is needed."""
        if (
            mark == DIRECTED
            and not nodes
            and self.start == 0 < len(self)
            and not self.rows.tails[0]
        ):
            check_limit("arcs", len(self), MAX_ARCS)
            with suppress(NotEssentialError):  # a builder keeps the edges, to draw the loop
                return Graph(self.labels, self.rows)
        return self.builder(mark, lines, nodes).graph(arcs)

    def builder(
        self, marks: str | list[str], lines: Sequence[int] | None, nodes: Iterable[Hashable]
    ) -> GraphBuilder:
        """Put the rows in a builder, with one mark for all, or a mark and any line for each."""
        i: cython.int
        builder, scratch = GraphBuilder(nodes), Memory()
        all_directed: cython.bint = marks == DIRECTED
        if all_directed:
            check_limit("arcs", len(self), MAX_ARCS)
            builder.directed = Arcs(len(self))
            builder.arcs = builder.directed.count = len(self)
        vertex = scratch.filled(len(self.labels), -1)
        for i in range(self.rows.count - self.start):
            u: cython.int = self.rows.tails[self.start + i]
            v: cython.int = self.rows.heads[self.start + i]
            if vertex[u] < 0:
                vertex[u] = builder.add(self.labels[u])
            if vertex[v] < 0:
                vertex[v] = builder.add(self.labels[v])
            if all_directed:
                builder.directed.tails[i], builder.directed.heads[i] = vertex[u], vertex[v]
            elif isinstance(marks, str):
                builder.link(vertex[u], marks, vertex[v], None)
            else:
                builder.link(vertex[u], marks[i], vertex[v], lines[i] if lines else None)
        return builder
