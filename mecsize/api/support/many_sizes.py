"""`sizes` itself, compiled: on a stack of small matrices, the calls around each count cost most."""

from __future__ import annotations

import os
from collections.abc import Iterable
from typing import Any

import cython

from mecsize.api.support.compiled_size import count_reading
from mecsize.api.support.readings import reader_for
from mecsize.counting.class_size import class_size
from mecsize.errors import MecSizeError
from mecsize.graphs.coded_matrices import CODINGS
from mecsize.graphs.graph import Graph, transposed
from mecsize.interrupts import allow_interrupt
from mecsize.io.ambiguity import check_options, warn
from mecsize.io.matrices.stacks import Stack, open_stack
from mecsize.wording import counted


def count_each(graphs: Any, format: Any, catalog: Any) -> list[int]:
    counter = _Counter(catalog)
    stack = None if format == "edges" else open_stack(graphs, format)
    if stack is None:
        _require_many(graphs)
    try:
        if stack is None:
            counter.count_objects(graphs, format)
        else:
            counter.count_stack(stack)
    except MecSizeError as error:
        error.witness["position"] = position = len(counter.sizes)
        error.args = (f"graph {position:,}: {error}",)
        raise
    finally:
        counter.warn_once()
    return counter.sizes


def _require_many(graphs: Any) -> None:
    is_one = isinstance(graphs, (str, os.PathLike, Graph)) or hasattr(graphs, "edges")
    is_matrix = getattr(graphs, "ndim", 1) == 2
    if is_one or is_matrix or not isinstance(graphs, Iterable):
        raise MecSizeError(
            "expected many graphs, as an array of shape (count, n, n) or an iterable, not an "
            f"object of type {type(graphs).__name__}. For one graph, use mecsize.size"
        )


@cython.final
@cython.cclass
class _Counter:
    """The `sizes` so far, and for each warning the position of the first graph that drew it."""

    catalog: Any
    sizes: list[Any]
    warnings: dict[str, int]

    def __init__(self, catalog: Any) -> None:
        self.catalog, self.sizes, self.warnings = catalog, [], {}

    def note(self, message: Any) -> None:
        self.warnings.setdefault(str(message), len(self.sizes))

    def warn_once(self) -> None:
        each = [f"first at graph {k:,}: {text}" for text, k in self.warnings.items()]
        if each:
            more = [f"and {counted(len(each) - 3, 'other warning')}"] * (len(each) > 3)
            warn("; ".join(each[:3] + more))

    def count_objects(self, graphs: Any, format: Any) -> None:
        for graph in graphs:
            kind: Any = type(graph)
            if not isinstance(graph, os.PathLike):  # the reader of files checks the format itself
                check_options(format, ("edges", *CODINGS), None)
            reading = reader_for(kind)(graph, format, None, None)
            self.sizes.append(count_reading(reading, self.catalog, self.note))

    def count_stack(self, stack: Stack) -> None:
        """A plain matrix needs its `Reading` only to word an error, or the first warning."""
        size: Any
        coding = stack.coding
        while len(self.sizes) < stack.count:
            k: cython.Py_ssize_t = len(self.sizes)
            graph: Graph | None = stack.plain_graph(k)
            if stack.coding is not coding:  # the earlier matrices must be read in it too
                coding, self.sizes, self.warnings = stack.coding, [], {}
                continue
            size = 0 if graph is None else class_size(graph, self.catalog)
            if size and graph is not None and coding is None and not self.warnings:
                size = size if _transpose_agrees(graph, size) else 0
            self.sizes.append(size or count_reading(stack.reading(k), self.catalog, self.note))
            if k % 64 == 0:
                allow_interrupt()


@cython.cfunc
def _transpose_agrees(graph: Graph, size: Any) -> cython.bint:
    """If a graph with an undirected edge and its transpose are both CPDAGs, their sizes agree."""
    return graph.neighbours.total() > 0 or class_size(transposed(graph), None) in (0, size)
