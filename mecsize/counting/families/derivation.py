"""The formula of a pattern K, as a sum over its clique tree (docs/families.md).

Replacing vertices by cliques leaves the clique tree of K as it is, with |Q| = Σ s_v over Q. Each
further copy of a vertex v adds the node N[v] to the tree, on an edge with the separator N(v). So

    f(K, m) = Σ_Q n(Q) W(Q) (m + |Q|)!

where the *multiplicity* n(Q) is the number of nodes that are Q, less the number of edges whose
separator is Q. The *weight* W(Q) is the product of Size(P) = f(P, 0) over the chain components P
that are left when Q comes first in a topological order. These are smaller patterns, and each of
them occurs in many weights.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import sympy
from sympy import Add, Dummy, Expr, Integer, Mul, Symbol

from mecsize.counting.families.pattern import Count, Pattern

VertexSet = frozenset[int]


class Derivation(NamedTuple):
    """A formula, in which symbols stand for its `parts`. Each part uses only earlier ones."""

    formula: Expr
    parts: dict[Symbol, Expr]


def derive(pattern: Pattern) -> Derivation:
    """f(K, m), in a symbol for each parameter. Its length is polynomial in that of the pattern."""
    sums = _CliqueTreeSums(pattern)
    formula = sums.f(frozenset(range(len(pattern.labels))), Symbol("m"))
    return Derivation(formula, {symbol: part for part, symbol in sums.symbols.items()})


def factorial(n: Expr) -> Expr:
    """n!, which is not multiplied out: a fixed clique may have a million vertices."""
    return Integer(1) if n in (0, 1) else sympy.factorial(n, evaluate=False)


class _CliqueTreeSums:
    """The formulas of one pattern's subgraphs, each of which is given by its vertices."""

    def __init__(self, pattern: Pattern) -> None:
        self.neighbours = pattern.neighbours
        self.s = [_expression(count) for count in pattern.cliques]
        self.c = [_expression(count) for count in pattern.copies]
        self.copied = frozenset(v for v, count in enumerate(pattern.copies) if count != 1)
        self.symbols: dict[Expr, Symbol] = {}
        self.size = cache(self._size)
        self.components = cache(self._components)

    def f(self, graph: VertexSet, m: Expr) -> Expr:
        terms = [
            Mul(n, self.weight(graph, clique), factorial(Add(m, *(self.s[v] for v in clique))))
            for clique, n in self.multiplicities(graph).items()
            if n != 0
        ]
        return Add(*terms)

    def multiplicities(self, graph: VertexSet) -> dict[VertexSet, Expr | int]:
        """n(Q) for the nodes and separators of a member's clique tree.

        The tree grows from the empty clique, a vertex at a time. Each adds a node for itself and
        its earlier neighbours, on an edge that has those as its separator. A node that turns out
        not to be maximal cancels against a later edge.
        """
        n: dict[VertexSet, Expr | int] = defaultdict(int, {frozenset(): 1})
        for v in graph:
            earlier = frozenset(u for u in self.neighbours[v] & graph if u < v)
            n[earlier | {v}] += 1
            n[earlier] -= 1
        for v in graph & self.copied:
            around = self.neighbours[v] & graph
            n[around | {v}] += self.c[v] - 1
            n[around] -= self.c[v] - 1
        return n

    def weight(self, graph: VertexSet, clique: VertexSet) -> Expr:
        """W(Q). If Q holds one copy of a vertex, each other copy is a chain component too."""
        other_copies = [factorial(self.s[v]) ** (self.c[v] - 1) for v in clique & self.copied]
        return Mul(*other_copies, *map(self.size, self.chain_components(graph, clique)))

    def chain_components(self, graph: VertexSet, first: VertexSet) -> Iterator[VertexSet]:
        """The chain components that are left when the clique `first` begins the order.

        Take a connected component of the remaining vertices. All its edges to the vertices that are
        already placed point into it. Those of its vertices that are adjacent to all of its placed
        neighbours form a chain component, and are placed next.
        """
        waiting = list(self.components(graph - first))
        while waiting:
            connected, around = waiting.pop()
            chain_component = connected.intersection(*(self.neighbours[v] for v in around & graph))
            yield chain_component
            waiting += self.components(connected - chain_component)

    def _size(self, component: VertexSet) -> Expr:
        """Size(P) = f(P, 0). If that is a sum, a symbol stands for it."""
        if len(component) == 1:
            [v] = component
            return factorial(self.s[v]) ** self.c[v]
        size = self.f(component, Integer(0))
        return self.symbols.setdefault(size, Dummy()) if size.is_Add else size

    def _components(self, graph: VertexSet) -> list[tuple[VertexSet, VertexSet]]:
        """The connected components of a subgraph, each with its neighbours in the pattern."""
        components, unseen = [], set(graph)
        while unseen:
            component, around = [unseen.pop()], set[int]()
            for v in component:
                around |= self.neighbours[v]
                component += unseen & self.neighbours[v]
                unseen -= self.neighbours[v]
            components.append((frozenset(component), frozenset(around - graph)))
        return components


def _expression(count: Count) -> Expr:
    return Symbol(count) if isinstance(count, str) else Integer(count)
