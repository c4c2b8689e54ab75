"""The clique tree of a chordal graph, and the test that it is chordal (Blair and Peyton, 1993).

The nodes are the maximal cliques, in the order in which a maximum cardinality search completes
them, so a parent comes before its children. Tree edge c joins clique c to its parent; its
*separator* is what the two share. Clique 0, the root, has an empty separator and no edge.

The parent of c is the first clique to hold c's separator. So edges with the same separator have the
same parent, and the cliques that hold a separator all lie below that parent. Components hang from
the root by empty separators, and the null graph has one clique, the empty one.
"""

from __future__ import annotations

from math import isqrt

import cython

from mecsize.graphs.adjacency import Adjacency
from mecsize.graphs.memory import Memory
from mecsize.graphs.search import Search
from mecsize.limits import MAX_ARCS, check_limit


class NotChordal(Exception):
    """Callers that know the user's labels turn this into an error that names a cycle."""


class CliqueTree(Memory):
    """The clique tree of the graph with these lists or, if they are sorted, of its complement.

    Here vertices are numbered in the order of the search, which keeps a clique's vertices near each
    other in memory: vertex i of the tree is vertex order[i] of the graph. Clique c has size[c]
    vertices: its separator, and range(first[c], first[c + 1]), whose `home` it is.
    """

    def __init__(self, lists: Adjacency, complement: cython.bint = False) -> None:
        i: cython.int
        self.n = lists.n
        self.count = 1
        self.order, self.home = self.ints(self.n), self.ints(self.n)
        self.first = self.ints(self.n + 2)
        self.size, self.parent = self.ints(self.n + 1), self.ints(self.n + 1)
        self.separators = Adjacency.empty(self.n + 1, _room_for_separators(lists, complement))
        inside = self.filled(self.n, -1)  # the latest clique to hold each vertex
        search = Search(lists, complement)
        for i in range(self.n):
            v: cython.int = search.best()
            if search.visited_neighbours(v) != self.size[self.count - 1]:
                _open_clique(self, search, v, inside)
            elif not _completes_clique(self, search, v, inside):
                raise NotChordal
            self.order[i], self.home[i], inside[i] = v, self.count - 1, self.count - 1
            self.size[self.count - 1] += 1
            search.visit(v)
        self.first[self.count] = self.n
        self.separators.n = self.count
        self.children = Adjacency.empty(self.count, self.count)
        self.children.group(self.count, self.parent, cython.NULL)
        self.children.start[0] = 1  # the root is not its own child
        _check_separators(self, inside)

    def member(self, c: cython.int, i: cython.int) -> cython.int:
        """The i-th vertex of clique c."""
        shared: cython.int = self.separators.count(c)
        if i < shared:
            return self.separators.items[self.separators.start[c] + i]
        return self.first[c] + i - shared

    def graph_vertices(self) -> list[int]:
        """For each vertex of the tree, its number in the graph."""
        return [v for v in self.order[: self.n]]

    def separator_lists(self) -> list[list[int]]:
        return self.separators.lists()

    def own_vertices(self) -> list[range]:
        """For each clique, its vertices outside its separator."""
        return [range(self.first[c], self.first[c + 1]) for c in range(self.count)]


@cython.cfunc
def _room_for_separators(lists: Adjacency, complement: cython.bint) -> cython.int:
    if not complement:
        return lists.total() // 2
    # `_open_clique` keeps to these bounds. Room that is not used is never touched.
    return min(isqrt(lists.total()) * lists.n, MAX_ARCS)


@cython.cfunc
def _open_clique(
    tree: CliqueTree, search: Search, v: cython.int, inside: cython.p_int
) -> cython.int:
    """Begin a clique whose separator is the visited neighbours of v."""
    i: cython.int
    lists, separator = search.lists, tree.separators.items
    c: cython.int = tree.count
    last: cython.int = tree.n - 1
    visited: cython.int = tree.n - search.left
    begin: cython.int = tree.separators.start[c]
    end: cython.int = begin
    if search.complement:
        # In a chordal graph the vertex that opens clique c misses c earlier ones or more. That
        # bounds the tree of a dense graph by its missing edges.
        if cython.cast(cython.longlong, c) * (c + 1) > lists.total():
            raise NotChordal
        check_limit("vertices in the separators of a dense graph", begin + visited, MAX_ARCS)
        for i in range(visited):
            separator[end] = i
            end += not lists.has(v, tree.order[i])
    else:
        for u in lists.items[lists.start[v] : lists.start[v + 1]]:
            separator[end] = last - search.place[u]
            end += separator[end] < visited
    latest: cython.int = 0
    for i in separator[begin:end]:
        latest = max(latest, i)
        inside[i] = c
    tree.first[c], tree.size[c], tree.parent[c] = visited, end - begin, tree.home[latest]
    tree.separators.start[c + 1] = end
    tree.count += 1
    return search.spend(end - begin)


@cython.cfunc
@cython.exceptval(check=False)
def _completes_clique(
    tree: CliqueTree, search: Search, v: cython.int, inside: cython.p_int
) -> cython.bint:
    """Is v adjacent to all of the current clique?"""
    lists = search.lists
    c: cython.int = tree.count - 1
    last: cython.int = tree.n - 1
    listed: cython.int = 0
    for u in lists.items[lists.start[v] : lists.start[v + 1]]:
        # An unvisited vertex has a place too, but no clique yet at the number that gives.
        listed += inside[last - search.place[u]] == c
    return listed == (0 if search.complement else tree.size[c])


@cython.cfunc
def _check_separators(tree: CliqueTree, inside: cython.p_int) -> cython.int:
    """Each separator must lie in the parent clique."""
    c: cython.int
    child: cython.int
    separators, children = tree.separators, tree.children
    for c in range(tree.count):
        mark: cython.int = tree.count + c  # unlike any that `inside` holds yet
        for v in separators.items[separators.start[c] : separators.start[c + 1]]:
            inside[v] = mark
        for child in children.items[children.start[c] : children.start[c + 1]]:
            for v in separators.items[separators.start[child] : separators.start[child + 1]]:
                if v < tree.first[c] and inside[v] != mark:
                    raise NotChordal
    return tree.spend(separators.total())
