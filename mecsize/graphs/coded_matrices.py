"""Edges as an adjacency matrix of NumPy or pandas, in the coding of each tool."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from functools import partial
from typing import Any

from mecsize.errors import MecSizeError
from mecsize.resources import require_memory

Arcs = list[Any]  # pairs of vertex indices

_CELLS = {"matrix": (1, 0, 1), "pcalg": (0, 1, 1), "causal-learn": (-1, 1, -1)}
"""M[i, j] and M[j, i] for the edge i → j, and both of them for an undirected edge."""

CODINGS = tuple(_CELLS)


def coded_matrix(n: int, directed: Arcs, undirected: Arcs, coding: str) -> Any:
    """The matrix of n vertices with these edges."""
    if coding not in CODINGS:
        raise MecSizeError(f"format must be one of {', '.join(CODINGS)}; not {coding!r}")
    matrix, (forward, backward, both) = zeros_maker(n)(), _CELLS[coding]
    for arcs, codes in (directed, (forward, backward)), (undirected, (both, both)):
        tails, heads = ([arc[end] for arc in arcs] for end in (0, 1))
        matrix[tails, heads], matrix[heads, tails] = codes
    return matrix


def zeros_maker(n: int) -> Callable[[], Any]:
    """A function that makes the matrix of n vertices with no edge, in 64-bit integers."""
    import numpy

    require_memory(8 * n * n, f"a matrix of {n:,} vertices")
    return partial(numpy.zeros, (n, n), numpy.dtype(numpy.int64))


def frame_maker(nodes: Sequence[Hashable]) -> Callable[[Any], Any]:
    """A function that labels the rows and the columns of a matrix."""
    import pandas  # type: ignore[import-untyped]

    # Unless the labels are of one plain type, pandas would convert some, such as 1 to 1.0.
    kind = None if set(map(type, nodes)) in ({str}, {int}) else object
    labels = pandas.Index(nodes, kind, tupleize_cols=False)
    return lambda matrix: pandas.DataFrame(matrix, labels.copy(), labels.copy(), copy=False)
