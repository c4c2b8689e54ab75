"""A data frame of any library: a matrix with labels, a cross-tabulation, or a table of edges."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from typing import Any, NamedTuple

from mecsize.errors import MecSizeError
from mecsize.graphs.graph import Graph
from mecsize.io.advice import with_keyword_hint
from mecsize.io.ambiguity import Nodes, Reading, reordered
from mecsize.io.column_roles import end_columns
from mecsize.io.edges.table import read_columns
from mecsize.io.matrices.arrays import matrix_or_pairs, row_names
from mecsize.io.matrices.codings import Matrix, coding_of_axes, column_places, is_counting
from mecsize.io.matrices.entries import Entries
from mecsize.wording import format_option

_ORDERED = (
    "nodes lists the frame's own labels in another order, so it orders the vertices and renames "
    "none; as new names for the rows it would give another graph"
)
_RENAMED = (
    "nodes lists the frame's own labels in another order, but they are only 0, 1, 2, ... or 1, 2, "
    "3, ..., so it renames the rows; as an order for the vertices it would give another graph"
)
_CHOOSE = (
    "To order the vertices, use as_graph(as_graph(frame), nodes=nodes). To rename the rows, pass "
    "frame.to_numpy() with nodes"
)


class Frame(NamedTuple):
    """The labels of a frame, and the two ways to get at its cells."""

    rows: Sequence[Any]
    columns: list[Any]
    entries: Callable[[], Entries]
    lists: Callable[[], list[list[Any]]]
    """Each column, with None for a missing value."""
    axes: tuple[Hashable, Hashable] = (None, None)
    """The names of the rows and of the columns as a whole."""


def read_frame(frame: Frame, format: str | None, directed: bool | None, nodes: Nodes) -> Reading:
    rows, columns = frame.rows, frame.columns
    shape, coding = (len(rows), len(columns)), coding_of_axes(*frame.axes)
    permuted: dict[Hashable, Hashable] = {}  # each label, to the name that `nodes` has in its place
    warnings: list[str] = []

    def matrix() -> Matrix:
        names = row_names(shape, nodes)
        labels, entries = rows, frame.entries()
        if rows != columns:
            labels, places = column_places(rows, _spelled_as(rows, columns), warnings.append)
            entries.move(range(len(rows)), places, len(rows))
        if nodes is not None and are_alike(labels, nodes):
            own = _spelled_as(nodes, list(labels))
            if not is_counting(labels):
                order = column_places(nodes, own, warnings.append)[1]  # not new names
                entries.move(order, order, len(order))
            if frame.axes != (None, None) or list(labels) != list(range(len(labels))):
                permuted.update(zip(own, nodes, strict=True))
        return Matrix(labels if nodes is None else names, entries, coding)

    def table() -> Reading:
        forced = format == "edges" and not end_columns(columns)  # any cells are vertices
        return read_columns(
            columns, frame.lists(), directed is not False if forced else directed, nodes
        )

    if format == "edges":
        return table()
    alike = rows == columns or (shape[0] == shape[1] and are_alike(rows, columns))
    if alike and nodes is not None and _adds_vertices(frame, nodes):
        return _by_labels(frame, frame.entries(), nodes, coding).reading(format)
    if alike and rows and (shape != (2, 2) or coding or not is_counting(rows)):
        reading = _warn_if_moved(matrix().reading(format), permuted)
        return reading if None in frame.axes else reordered(reading, False)  # crosstab sorts
    if not alike and _is_cross_table(frame):
        return _cross_table(frame, format or coding, nodes)
    if not format and (end_columns(columns) or (shape[0] != shape[1] and shape[1] > 1)):
        return table()
    reading = matrix_or_pairs(shape, matrix, lambda: table().graph, format)
    warned = reading._replace(warnings=(*dict.fromkeys(warnings), *reading.warnings))
    return _warn_if_moved(warned, permuted)


def _warn_if_moved(reading: Reading, permuted: dict[Hashable, Hashable]) -> Reading:
    """Warn if ordering a frame's labels and renaming them as `permuted` give different graphs."""
    graph = reading.outcome
    if not isinstance(graph, Graph) or all(old == new for old, new in permuted.items()):
        return reading
    arcs = {
        *graph.directed_edges,
        *graph.undirected_edges,
        *((v, u) for u, v in graph.undirected_edges),
    }
    if all((permuted.get(u, u), permuted.get(v, v)) in arcs for u, v in arcs):
        return reading
    message = _RENAMED if is_counting(list(permuted)) else _ORDERED
    return reading._replace(warnings=(*reading.warnings, f"{message}. {_CHOOSE}"))


def _adds_vertices(frame: Frame, nodes: list[Hashable]) -> bool:
    """Whether `nodes` cannot name the rows of a square frame, whose labels are its vertices."""
    if len(nodes) == len(frame.rows):
        return False
    if None not in frame.axes or coding_of_axes(*frame.axes):  # crosstab omits isolated vertices
        return True
    return not is_counting(frame.rows) and set(frame.rows) < set(nodes)


def are_alike(rows: Sequence[Any], columns: Sequence[Any]) -> bool:
    return bool(rows) and set(map(str, rows)) == set(map(str, columns))


def _spelled_as(rows: Sequence[Any], columns: list[Any]) -> list[Any]:
    """read_csv makes numbers of numeric row labels, and text of the same column labels."""
    spelled = {str(name): name for name in rows}
    return [spelled.get(str(name), name) for name in columns]


def _is_cross_table(frame: Frame) -> bool:
    """Whether the rows are only the vertices with children, and the columns those with parents."""
    rows, columns = frame.rows, frame.columns
    if None not in frame.axes:  # as crosstab and pivot leave them
        if end_columns(frame.axes):
            return True
        if end_columns(columns) and set(rows).isdisjoint(columns):
            return False
        if any(isinstance(cell, str) for cells in frame.lists() for cell in cells):
            return False
        named = all(isinstance(name, str) for name in columns)
        return not (len(rows) == len(columns) and named and is_counting(rows))
    if len(rows) == len(columns) and not coding_of_axes(*frame.axes):
        return False
    if not all(isinstance(name, str) for name in rows):
        return False
    return not end_columns(columns) and all(set(cells) <= {0, 1} for cells in frame.lists())


def _cross_table(frame: Frame, format: str | None, nodes: Nodes) -> Reading:
    entries = frame.entries()
    columns = _spelled_as(frame.rows, frame.columns)
    if not (format or (set(entries.values) <= {1} and set(frame.rows) & set(columns))):
        message = (
            "the rows and the columns of this frame have different labels, as in a table of data "
            "or a cross-tabulation: if each nonzero cell is a directed edge from its row to its "
            f"column, use {format_option('matrix')}"
        )
        raise MecSizeError(with_keyword_hint(message))
    return reordered(_by_labels(frame, entries, nodes, None).reading(format), False)


def _by_labels(frame: Frame, entries: Entries, nodes: Nodes, coding: str | None) -> Matrix:
    """The matrix on `nodes` and then on the frame's other labels, with each cell at its labels."""
    columns = _spelled_as(frame.rows, frame.columns)
    place = {
        name: i for i, name in enumerate(dict.fromkeys([*(nodes or ()), *frame.rows, *columns]))
    }
    if len(set(frame.rows)) < len(frame.rows) or len(set(columns)) < len(columns):
        raise MecSizeError("two rows, or two columns, of this frame have the same label")
    entries.move(
        [place[name] for name in frame.rows], [place[name] for name in columns], len(place)
    )
    return Matrix(list(place), entries, coding)
