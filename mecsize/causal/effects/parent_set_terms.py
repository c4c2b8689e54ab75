"""The mixture as each clique sees it.

A vertex v and a possible parent set P make a clique. It belongs to the *view* of the first maximal
clique C that holds it: the one whose separator does not. Every term with P + v ⊆ Q then lies at or
below C in the tree, and counts

    weight · (|P| − |S|)! · (|Q| − |P| − 1)!,  if S ⊆ P.

So C needs only a term's *trace*: S, Q ∩ C and |Q|. The terms are handed up the tree, and those with
the same trace add up, which keeps a hub in many cliques cheap.

Sets are bit masks. The graph is coloured so that no clique has a colour twice, and a vertex is the
bit of its colour. A mask thus keeps its meaning across a tree edge, and stays short.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import cython

from mecsize.counting.cliques.known_edges import Vertices
from mecsize.counting.cliques.mixture import Mixture, Term
from mecsize.counting.cliques.order_probability import NONE
from mecsize.integers import factorial, gmp

_SHORT_FACTORIALS = cython.declare(list, [factorial(n) for n in range(21)])
Key = tuple[int, int, int, Vertices]  # the fields of a trace but its weight


def orders(n: cython.int) -> Any:
    """n!, left in GMP if it is long, where its products are quicker."""
    return _SHORT_FACTORIALS[n] if n < len(_SHORT_FACTORIALS) else gmp().fac(n)


class Trace:
    """Terms that have one `separator` S, hold `held` of the clique, and have |Q| = `size`.

    `tied` are the vertices of Q∖S that known arrows join to each other and to the clique. The
    `weight` has the chance that the order obeys the other arrows as a factor.
    """

    def __init__(self, key: Key, weight: Any) -> None:
        self.separator, self.held, self.size, self.tied = key
        self.key, self.weight = key, weight
        self.before = self.separator.bit_count()
        self.counts: list[Any] | None = None

    def count(self, parents: cython.int) -> Any:
        """What it counts for a set of this many parents, but for the arrows among `tied`."""
        if self.counts is None:
            self.counts = [None] * self.held.bit_count()
        if self.counts[parents] is None:
            ways = orders(parents - self.before) * orders(self.size - parents - 1)
            self.counts[parents] = self.weight * ways
        return self.counts[parents]


class Kind:
    """A `mask` of interchangeable vertices, the traces `holding` them, and those `needing` them.

    A trace needs the vertices of its separator. In a set of traces, number i is the bit 2^i.
    """

    def __init__(self, mask: Any, traces: list[Any]) -> None:
        trace: Trace
        self.mask, self.size = mask, mask.bit_count()
        self.holding: Any = 0
        self.needing: Any = 0
        bit: Any = 1
        for trace in traces:
            if mask & trace.held:
                self.holding |= bit
                if mask & trace.separator:
                    self.needing |= bit
            bit += bit


class View:
    """A clique's `vertices`, their `bits`, the `mask` of all, and that of those `shared` upward.

    The weights of its `traces` are sums over `sources`: its own terms, then those from each child.
    """

    def __init__(self, vertices: list[int], bits: list[Any], shared: Any, mask: Any) -> None:
        self.vertices, self.bits, self.shared, self.mask = vertices, bits, shared, mask
        self.traces: list[Trace] = []
        self.sources: list[dict[Key, Any]] = [{}]

    def select(self, mask: Any) -> list[int]:
        """The vertices of a mask."""
        return [self.vertices[i] for i in range(len(self.bits)) if self.bits[i] & mask]

    def mask_of(self, vertices: Vertices) -> int:
        """The mask of those of the vertices that are in the clique."""
        return sum([self.bits[i] for i in range(len(self.bits)) if self.vertices[i] in vertices])

    def kinds(self, mask: Any) -> list[Kind]:
        """The vertices of a mask in sets that neither a trace nor the clique's separator splits."""
        trace: Trace
        tests = {self.shared}
        for trace in self.traces:
            tests.add(trace.separator)
            tests.add(trace.held)
        parts = [mask] if mask else []
        for test in tests:
            for i in range(len(parts)):
                if (inside := parts[i] & test) and inside != parts[i]:
                    parts[i] ^= inside
                    parts.append(inside)
        return [Kind(part, self.traces) for part in sorted(parts, key=int.bit_count)]


def find_views(
    mixture: Mixture, flowers: Iterable[tuple[int, list[Term]]], passing: cython.bint = False
) -> list[View]:
    """The view of each clique, of the terms of these flowers.

    A trace within the clique's separator counts for no set there, and is kept only if `passing`.
    """
    c: cython.int
    term: Term
    view: View
    chances = mixture.chances
    views = _empty_views(mixture)
    for edge, terms in flowers:
        separator = cython.cast(View, views[edge]).shared
        for term in terms:
            view = views[term.clique]
            held = view.mask if term.whole else view.shared
            tied = chances.tied(view.select(held & ~separator)) if chances else NONE
            view.sources[0][separator, held, held.bit_count(), tied] = term.weight

    for c in range(mixture.tree.count - 1, -1, -1):
        view = views[c]
        handed: dict[Any, Any] = {}
        for key, weight in _merged(view.sources).items():
            separator, held, size, tied = key
            upward = held & view.shared
            if passing or (upward != held and weight):
                view.traces.append(Trace(key, weight))
            if upward != separator and upward & separator == separator:
                if tied:
                    tied, weight = _let_go(tied, weight, view.select(upward), chances)
                add_to(handed, (separator, upward, size, tied), weight)
            mixture.spend(64)
        if handed:
            cython.cast(View, views[mixture.tree.parent[c]]).sources.append(handed)
        if not passing:
            view.sources = []
    return views


@cython.cfunc
def _merged(sources: list[Any]) -> dict[Any, Any]:
    merged: dict[Any, Any] = sources[0].copy()
    for source in sources[1:]:
        for key, weight in source.items():
            add_to(merged, key, weight)
    return merged


@cython.cfunc
def _empty_views(mixture: Mixture) -> list[View]:
    c: cython.int
    v: cython.int
    tree = mixture.tree
    bit_of: list[Any] = []
    views = []
    for c in range(tree.count):
        shared: Any = 0
        for v in tree.separators.items[tree.separators.start[c] : tree.separators.start[c + 1]]:
            shared |= bit_of[v]
        mask = shared
        for _ in range(tree.first[c], tree.first[c + 1]):
            bit_of.append(~mask & (mask + 1))  # the lowest that is free
            mask |= mask + 1
        vertices = mixture.members(c, True)
        views.append(View(vertices, [bit_of[v] for v in vertices], shared, mask))
    return views


def add_to(sums: Any, key: object, amount: Any) -> cython.int:
    earlier = cython.cast(dict, sums).get(key)
    sums[key] = amount if earlier is None else earlier + amount
    return 0


def _let_go(tied: Vertices, weight: Any, held: list[int], chances: Any) -> tuple[Vertices, Any]:
    """Move the groups of arrows that no longer touch the clique into the weight."""
    gone = NONE.union(*[group for group in chances.groups(tied) if group.isdisjoint(held)])
    return tied - gone, weight * chances.obeys(gone)
