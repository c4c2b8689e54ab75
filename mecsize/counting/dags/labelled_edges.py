"""An order of the vertices, written out as a DAG: pairs of the user's labels, or a matrix."""

from __future__ import annotations

from typing import Any

import cython
from cython.cimports.cpython.buffer import PyBUF_CONTIG, PyBuffer_Release, PyObject_GetBuffer

from mecsize.graphs.coded_matrices import zeros_maker
from mecsize.graphs.graph import Graph, Pair
from mecsize.graphs.memory import Memory


class ArcWriter(Memory):
    """Builds both directions of each undirected edge once, so that a DAG only has to choose."""

    def __init__(self, graph: Graph, as_matrix: cython.bint) -> None:
        v: cython.int
        neighbours = graph.neighbours
        labels = graph.nodes
        self.graph, self.zeros = graph, zeros_maker(graph.n) if as_matrix else None
        self.fixed = graph.directed_edges
        self.choices: list[Pair] = []
        self.ends = self.ints(neighbours.total())
        self.count = 0
        for v in range(graph.n):
            for u in neighbours.items[neighbours.start[v] : neighbours.start[v + 1]]:
                if v < u:
                    self.ends[2 * self.count], self.ends[2 * self.count + 1] = v, u
                    self.choices += (labels[v], labels[u]), (labels[u], labels[v])
                    self.count += 1

    def write(self, countdown: cython.p_int) -> Any:
        """The directed edges, then each undirected one from its end with the higher `countdown`."""
        i: cython.int
        if self.zeros is not None:
            return self.write_matrix(countdown)
        ends = self.ends
        arcs = self.fixed.copy()
        for i in range(0, 2 * self.count, 2):
            arcs.append(self.choices[i + (countdown[ends[i]] < countdown[ends[i + 1]])])
        self.spend(len(arcs) + 1)
        return arcs

    def write_matrix(self, countdown: cython.p_int) -> Any:
        v: cython.int
        view = cython.declare(cython.Py_buffer)
        children, neighbours = self.graph.children, self.graph.neighbours
        matrix = self.zeros()  # type: ignore[misc]
        PyObject_GetBuffer(matrix, cython.address(view), PyBUF_CONTIG)
        row = cython.cast(cython.p_longlong, view.buf)
        for v in range(self.graph.n):
            for u in children.items[children.start[v] : children.start[v + 1]]:
                row[u] = 1
            for u in neighbours.items[neighbours.start[v] : neighbours.start[v + 1]]:
                row[u] = countdown[u] < countdown[v]
            row += self.graph.n
        PyBuffer_Release(cython.address(view))
        self.spend(self.graph.n + children.total() + neighbours.total() + 1)
        return matrix
