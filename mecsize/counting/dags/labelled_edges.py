"""An order of the vertices, written out as a DAG in the user's labels."""

from __future__ import annotations

import cython

from mecsize.graphs.graph import Graph, Pair
from mecsize.graphs.memory import Memory


class ArcWriter(Memory):
    """Builds both directions of each undirected edge once, so that a DAG only has to choose."""

    def __init__(self, graph: Graph) -> None:
        v: cython.int
        neighbours = graph.neighbours
        labels = graph.nodes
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

    def write(self, countdown: cython.p_int) -> list[Pair]:
        """The directed edges, then each undirected one from its end with the higher `countdown`."""
        i: cython.int
        ends = self.ends
        arcs = self.fixed.copy()
        for i in range(0, 2 * self.count, 2):
            arcs.append(self.choices[i + (countdown[ends[i]] < countdown[ends[i + 1]])])
        self.spend(len(arcs) + 1)
        return arcs
