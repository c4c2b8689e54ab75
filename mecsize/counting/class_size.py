"""The size of a class: for each part, a closed form, else the catalog, else a derivation."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import cython

from mecsize.catalogs.store import Store
from mecsize.counting.cliques.derive import derive, derive_size
from mecsize.counting.cliques.known_edges import count_obeying
from mecsize.counting.cliques.tree import NotChordal
from mecsize.formulas.closed import with_dominating
from mecsize.formulas.sums import Terms, evaluate
from mecsize.graphs.adjacency import Adjacency
from mecsize.graphs.components import Components
from mecsize.graphs.graph import Graph
from mecsize.graphs.memory import Memory
from mecsize.graphs.split import Split, split_class
from mecsize.integers import factorial, product

# A larger component outgrows the processor's cache. It also misses too many edges for any catalog.
_CACHED_VERTICES = cython.declare(cython.int, 1 << 16)


def class_size(graph: Graph, catalog: Callable[[], Store] | None) -> int:
    """The size of the class that a graph stands for, or 0 if it stands for none."""
    split = split_class(graph)
    try:
        return 0 if split is None else count_dags(split, catalog)
    except NotChordal:
        return 0


@cython.ccall
def count_dags(split: Split, catalog: Callable[[], Store] | None) -> int:
    """The product of the sizes of the parts. Raises `NotChordal`."""
    c: cython.int
    components = split.components
    factors: list[int] = []
    short: cython.longlong = 1  # most parts are small: multiply those in a machine integer
    store: Store | None = None
    for c in range(components.count):
        if components.edges[c] == 0:
            continue
        p: cython.longlong = components.members.count(c)
        known = split.known_in(c)
        size: Any
        if known is not None:
            size = count_obeying(components.restrict(c, split.skeleton), known)
        elif components.edges[c] == p - 1:
            size = p
        elif components.edges[c] == p * (p - 1) // 2:
            size = factorial(p)
        elif components.edges[c] == p and _has_a_triangle(components, c):
            size = 2 * p  # the paper's tree-plus
        elif p > _CACHED_VERTICES:
            size = derive_size(components.compact(c))
        else:
            if store is None and catalog is not None:
                store = catalog()
            part = components.restrict(c, split.skeleton)
            found = None if store is None else store.find(part, False)
            size = derive_size(part) if found is None else evaluate(found[1], p - found[2])
        if size < 1 << 29:
            short *= cython.cast(cython.longlong, size)
        else:
            factors.append(size)
        if short >> 33:
            factors.append(short)
            short = 1
    return product([*factors, short]) if factors else short


@cython.cfunc
def _has_a_triangle(components: Components, c: cython.int) -> cython.bint:
    """Whether a component's one cycle, which is what pruning its leaves leaves, is a triangle."""
    lists, members, position = components.neighbours, components.members, components.position
    scratch: Memory = Memory.__new__(Memory)
    pruned = scratch.ints(members.count(c))  # how many of each member's edges have gone
    left: cython.int = members.count(c)
    for v in members.items[members.start[c] : members.start[c + 1]]:
        while lists.count(v) - pruned[position[v]] == 1:
            pruned[position[v]] += 1
            left -= 1
            i: cython.int = lists.start[v]
            while pruned[position[lists.items[i]]] == lists.count(lists.items[i]):
                i += 1
            v = lists.items[i]
            pruned[position[v]] += 1
    return left == 3


def find_terms(
    lists: Adjacency, complement: cython.bint, catalog: Callable[[], Store]
) -> tuple[str | None, Terms]:
    """The id of the catalog's entry for K's core, if it has one, and f(K, m).

    K has these lists, or is their complement. The terms of an entry are not to be changed.
    Raises `NotChordal`.
    """
    found = catalog().find(lists, complement)
    if found is None:
        return None, derive(lists, complement)
    dominating = lists.n - found[2]
    return found[0], with_dominating(found[1], dominating) if dominating else found[1]
