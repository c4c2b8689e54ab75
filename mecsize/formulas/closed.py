"""The closed forms and reductions of He and Yu (2016), as sums of factorials.

Each docstring gives the paper's own form of f(K, m), for a graph K on p vertices.
"""

from __future__ import annotations

import cython

from mecsize.formulas.sums import Terms, evaluate


def null() -> Terms:
    """m!"""
    return {0: 1}


def tree(p: int) -> Terms:
    """[(p−1)m² + (2p−1)m + p] m!"""
    return {1: 1} if p == 1 else {2: p - 1, 1: 2 - p}


def tree_plus(p: int) -> Terms:
    """[m³ + 2pm² + (4p−1)m + 2p] m!"""
    return {3: 1, 2: 2 * (p - 3), 1: -2 * (p - 3)}


def isolated_edges(p: int) -> Terms:
    """2^(p/2−1) (pm²/2 + 3pm/2 + 2) m!"""
    edges = p // 2
    return {2: edges << (edges - 1), 0: (1 - edges) << edges}


@cython.ccall
def with_dominating(terms: Terms, w: int) -> Terms:
    """K with w dominating vertices added: f(K, m + w)."""
    return {j + w: a for j, a in terms.items()}


@cython.ccall
def with_isolated(terms: Terms, k: int) -> Terms:
    """K with k isolated vertices added: f(K, m) + k Size(K) m m!, where m m! = (m+1)! − m!."""
    extra = k * evaluate(terms, 0)
    return terms | {1: terms.get(1, 0) + extra, 0: terms.get(0, 0) - extra}
