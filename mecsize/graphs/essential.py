"""CPDAGs (essential graphs): making one from a DAG, and recognising one.

The CPDAG of a class has a directed edge where all its DAGs agree, and an undirected edge
elsewhere. A graph is essential exactly when it is a chain graph, its chain components are chordal,
it has no induced a→b−c, and each directed edge is strongly protected (Andersson, Madigan and
Perlman, 1997).
"""

from __future__ import annotations

import cython

from mecsize.graphs.adjacency import Adjacency
from mecsize.graphs.components import Components
from mecsize.graphs.graph import Arcs, Graph
from mecsize.graphs.memory import Memory
from mecsize.graphs.orders import Order, topological_order


def complete_dag(dag: Graph) -> Graph | None:
    """The CPDAG of a DAG (Chickering, 1995), or None if its directed edges form a cycle."""
    i: cython.int
    y: cython.int
    x: cython.int
    order: Order = topological_order(dag)
    if not order.complete:
        return None
    parents = dag.parents
    scratch = Memory()
    latest = scratch.ints(dag.n)
    compelled = scratch.filled(parents.total(), True)  # for each edge, by its place in `parents`
    compelled_count = scratch.ints(dag.n)

    # Every directed edge into y is compelled if its latest parent x is part of a v-structure there.
    for y in range(dag.n):
        for i in range(parents.start[y], parents.start[y + 1] if parents.large else 0):
            parents.look_ahead(parents.items + i, parents.total() - i, order.rank)
        x = latest[y] = order.latest_parent(dag, y)
        for w in parents.items[parents.start[y] : parents.start[y + 1]]:
            if w != x and not parents.has(x, w):
                compelled_count[y] = parents.count(y)
                break
        scratch.spend(parents.count(y))

    # So too if a compelled w→x has w apart from y. Otherwise w→y is compelled just when w→x is.
    for y in order.vertices[: dag.n]:
        if compelled_count[y] == parents.count(y):
            continue
        x = latest[y]
        for i in range(parents.start[y], parents.start[y + 1]):
            compelled[i] = parents.items[i] != x and compelled[parents.find(x, parents.items[i])]
            compelled_count[y] += compelled[i]
        if compelled_count[y] < compelled_count[x]:
            compelled_count[y] = parents.count(y)
            for i in range(parents.start[y], parents.start[y + 1]):
                compelled[i] = True
        scratch.spend(parents.count(y))

    arcs = Arcs(2 * parents.total())
    for y in range(dag.n):
        for i in range(parents.start[y], parents.start[y + 1]):
            arcs.add(parents.items[i], y)
            if not compelled[i]:
                arcs.add(y, parents.items[i])
    return Graph(dag.labels, arcs)


def directions_are_essential(graph: Graph, components: Components) -> cython.bint:
    """Is the graph essential, provided that its chain components are chordal?

    That test is left to the clique tree, whose search it shares.
    """
    c: cython.int
    if graph.parents.total() == 0:
        return True
    # Given equal parents, a partially directed cycle shortens to a directed one.
    order: Order = topological_order(graph)
    if not order.complete:
        return False
    members = components.members
    for c in range(components.count):
        first: cython.int = members.items[members.start[c]]
        for v in members.items[members.start[c] + 1 : members.start[c + 1]]:
            if not _same_list(graph.parents, first, v):
                return False
    for c in range(components.count):
        if _can_merge_upward(graph, components, order, members.items[members.start[c]]):
            return False
    return True


@cython.cfunc
@cython.exceptval(check=False)
def _same_list(lists: Adjacency, u: cython.int, v: cython.int) -> cython.bint:
    i: cython.int
    if lists.count(u) != lists.count(v):
        return False
    for i in range(lists.count(u)):
        if lists.items[lists.start[u] + i] != lists.items[lists.start[v] + i]:
            return False
    return True


@cython.cfunc
def _can_merge_upward(
    graph: Graph, components: Components, order: Order, v: cython.int
) -> cython.bint:
    """Could the directed edges from some upper component into that of v all be undirected instead?

    They could when v's parents in the upper component form a clique, and its other parents are just
    those of the upper component. All directed edges are strongly protected exactly when no such
    merging is possible (Studený, 2004), and only the component of v's latest parent can qualify.
    """
    parents = graph.parents
    if parents.start[v] == parents.start[v + 1]:
        return False
    x: cython.int = order.latest_parent(graph, v)
    upper: cython.int = components.of[x]
    outside: cython.int = 0
    for u in parents.items[parents.start[v] : parents.start[v + 1]]:
        if components.of[u] != upper:
            if not parents.has(x, u):
                return False
            outside += 1
    if outside != parents.count(x):
        return False
    for u in parents.items[parents.start[v] : parents.start[v + 1]]:
        if components.of[u] == upper:
            for w in parents.items[parents.start[v] : parents.start[v + 1]]:
                if w < u and components.of[w] == upper and not graph.neighbours.has(u, w):
                    return False
            order.spend(parents.count(v))
    return True
