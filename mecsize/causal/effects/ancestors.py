"""The fraction of the DAGs with a directed path from one vertex to another.

Given the parents P of v, its descendants in its component are the vertices that it reaches in the
component without P. The *first steps* toward an effect are the neighbours of v that lead to the
effect without passing another neighbour. So v has no directed path to the effect exactly when all
those first steps are its parents, and each term of the mixture has a known probability of that.

A set of effects is a bit mask, in which effect number j is 2^j.
"""

from __future__ import annotations

from fractions import Fraction
from itertools import groupby
from operator import itemgetter
from typing import Any

import cython

from mecsize.causal.effects.first_steps import first_steps_toward
from mecsize.causal.effects.parent_sets import by_component
from mecsize.counting.cliques.mixture import Mixture
from mecsize.counting.cliques.tree import CliqueTree
from mecsize.formulas.quotients import fraction
from mecsize.graphs.memory import Memory
from mecsize.graphs.split import Split
from mecsize.resources import require_memory

_BYTES_A_PAIR = 160  # a tuple, and its place in a dict that is growing
_CAUSES_AN_EXIT = 8  # with more, it is quicker to walk from each exit than from each cause
_WORK = "finding the directed paths"


def add_ancestor_fractions(split: Split, causes: list[int], effects: list[int], result: Any) -> Any:
    """Store each fraction that is not 0 in the dict `result`, by pair of labels, and return it.

    Raises `NotChordal` if any component of the graph is not chordal.
    """
    v: cython.int
    CliqueTree(split.skeleton)
    paths, nodes, of = Paths(split, causes, effects), split.graph.nodes, split.components.of
    require_memory(_BYTES_A_PAIR * sum([paths.onward[of[v]].bit_count() for v in causes]), _WORK)
    together = by_component(split, causes)
    parts: dict[int, _PathCounts] = {}
    labels, certain = [nodes[v] for v in effects], Fraction(1)
    for v in causes:
        steps_to, neighbours = paths.first_steps(v)
        known: dict[Any, Fraction | None] = {0: certain}
        for j in sorted(steps_to):
            first_steps = steps_to[j]
            if first_steps not in known:
                if of[v] not in parts:
                    parts[of[v]] = _PathCounts(split, of[v], together[of[v]])
                known[first_steps] = parts[of[v]].probability(
                    v, [neighbours[i] for i in _set_bits(first_steps)]
                )
            if (probability := known[first_steps]) is not None:
                result[nodes[v], labels[j]] = probability
    return result


