"""f(K, m) of any chordal graph K, in polynomial time.

Dominating and isolated vertices are peeled off first, again and again, as the paper's SizeF does:
nested neighbourhoods have the largest flowers and the longest ratios, and degrees alone find them.
"""

from __future__ import annotations

import cython

from mecsize.counting.cliques.terms import sum_size, sum_terms
from mecsize.counting.cliques.tree import CliqueTree
from mecsize.counting.cliques.weights import Weights
from mecsize.formulas import closed
from mecsize.formulas.sums import Terms, evaluate
from mecsize.graphs.adjacency import Adjacency
from mecsize.graphs.memory import Memory


def derive(lists: Adjacency, complement: cython.bint = False) -> Terms:
    """f(K, m) for the graph K with these lists, or for its complement. Raises `NotChordal`."""
    layers: list[tuple[int, int]] = []
    rest = _peel(lists, complement, layers)
    return _with_layers(rest, complement, layers)


def derive_size(lists: Adjacency) -> int:
    """f(K, 0) for the connected graph K with these lists. Raises `NotChordal`."""
    layers: list[tuple[int, int]] = []
    rest = _peel(lists, False, layers)
    if layers:
        return evaluate(_with_layers(rest, False, layers), 0)
    return sum_size(Weights(CliqueTree(lists)))


@cython.cfunc
def _with_layers(rest: Adjacency, complement: cython.bint, layers: list[tuple[int, int]]) -> Terms:
    terms = sum_terms(Weights(CliqueTree(rest, complement))) if rest.n else closed.null()
    for dominating, isolated in reversed(layers):
        if isolated:
            terms = closed.with_isolated(terms, isolated)
        if dominating:
            terms = closed.with_dominating(terms, dominating)
    return terms


@cython.cfunc
def _peel(lists: Adjacency, complement: cython.bint, layers: list[tuple[int, int]]) -> Adjacency:
    """Return what is left; `layers` gets each round's numbers of dominating and isolated vertices.

    Whatever is left has lost the same neighbours, the dominating vertices so far, so the original
    degrees tell which vertices go next.
    """
    v: cython.int
    scratch: Memory = Memory.__new__(Memory)
    degree, with_degree = scratch.ints(lists.n), scratch.ints(lists.n + 1)
    for v in range(lists.n):
        degree[v] = lists.n - 1 - lists.count(v) if complement else lists.count(v)
        with_degree[degree[v]] += 1

    left: cython.int = lists.n
    lost: cython.int = 0
    while left:
        dominating: cython.int = with_degree[lost + left - 1]
        with_degree[lost + left - 1] = 0
        lost += dominating
        isolated: cython.int = with_degree[lost]
        with_degree[lost] = 0
        if not dominating and not isolated:
            break
        left -= dominating + isolated
        layers.append((dominating, isolated))
    if left == lists.n:
        return lists

    kept, position = scratch.ints(left), scratch.filled(lists.n, -1)
    left = 0
    for v in range(lists.n):
        if with_degree[degree[v]]:
            kept[left], position[v] = v, left
            left += 1
    return lists.restricted(left, kept, position)
