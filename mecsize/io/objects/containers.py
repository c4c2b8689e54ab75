"""Python's own containers and iterators, of pairs or of the rows of a matrix.

Many other objects iterate as pairs that are not edges: a network as its ids and names, or a degree
view as vertices and their degrees. So anything that looks like a graph, a view or a table is
rejected here.
"""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Set, Sized
from itertools import chain, islice
from typing import Any

from mecsize.errors import MecSizeError
from mecsize.io.ambiguity import Nodes, Reading
from mecsize.io.matrices.arrays import graph_of_pairs, matrix_or_pairs, row_names
from mecsize.io.matrices.codings import Matrix
from mecsize.io.matrices.entries import Entries

_GRAPH_ATTRIBUTES = (
    *("nodes", "vertices", "vs", "arcs", "edges", "edge_index", "get_nodes", "get_edges"),
    *("adj", "neighbors", "neighbours", "successors", "add_edge", "addArc", "addEdge"),
    *("number_of_nodes", "num_nodes", "num_vertices"),
)
_TABLE_ATTRIBUTES = ("columns", "column_names", "colnames", "schema", "__dataframe__")

_PASS_EDGES = (
    "pass a list of its directed edges, with an undirected edge given both ways, or its matrix"
)
_KNOWN = (
    "pass pairs, a matrix, a frame, or a graph of networkx, causal-learn, pgmpy, pyAgrum, igraph, "
    "rustworkx, pywhy-graphs or causaldag"
)


def read(obj: Any, format: str | None, directed: bool | None, nodes: Nodes) -> Reading:
    if advice := _rejection_advice(obj, trusted=format is not None):
        raise _not_a_graph_error(obj, advice)
    items = iter(obj)
    head = list(islice(items, 1))
    items = obj if isinstance(obj, list) else chain(head, items)
    first = head[0] if head else ()
    if getattr(first, "ndim", 1) > 1:
        raise MecSizeError("this holds a matrix and more: pass the matrix alone")
    is_row = isinstance(first, list) or getattr(first, "ndim", 0) == 1
    if format == "edges" or isinstance(first, Set) or not (format or is_row):
        return Reading(graph_of_pairs(items, directed, nodes))
    rows = list(items)
    shape = (len(rows), len(first) if isinstance(first, Sized) else 0)

    def matrix() -> Matrix:
        names, entries = row_names(shape, nodes), Entries(len(rows))
        entries.add_rows(rows)
        return Matrix(names, entries)

    return matrix_or_pairs(shape, matrix, lambda: graph_of_pairs(rows, directed, nodes), format)


def read_non_graph(obj: Any, format: str | None, directed: bool | None, nodes: Nodes) -> Reading:
    """Read a library's object that is not one of its graphs, but only if `format` is given."""
    if format is None:
        raise _not_a_graph_error(obj, "pass the graph itself, or a list of its edges")
    return read(obj, format, directed, nodes)


def _rejection_advice(obj: object, trusted: bool) -> str | None:
    """What to pass instead, if `obj` is not a collection of pairs or rows."""
    if type(obj) in (list, tuple, set):
        return None
    if isinstance(obj, str | bytes | os.PathLike) or hasattr(obj, "readline"):
        return "to read a file, pass its path to mecsize.read"
    if isinstance(obj, Mapping) and not isinstance(obj, Set):
        return "if it maps each vertex to its children, pass networkx.DiGraph(it)"
    if not trusted and _has_any(obj, _GRAPH_ATTRIBUTES):
        return f"it seems to be a graph of a kind that mecsize does not know, so {_PASS_EDGES}"
    if not trusted and _has_any(obj, _TABLE_ATTRIBUTES):
        return "it seems to be a table, so pass it as a frame of pandas or polars"
    return None if isinstance(obj, Iterable) else _KNOWN


def _has_any(obj: object, names: Iterable[str]) -> bool:
    """Whether `obj` has any of these attributes. Runs no property, which might be slow or warn."""
    own = getattr(obj, "__dict__", ())
    return any(hasattr(type(obj), name) or name in own for name in names)


def _not_a_graph_error(obj: object, advice: str) -> MecSizeError:
    return MecSizeError(f"expected a graph, not an object of type {type(obj).__name__}: {advice}")
