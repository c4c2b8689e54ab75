"""The formula of a pattern K, as a sum over its clique tree (docs/mathematics.md).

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
from functools import cache, reduce
from operator import and_
from typing import NamedTuple

import sympy
from sympy import Add, Dummy, Expr, Integer, Mul, Symbol

from mecsize.counting.families.pattern import Count, Pattern

VertexSet = int
"""A set of vertices as a bit mask. A pattern may have n² subgraphs, so each must be small."""


class Derivation(NamedTuple):
    """A formula, in which symbols stand for its `parts`. Each part uses only earlier ones."""

    formula: Expr
    parts: dict[Symbol, Expr]


def derive(pattern: Pattern) -> Derivation:
    """f(K, m), in a symbol for each parameter. Its length is polynomial in that of the pattern."""
    sums = _CliqueTreeSums(pattern)
    formula = sums.f((1 << len(pattern.labels)) - 1, Symbol("m"))
    return Derivation(formula, {symbol: part for part, symbol in sums.symbols.items()})


def factorial(n: Expr) -> Expr:
    """n!, which is not multiplied out: a fixed clique may have a million vertices."""
    return Integer(1) if n in (0, 1) else sympy.factorial(n, evaluate=False)


class _CliqueTreeSums:
    """The formulas of one pattern's subgraphs, each of which is given by its vertices."""

    def __init__(self, pattern: Pattern) -> None:
        self.neighbours = [sum(1 << u for u in around) for around in pattern.neighbours]
        self.s = [_expression(count) for count in pattern.cliques]
        self.c = [_expression(count) for count in pattern.copies]
        self.copied = sum(1 << v for v, count in enumerate(pattern.copies) if count != 1)
        self.symbols: dict[Expr, Symbol] = {}
        self.size = cache(self._size)
        self.components = cache(self._components)
        self.adjacent_to_all = cache(self._adjacent_to_all)

    def f(self, graph: VertexSet, m: Expr) -> Expr:
        terms = [
            Mul(n, self.weight(graph, q), factorial(Add(m, *(self.s[v] for v in _vertices(q)))))
            for q, n in self.multiplicities(graph).items()
            if n != 0
        ]
        return Add(*terms)

    def multiplicities(self, graph: VertexSet) -> dict[VertexSet, Expr | int]:
        """n(Q) for the nodes and separators of a member's clique tree.

        The tree grows from the empty clique, a vertex at a time. Each adds a node for itself and
        its earlier neighbours, on an edge that has those as its separator. A node that turns out
        not to be maximal cancels against a later edge.
        """
        n: dict[VertexSet, Expr | int] = defaultdict(int, {0: 1})
        for v in _vertices(graph):
            earlier = self.neighbours[v] & graph & ((1 << v) - 1)
            n[earlier | 1 << v] += 1
            n[earlier] -= 1
        for v in _vertices(graph & self.copied):
            around = self.neighbours[v] & graph
            n[around | 1 << v] += self.c[v] - 1
            n[around] -= self.c[v] - 1
        return n

    def weight(self, graph: VertexSet, clique: VertexSet) -> Expr:
        """W(Q). If Q holds one copy of a vertex, each other copy is a chain component too."""
        copied = _vertices(clique & self.copied)
        other_copies = [factorial(self.s[v]) ** (self.c[v] - 1) for v in copied]
        return Mul(*other_copies, *map(self.size, self.chain_components(graph, clique)))

    def chain_components(self, graph: VertexSet, first: VertexSet) -> Iterator[VertexSet]:
        """The chain components that are left when the clique `first` begins the order.

        Take a connected component of the remaining vertices. All its edges to the vertices that are
        already placed point into it. Those of its vertices that are adjacent to all of its placed
        neighbours form a chain component, and are placed next.
        """
        waiting = list(self.components(graph & ~first))
        while waiting:
            connected, around = waiting.pop()
            chain_component = connected & self.adjacent_to_all(around & graph)
            yield chain_component
            waiting += self.components(connected & ~chain_component)

    def _size(self, component: VertexSet) -> Expr:
        """Size(P) = f(P, 0). If that is a sum, a symbol stands for it."""
        if component.bit_count() == 1:
            [v] = _vertices(component)
            return factorial(self.s[v]) ** self.c[v]
        size = self.f(component, Integer(0))
        return self.symbols.setdefault(size, Dummy()) if size.is_Add else size

    def _components(self, graph: VertexSet) -> list[tuple[VertexSet, VertexSet]]:
        """The connected components of a subgraph, each with its neighbours in the pattern."""
        components, unseen = [], graph
        while unseen:
            component, around, reached = 0, 0, unseen & -unseen
            while reached:
                component |= reached
                for v in _vertices(reached):
                    around |= self.neighbours[v]
                reached = around & unseen & ~component
            unseen &= ~component
            components.append((component, around & ~graph))
        return components

    def _adjacent_to_all(self, vertices: VertexSet) -> VertexSet:
        return reduce(and_, (self.neighbours[v] for v in _vertices(vertices)), -1)


def _vertices(mask: VertexSet) -> Iterator[int]:
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


def _expression(count: Count) -> Expr:
    return Symbol(count) if isinstance(count, str) else Integer(count)