@cython.cclass
class Paths(Memory):
    """The effects that the causes can reach along the directed edges between components.

    ``onward[c]`` holds the effects in component c or downstream of it. ``beyond[v]`` holds v
    itself, and the effects onward from its children in other components. A parent of one vertex of
    a component is a parent of all of them, so every DAG has a directed path from v to those
    effects. An *exit* of a component is a vertex with some effect beyond it.
    """

    split: Split
    onward: list[Any]
    beyond: list[Any]
    numbers: dict[int, int]
    toward: dict[int, Any]
    seen: cython.p_int

    def __init__(self, split: Split, causes: list[int], effects: list[int]) -> None:
        c: cython.int
        v: cython.int
        components, children = split.components, split.graph.children
        members, of = components.members, components.of
        require_memory(split.graph.n * len(effects) // 7, _WORK)
        self.split, self.seen = split, self.filled(split.graph.n, -1)
        self.numbers = {v: j for j, v in enumerate(effects)}
        self.onward, self.beyond = [0] * components.count, [0] * split.graph.n
        opened = self.ints(components.count)
        stack = [of[v] for v in causes]  # ~c is popped after everything downstream of c
        while stack:
            c = stack.pop()
            if c < 0:
                self.close(~c)
            elif not opened[c]:
                opened[c] = True
                stack.append(~c)
                for v in members.items[members.start[c] : members.start[c + 1]]:
                    for u in children.items[children.start[v] : children.start[v + 1]]:
                        if not opened[of[u]]:
                            stack.append(of[u])
        self.toward = {}
        for c, some in by_component(split, causes).items():
            if len(some) > _CAUSES_AN_EXIT:
                self.walk_from_exits(c, len(some))

    @cython.cfunc
    def walk_from_exits(self, c: cython.int, causes: cython.int) -> cython.int:
        """If a component has few exits, find the first steps of all its vertices toward each."""
        components = self.split.components
        members = components.members
        inside = [v for v in members.items[members.start[c] : members.start[c + 1]]]
        exits = [v for v in inside if self.beyond[v]]
        if 0 < _CAUSES_AN_EXIT * len(exits) < causes:
            require_memory(_BYTES_A_PAIR * len(exits) * len(inside), _WORK)
            tree = CliqueTree(components.restrict(c, self.split.skeleton))
            self.toward[c] = list(zip(exits, first_steps_toward(tree, inside, exits), strict=True))
        return 0

    @cython.cfunc
    def close(self, c: cython.int) -> cython.int:
        """Fill in a component, once those downstream of it are done."""
        v: cython.int
        components, children = self.split.components, self.split.graph.children
        members, of = components.members, components.of
        for v in members.items[members.start[c] : members.start[c + 1]]:
            found: Any = 1 << self.numbers[v] if v in self.numbers else 0
            for u in children.items[children.start[v] : children.start[v + 1]]:
                if of[u] != c:
                    found |= self.onward[of[u]]
            self.beyond[v] = found
            self.onward[c] = self.onward[c] | found if self.onward[c] else found
            self.spend(8 + 8 * children.count(v))
        return 0

    def effects_beyond(self, v: cython.int) -> Any:
        return self.beyond[v]

    @cython.cfunc
    def routes(self, v: cython.int) -> tuple[list[Any], list[int]]:
        """List the routes out of v, each as its first steps and its effects; and v's neighbours.

        The first steps are a mask over those neighbours. Call this only once for each v.
        """
        u: cython.int
        w: cython.int
        skeleton, seen = self.split.skeleton, self.seen
        neighbours = [u for u in skeleton.items[skeleton.start[v] : skeleton.start[v + 1]]]
        if not self.onward[self.split.components.of[v]] & ~self.beyond[v]:
            return [], neighbours
        if (exits := self.toward.get(self.split.components.of[v])) is not None:
            place: dict[int, Any] = {u: i for i, u in enumerate(neighbours)}
            return [
                (
                    sum([1 << place[step] for step in steps[v]]),
                    self.beyond[exit],
                )
                for exit, steps in exits
                if exit != v
            ], neighbours
        bits: dict[int, Any] = {u: 1 << i for i, u in enumerate(neighbours)}
        routes = [(bits[u], self.beyond[u]) for u in neighbours]
        for u in [v, *neighbours]:
            seen[u] = v
        for u in neighbours:
            for w in skeleton.items[skeleton.start[u] : skeleton.start[u + 1]]:
                if seen[w] != v:
                    routes.append(self.region(v, w, bits))
            self.spend(skeleton.count(u))
        return routes, neighbours

    def effects_by_first_step(self, v: cython.int) -> dict[int, Any]:
        """Map each neighbour of v to the effects that v reaches unless that neighbour is a parent.

        The effects that v reaches in every DAG are left out.
        """
        routes, neighbours = self.routes(v)
        uncertain = ~self.beyond[v]
        behind: dict[int, Any] = {}
        for first_steps, effects in routes:
            if effects & uncertain:
                for i in _set_bits(first_steps):
                    behind[neighbours[i]] = behind.get(neighbours[i], 0) | (effects & uncertain)
        return behind

    @cython.cfunc
    def first_steps(self, v: cython.int) -> tuple[dict[int, Any], list[int]]:
        """Map each effect that v may reach to its first steps, and also return v's neighbours.

        The first steps are a mask over those neighbours, which is 0 for an effect beyond v.
        """
        routes, neighbours = self.routes(v)
        steps_to: dict[int, Any] = dict.fromkeys(_set_bits(self.beyond[v]), 0)
        steps_to.pop(self.numbers.get(v, -1), None)
        uncertain = ~self.beyond[v]
        for first_steps, effects in routes:
            for j in _set_bits(effects & uncertain):
                steps_to[j] = steps_to[j] | first_steps if j in steps_to else first_steps
                self.spend(32)
        return steps_to, neighbours

    @cython.cfunc
    def region(self, v: cython.int, first: cython.int, bits: dict[int, Any]) -> tuple[Any, Any]:
        """Explore from `first` without passing a neighbour of v.

        Returns the neighbours of v on the border of that region, and the effects beyond it.
        """
        u: cython.int
        w: cython.int
        skeleton, seen = self.split.skeleton, self.seen
        first_steps: Any = 0
        effects: Any = 0
        stack, seen[first] = [first], v
        while stack:
            u = stack.pop()
            if self.beyond[u]:
                effects |= self.beyond[u]
            for w in skeleton.items[skeleton.start[u] : skeleton.start[u + 1]]:
                if seen[w] != v:
                    seen[w] = v
                    stack.append(w)
                elif skeleton.has(v, w):
                    first_steps |= bits[w]
            self.spend(8 * skeleton.count(u))
        return first_steps, effects


class _PathCounts:
    """Counts the DAGs of one component in which one of the `causes` has given parents.

    It keeps the terms of the mixture that have a cause in Q∖S, each as S, Q and its mass.
    """

    def __init__(self, split: Split, component: cython.int, causes: list[int]) -> None:
        self._mixture = mixture = Mixture(split, component)
        require_memory(mixture.room(mixture.term_count * (len(causes) > 1)), _WORK)
        self._number = {u: i for i, u in enumerate(mixture.vertices)}
        self._fractions: dict[Any, Fraction] = {}  # reducing is slow, and many are equal
        self._holding: list[list[Any]] = [[] for _ in mixture.vertices]
        self._placing: dict[int, list[Any]] = {self._number[v]: [] for v in causes}
        wanted = frozenset(self._placing)
        sets = [
            [frozenset(mixture.members(c, whole)) for c in range(mixture.tree.count)]
            for whole in (False, True)
        ]
        for edge, terms in mixture.flowers():
            for term in terms:
                separator, held = sets[False][edge], sets[term.whole][term.clique]
                if placed := (wanted & held) - separator:
                    kept = separator, held, term.mass
                    for u in placed:
                        self._placing[u].append(kept)
                    for u in held:
                        self._holding[u].append(kept)

    def probability(self, cause: int, first_steps: list[int]) -> Fraction | None:
        """The fraction of the DAGs in which some first step is not a parent, or None for 0."""
        size = self._mixture.size
        count = size - self._with_parents(
            self._number[cause], [self._number[u] for u in first_steps]
        )
        if count not in self._fractions:
            if len(self._fractions).bit_count() == 1:  # check for room to double
                require_memory(2 * len(self._fractions) * size.bit_length() // 7, _WORK)
            self._fractions[count] = fraction(count, size)
        return self._fractions[count] if count else None

    def _with_parents(self, v: int, first_steps: list[int]) -> Any:
        separator: frozenset[int]
        held: frozenset[int]
        probabilities, needed = self._mixture.probabilities, frozenset([v, *first_steps])
        total: Any = 0
        terms = min(self._placing[v], *[self._holding[u] for u in first_steps], key=len)
        for separator, flower in groupby(terms, itemgetter(0)):
            if v in separator:
                continue
            later = needed - separator
            mass: Any = 0
            for _, held, own in flower:
                if not later <= held:
                    continue
                if probabilities:
                    total += int(own * probabilities.all_before(later - {v}, v, held - separator))
                else:
                    mass += own
            total += mass // len(later)
        return total


@cython.cfunc
def _set_bits(mask: Any) -> list[int]:
    """Return the positions of the bits that are set."""
    places = []
    while mask:
        places.append(mask.bit_length() - 1)
        mask ^= 1 << places[-1]
    return places
