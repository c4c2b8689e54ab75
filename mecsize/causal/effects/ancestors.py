"""The fraction of the DAGs with a directed path from one vertex to another.

Given the parents P of v, its descendants in its component are what it reaches in the component less
P. So it misses an effect exactly when P holds all the *gates*: the neighbours that lead to the
effect without passing another. Each term of the mixture puts those before v with a known chance.

A set of effects is a bit mask, in which effect number j is 2^j.
"""

from __future__ import annotations

from collections.abc import Hashable
from fractions import Fraction
from itertools import groupby
from operator import itemgetter
from typing import Any

import cython

from mecsize.causal.effects.parent_sets import by_component
from mecsize.counting.cliques.mixture import Mixture
from mecsize.counting.cliques.tree import CliqueTree
from mecsize.formulas.quotients import fraction
from mecsize.graphs.memory import Memory
from mecsize.graphs.split import Split
from mecsize.resources import require_memory

_BYTES_A_PAIR = 160  # a tuple, and its place in a dict that is growing
_WORK = "finding the directed paths"


def ancestor_fractions(
    split: Split, causes: list[int], effects: list[int]
) -> dict[tuple[Hashable, Hashable], Fraction]:
    """Those that are not 0, by label. Raises `NotChordal`, wherever the fault is."""
    v: cython.int
    CliqueTree(split.skeleton)
    paths, nodes, of = Paths(split, causes, effects), split.graph.nodes, split.components.of
    require_memory(_BYTES_A_PAIR * sum([paths.onward[of[v]].bit_count() for v in causes]), _WORK)
    together = by_component(split, causes)
    parts: dict[int, _Part] = {}
    shares, labels, certain = {}, [nodes[v] for v in effects], Fraction(1)
    for v in causes:
        gates_to, neighbours = paths.gates(v)
        known: dict[Any, Fraction | None] = {0: certain}
        for j in sorted(gates_to):
            gates = gates_to[j]
            if gates not in known:
                if of[v] not in parts:
                    parts[of[v]] = _Part(split, of[v], together[of[v]])
                known[gates] = parts[of[v]].share(v, [neighbours[i] for i in _places(gates)])
            if (share := known[gates]) is not None:
                shares[nodes[v], labels[j]] = share
    return shares


@cython.cclass
class Paths(Memory):
    """The effects that lie `onward` from each component that a cause may reach, or in it.

    Those `beyond` a vertex are itself, and those onward from its children in other components. An
    arrow into a component has a twin into each of its vertices, so every DAG has a path to them.
    """

    split: Split
    onward: list[Any]
    beyond: list[Any]
    numbers: dict[int, int]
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
        stack = [of[v] for v in causes]  # ~c lies under all that is onward from c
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

    @cython.cfunc
    def close(self, c: cython.int) -> cython.int:
        """Fill in a component, once those after it are done."""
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
        """The ways out of v, each as its gates and the effects behind them, and v's neighbours.

        The gates are a mask over those neighbours. Ask once for each v.
        """
        u: cython.int
        w: cython.int
        skeleton, seen = self.split.skeleton, self.seen
        neighbours = [u for u in skeleton.items[skeleton.start[v] : skeleton.start[v + 1]]]
        if not self.onward[self.split.components.of[v]] & ~self.beyond[v]:
            return [], neighbours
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

    def effects_behind_gates(self, v: cython.int) -> dict[int, Any]:
        """For each gate of v, the effects not beyond v that v reaches unless it is a parent."""
        routes, neighbours = self.routes(v)
        doubtful = ~self.beyond[v]
        behind: dict[int, Any] = {}
        for gates, effects in routes:
            if effects & doubtful:
                for i in _places(gates):
                    behind[neighbours[i]] = behind.get(neighbours[i], 0) | (effects & doubtful)
        return behind

    @cython.cfunc
    def gates(self, v: cython.int) -> tuple[dict[int, Any], list[int]]:
        """For each effect that v may reach, its gates: a mask over the neighbours, also given.

        An effect that is beyond v has none.
        """
        routes, neighbours = self.routes(v)
        gates_to: dict[int, Any] = dict.fromkeys(_places(self.beyond[v]), 0)
        gates_to.pop(self.numbers.get(v, -1), None)
        doubtful = ~self.beyond[v]
        for gates, effects in routes:
            for j in _places(effects & doubtful):
                gates_to[j] = gates_to[j] | gates if j in gates_to else gates
                self.spend(32)
        return gates_to, neighbours

    @cython.cfunc
    def region(self, v: cython.int, first: cython.int, bits: dict[int, Any]) -> tuple[Any, Any]:
        """The neighbours of v around what `first` reaches without them, and the effects beyond."""
        u: cython.int
        w: cython.int
        skeleton, seen = self.split.skeleton, self.seen
        gates: Any = 0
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
                    gates |= bits[w]
            self.spend(8 * skeleton.count(u))
        return gates, effects


class _Part:
    """The terms of a component's mixture that place some `causes`, each as S, Q and its mass."""

    def __init__(self, split: Split, component: cython.int, causes: list[int]) -> None:
        self._mixture = mixture = Mixture(split, component)
        require_memory(mixture.room(mixture.term_count * (len(causes) > 1)), _WORK)
        self._number = {u: i for i, u in enumerate(mixture.vertices)}
        self._shares: dict[Any, Fraction] = {}  # reducing is slow, and many are equal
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

    def share(self, cause: int, gates: list[int]) -> Fraction | None:
        """That of the DAGs, if any, in which not all the gates are parents of the cause."""
        size = self._mixture.size
        count = size - self._with_parents(self._number[cause], [self._number[u] for u in gates])
        if count not in self._shares:
            if len(self._shares).bit_count() == 1:  # room for as many again
                require_memory(2 * len(self._shares) * size.bit_length() // 7, _WORK)
            self._shares[count] = fraction(count, size)
        return self._shares[count] if count else None

    def _with_parents(self, v: int, gates: list[int]) -> Any:
        separator: frozenset[int]
        held: frozenset[int]
        chances, needed = self._mixture.chances, frozenset([v, *gates])
        total: Any = 0
        terms = min(self._placing[v], *[self._holding[u] for u in gates], key=len)
        for separator, flower in groupby(terms, itemgetter(0)):
            if v in separator:
                continue
            later = needed - separator
            mass: Any = 0
            for _, held, own in flower:
                if not later <= held:
                    continue
                if chances:
                    total += int(own * chances.all_before(later - {v}, v, held - separator))
                else:
                    mass += own
            total += mass // len(later)
        return total


@cython.cfunc
def _places(mask: Any) -> list[int]:
    """The places of the bits that are set."""
    places = []
    while mask:
        places.append(mask.bit_length() - 1)
        mask ^= 1 << places[-1]
    return places
