"""Induced subgraphs of one undirected graph, which is all that the paper's recursion meets.

A vertex is dominating in K if it is adjacent to all the others, and the core of K is K without its
dominating vertices (section 3.1).
"""

from __future__ import annotations

import cython

from mecsize.graphs.adjacency import Adjacency
from mecsize.graphs.components import Components
from mecsize.graphs.memory import Memory

Vertices = tuple[int, ...]
"""The name of a subgraph: its vertices in the whole graph, in increasing order."""


class Subgraph:
    """A subgraph with `p` vertices and `edges` edges. Its own vertex v is `vertices[v]`."""

    def __init__(self, vertices: Vertices, neighbours: Adjacency) -> None:
        self.vertices = vertices
        self.neighbours = neighbours
        self.p = neighbours.n
        self.edges = neighbours.total() // 2

    def core(self) -> Vertices:
        return self.without_degree(self.p - 1)

    def without_degree(self, degree: cython.int) -> Vertices:
        return tuple(
            [self.vertices[v] for v in range(self.p) if self.neighbours.count(v) != degree]
        )

    def neighbourhood(self, v: cython.int) -> Vertices:
        """K_{N_v}."""
        if not 0 <= v < self.p:
            raise IndexError("no such vertex")
        lists = self.neighbours
        return tuple([self.vertices[u] for u in lists.items[lists.start[v] : lists.start[v + 1]]])

    def components(self, least: cython.int = 1) -> list[Vertices]:
        """The connected components with at least `least` vertices."""
        members = Components(self.neighbours).members
        return [
            tuple(
                [self.vertices[v] for v in members.items[members.start[c] : members.start[c + 1]]]
            )
            for c in range(members.n)
            if members.count(c) >= least
        ]

    def complement(self) -> list[list[int]]:
        """The adjacency lists of the complement, with each edge at one end only."""
        return [[u for u in range(v) if not self.neighbours.has(v, u)] for v in range(self.p)]


class Subgraphs(Memory):
    """The subgraphs of the graph with these `neighbours`, by name."""

    def __init__(self, neighbours: Adjacency) -> None:
        self.neighbours = neighbours
        self.chosen = self.ints(neighbours.n)
        self.position = self.filled(neighbours.n, -1)

    def induced(self, vertices: Vertices) -> Subgraph:
        v: cython.int
        p: cython.int = 0
        for v in vertices:
            if not (self.chosen[p - 1] if p else -1) < v < self.neighbours.n:
                raise IndexError("not the name of a subgraph")
            self.chosen[p] = v
            p += 1
        for v in range(p):
            self.position[self.chosen[v]] = v
        try:
            neighbours = self.neighbours.restricted(p, self.chosen, self.position)
        finally:
            for v in self.chosen[:p]:
                self.position[v] = -1
        self.spend(p + neighbours.total())
        return Subgraph(vertices, neighbours)
