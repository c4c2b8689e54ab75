"""The edge directions that background knowledge requires in one graph.

All DAGs of a class have the same skeleton. So forbidding a→b requires b→a if the two are adjacent,
and has no effect otherwise. Statements about sets of vertices are therefore applied along the
graph's edges, and never expanded into pairs. Vertices are indices, which the caller has checked.
"""

from __future__ import annotations

import cython

from mecsize.graphs.adjacency import Adjacency
from mecsize.graphs.graph import Arcs, Graph
from mecsize.graphs.memory import Memory


@cython.final
@cython.cclass
class RequiredEdges(Memory):
    """The directions required of a graph's undirected edges, perhaps both for one edge."""

    graph: Graph
    required: Arcs
    first_impossible: tuple[int, int] | None
    marks: cython.p_int  # a set of vertices: those that have the latest `mark`
    mark: cython.int

    def __init__(self, graph: Graph) -> None:
        self.graph, self.required, self.first_impossible = graph, Arcs(0), None
        self.marks = self.ints(graph.n)

    def impossible(self) -> tuple[int, int] | None:
        """Return a required edge that the graph has reversed or lacks, if there is one."""
        return self.first_impossible

    def has_directed_edge(self, a: cython.int, b: cython.int) -> bool:
        """Whether the graph itself has a→b."""
        return self.graph.children.has(a, b)

    def directed(self) -> list[tuple[int, int]]:
        return [
            (self.required.tails[i], self.required.heads[i]) for i in range(self.required.count)
        ]

    def parents(self, known: Adjacency | None) -> Adjacency:
        """Return each vertex's required and `known` parents, unsorted and with repeats."""
        lists = Adjacency(self.graph.n, self.required.count)
        lists.group(self.required.count, self.required.heads, self.required.tails)
        return lists if known is None else lists.united(known)

    def require(self, tails: list[int], heads: list[int]) -> None:
        """Require each edge from tails[i] to heads[i]."""
        for a, b in zip(tails, heads, strict=True):
            self.require_edge(a, b)

    def forbid(self, tails: list[int], heads: list[int]) -> None:
        """Forbid each such edge."""
        for a, b in zip(tails, heads, strict=True):
            if self.adjacent(a, b):
                self.require_edge(b, a)

    def join(self, tails: list[int], heads: list[int]) -> None:
        """Require each such edge or its reverse."""
        for a, b in zip(tails, heads, strict=True):
            if not self.adjacent(a, b):
                self.require_edge(a, b)

    def allow_only(self, tails: list[int], heads: list[int]) -> None:
        """Forbid every directed edge but these."""
        a: cython.int
        allowed: list[list[int]] = [[] for _ in range(self.graph.n)]
        for tail, head in zip(tails, heads, strict=True):
            allowed[tail].append(head)
        for a in range(self.graph.n):
            self.set_marks(allowed[a])
            self.forbid_from(a, False)

    def require_all(self, tails: list[int], heads: list[int]) -> None:
        """Require an edge from each of the tails to each of the heads."""
        for a in tails:
            for b in heads if self.first_impossible is None else ():
                if a != b:
                    self.require_edge(a, b)

    def forbid_all(self, tails: list[int], heads: list[int]) -> None:
        """Forbid every edge from one of the tails to one of the heads."""
        self.set_marks(heads)
        for a in tails:
            self.forbid_from(a, True)

    def order(self, tiers: list[tuple[int, int, list[int]]]) -> int | None:
        """Apply tiers, each given as its number, the last tier it may point to, and its vertices.

        Returns a vertex that is in two tiers, if there is one.
        """
        a: cython.int
        number: cython.int
        highest: cython.int
        lists: Adjacency
        scratch = Memory()
        tier, reach = scratch.filled(self.graph.n, -1), scratch.ints(self.graph.n)
        for number, highest, vertices in tiers:
            for a in vertices:
                if tier[a] >= 0 and tier[a] != number:
                    return a
                reach[a] = highest if tier[a] < 0 else min(highest, reach[a])
                tier[a] = number
        for lists in self.graph.neighbours, self.graph.children:
            for a in range(self.graph.n):
                if tier[a] < 0:
                    continue
                for b in lists.items[lists.start[a] : lists.start[a + 1]]:
                    if 0 <= tier[b] < tier[a] or tier[b] > reach[a]:
                        self.reverse(lists, a, b)
            self.spend(lists.total())
        return None

    def cut(self, target: list[int], given: Graph) -> tuple[int, int] | None:
        """Direct each undirected edge with exactly one end in `target` as in the `given` graph.

        Returns such an edge that is not directed there, if there is one.
        """
        a: cython.int
        neighbours = self.graph.neighbours
        self.set_marks(target)
        undirected = None
        for a in target:
            for b in neighbours.items[neighbours.start[a] : neighbours.start[a + 1]]:
                if self.marks[b] == self.mark:
                    continue
                if given.children.has(a, b):
                    self.required.add(a, b)
                elif given.parents.has(a, b):
                    self.required.add(b, a)
                elif undirected is None:
                    undirected = a, b
            self.spend(neighbours.count(a))
        return undirected

    @cython.cfunc
    @cython.exceptval(check=False)
    def adjacent(self, a: cython.int, b: cython.int) -> cython.bint:
        graph = self.graph
        return graph.neighbours.has(a, b) or graph.children.has(a, b) or graph.parents.has(a, b)

    @cython.cfunc
    def require_edge(self, a: cython.int, b: cython.int) -> cython.int:
        if self.graph.neighbours.has(a, b):
            self.required.add(a, b)
        elif self.first_impossible is None and not self.graph.children.has(a, b):
            self.first_impossible = a, b
        return self.spend(8)

    @cython.cfunc
    def reverse(self, lists: Adjacency, a: cython.int, b: cython.int) -> cython.int:
        """Require b→a, where b is in the list of a's neighbours or of its children."""
        return (
            self.required.add(b, a) if lists is self.graph.neighbours else self.require_edge(b, a)
        )

    @cython.cfunc
    def set_marks(self, vertices: list[int]) -> cython.int:
        v: cython.int
        self.mark += 1
        for v in vertices:
            self.marks[v] = self.mark
        return self.spend(len(vertices))

    @cython.cfunc
    def forbid_from(self, a: cython.int, marked: cython.bint) -> cython.int:
        """Forbid the edges from a to the marked vertices, or to all others."""
        lists: Adjacency
        for lists in self.graph.neighbours, self.graph.children:
            for b in lists.items[lists.start[a] : lists.start[a + 1]]:
                if (self.marks[b] == self.mark) == marked:
                    self.reverse(lists, a, b)
            self.spend(1 + lists.count(a))
        return 0
