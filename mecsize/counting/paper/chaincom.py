"""ChainCom (appendix A): the chain components of a rooted essential graph.

The v-rooted essential graph U^(v) of a connected chordal graph U directs the edges on which all
DAGs with the root v agree. The paper's sets A and T are successive layers by distance from v.
Edges between layers point away from v, and inside a layer they follow from one rule.
"""

from __future__ import annotations

import cython

from mecsize.counting.paper.subgraphs import Subgraph, Vertices
from mecsize.graphs.adjacency import Adjacency
from mecsize.graphs.graph import Arcs
from mecsize.graphs.memory import Memory


def chain_com(U: Subgraph, v: cython.int) -> list[Vertices]:
    """The chain components of U^(v) that have an edge and lie beyond the neighbours of v.

    The first layer is left out: it is U_{N_v}, and always stays undirected.
    """
    if not 0 <= v < U.p:
        raise IndexError("no such vertex")
    memory = Memory()
    layer = memory.filled(U.p, -1)
    directed = memory.ints(U.neighbours.total())  # for each arc, as U.neighbours lists them
    oriented = _orient_between_layers(U.neighbours, v, layer)
    _orient_inside_layers(U.neighbours, layer, oriented, directed)
    return Subgraph(U.vertices, _undirected(U.neighbours, layer, directed)).components(2)


@cython.cfunc
def _orient_between_layers(U: Adjacency, v: cython.int, layer: cython.p_int) -> Arcs:
    """Fill `layer` by a search from v, and give the edges c → t beyond the first layer."""
    oriented = Arcs(U.total() // 2)
    queue = oriented.ints(U.n)
    queue[0], layer[v] = v, 0
    head: cython.int = 0
    tail: cython.int = 1
    while head < tail:
        c: cython.int = queue[head]
        head += 1
        for t in U.items[U.start[c] : U.start[c + 1]]:
            if layer[t] < 0:
                queue[tail], layer[t] = t, layer[c] + 1
                tail += 1
            if c != v and layer[t] > layer[c]:
                oriented.add(c, t)
    return oriented


@cython.cfunc
def _orient_inside_layers(
    U: Adjacency, layer: cython.p_int, oriented: Arcs, directed: cython.p_int
) -> cython.int:
    """Turn x → y − z into y → z wherever x and z are not adjacent, until no more can be."""
    arc: cython.int
    done: cython.int = 0
    while done < oriented.count:
        x: cython.int = oriented.tails[done]
        y: cython.int = oriented.heads[done]
        done += 1
        for arc in range(U.start[y], U.start[y + 1]):
            z: cython.int = U.items[arc]
            if layer[z] == layer[y] and not directed[arc] and z != x and not U.has(x, z):
                directed[arc] = True
                oriented.add(y, z)
        oriented.spend(U.count(y))
    return 0


@cython.cfunc
def _undirected(U: Adjacency, layer: cython.p_int, directed: cython.p_int) -> Adjacency:
    """The edges beyond the first layer that were directed neither way."""
    y: cython.int
    arc: cython.int
    left = Adjacency(U.n, U.total())
    end: cython.int = 0
    for y in range(U.n):
        for arc in range(U.start[y], U.start[y + 1]):
            z: cython.int = U.items[arc]
            if layer[z] == layer[y] > 1 and not directed[arc] and not directed[U.find(z, y)]:
                left.items[end] = z
                end += 1
        left.start[y + 1] = end
    return left
