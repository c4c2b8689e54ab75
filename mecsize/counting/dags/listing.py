"""Every DAG of a class once, with linear delay (Wienöbst, Luttermann, Bannach, Liśkiewicz, 2023).

The DAGs are those that maximum cardinality searches induce. At each step, the *best* vertices are
those with the most visited neighbours. Two of them lead to the same DAGs if no path of best
vertices joins them, and to disjoint sets of DAGs otherwise. So the search branches over one
connected group. In an MPDAG, only the vertices whose parents are all visited take part.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import cython

from mecsize.counting.cliques.tree import CliqueTree
from mecsize.counting.dags.labelled_edges import ArcWriter
from mecsize.graphs.adjacency import Adjacency
from mecsize.graphs.memory import Memory
from mecsize.graphs.search import Search
from mecsize.graphs.split import Split


def list_dags(split: Split, as_matrix: bool = False) -> Iterator[Any]:
    """Raises `NotChordal` at once, and yields lazily."""
    CliqueTree(split.skeleton)
    return _dags(_Branches(split), ArcWriter(split.graph, as_matrix))


def _dags(branches: _Branches, writer: ArcWriter) -> Iterator[Any]:
    while True:
        branches.descend()
        yield writer.write(branches.search.place)
        if not branches.backtrack():
            return


@cython.final
@cython.cclass
class _Branches(Memory):
    """A maximum cardinality search, and for each step the vertices still to be tried there."""

    search: Search
    known: Adjacency
    untried: list[list[int] | None]  # None until the search first backs up to that step
    found: cython.p_int
    is_found: cython.p_int

    def __init__(self, split: Split) -> None:
        n: cython.int = split.skeleton.n
        self.search = Search(split.skeleton, False)
        self.known = Adjacency(n, 0) if split.known is None else split.known
        self.untried = [None] * (n + 1)
        self.found, self.is_found = self.ints(n), self.ints(n)

    @cython.cfunc
    def descend(self) -> cython.int:
        """Finish the search in any way that obeys the directed edges."""
        while self.search.left:
            v: cython.int = self.search.best()
            # An unvisited parent has every visited neighbour that its child has: it is best too.
            while (parent := self.unvisited_parent(v)) >= 0:
                v = parent
            self.search.visit(v)
        return 0

    @cython.cfunc
    def backtrack(self) -> cython.bint:
        """Back up to the latest step with a choice left and take it. False if there is none."""
        search = self.search
        while search.left < search.lists.n:
            v: cython.int = search.undo()
            untried = self.untried[search.left]
            if untried is None:
                untried = self.alternatives(v)
            if untried:
                self.untried[search.left] = untried
                search.visit(untried.pop())
                return True
            self.untried[search.left] = None
        return False

    @cython.cfunc
    def alternatives(self, v: cython.int) -> list[int]:
        """The other vertices that may go next and that v reaches through such vertices."""
        search, lists = self.search, self.search.lists
        self.found[0], self.is_found[v] = v, True
        count: cython.int = 1
        done: cython.int = 0
        best: cython.int = search.first_best()
        while done < count < search.left - best:
            w: cython.int = self.found[done]
            done += 1
            for u in lists.items[lists.start[w] : lists.start[w + 1]]:
                if self.is_found[u] or not best <= search.place[u] < search.left:
                    continue
                if self.unvisited_parent(u) < 0:
                    self.found[count], self.is_found[u] = u, True
                    count += 1
        for u in self.found[:count]:
            self.is_found[u] = False
        return [u for u in self.found[1:count]]

    @cython.cfunc
    @cython.exceptval(check=False)
    def unvisited_parent(self, v: cython.int) -> cython.int:
        for u in self.known.items[self.known.start[v] : self.known.start[v + 1]]:
            if self.search.place[u] < self.search.left:
                return u
        return -1
