"""The outcomes of intervening on each vertex v: the size of the largest, and their entropy.

An outcome is a parent set P. Its size depends only on |P| and on the traces that count for it (see
`parent_set_terms.py`), which we call *active*. So P is built from one kind of interchangeable
vertices after another, and taking none, some or all of a kind may deactivate a trace. Partial sets
that leave the same traces active are merged, as in dynamic programming.

Vertices that the traces tell apart are still of one kind if swapping two only swaps traces of equal
weight, as when each vertex of a clique has a pendant vertex. Then the first k stand for any k.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import product
from math import prod
from typing import Any

import cython
from cython.cimports.libc.math import frexp, ldexp, log, log1p, log2

from mecsize.causal.effects.parent_set_constraints import Constraints, ParentChoice
from mecsize.causal.effects.parent_set_terms import CliqueTerms, Kind, Trace
from mecsize.graphs.memory import Memory
from mecsize.interrupts import allow_interrupt

_ONE: Any = cython.declare(object, 1)  # a literal would be shifted as a machine integer
_SHORT: Any = cython.declare(object, 2**64)
_KINDS_A_CONSTRAINED_ROUND = 50  # setting up a round takes as long as this many kinds
_SMALL_CLIQUE = 5  # up to here, sorting the vertices into kinds costs more than it saves
_FEW_TO_JOIN = 4  # up to this many kinds of vertex, so does looking for symmetries
_FEW_KINDS = 1000  # of outcome: a closer estimate would cost more than they do


@cython.final
@cython.cclass
class Outcomes(Memory):
    """The outcomes that are assigned to one clique.

    A state is the mask of the active traces. It also has the bit `above` while P + v lies within
    the clique's separator, and so belongs to a clique further up the tree.
    """

    clique: CliqueTerms
    constraints: Any
    kinds: list[Any]  # of the unconstrained vertices: a mask, and a `Kind` for each vertex
    above: Any
    small: cython.bint

    def __init__(self, clique: CliqueTerms, constraints: Constraints | None) -> None:
        self.clique, self.constraints = clique, constraints
        self.small = (
            constraints is None and len(clique.bits) <= _SMALL_CLIQUE and clique.mask < 2**31
        )
        if not self.small:
            kinds = clique.kinds(
                clique.mask if constraints is None else clique.mask & ~constraints.mask
            )
            self.kinds = [(kind.mask, [kind] * kind.size) for kind in kinds]
            if constraints is None and len(kinds) > _FEW_TO_JOIN:
                self.kinds = _joined(self.kinds, clique)
        self.above = _ONE << len(clique.traces)

    def estimate(self) -> tuple[int, int]:
        """Return upper bounds on the number of rounds, and on the kinds of outcome in each."""
        if self.small:
            return 1, len(self.clique.bits) << len(self.clique.bits) - 1
        rounds: Any = len(self.kinds)
        if self.constraints is not None:
            plain = [
                sum([not choice.target for choice in choices])
                for choices in self.constraints.groups
            ]
            combinations = prod(plain)
            rounds *= combinations
            for choices, count in zip(self.constraints.groups, plain, strict=True):
                rounds += combinations // count * (len(choices) - count)
        each: Any = 1
        loose: Any = 0
        for mask, members in self.kinds:
            each *= len(members) + 1
            loose |= mask
        if each > _FEW_KINDS:
            needed = {trace.separator & loose for trace in self.clique.traces}
            held = {trace.held & loose for trace in self.clique.traces} | {
                self.clique.shared & loose
            }
            sets = _ways_to_pass(needed - {0}) * _ways_to_pass(held - {loose})
            each = min(each, sets * (loose.bit_count() + 1))
        return rounds, each if self.constraints is None else max(each, _KINDS_A_CONSTRAINED_ROUND)

    def add_to(self, tally: Tally, done: Callable[[], None]) -> None:
        """Tally the outcomes in rounds, one for each kind of v and each `ParentChoice`."""
        trace: Trace
        if self.small:
            self.add_one_by_one(tally)
            done()
        elif self.constraints is None:
            for mask, _ in self.kinds:
                self.add_round(tally, mask, 2 * self.above - 1, 0, 1, None)
                done()
        else:
            self.add_constrained_rounds(tally, done)
        for trace in self.clique.traces:
            trace.counts = None  # together, those of all cliques might not fit in memory

    @cython.cfunc
    def add_one_by_one(self, tally: Tally) -> cython.int:
        """Enumerate the parent sets in a small clique, in machine integers."""
        i: cython.int
        j: cython.int
        trace: Trace
        clique, traces = self.clique, self.clique.traces
        needed, held = self.ints(len(traces)), self.ints(len(traces))
        for j, trace in enumerate(traces):
            needed[j], held[j] = trace.separator, trace.held
        members_mask: cython.int = clique.mask
        shared: cython.int = clique.shared
        for i in range(len(clique.bits)):
            v: cython.int = clique.bits[i]
            parents: cython.int = -1
            while parents:
                parents = (parents - (parents > 0)) & members_mask & ~v  # the next smaller subset
                if (parents | v) & ~shared:
                    size: cython.int = _count_bits(parents)
                    count: Any = 0
                    for j in range(len(traces)):
                        if not (needed[j] & ~parents or (parents | v) & ~held[j]):
                            count += cython.cast(Trace, traces[j]).count(size)
                    tally.record(int(count), 1)
            tally.credit([clique.vertices[i]])
        return 0

    def add_constrained_rounds(self, tally: Tally, done: Callable[[], None]) -> None:
        for choices in _combinations(self.constraints.groups):
            parents, target = (
                sum([choice.parents for choice in choices]),
                sum([choice.target for choice in choices]),
            )
            factors = [
                prod(column) for column in zip(*[choice.factors for choice in choices], strict=True)
            ]
            active = sum([_ONE << i for i, factor in enumerate(factors) if factor])
            if (parents | target) & ~self.clique.shared == 0:
                active |= self.above
            ways = prod([choice.ways for choice in choices])
            for mask in [target] if target else [kind[0] for kind in self.kinds]:
                self.add_round(tally, mask, active, parents.bit_count(), ways, factors)
                done()

    @cython.cfunc
    def add_round(
        self, tally: Tally, target: Any, active: Any, parents: cython.int, ways: Any, factors: Any
    ) -> cython.int:
        """Add the outcomes for a v of the kind `target`, given the constrained `parents`."""
        p: cython.int
        trace: Trace
        kind: Kind
        for mask, members in self.kinds:
            if mask == target:
                kind = members[0]
                active &= self.still_active(kind) ^ kind.needing
        if not active or active == self.above:
            return 0
        numbers: list[Any] = [0] * len(self.clique.vertices)  # of parent sets, by their size
        numbers[parents] = ways
        states: dict[Any, Any] = {active: numbers}
        for mask, members in self.kinds:
            if others := members[1:] if mask == target else members:
                states = self.choose(states, others)

        for active, numbers in states.items():
            if active >= self.above:
                continue
            indices: list[int] = _places(active)
            for p in range(len(numbers)):
                if numbers[p]:
                    count: Any = 0
                    for i in indices:
                        trace = self.clique.traces[i]
                        count += trace.count(p) if factors is None else trace.count(p) * factors[i]
                    tally.record(int(count), numbers[p])
                    self.spend(16 * len(indices))
        return tally.credit(self.clique.select(target))

    @cython.cfunc
    def still_active(self, kind: Kind) -> Any:
        """Return the traces that stay active when P + v gains a vertex of this kind."""
        return kind.holding | self.above if kind.mask & self.clique.shared else kind.holding

    @cython.cfunc
    def choose(self, states: dict[Any, Any], members: list[Kind]) -> dict[Any, Any]:
        """Extend each state by each number of these vertices, which are of one kind."""
        p: cython.int
        taken: cython.int
        kind: Kind
        numbers: list[Any]
        row: list[Any]
        result: dict[Any, Any] = {}
        size: cython.int = len(members)
        without: list[Any] = [-1]  # what stays active when P lacks the last few
        for kind in reversed(members):
            without.append(without[-1] & ~kind.needing)
        holding: Any = -1
        ways: Any = 1
        for taken in range(size + 1):
            if taken:
                holding &= self.still_active(members[taken - 1])
            keep = holding & without[size - taken]
            for active, numbers in states.items():
                active &= keep
                if not active or active == self.above:
                    continue
                if (found := result.get(active)) is None:
                    found = result[active] = [0] * len(numbers)
                row = found
                for p in range(len(numbers) - taken):
                    if number := numbers[p]:
                        row[p + taken] += number * ways if 0 < taken < size else number
                self.spend(4 * len(numbers))
            ways = ways * (size - taken) // (taken + 1)
        return result


class Tally:
    """The `largest` outcome and the `entropy` of the n vertices of a component of `size` DAGs."""

    def __init__(self, n: int, size: int) -> None:
        self.largest, self.entropy = [0] * n, [0.0] * n
        self.size = size
        self.exponent = 0
        self.mantissa = _mantissa(size, cython.address(self.exponent))
        self.most, self.bits = 0, 0.0  # of the outcomes recorded since the last credit

    def record(self, count: Any, outcomes: Any) -> cython.int:
        """Record a number of `outcomes` that each leave `count` DAGs."""
        if count > self.most:
            self.most = count
        if count:
            power: cython.int = 0
            scale: cython.int = 0
            many: cython.double = _mantissa(outcomes, cython.address(scale))
            portion: cython.double = _mantissa(count, cython.address(power)) / self.mantissa
            power -= self.exponent
            surprise: cython.double = -log2(portion) - power
            if surprise < 0.5:  # the fraction is near 1, and its distance from 1 is what matters
                surprise = -log1p((count - self.size) / self.size) / log(2)
            self.bits += ldexp(portion * many * surprise, power + scale)
        return 0

    def credit(self, vertices: Iterable[int]) -> cython.int:
        """Attribute the outcomes recorded since the last call to each of these vertices."""
        v: cython.int
        for v in vertices:
            self.largest[v] = max(self.largest[v], self.most)
            self.entropy[v] += self.bits
        self.most, self.bits = 0, 0
        return 0


@cython.cfunc
def _joined(kinds: list[Any], clique: CliqueTerms) -> list[Any]:
    """Merge the kinds of one vertex each whose vertices can be swapped."""
    kind: Kind
    weights = {trace.key: trace.weight for trace in clique.traces}
    joined: list[Any] = []
    alike: dict[Any, list[Any]] = {}  # by a first, cheap test
    for mask, members in kinds:
        kind = members[0]
        test = kind.holding.bit_count(), kind.needing.bit_count(), not mask & clique.shared
        similar = alike.setdefault(test, []) if kind.size == 1 else []
        for other in similar:
            if _can_swap(kind, other[1][0], clique.traces, weights):
                other[0] |= mask
                other[1].append(kind)
                break
        else:
            similar.append([mask, members])
            joined.append(similar[-1])
        allow_interrupt()
    return joined


@cython.cfunc
def _can_swap(a: Kind, b: Kind, traces: list[Any], weights: dict[Any, Any]) -> cython.bint:
    both = a.mask | b.mask
    differing = a.holding ^ b.holding | a.needing ^ b.needing
    while differing:
        trace: Trace = traces[differing.bit_length() - 1]
        differing ^= _ONE << differing.bit_length() - 1
        separator, held = _swapped(trace.separator, both), _swapped(trace.held, both)
        if weights.get((separator, held, trace.size, trace.constrained)) != trace.weight:
            return False
    return True


@cython.cfunc
def _swapped(mask: Any, both: Any) -> Any:
    return mask ^ both if (mask & both).bit_count() == 1 else mask


@cython.cfunc
def _count_bits(mask: cython.int) -> cython.int:
    return 1 + _count_bits(mask & (mask - 1)) if mask else 0


@cython.cfunc
def _places(mask: Any) -> list[int]:
    """Return the positions of the set bits of a mask, however long, in linear time."""
    digits: str = bin(mask)
    last: cython.int = len(digits) - 1
    return [last - i for i in range(last, 1, -1) if digits[i] == "1"]


@cython.cfunc
@cython.exceptval(-1)
def _mantissa(number: Any, exponent: cython.p_int) -> cython.double:
    """`frexp` of a positive integer, which may be too long for a float."""
    dropped: cython.int = 0 if number < _SHORT else number.bit_length() - 64
    mantissa: cython.double = frexp(number >> dropped if dropped else number, exponent)
    exponent[0] += dropped
    return mantissa


def _combinations(groups: list[list[ParentChoice]]) -> Iterator[tuple[ParentChoice, ...]]:
    """Yield each way to take one choice from each group, with v in at most one group."""
    plain = [[choice for choice in choices if not choice.target] for choices in groups]
    yield from product(*plain)
    for g, choices in enumerate(groups):
        yield from product(
            *plain[:g], [choice for choice in choices if choice.target], *plain[g + 1 :]
        )


def _ways_to_pass(masks: set[Any]) -> Any:
    """Bound the number of ways in which a set can contain some of the masks, or lie within some.

    Along a chain of nested masks the answer changes only once.
    """
    chains: list[list[Any]] = []
    for mask in sorted(masks, key=int.bit_count):
        for chain in chains:
            if chain[-1] & mask == chain[-1]:
                chain.append(mask)
                break
        else:
            chains.append([mask])
            if len(chains) > 64:  # already past any budget
                break
    return prod([len(chain) + 1 for chain in chains])
