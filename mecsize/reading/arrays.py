"""An array that is pairs or a matrix.

Two columns are pairs and a square is a matrix, so that only a 2 by 2 array may be either.
"""

from __future__ import annotations

import math
import sys
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import Any

from mecsize.errors import MecSizeError
from mecsize.graphs.graph import Graph
from mecsize.graphs.indexing import index_arcs
from mecsize.reading.codings import Cell, Matrix, or_pairs
from mecsize.reading.meanings import Reading, attempt

Nodes = list[Hashable] | None


def read_array(array: Any, format: str | None, directed: bool | None, nodes: Nodes) -> Reading:
    """The graph in a NumPy array."""
    labels = getattr(array, "columns", None)  # gCastle's arrays carry their names
    array = sys.modules["numpy"].asarray(array)
    names = nodes if nodes is not None or labels is None else list(labels)
    return matrix_or_pairs(
        array.shape,
        lambda: Matrix(row_names(array.shape, names), dense_cells(array)),
        lambda: graph_of_pairs(without_gaps(array.tolist()), directed, nodes),
        format,
    )


def matrix_or_pairs(
    shape: tuple[int, ...],
    matrix: Callable[[], Matrix],
    pairs: Callable[[], Graph],
    format: str | None,
) -> Reading:
    if format == "edges" or (not format and shape[1:] == (2,) and shape != (2, 2)):
        return Reading(pairs())
    if format or shape != (2, 2):
        return matrix().reading(format)
    square, listed = attempt(matrix), attempt(pairs)
    if isinstance(square, MecSizeError) or not square.has_zero_diagonal():
        return Reading(listed)
    if isinstance(listed, Graph) and square.could_be_vertices():
        return or_pairs(square.reading(None), pairs)
    return square.reading(None)


def row_names(shape: tuple[int, ...], nodes: Sequence[Hashable] | None) -> Sequence[Hashable]:
    if len(shape) != 2 or shape[0] != shape[1]:
        raise MecSizeError(
            f"expected a square matrix, or two columns of pairs, but the shape is {tuple(shape)}"
        )
    if nodes is not None and len(nodes) != shape[0]:
        raise MecSizeError(f"the matrix has {shape[0]} rows, but there are {len(nodes)} nodes")
    return range(shape[0]) if nodes is None else nodes


def cell_value(cell: Any, i: int, j: int) -> float:
    if cell is None:
        return math.nan
    try:
        if not isinstance(cell, str | bytes):
            return float(cell)
    except (TypeError, ValueError, OverflowError):
        pass
    raise MecSizeError(f"the cell [{i}, {j}] of the matrix is {cell!r}, not a number")


def dense_cells(array: Any) -> Iterator[Cell]:
    for i, row in enumerate(array):
        if array.dtype.kind in "biuf":
            columns = row.nonzero()[0]
            yield from zip([i] * len(columns), columns.tolist(), row[columns].tolist(), strict=True)
        else:
            yield from ((i, j, cell_value(cell, i, j)) for j, cell in enumerate(row.tolist()))


def without_gaps(rows: list[list[Any]]) -> list[list[Any]]:
    for i, row in enumerate(rows):
        if isinstance(row, list) and any(cell is None or cell != cell for cell in row):
            raise MecSizeError(f"row {i} of the pairs has a missing value: {row}")
    return rows


def graph_of_pairs(pairs: Iterable[Any], directed: bool | None, nodes: Nodes) -> Graph:
    return index_arcs(pairs, nodes, directed is False)
