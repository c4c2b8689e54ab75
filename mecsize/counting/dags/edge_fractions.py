"""The exact share of a class's DAGs that direct each edge each way.

In a term (S, Q) of the mixture, a vertex b of Q∖S has all of S as parents. It has each other vertex
of Q half the time, which favours neither direction, unless a known arrow ties one of the two. So

    #(a→b) − #(b→a) = first(a, b) − first(b, a),

where first(a, b) is the mass with which a goes before b, but for those even chances.
"""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations, product
from typing import Any

from mecsize.counting.cliques.mixture import Mixture
from mecsize.counting.cliques.order_probability import NONE, OrderProbabilities
from mecsize.formulas.quotients import fraction
from mecsize.resources import require_memory

First = dict[int, dict[int, Any]]


def edge_fractions(mixture: Mixture) -> Iterator[tuple[int, int, Fraction, Fraction]]:
    """For each undirected edge of a component: a, b, and the shares of a→b and of b→a."""
    size, chances, vertices = mixture.size, mixture.chances, mixture.vertices
    number, lists = {v: i for i, v in enumerate(mixture.order)}, mixture.skeleton.lists()
    neighbours = [[number[u] for u in lists[v]] for v in mixture.order]
    kind = _kinds(mixture)
    first: First = {a: {kind[b]: 0 for b in neighbours[a]} for a in set(kind)}
    # An edge has two sums, and then the three numbers of its two fractions and their key.
    room = mixture.room(3 * sum(map(len, first.values())))
    require_memory(room, "finding the share of each arrow")
    _add_up(first, mixture)

    pairs: dict[Any, tuple[Fraction, Fraction]] = {}  # reducing costs most, and many are equal
    for a, others in enumerate(neighbours):
        for b in others:
            if a < b and not (chances and chances.joins(a, b)):
                lead = first[kind[a]][kind[b]] - first[kind[b]][kind[a]]
                if lead not in pairs:
                    share = fraction(size + int(lead), 2 * size)
                    pairs[lead] = share, 1 - share
                yield vertices[a], vertices[b], *pairs[lead]


def _kinds(mixture: Mixture) -> list[int]:
    """For each vertex, the first in the same cliques, if no known arrow touches either."""
    cliques: list[list[int]] = [[] for _ in mixture.vertices]
    for c in range(mixture.tree.count):
        for v in mixture.members(c, True):
            cliques[v].append(c)
    touched = mixture.chances.touched if mixture.chances else NONE
    firsts: dict[tuple[int, ...], int] = {}
    return [
        v if v in touched else firsts.setdefault(tuple(own), v) for v, own in enumerate(cliques)
    ]


def _add_up(first: First, mixture: Mixture) -> None:
    """Fill in `first`, which has one vertex of each kind."""

    def members(clique: int, whole: bool) -> list[int]:
        return [v for v in mixture.members(clique, whole) if v in first]

    for edge, terms in mixture.flowers():
        if not edge and not mixture.chances:
            continue
        separator = frozenset(members(edge, False))
        placed: dict[int, Any] = {}
        for term in terms:
            rest, mass = frozenset(members(term.clique, term.whole)) - separator, term.mass
            for b in rest:
                placed[b] = placed[b] + mass if b in placed else mass
            if mixture.chances:
                _add_uneven_chances(first, rest, mass, mixture.chances)
        for a in separator:
            row = first[a]
            for b, mass in placed.items():
                row[b] += mass


def _add_uneven_chances(
    first: First, rest: frozenset[int], mass: Any, chances: OrderProbabilities
) -> None:
    """Add how far a term puts one vertex of its `rest` before another more often than after it."""
    if not (tied := chances.tied(rest)):
        return
    sets = chances.twins(tied)
    if loose := sorted(rest - tied):
        sets.append(loose)
    for some, others in combinations(sets, 2):
        if not chances.joins(some[0], others[0]):
            lead = mass * (2 * chances.all_before(frozenset(some[:1]), others[0], tied) - 1)
            for a, b in product(some, others):
                first[a][b] += int(lead)
