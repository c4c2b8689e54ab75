"""The share of DAGs with a directed path from one vertex to another.

Given the parents P of v, its descendants in its component are what it reaches in the component less
P. So it misses some *exits* exactly when P holds each neighbour that is an exit or leads to one.
Each term of the mixture puts all those *gates* before v with a chance that is known.
"""

from __future__ import annotations

from fractions import Fraction
from typing import Any

import cython

from mecsize.cliques.mixture import Mixture
from mecsize.cliques.tree import CliqueTree
from mecsize.formulas.quotients import fraction
from mecsize.graphs.memory import Memory
from mecsize.graphs.split import Split
from mecsize.resources import require_memory


def ancestor_share(split: Split, cause: cython.int, effect: cython.int) -> Fraction:
    """For two different vertices. Raises `NotChordal`, wherever the fault is."""
    CliqueTree(split.skeleton)
    exits = _exits(split, split.components.of[cause], effect)
    if not exits or cause in exits:
        return Fraction(1 if exits else 0)
    mixture = Mixture(split, split.components.of[cause])
    require_memory(mixture.room(0), "finding the share of a path")
    number = {u: i for i, u in enumerate(mixture.vertices)}
    gates = frozenset([number[u] for u in _gates(split, cause, exits)])
    return fraction(mixture.size - _with_parents(mixture, number[cause], gates), mixture.size)


@cython.cfunc
def _exits(split: Split, home: cython.int, effect: cython.int) -> set[int]:
    """The effect if it lies in the component `home`, else the vertices with an arrow toward it.

    An arrow into a component has a twin into each of its vertices, so the way back from the effect
    takes in whole components.
    """
    c: cython.int
    components, parents = split.components, split.graph.parents
    members = components.members
    if components.of[effect] == home:
        return {effect}
    scratch = Memory()
    reached = scratch.ints(components.count)
    exits, stack = set(), [components.of[effect]]
    while stack:
        c = stack.pop()
        v: cython.int = members.items[members.start[c]]
        for u in parents.items[parents.start[v] : parents.start[v + 1]]:
            if components.of[u] == home:
                exits.add(u)
            elif components.of[u] != c and not reached[components.of[u]]:
                reached[components.of[u]] = True
                stack.append(components.of[u])
        scratch.spend(1 + parents.count(v))
    return exits


@cython.cfunc
def _gates(split: Split, cause: cython.int, exits: set[int]) -> list[int]:
    """The neighbours of the cause that the exits reach without passing another of them."""
    v: cython.int
    skeleton = split.skeleton
    gates, stack, reached = [], list(exits), set(exits)
    while stack:
        v = stack.pop()
        if skeleton.has(cause, v):
            gates.append(v)
            continue
        for u in skeleton.items[skeleton.start[v] : skeleton.start[v + 1]]:
            if u not in reached:
                reached.add(u)
                stack.append(u)
        skeleton.spend(skeleton.count(v))
    return gates


def _with_parents(mixture: Mixture, v: int, gates: frozenset[int]) -> Any:
    """The number of the component's DAGs in which all the gates are parents of v."""
    total: Any = 0
    for edge, terms in mixture.placing(v):
        separator = mixture.members(edge, False)
        later = gates.difference(separator)
        for term in terms:
            rest = frozenset(mixture.members(term.clique, term.whole)).difference(separator)
            if not later <= rest:
                continue
            if mixture.chances:
                total += int(term.mass * mixture.chances.all_before(later, v, rest))
            else:
                total += term.mass // (len(later) + 1)
    return total
