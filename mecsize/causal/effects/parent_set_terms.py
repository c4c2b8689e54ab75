"""The terms that count the DAGs with a given parent set, gathered by maximal clique.

`Mixture` writes the DAGs of a component as a signed sum of terms (S, Q), in each of which the
vertices of Q∖S follow the separator S in a uniformly random order. A vertex v and a possible parent
set P form a clique. We assign it to the first maximal clique C that contains it, which is the one
whose separator does not. Every term with P + v ⊆ Q then lies at or below C in the clique tree, and
counts

    weight · (|P| − |S|)! · (|Q| − |P| − 1)!,  if S ⊆ P.

So C needs only a term's *trace* on C: S, Q ∩ C and |Q|. The terms are passed up the tree, and those
with the same trace are added, which keeps a vertex that lies in many cliques cheap.

Sets are bit masks. The graph is coloured so that no clique has a colour twice, and a vertex is the
bit of its colour. A mask thus denotes the same set in adjacent cliques, and stays short.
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
    """Return n!, as a GMP integer if it is long, since those multiply faster."""
    return _SHORT_FACTORIALS[n] if n < len(_SHORT_FACTORIALS) else gmp().fac(n)


class Trace:
    """The sum of the terms with one `separator` S, with Q ∩ C = `held`, and with |Q| = `size`.

    `constrained` holds the vertices of Q∖S that known directed edges join to each other and to the
    clique. The probability that a random order respects the other known edges is a factor of the
    `weight`.
    """

    def __init__(self, key: Key, weight: Any) -> None:
        self.separator, self.held, self.size, self.constrained = key
        self.key, self.weight = key, weight
        self.before = self.separator.bit_count()
        self.counts: list[Any] | None = None

    def count(self, parents: cython.int) -> Any:
        """Count the DAGs for one set of this many parents, ignoring edges among `constrained`."""
        if self.counts is None:
            self.counts = [None] * self.held.bit_count()
        if self.counts[parents] is None:
            ways = orders(parents - self.before) * orders(self.size - parents - 1)
            self.counts[parents] = self.weight * ways
        return self.counts[parents]


class Kind:
    """A `mask` of interchangeable vertices, with the traces that involve them.

    `holding` is the set of traces whose Q contains them, and `needing` the set of those whose
    separator does. In a set of traces, number i is the bit 2^i.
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


class CliqueTerms:
    """A maximal clique, with the `traces` of all the terms at or below it in the clique tree.

    Each of its `vertices` has one of the `bits`. `mask` is their union, and `shared` is the mask of
    the clique's separator. The weights of the traces are sums over `sources`: the clique's own
    terms, and then those from each child.
    """

    def __init__(self, vertices: list[int], bits: list[Any], shared: Any, mask: Any) -> None:
        self.vertices, self.bits, self.shared, self.mask = vertices, bits, shared, mask
        self.traces: list[Trace] = []
        self.sources: list[dict[Key, Any]] = [{}]

    def select(self, mask: Any) -> list[int]:
        """Return the vertices of a mask."""
        return [self.vertices[i] for i in range(len(self.bits)) if self.bits[i] & mask]

    def mask_of(self, vertices: Vertices) -> int:
        """Return the mask of those of the vertices that are in the clique."""
        return sum([self.bits[i] for i in range(len(self.bits)) if self.vertices[i] in vertices])

    def kinds(self, mask: Any) -> list[Kind]:
        """Partition a mask into sets that neither a trace nor the clique's separator splits."""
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


def terms_by_clique(
    mixture: Mixture, flowers: Iterable[tuple[int, list[Term]]], passing: cython.bint = False
) -> list[CliqueTerms]:
    """Gather the terms of these flowers, for each maximal clique.

    A trace that lies within a clique's separator counts for no parent set of that clique, and is
    kept there only if `passing` is true.
    """
    c: cython.int
    term: Term
    clique: CliqueTerms
    probabilities = mixture.probabilities
    cliques = _empty_cliques(mixture)
    for edge, terms in flowers:
        separator = cython.cast(CliqueTerms, cliques[edge]).shared
        for term in terms:
            clique = cliques[term.clique]
            held = clique.mask if term.whole else clique.shared
            constrained = (
                probabilities.tied(clique.select(held & ~separator)) if probabilities else NONE
            )
            clique.sources[0][separator, held, held.bit_count(), constrained] = term.weight

    for c in range(mixture.tree.count - 1, -1, -1):
        clique = cliques[c]
        handed: dict[Any, Any] = {}
        for key, weight in _merged(clique.sources).items():
            separator, held, size, constrained = key
            upward = held & clique.shared
            if passing or (upward != held and weight):
                clique.traces.append(Trace(key, weight))
            if upward != separator and upward & separator == separator:
                if constrained:
                    constrained, weight = _drop_finished_groups(
                        constrained, weight, clique.select(upward), probabilities
                    )
                add_to(handed, (separator, upward, size, constrained), weight)
            mixture.spend(64)
        if handed:
            cython.cast(CliqueTerms, cliques[mixture.tree.parent[c]]).sources.append(handed)
        if not passing:
            clique.sources = []
    return cliques


@cython.cfunc
def _merged(sources: list[Any]) -> dict[Any, Any]:
    merged: dict[Any, Any] = sources[0].copy()
    for source in sources[1:]:
        for key, weight in source.items():
            add_to(merged, key, weight)
    return merged


@cython.cfunc
def _empty_cliques(mixture: Mixture) -> list[CliqueTerms]:
    c: cython.int
    v: cython.int
    tree = mixture.tree
    bit_of: list[Any] = []
    cliques = []
    for c in range(tree.count):
        shared: Any = 0
        for v in tree.separators.items[tree.separators.start[c] : tree.separators.start[c + 1]]:
            shared |= bit_of[v]
        mask = shared
        for _ in range(tree.first[c], tree.first[c + 1]):
            bit_of.append(~mask & (mask + 1))  # the lowest that is free
            mask |= mask + 1
        vertices = mixture.members(c, True)
        cliques.append(CliqueTerms(vertices, [bit_of[v] for v in vertices], shared, mask))
    return cliques


def add_to(sums: Any, key: object, amount: Any) -> cython.int:
    earlier = cython.cast(dict, sums).get(key)
    sums[key] = amount if earlier is None else earlier + amount
    return 0


def _drop_finished_groups(
    constrained: Vertices, weight: Any, held: list[int], probabilities: Any
) -> tuple[Vertices, Any]:
    """Move the groups of known edges that no longer touch the clique into the weight."""
    gone = NONE.union(
        *[group for group in probabilities.groups(constrained) if group.isdisjoint(held)]
    )
    return constrained - gone, weight * probabilities.obeys(gone)
