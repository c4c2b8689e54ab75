"""An array of shape (count, n, n), whose adjacency matrices all have one coding.

Unless the coding is named, the first matrix with a cell of -1 decides it. If that holds
causal-learn's endpoints, they all do, also one whose only edges are bidirected and so have just 1s.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import cython

from mecsize.graphs.coded_matrices import CODINGS
from mecsize.graphs.graph import Graph, transposed
from mecsize.io.ambiguity import Reading, check_options
from mecsize.io.matrices.array_buffers import stacked_entries, stacked_numbers
from mecsize.io.matrices.codings import Matrix
from mecsize.io.matrices.entries import Entries


def open_stack(array: Any, coding: Any) -> Stack | None:
    """None unless `array` is a NumPy array of numbers with that shape."""
    numbers = stacked_numbers(array) if type(array).__name__ in ("ndarray", "memmap") else None
    if numbers is None or array.shape[1] != array.shape[2]:
        return None
    check_options(coding, CODINGS, None)
    return Stack(numbers, array.shape, coding)


class Stack:
    """The `count` matrices of an array. Unless their `coding` is named, reading one may set it."""

    def __init__(self, numbers: Any, shape: Any, coding: Any) -> None:
        self.numbers, self.coding = numbers, coding
        self.count, self.names = shape[0], range(shape[1])
        self.scratch = Entries(shape[1])
        self.is_settled = coding is not None

    def entries(self, k: cython.Py_ssize_t) -> Entries:
        """Those of matrix k, until the next call."""
        entries = stacked_entries(self.numbers, k, self.scratch.emptied())
        if not self.is_settled and not entries.is_binary() and -1 in entries.values:
            self.is_settled = True
            if Matrix(self.names, entries).endpoint_kinds():
                self.coding = "causal-learn"
        return entries

    def plain_graph(self, k: cython.Py_ssize_t) -> Graph | None:
        """The graph of a matrix of 0s and 1s, or None if its cells need to be decoded."""
        entries = self.entries(k)
        if not entries.is_binary() or (self.coding is not None and self.coding == "causal-learn"):
            return None
        graph = entries.graph(self.names)
        return transposed(graph) if self.coding is not None and self.coding == "pcalg" else graph

    def reading(self, k: cython.Py_ssize_t) -> Reading:
        entries = stacked_entries(self.numbers, k, Entries(self.scratch.n))  # a reading keeps them
        return Matrix(self.names, entries).reading(self.coding)

    def readings(self) -> Iterator[Reading]:
        """Each matrix, with its position from 1 in place of a line."""
        for k in range(self.count):
            if not self.is_settled:
                self.entries(k)
        return (self.reading(k)._replace(line=k + 1) for k in range(self.count))
