"""Background knowledge closed under Meek's rules (Meek, 1995), in one pass over one extension.

The result has a directed edge wherever all extensions agree. The CPDAG already has those that
the v-structures force, so only edges inside its chain components are open. There, whether a→b is
forced depends only on directed edges into b and into vertices before b, and b's parents form a
clique.
"""

from __future__ import annotations

import cython

from mecsize.graphs.adjacency import Adjacency
from mecsize.graphs.essential import complete_dag
from mecsize.graphs.graph import Arcs, Graph
from mecsize.graphs.memory import Memory
from mecsize.graphs.orders import Order, topological_order

_FORCED = cython.declare(cython.int, 1)
_IMPLIED = cython.declare(cython.int, 2)  # forced, through a later parent by rule 2


def close_knowledge(graph: Graph, extension: Graph) -> Graph:
    """`graph` with each edge directed on which its extensions agree, given one of them."""
    cpdag: Graph | None = complete_dag(extension)
    assert cpdag is not None
    return close_parts(cpdag, cpdag.neighbours, graph.parents, topological_order(extension))


def close_parts(graph: Graph, skeleton: Adjacency, known: Adjacency, order: Order) -> Graph:
    """A closed `graph`, closed again once each vertex has its `known` parents.

    `skeleton` is that of the graph's parts. `order` directs it with no v-structure, and obeys.
    """
    b: cython.int
    i: cython.int
    v: cython.int
    arcs = Arcs(graph.parents.total() + skeleton.total())
    for v in range(graph.n):
        for u in graph.parents.items[graph.parents.start[v] : graph.parents.start[v + 1]]:
            arcs.add(u, v)
    parents = _earlier(skeleton, order)
    closure = _Closure(parents)
    for b in range(graph.n):
        if not parents.count(b):
            continue
        v = order.vertices[b]
        closure.begin(b)
        for u in known.items[known.start[v] : known.start[v + 1]]:
            closure.force(order.rank[u], _FORCED)
        closure.avoid_v_structures()
        closure.avoid_cycles()
        for i in range(parents.start[b], parents.start[b + 1]):
            arcs.add(order.vertices[parents.items[i]], v)
            if not closure.forced[i]:
                arcs.add(v, order.vertices[parents.items[i]])
    return Graph(graph.labels, arcs)


@cython.cfunc
def _earlier(skeleton: Adjacency, order: Order) -> Adjacency:
    """With the vertices numbered by rank, the sorted list of each one's earlier neighbours."""
    a: cython.int
    later = Adjacency(skeleton.n, skeleton.total() // 2)
    end: cython.int = 0
    for a in range(skeleton.n):
        skeleton.look_ahead(order.vertices + a, skeleton.n - a, order.rank)
        v: cython.int = order.vertices[a]
        for u in skeleton.items[skeleton.start[v] : skeleton.start[v + 1]]:
            later.items[end] = order.rank[u]
            end += order.rank[u] > a
        later.start[a + 1] = end
    return later.transposed(skeleton.n)


@cython.final
@cython.cclass
class _Closure(Memory):
    """Which directions are `forced`, by place in `parents`, found for one head b at a time."""

    parents: Adjacency
    forced: cython.p_int
    b: cython.int
    place: cython.p_int  # of the directed edge from each vertex into b, if it lies in b's list
    seen: cython.p_int

    def __init__(self, parents: Adjacency) -> None:
        self.parents = parents
        self.forced = self.ints(parents.total())
        self.place, self.seen = self.filled(parents.n, -1), self.filled(parents.n, -1)

    @cython.cfunc
    @cython.exceptval(check=False)
    def begin(self, b: cython.int) -> cython.void:
        i: cython.int
        self.b = b
        for i in range(self.parents.start[b], self.parents.start[b + 1]):
            self.place[self.parents.items[i]] = i

    @cython.cfunc
    @cython.exceptval(check=False)
    def is_parent(self, a: cython.int) -> cython.bint:
        return self.place[a] >= self.parents.start[self.b]

    @cython.cfunc
    @cython.exceptval(check=False)
    def force(self, a: cython.int, how: cython.int) -> cython.void:
        """Force a→b, if that is one of the open directed edges."""
        if self.is_parent(a):
            self.forced[self.place[a]] = how

    @cython.cfunc
    def avoid_v_structures(self) -> cython.int:
        """Rules 1 and 4: if c→d→b with c and b apart, each parent of b adjacent to c is forced."""
        i: cython.int
        j: cython.int
        k: cython.int
        parents = self.parents
        begin: cython.int = parents.start[self.b]
        end: cython.int = parents.start[self.b + 1]
        for k in range(begin, end):
            d: cython.int = parents.items[k]
            if parents.count(d) == k - begin:
                continue  # its parents are just the earlier ones of b
            for i in range(parents.start[d], parents.start[d + 1]):
                c: cython.int = parents.items[i]
                if self.forced[i] and not self.is_parent(c) and self.seen[c] != self.b:
                    self.seen[c] = self.b
                    for j in range(begin, end):
                        a: cython.int = parents.items[j]
                        if not self.forced[j] and parents.has(max(a, c), min(a, c)):
                            self.forced[j] = _FORCED
                    self.spend(end - begin)
            self.spend(parents.count(d))
        return self.spend(end - begin)

    @cython.cfunc
    def avoid_cycles(self) -> cython.int:
        """Rule 2: a→d→b forces a→b. An implied d adds nothing: the later parent has its edges."""
        i: cython.int
        k: cython.int
        parents = self.parents
        first_open: cython.int = parents.start[self.b]
        for k in range(parents.start[self.b + 1] - 1, parents.start[self.b], -1):
            while first_open < k and self.forced[first_open]:
                first_open += 1
            if first_open < k and self.forced[k] == _FORCED:
                d: cython.int = parents.items[k]
                for i in range(parents.start[d], parents.start[d + 1]):
                    if self.forced[i]:
                        self.force(parents.items[i], _IMPLIED)
                self.spend(parents.count(d))
        return 0
