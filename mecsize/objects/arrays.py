"""Collections that are pairs or a matrix: lists, NumPy arrays, SciPy matrices and pandas frames.

Two columns are pairs and a square is a matrix, so that only a 2 by 2 array may be either.
"""

from __future__ import annotations

import sys
from collections.abc import Iterable, Iterator, Set, Sized
from itertools import chain, islice
from typing import Any

from mecsize.errors import MecSizeError
from mecsize.graphs.graph import Graph
from mecsize.objects.libraries import is_a
from mecsize.reading.arrays import (
    Nodes,
    cell_value,
    dense_cells,
    graph_of_pairs,
    matrix_or_pairs,
    read_array,
    row_names,
)
from mecsize.reading.codings import Cell, Matrix, column_places, is_counting
from mecsize.reading.columns import end_columns
from mecsize.reading.edge_table import read_columns
from mecsize.reading.meanings import Reading


def read(obj: Any, format: str | None, directed: bool | None, nodes: Nodes) -> Reading:
    if is_a(obj, "pandas", "DataFrame"):
        return _frame(obj, format, directed, nodes)
    if (sparse := sys.modules.get("scipy.sparse")) and sparse.issparse(obj):
        if format == "edges":
            raise MecSizeError("a sparse matrix is not a list of pairs")
        return Matrix(row_names(obj.shape, nodes), _sparse_cells(obj)).reading(format)
    if hasattr(obj, "__array__") and getattr(obj, "ndim", 1) != 1:
        return read_array(obj, format, directed, nodes)
    return _collection(obj, format, directed, nodes)


def _sparse_cells(matrix: Any) -> Iterator[Cell]:
    cells = matrix.tocoo(copy=True)
    cells.sum_duplicates()
    for i, j, cell in zip(cells.row.tolist(), cells.col.tolist(), cells.data.tolist(), strict=True):
        yield i, j, cell_value(cell, i, j)


def _collection(obj: Any, format: str | None, directed: bool | None, nodes: Nodes) -> Reading:
    items = iter(obj)
    head = list(islice(items, 1))
    items = obj if isinstance(obj, list) else chain(head, items)
    first = head[0] if head else ()
    if getattr(first, "ndim", 1) > 1:
        raise MecSizeError("this holds a matrix and more: pass the matrix alone")
    if isinstance(first, Set):
        return Reading(graph_of_pairs(_sets_as_edges(items), directed, nodes))
    is_row = isinstance(first, list) or getattr(first, "ndim", 0) == 1
    if format == "edges" or not (format or is_row):
        return Reading(graph_of_pairs(items, directed, nodes))
    rows = list(items)
    shape = (len(rows), len(first) if isinstance(first, Sized) else 0)
    return matrix_or_pairs(
        shape,
        lambda: Matrix(row_names(shape, nodes), _nested_cells(rows)),
        lambda: graph_of_pairs(rows, directed, nodes),
        format,
    )


def _sets_as_edges(pairs: Iterable[Any]) -> Iterator[Any]:
    """A set of two vertices has no order, so it is no arc but an undirected edge."""
    for pair in pairs:
        if isinstance(pair, Set) and len(pair) == 2:
            u, v = sorted(pair, key=str)
            yield from ((u, v), (v, u))
        else:
            yield pair


def _nested_cells(rows: list[Any]) -> Iterator[Cell]:
    for i, row in enumerate(rows):
        if not isinstance(row, Sized) or len(row) != len(rows):
            raise MecSizeError(f"row {i} of the matrix does not have {len(rows)} cells")
        yield from ((i, j, cell_value(cell, i, j)) for j, cell in enumerate(rows[i]))


def _frame(frame: Any, format: str | None, directed: bool | None, nodes: Nodes) -> Reading:
    columns = list(frame.columns)
    if len(columns) == len(frame) + 1 and _alike(list(frame.iloc[:, 0]), columns[1:]):
        frame = frame.set_index(columns.pop(0))  # as read_csv leaves it, given no index_col
    rows = list(frame.index)
    if frame.isna().any(axis=None):  # pandas has several missing values, and None stands for all
        frame = frame.astype(object).where(frame.notna(), None)
    ends = end_columns(columns)

    def matrix() -> Matrix:
        names = row_names(frame.shape, nodes)
        # read_csv makes numbers of numeric row labels, and text of the same column labels.
        spelled = {str(name): name for name in rows}
        labels, places = column_places(rows, [spelled.get(str(name), name) for name in columns])
        found = ((i, places[j], value) for i, j, value in dense_cells(frame.to_numpy()))
        return Matrix(labels if nodes is None else names, found)

    def pairs() -> Graph:
        cells = [frame.iloc[:, j].tolist() for j in range(len(columns))]
        return read_columns(columns, cells, directed, nodes).graph

    if not format and _alike(rows, columns) and not is_counting(rows):
        return matrix().reading(None)
    return matrix_or_pairs(frame.shape, matrix, pairs, format or ("edges" if ends else None))


def _alike(rows: list[Any], columns: list[Any]) -> bool:
    return bool(rows) and set(map(str, rows)) == set(map(str, columns))
