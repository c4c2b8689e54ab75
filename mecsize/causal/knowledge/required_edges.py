"""The arrows that background knowledge calls for in one graph.

All DAGs of a class have one skeleton, so to forbid a→b is to call for b→a if the two are adjacent,
and says nothing otherwise. Statements about sets are therefore applied along the graph's edges, and
never expanded into their pairs. Vertices come as indices, which the caller has found in the graph.
"""

from __future__ import annotations

import cython

from mecsize.graphs.adjacency import Adjacency
from mecsize.graphs.graph import Arcs, Graph
from mecsize.graphs.memory import Memory


@cython.final
@cython.cclass
class Demands(Memory):
    """The directions wanted for the undirected edges of a graph, perhaps both for one edge."""

    graph: Graph
    wanted: Arcs
    refused: tuple[int, int] | None
    marks: cython.p_int  # a set of vertices: those that have the latest `mark`
    mark: cython.int

    def __init__(self, graph: Graph) -> None:
        self.graph, self.wanted, self.refused = graph, Arcs(0), None
        self.marks = self.ints(graph.n)

    def impossible(self) -> tuple[int, int] | None:
        """An arrow that was called for, though the graph has its reverse or no such edge."""
        return self.refused

    def has_arrow(self, a: cython.int, b: cython.int) -> bool:
        """Whether the graph itself has a→b."""
        return self.graph.children.has(a, b)

    def arrows(self) -> list[tuple[int, int]]:
        return [(self.wanted.tails[i], self.wanted.heads[i]) for i in range(self.wanted.count)]

    def parents(self, known: Adjacency | None) -> Adjacency:
        """The tails of the arrows into each vertex and its `known` ones, unsorted, with repeats."""
        lists = Adjacency(self.graph.n, self.wanted.count)
        lists.group(self.wanted.count, self.wanted.heads, self.wanted.tails)
        return lists if known is None else lists.united(known)

    def require(self, tails: list[int], heads: list[int]) -> None:
        """Each arrow from tails[i] to heads[i] is present."""
        for a, b in zip(tails, heads, strict=True):
            self.want(a, b)

    def forbid(self, tails: list[int], heads: list[int]) -> None:
        """Each is absent."""
        for a, b in zip(tails, heads, strict=True):
            if self.adjacent(a, b):
                self.want(b, a)

    def join(self, tails: list[int], heads: list[int]) -> None:
        """Each is present, or else its reverse."""
        for a, b in zip(tails, heads, strict=True):
            if not self.adjacent(a, b):
                self.want(a, b)

    def allow_only(self, tails: list[int], heads: list[int]) -> None:
        """Every other arrow is absent."""
        a: cython.int
        allowed: list[list[int]] = [[] for _ in range(self.graph.n)]
        for tail, head in zip(tails, heads, strict=True):
            allowed[tail].append(head)
        for a in range(self.graph.n):
            self.set_marks(allowed[a])
            self.forbid_from(a, False)

    def require_all(self, tails: list[int], heads: list[int]) -> None:
        """Every arrow from one of the `tails` to another vertex among the `heads` is present."""
        for a in tails:
            for b in heads if self.refused is None else ():
                if a != b:
                    self.want(a, b)

    def forbid_all(self, tails: list[int], heads: list[int]) -> None:
        """Every such arrow is absent."""
        self.set_marks(heads)
        for a in tails:
            self.forbid_from(a, True)

    def order(self, tiers: list[tuple[int, int, list[int]]]) -> int | None:
        """Each tier is its number, the highest that its arrows may reach, and its vertices.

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
        """Each undirected edge with one end in `target` is directed as it is in the `given` graph.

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
                    self.wanted.add(a, b)
                elif given.parents.has(a, b):
                    self.wanted.add(b, a)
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
    def want(self, a: cython.int, b: cython.int) -> cython.int:
        if self.graph.neighbours.has(a, b):
            self.wanted.add(a, b)
        elif self.refused is None and not self.graph.children.has(a, b):
            self.refused = a, b
        return self.spend(8)

    @cython.cfunc
    def reverse(self, lists: Adjacency, a: cython.int, b: cython.int) -> cython.int:
        """Call for b→a, where b is in the list of a's neighbours or of its children."""
        return self.wanted.add(b, a) if lists is self.graph.neighbours else self.want(b, a)

    @cython.cfunc
    def set_marks(self, vertices: list[int]) -> cython.int:
        v: cython.int
        self.mark += 1
        for v in vertices:
            self.marks[v] = self.mark
        return self.spend(len(vertices))

    @cython.cfunc
    def forbid_from(self, a: cython.int, marked: cython.bint) -> cython.int:
        """Forbid the arrows from a to the marked vertices, or to all others."""
        lists: Adjacency
        for lists in self.graph.neighbours, self.graph.children:
            for b in lists.items[lists.start[a] : lists.start[a + 1]]:
                if (self.marks[b] == self.mark) == marked:
                    self.reverse(lists, a, b)
            self.spend(1 + lists.count(a))
        return 0
