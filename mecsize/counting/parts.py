"""The size of a class: for each part, a closed form, else the catalog, else a derivation."""

from __future__ import annotations

from collections.abc import Callable

import cython

from mecsize.catalogs.store import Store
from mecsize.cliques.derive import derive
from mecsize.cliques.known import KnownArrows
from mecsize.cliques.tree import CliqueTree, NotChordal
from mecsize.cliques.weights import Weights
from mecsize.formulas.closed import with_dominating
from mecsize.formulas.sums import Terms, evaluate
from mecsize.graphs.adjacency import Adjacency
from mecsize.graphs.graph import Graph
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
    trees: cython.longlong = 1  # most parts are small trees: multiply those in a machine integer
    for c in range(components.count):
        p: cython.longlong = components.members.count(c)
        known = None if split.known is None or p == 1 else components.restrict(c, split.known)
        if known is not None and known.total():
            tree = CliqueTree(components.restrict(c, split.skeleton))
            factors.append(Weights(tree, KnownArrows(tree, known.lists())).size())
        elif components.edges[c] == p - 1:
            trees *= p
            if trees >> 31:
                factors.append(trees)
                trees = 1
        elif components.edges[c] == p * (p - 1) // 2:
            factors.append(factorial(p))
        elif p > _CACHED_VERTICES:
            factors.append(evaluate(derive(components.compact(c)), 0))
        else:
            part = components.restrict(c, split.skeleton)
            factors.append(evaluate(find_terms(part, False, catalog)[1], 0))
    factors.append(trees)
    return product(factors)


def find_terms(
    lists: Adjacency, complement: cython.bint, catalog: Callable[[], Store] | None
) -> tuple[str | None, Terms]:
    """The id of the catalog's entry for K's core, if it has one, and f(K, m).

    K has these lists, or is their complement. Raises `NotChordal`.
    """
    n: cython.longlong = lists.n
    missing = (lists.total() if complement else n * (n - 1) - lists.total()) // 2
    store = None if catalog is None else catalog()
    # Canonical labelling is slow on large graphs, so only a core that may be there is looked up.
    if store is not None and missing <= store.max_missing:
        core_complement = _core_complement(lists, complement)
        found = store.find(core_complement)
        if found is not None:
            return found[0], with_dominating(found[1], n - len(core_complement))
    return None, derive(lists, complement)


@cython.cfunc
def _core_complement(lists: Adjacency, complement: cython.bint) -> list[list[int]]:
    """The missing edges, as lists among the vertices that are not dominating."""
    core = [v for v in range(lists.n) if lists.count(v) != (0 if complement else lists.n - 1)]
    return [
        [i for i, u in enumerate(core) if u != v and lists.has(v, u) == complement] for v in core
    ]
