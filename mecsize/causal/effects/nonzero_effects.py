"""Which effects need a regression, given a parent set. All the others are exactly 0.

A total effect depends on the parents of its cause, and a direct effect on those of its effect. The
vertices at the other end are called the *targets*. A set of targets is a bit mask, in which number
j is 2^j.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import NamedTuple

from mecsize.causal.effects.ancestors import Paths
from mecsize.causal.effects.estimand import Estimand
from mecsize.causal.effects.parent_sets import ParentSets, component_edges
from mecsize.counting.cliques.known_edges import Vertices
from mecsize.graphs.split import Split


class NonzeroEffects(NamedTuple):
    """The parent `sets` of a vertex, and the targets that need a regression `given` one of them.

    `possible` is the union of those targets over all the sets.
    """

    sets: ParentSets
    possible: int
    given: Callable[[Vertices], int]


def nonzero_effects(
    split: Split, each: list[ParentSets], targets: list[int], estimand: Estimand
) -> Iterator[NonzeroEffects]:
    """Which targets need a regression, given the parent sets of `each` vertex."""
    if estimand.needs_path:
        return _descendants(split, each, targets)
    return (_parents if estimand.direct else _non_parents)(each, targets)


def deciding_edges(
    split: Split, causes: list[int], effects: list[int], estimand: Estimand
) -> object:
    """The edges that decide the parent sets, and the paths that decide which effects are 0."""
    vertices, targets = estimand.ends(causes, effects)
    edges = component_edges(split, vertices)
    if not estimand.needs_path:
        return edges
    paths = Paths(split, vertices, targets)
    return edges, {v: paths.effects_beyond(v) for v in edges}


def _descendants(
    split: Split, each: list[ParentSets], targets: list[int]
) -> Iterator[NonzeroEffects]:
    """For total effects: the targets to which the vertex has a directed path.

    Its parents decide that in any DAG whose components have no v-structure. So all DAGs with one
    parent set agree, also under background knowledge.
    """
    paths, bits = Paths(split, [sets.vertex for sets in each], targets), _Bits(targets)
    for sets in each:
        certain = paths.effects_beyond(sets.vertex) & ~bits.of(frozenset([sets.vertex]))
        reach = _Reach(certain, paths.effects_by_first_step(sets.vertex))
        yield NonzeroEffects(sets, reach.given(frozenset()), reach.given)


def _non_parents(each: list[ParentSets], targets: list[int]) -> Iterator[NonzeroEffects]:
    """For total effects by the local method: all targets but the vertex and its parents."""
    bits = _Bits(targets)

    def nonzero(sets: ParentSets) -> NonzeroEffects:
        others = bits.all & ~bits.of(frozenset([sets.vertex]))
        return NonzeroEffects(sets, others, lambda parents: others & ~bits.of(parents))

    return map(nonzero, each)


def _parents(each: list[ParentSets], targets: list[int]) -> Iterator[NonzeroEffects]:
    """For direct effects: the targets that are parents of the vertex."""
    bits = _Bits(targets)
    return (NonzeroEffects(sets, bits.of(sets.candidates()), bits.of) for sets in each)


def used_vertices(nonzeros: list[NonzeroEffects], targets: list[int]) -> list[int]:
    """Return the vertices that take part in some regression, sorted."""
    used: set[int] = set()
    reached = 0
    for sets, possible, given in nonzeros:
        unseen = {sets.vertex, *sets.candidates()} - used
        for chosen in sets.uncounted() if possible else ():
            if not unseen and not possible & ~reached:
                break
            if needed := given(chosen):
                used.update(chosen, [sets.vertex])
                unseen.difference_update(chosen, [sets.vertex])
                reached |= needed
    digits = reversed(f"{reached:b}")
    return sorted(used.union(v for v, digit in zip(targets, digits, strict=False) if digit == "1"))


class _Bits:
    """Turns vertices into a mask of the targets among them."""

    def __init__(self, targets: list[int]) -> None:
        self._places = {v: j for j, v in enumerate(targets)}
        self.all = (1 << len(targets)) - 1

    def of(self, vertices: Vertices) -> int:
        return sum([1 << self._places[v] for v in vertices if v in self._places])


class _Reach:
    """The targets that are `certain` descendants, and those `behind` each neighbour.

    The latter are descendants unless that neighbour is a parent. A hub has about as many neighbours
    as parent sets. So the unions are kept in a binary tree, and a parent set takes only the
    subtrees that contain none of its vertices.
    """

    def __init__(self, certain: int, behind: dict[int, int]) -> None:
        self._certain, self._leaves = certain, {u: i for i, u in enumerate(behind, len(behind))}
        self._tree = tree = [0] * len(behind) + list(behind.values())  # i is above 2i and 2i + 1
        for i in range(len(behind) - 1, 0, -1):
            tree[i] = tree[2 * i] | tree[2 * i + 1]

    def given(self, parents: Vertices) -> int:
        found, blocked = self._certain, set()
        for u in parents:
            i = self._leaves.get(u, 0)
            while i and i not in blocked:
                blocked.add(i)
                i >>= 1
        if not blocked:
            return found | self._tree[1] if self._tree else found
        for i in blocked:
            if i ^ 1 not in blocked:
                found |= self._tree[i ^ 1]
        return found
