"""Reading an array as a list of pairs or as an adjacency matrix.

An array with two columns is pairs and a square one is a matrix, so only 2 by 2 is ambiguous.
"""

from __future__ import annotations

import sys
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any

import cython

from mecsize.errors import MecSizeError
from mecsize.graphs.graph import Graph, is_one_way
from mecsize.graphs.indexing import index_arcs
from mecsize.io.advice import with_keyword_hint
from mecsize.io.ambiguity import Format, Nodes, Reading, attempt
from mecsize.io.matrices.array_buffers import dense_entries, numbered_pairs
from mecsize.io.matrices.codings import Matrix, or_pairs
from mecsize.io.matrices.entries import Entries
from mecsize.io.matrices.tigramite_links import are_links, read_links, without_lags
from mecsize.wording import format_option

_MIN_ROWS_TO_WARN = 5  # with this many edges, some vertex is likely to be in both columns


def read_array(array: Any, format: Format, directed: bool | None, nodes: Nodes) -> Reading:
    """The graph in a plain NumPy array."""
    shape: tuple[int, ...] = array.shape
    has_two_columns: cython.bint = len(shape) == 2 and shape[1] == 2
    if format == "edges":
        return Reading(_pairs(array, directed, nodes))
    if array.dtype.kind in "UO" and _holds_links(array):
        square = without_lags(array)
        return read_links(square.tolist(), row_names(square.shape, nodes), format)
    if has_two_columns and shape[0] == 2:
        return _two_by_two(array, format, directed, nodes)
    if format or not has_two_columns:
        return _matrix(array, nodes).reading(format)
    graph = _checked_pairs(array, directed, nodes)
    if shape[0] >= _MIN_ROWS_TO_WARN and is_one_way(graph) and _are_scattered(graph.nodes):
        warning = (
            f"the two columns share no number, as in a table of measurements: {_edges_advice()}"
        )
        return Reading(graph, None, (warning,))
    return Reading(graph)


def _edges_advice() -> str:
    return with_keyword_hint(f"if its rows are edges, use {format_option('edges')}")


def _holds_links(array: Any) -> bool:
    is_square = array.ndim in (2, 3) and array.shape[0] == array.shape[1]
    return is_square and array.size > 0 and are_links(array.flat)


def _two_by_two(array: Any, format: Format, directed: bool | None, nodes: Nodes) -> Reading:
    return matrix_or_pairs(
        (2, 2),
        lambda: _matrix(array, nodes),
        lambda: _checked_pairs(array, directed, nodes),
        format,
    )


def array_entries(array: Any) -> Entries:
    """The entries of a NumPy array with two dimensions, padded with zeros if it is not square."""
    entries = dense_entries(array)
    if entries is None:
        entries = Entries(max(array.shape))
        padding = [0] * (entries.n - array.shape[1])
        entries.add_rows(row.tolist() + padding for row in array)
    return entries


@cython.cfunc
def _matrix(array: Any, nodes: Nodes) -> Matrix:
    return Matrix(row_names(array.shape, nodes), array_entries(array))


@cython.cfunc
def _pairs(array: Any, directed: bool | None, nodes: Nodes) -> Graph:
    graph = numbered_pairs(array, directed is False) if nodes is None else None
    return graph or graph_of_pairs(_require_complete(array.tolist()), directed, nodes)


@cython.cfunc
def _checked_pairs(array: Any, directed: bool | None, nodes: Nodes) -> Graph:
    """Like `_pairs`, but raise if the numbers look like measurements and not like vertices."""
    if nodes is None and (graph := numbered_pairs(array, directed is False)) is not None:
        return graph
    if array.dtype.kind == "f":
        numpy = sys.modules["numpy"]
        fractions = array[numpy.isinf(array) | (array > numpy.floor(array))]
        if len(fractions) and not set(fractions.tolist()) <= set(nodes or ()):
            raise MecSizeError(
                f"this looks like a table of measurements, such as {fractions[0]:g}, and not a "
                f"graph: learn a graph from it first, or {_edges_advice()}"
            )
    return graph_of_pairs(_require_complete(array.tolist()), directed, nodes)


def _are_scattered(labels: Sequence[Any]) -> bool:
    """Whether these are numbers, and far from the 0, 1, 2, ... of a graph's vertices."""
    numbers = all(type(label) in (int, float) for label in labels)
    return numbers and (min(labels) < 0 or max(labels) > 3 * len(labels))


def matrix_or_pairs(
    shape: tuple[int, ...],
    matrix: Callable[[], Matrix],
    pairs: Callable[[], Graph],
    format: Format,
) -> Reading:
    """Choose between the two readings of an array of this `shape`. A 2 by 2 one may keep both."""
    if format == "edges" or (not format and shape[1:] == (2,) and shape != (2, 2)):
        return Reading(pairs())
    if format or shape != (2, 2):
        return matrix().reading(format)
    square, as_pairs = attempt(matrix), attempt(pairs)
    if isinstance(as_pairs, Graph) and are_links(as_pairs.nodes):
        raise MecSizeError("the cells are tigramite's links: pass them as a NumPy array")
    if isinstance(square, MecSizeError) or not square.has_zero_diagonal():
        return Reading(as_pairs)
    if isinstance(as_pairs, Graph) and square.could_be_vertices():
        return or_pairs(square.reading(None), pairs)
    return square.reading(None)


@cython.ccall
def row_names(shape: tuple[int, ...], nodes: Sequence[Hashable] | None) -> Sequence[Hashable]:
    """The vertices of a matrix: `nodes`, or 0, 1, 2, ... Raises unless the shape fits."""
    if len(shape) != 2 or shape[0] != shape[1]:
        advice = ": if each column is a pair, transpose it" if shape[:-1] == (2,) else ""
        if len(shape) == 3 and shape[1] == shape[2]:
            advice = ": for a stack of matrices, use mecsize.sizes"
        raise MecSizeError(
            f"expected a square matrix, or two columns of pairs, but the shape is {tuple(shape)}"
            + advice
        )
    if nodes is not None and len(nodes) != shape[0]:
        raise MecSizeError(f"the matrix has {shape[0]} rows, but there are {len(nodes)} nodes")
    return range(shape[0]) if nodes is None else nodes


def _require_complete(rows: list[list[Any]]) -> list[list[Any]]:
    for i, row in enumerate(rows):
        if isinstance(row, list) and any(cell is None or cell != cell for cell in row):
            raise MecSizeError(f"row {i} of the pairs has a missing value: {row}")
    return rows


def graph_of_pairs(pairs: Iterable[Any], directed: bool | None, nodes: Nodes) -> Graph:
    return index_arcs(pairs, nodes, directed is False)
