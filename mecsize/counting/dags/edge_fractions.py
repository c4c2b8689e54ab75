"""The exact fraction of a class's DAGs that direct each edge each way.

In a term (S, Q) of the mixture, a vertex b of Q∖S has all of S as parents. Each other vertex of Q
is its parent half the time, which favours neither direction, unless a directed edge from background
knowledge constrains one of the two. So

    #(a→b) − #(b→a) = first(a, b) − first(b, a),

where first(a, b) is the weight of the terms that put a before b, without the even splits.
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
    """For each undirected edge of a component: a, b, and the fractions with a→b and b→a."""
    size, probabilities, vertices = mixture.size, mixture.probabilities, mixture.vertices
    number, lists = {v: i for i, v in enumerate(mixture.order)}, mixture.skeleton.lists()
    neighbours = [[number[u] for u in lists[v]] for v in mixture.order]
    twin = _first_twins(mixture)
    first: First = {a: {twin[b]: 0 for b in neighbours[a]} for a in set(twin)}
    # An edge has two sums, and then the three numbers of its two fractions and their key.
    room = mixture.room(3 * sum(map(len, first.values())))
    require_memory(room, "finding the edge probabilities")
    _add_up(first, mixture)

    pairs: dict[Any, tuple[Fraction, Fraction]] = {}  # reducing costs most, and many are equal
    for a, others in enumerate(neighbours):
        for b in others:
            if a < b and not (probabilities and probabilities.joins(a, b)):
                excess = first[twin[a]][twin[b]] - first[twin[b]][twin[a]]
                if excess not in pairs:
                    forward = fraction(size + int(excess), 2 * size)
                    pairs[excess] = forward, 1 - forward
                yield vertices[a], vertices[b], *pairs[excess]


def _first_twins(mixture: Mixture) -> list[int]:
    """Map each vertex to the first one in the same cliques, if neither has a directed edge."""
    cliques: list[list[int]] = [[] for _ in mixture.vertices]
    for c in range(mixture.tree.count):
        for v in mixture.members(c, True):
            cliques[v].append(c)
    touched = mixture.probabilities.touched if mixture.probabilities else NONE
    firsts: dict[tuple[int, ...], int] = {}
    return [
        v if v in touched else firsts.setdefault(tuple(own), v) for v, own in enumerate(cliques)
    ]


def _add_up(first: First, mixture: Mixture) -> None:
    """Fill in `first`, which has one vertex for each group of twins."""

    def members(clique: int, whole: bool) -> list[int]:
        return [v for v in mixture.members(clique, whole) if v in first]

    for edge, terms in mixture.flowers():
        if not edge and not mixture.probabilities:
            continue
        separator = frozenset(members(edge, False))
        placed: dict[int, Any] = {}
        for term in terms:
            rest, mass = frozenset(members(term.clique, term.whole)) - separator, term.mass
            for b in rest:
                placed[b] = placed[b] + mass if b in placed else mass
            if mixture.probabilities:
                _add_uneven_probabilities(first, rest, mass, mixture.probabilities)
        for a in separator:
            row = first[a]
            for b, mass in placed.items():
                row[b] += mass


def _add_uneven_probabilities(
    first: First, rest: frozenset[int], mass: Any, probabilities: OrderProbabilities
) -> None:
    """For each pair in a term's `rest`, add how much more often one precedes the other."""
    if not (constrained := probabilities.tied(rest)):
        return
    sets = probabilities.twins(constrained)
    if free := sorted(rest - constrained):
        sets.append(free)
    for some, others in combinations(sets, 2):
        if not probabilities.joins(some[0], others[0]):
            before = probabilities.all_before(frozenset(some[:1]), others[0], constrained)
            excess = mass * (2 * before - 1)
            for a, b in product(some, others):
                first[a][b] += int(excess)
