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
    vertices: the shared[c] of its separator, and range(first[c], first[c + 1]), whose `home` it is.
    """

    def __init__(self, lists: Adjacency, complement: cython.bint = False) -> None:
        i: cython.int
        self.n = lists.n
        self.count = 1
        self.largest = 0  # of the sizes
        self.order, self.home = self.unset(self.n), self.ints(self.n)
        self.first = self.ints(self.n + 2)
        self.size, self.parent = self.ints(self.n + 1), self.ints(self.n + 1)
        self.shared = self.ints(self.n + 1)
        self.separators = Adjacency.empty(self.n + 1, _room_for_separators(lists, complement))
        inside = self.unset(self.n)  # the latest clique to hold each visited vertex
        search = Search(lists, complement)
        for i in range(self.n):
            v: cython.int = search.best()
            shared: cython.int = search.visited_neighbours(v)
            search.visit(v)
            if shared != self.size[self.count - 1]:
                _open_clique(self, search, i, inside)
            elif not _completes_clique(self, search, inside):
                raise NotChordal
            self.order[i], self.home[i], inside[i] = v, self.count - 1, self.count - 1
            self.size[self.count - 1] += 1
            self.largest = max(self.largest, shared + 1)
        self.first[self.count] = self.n
        self.separators.n = self.count
        self.children = Adjacency.empty(self.count, self.count)
        self.children.group(self.count, self.parent, cython.NULL)
        self.children.start[0] = 1  # the root is not its own child
        _check_separators(self, inside)

    def member(self, c: cython.int, i: cython.int) -> cython.int:
        """The i-th vertex of clique c."""
        if i < self.shared[c]:
            return self.separators.items[self.separators.start[c] + i]
        return self.first[c] + i - self.shared[c]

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
    tree: CliqueTree, search: Search, visited: cython.int, inside: cython.p_int
) -> cython.int:
    """Begin a clique whose separator is the neighbours of the latest vertex among the `visited`."""
    i: cython.int
    c: cython.int = tree.count
    begin: cython.int = tree.separators.start[c]
    separator, members = tree.separators.items + begin, search.earlier
    shared: cython.int = search.met
    if search.complement:
        # In a chordal graph the vertex that opens clique c misses c earlier ones or more. That
        # bounds the tree of a dense graph by its missing edges.
        if cython.cast(cython.longlong, c) * (c + 1) > search.lists.total():
            raise NotChordal
        check_limit("vertices in the separators of a dense graph", begin + visited, MAX_ARCS)
        for i in search.earlier[: search.met]:
            inside[i] = -c
        members, shared = separator, 0
        for i in range(visited):
            members[shared] = i
            shared += inside[i] != -c
        search.spend(visited)
    latest: cython.int = 0
    for i in range(shared):
        u: cython.int = members[i]
        separator[i], inside[u], latest = u, c, max(latest, u)
    tree.first[c], tree.parent[c] = visited, tree.home[latest]
    tree.size[c], tree.shared[c], tree.separators.start[c + 1] = shared, shared, begin + shared
    tree.count += 1
    return 0


@cython.cfunc
@cython.exceptval(check=False)
def _completes_clique(tree: CliqueTree, search: Search, inside: cython.p_int) -> cython.bint:
    """Is the latest vertex adjacent to all of the current clique?"""
    c: cython.int = tree.count - 1
    listed: cython.int = 0
    for i in search.earlier[: search.met]:
        listed += inside[i] == c
    return listed == (0 if search.complement else tree.size[c])


@cython.cfunc
def _check_separators(tree: CliqueTree, inside: cython.p_int) -> cython.int:
    """Each separator must lie in the parent clique."""
    c: cython.int
    child: cython.int
    start, items, children = tree.separators.start, tree.separators.items, tree.children
    stray: cython.bint = False
    for c in range(tree.count):
        if children.start[c] == children.start[c + 1]:
            continue
        mark: cython.int = tree.count + c  # unlike any that `inside` holds yet
        first: cython.int = tree.first[c]
        for v in items[start[c] : start[c + 1]]:
            inside[v] = mark
        for child in children.items[children.start[c] : children.start[c + 1]]:
            for v in items[start[child] : start[child + 1]]:
                stray |= (v < first) & (inside[v] != mark)
    if stray:
        raise NotChordal
    return tree.spend(start[tree.count])
