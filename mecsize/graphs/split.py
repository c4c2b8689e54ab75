"""A set of DAGs, split into parts that are oriented independently of each other.

The parts are the components of the undirected edges. For a class they are the chain components of
its CPDAG. For the extensions of a partially directed graph they are those of its closure
under Meek's rules, and may have known directed edges inside them. Either way, a DAG of the set is
one acyclic orientation of each part without v-structures.

Chordality is not tested here: whoever builds a part's clique tree gets `NotChordal`.
"""

from __future__ import annotations

import cython

from mecsize.graphs.adjacency import Adjacency
from mecsize.graphs.components import Components
from mecsize.graphs.essential import complete_dag, directions_are_essential
from mecsize.graphs.extension import Elimination
from mecsize.graphs.graph import Arcs, Graph
from mecsize.graphs.meek import close_knowledge


class Split:
    """The `components` of a `graph`, and the `skeleton` of all the edges inside them.

    `known` lists each vertex's parents inside its own component, and is None if there are none.
    """

    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self.components = Components(graph.neighbours)
        self.skeleton = graph.neighbours
        self.known: Adjacency | None = None

    def known_in(self, c: cython.int) -> Adjacency | None:
        """The part of `known` in component c, in its own numbers. None if that part is empty."""
        if self.known is None:
            return None
        inside = self.components.restrict(c, self.known)
        return inside if inside.total() else None


def open_components(split: Split) -> list[int]:
    """The components that have an edge."""
    return [c for c in range(split.components.count) if split.components.edges[c]]


def split_class(graph: Graph) -> Split | None:
    """The class of a DAG or a CPDAG. None if its directed edges show that it is neither."""
    if graph.origin is not None:
        return _split_closed(graph)
    if graph.neighbours.total() == 0:
        cpdag = complete_dag(graph)
        return None if cpdag is None else Split(cpdag)
    split = Split(graph)
    return split if directions_are_essential(graph, split.components) else None


def split_extensions(graph: Graph) -> Split | None:
    """The extensions of any graph. None if its directed edges show that it has none."""
    if graph.origin is not None:
        return _split_closed(graph)
    split = Split(graph)
    if directions_are_essential(graph, split.components):
        return split
    extension = Elimination(graph).extension()
    return None if extension is None else _split_closed(close_knowledge(graph, extension))


@cython.cfunc
def _split_closed(graph: Graph) -> Split:
    """The extensions of a graph that has some, and is closed under Meek's rules."""
    v: cython.int
    split = Split(graph)
    parents, component = split.graph.parents, split.components.of
    arcs = Arcs(0)
    for v in range(graph.n):
        for u in parents.items[parents.start[v] : parents.start[v + 1]]:
            if component[u] == component[v]:
                arcs.add(u, v)
    if arcs.count:
        inside = Graph(graph.labels, arcs)
        split.known = inside.parents
        split.skeleton = split.skeleton.united(inside.parents).united(inside.children)
    return split
