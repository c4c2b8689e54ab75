"""One orientation of a chordal graph that has no v-structure and obeys some known directed edges.

A vertex can be the last of such an order if it has no known child and is *simplicial*: it lies in
one maximal clique, and so in no separator. Removing such vertices, in any order, empties the graph
exactly when there is an orientation. The clique tree follows along: a clique that has shrunk to one
of its separators merges into the clique across it. The time is linear in the tree and the directed
edges.
"""

from __future__ import annotations

import cython

from mecsize.counting.cliques.tree import CliqueTree
from mecsize.graphs.adjacency import Adjacency
from mecsize.graphs.memory import Memory
from mecsize.graphs.orders import Order


def obeying_order(tree: CliqueTree, known: Adjacency) -> Order | None:
    """An order of the graph that puts each vertex after its `known` parents, if there is any."""
    i: cython.int
    v: cython.int
    order = Order(tree.n)
    cliques = _ShrinkingTree(tree)
    separators = tree.separators
    home = cliques.ints(tree.n)
    held = cliques.ints(tree.n)  # by how many separators and known children
    for i in separators.items[: separators.total()]:
        held[tree.order[i]] += 1
    for v in known.items[: known.total()]:
        held[v] += 1
    free: cython.int = tree.n  # the order fills from its end, and is also the queue
    for i in range(tree.n - 1, -1, -1):
        v = tree.order[i]
        home[v] = tree.home[i]
        if not held[v]:
            free -= 1
            order.vertices[free] = v
    for i in range(tree.n - 1, -1, -1):
        if i < free:
            return None
        v = order.vertices[i]
        order.rank[v] = i
        for u in known.items[known.start[v] : known.start[v + 1]]:
            free = _release(u, held, order.vertices, free)
        if edge := cliques.shrink(home[v]):
            for u in separators.items[separators.start[edge] : separators.start[edge + 1]]:
                free = _release(tree.order[u], held, order.vertices, free)
    order.spend(tree.n + known.total() + separators.total())
    order.complete = True
    return order


@cython.cfunc
@cython.exceptval(check=False)
def _release(
    v: cython.int, held: cython.p_int, queue: cython.p_int, free: cython.int
) -> cython.int:
    held[v] -= 1
    if held[v]:
        return free
    queue[free - 1] = v
    return free - 1


@cython.final
@cython.cclass
class _ShrinkingTree(Memory):
    """The cliques that are left. Tree edge c has the ends 2c, at clique c, and 2c + 1.

    For each clique and separator size, the ends there form a ring, of which `rings` holds one or 0.
    """

    tree: CliqueTree
    size: cython.p_int
    merged_into: cython.p_int
    rings: cython.p_int
    following: cython.p_int
    contracted: cython.p_int

    def __init__(self, tree: CliqueTree) -> None:
        c: cython.int
        self.tree = tree
        self.size, self.merged_into = self.ints(tree.count), self.ints(tree.count)
        self.rings = self.ints(tree.n + tree.separators.total() + 1)
        self.following, self.contracted = self.ints(2 * tree.count), self.ints(tree.count)
        for c in range(tree.count):
            self.size[c], self.merged_into[c] = tree.size[c], c
            if shared := tree.shared[c]:
                self.following[2 * c], self.following[2 * c + 1] = 2 * c, 2 * c + 1
                self.splice(self.ring(c, shared), 2 * c)
                self.splice(self.ring(tree.parent[c], shared), 2 * c + 1)

    @cython.cfunc
    @cython.exceptval(check=False)
    def ring(self, c: cython.int, size: cython.int) -> cython.p_int:
        return self.rings + (self.tree.first[c] + self.tree.separators.start[c] + size)

    @cython.cfunc
    @cython.exceptval(check=False)
    def splice(self, ring: cython.p_int, end: cython.int) -> cython.void:
        """Add to `ring` the ring that has this `end`."""
        following = self.following
        if ring[0] and end:
            following[ring[0]], following[end] = following[end], following[ring[0]]
        elif end:
            ring[0] = end

    @cython.cfunc
    @cython.exceptval(check=False)
    def survivor(self, c: cython.int) -> cython.int:
        while self.merged_into[c] != c:
            self.merged_into[c] = self.merged_into[self.merged_into[c]]
            c = self.merged_into[c]
        return c

    @cython.cfunc
    @cython.exceptval(check=False)
    def shrink(self, c: cython.int) -> cython.int:
        """Take a simplicial vertex from clique c. Return the tree edge that goes with it, or 0."""
        size: cython.int
        c = self.survivor(c)
        self.size[c] -= 1
        ring = self.ring(c, self.size[c])
        while ring[0]:
            end: cython.int = self.following[ring[0]]
            self.following[ring[0]] = self.following[end]
            if end == ring[0]:
                ring[0] = 0
            edge: cython.int = end // 2
            if not self.contracted[edge]:
                self.contracted[edge] = True
                across = self.survivor(edge if end % 2 else self.tree.parent[edge])
                self.merged_into[c] = across
                for size in range(1, self.size[c] + 1):
                    self.splice(self.ring(across, size), self.ring(c, size)[0])
                return edge
        return 0
