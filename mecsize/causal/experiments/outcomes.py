"""The outcomes of intervening on each vertex: the largest, and their entropy.

An outcome is a parent set P, and its size depends only on |P| and on the traces that count for it,
which are *alive*. So the vertices of a view are chosen kind by kind: to take none of a kind, some
or all of it may each end a trace. Choices that leave the same traces alive go on together.

Vertices that the traces tell apart are still of one kind if swapping two only swaps traces of equal
weight, as when each vertex of a clique has a pendant. Then the first few stand for any few.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import product
from math import prod
from typing import Any

import cython
from cython.cimports.libc.math import frexp, ldexp, log, log1p, log2

from mecsize.causal.effects.parent_set_constraints import Cut, Ties
from mecsize.causal.effects.parent_set_terms import Kind, Trace, View
from mecsize.graphs.memory import Memory
from mecsize.interrupts import allow_interrupt

_ONE: Any = cython.declare(object, 1)  # a literal would be shifted as a machine integer
_SHORT: Any = cython.declare(object, 2**64)
_KINDS_A_TIED_ROUND = 50  # setting one up takes as long as these
_SMALL_CLIQUE = 5  # up to here, sorting the vertices into kinds costs more than it saves
_FEW_TO_JOIN = 4  # kinds of vertex, likewise for seeking the symmetries among them
_FEW_KINDS = 1000  # of outcome: a closer estimate would cost more than they do


@cython.final
@cython.cclass
class Outcomes(Memory):
    """The outcomes that belong to one view.

    Beside the traces that are alive, a state has the bit `above` while P + v lies within the
    clique's separator, and so belongs to another view.
    """

    view: View
    ties: Any
    kinds: list[
        Any
    ]  # of the vertices that no known arrow ties: a mask, and a `Kind` for each vertex
    above: Any
    small: cython.bint

    def __init__(self, view: View, ties: Ties | None) -> None:
        self.view, self.ties = view, ties
        self.small = ties is None and len(view.bits) <= _SMALL_CLIQUE and view.mask < 2**31
        if not self.small:
            kinds = view.kinds(view.mask if ties is None else view.mask & ~ties.mask)
            self.kinds = [(kind.mask, [kind] * kind.size) for kind in kinds]
            if ties is None and len(kinds) > _FEW_TO_JOIN:
                self.kinds = _joined(self.kinds, view)
        self.above = _ONE << len(view.traces)

    def estimate(self) -> tuple[int, int]:
        """Upper bounds on the number of rounds, and on the kinds of outcome in each."""
        if self.small:
            return 1, len(self.view.bits) << len(self.view.bits) - 1
        rounds: Any = len(self.kinds)
        if self.ties is not None:
            plain = [sum([not cut.target for cut in cuts]) for cuts in self.ties.groups]
            settings = prod(plain)
            rounds *= settings
            for cuts, count in zip(self.ties.groups, plain, strict=True):
                rounds += settings // count * (len(cuts) - count)
        each: Any = 1
        loose: Any = 0
        for mask, members in self.kinds:
            each *= len(members) + 1
            loose |= mask
        if each > _FEW_KINDS:
            needed = {trace.separator & loose for trace in self.view.traces}
            held = {trace.held & loose for trace in self.view.traces} | {self.view.shared & loose}
            sets = _ways_to_pass(needed - {0}) * _ways_to_pass(held - {loose})
            each = min(each, sets * (loose.bit_count() + 1))
        return rounds, each if self.ties is None else max(each, _KINDS_A_TIED_ROUND)

    def add_to(self, tally: Tally, done: Callable[[], None]) -> None:
        """Go through them in rounds, one for each kind of v and each cut of the known arrows."""
        trace: Trace
        if self.small:
            self.add_one_by_one(tally)
            done()
        elif self.ties is None:
            for mask, _ in self.kinds:
                self.add_round(tally, mask, 2 * self.above - 1, 0, 1, None)
                done()
        else:
            self.add_tied_rounds(tally, done)
        for trace in self.view.traces:
            trace.counts = None  # together, those of all views might not fit in memory

    @cython.cfunc
    def add_one_by_one(self, tally: Tally) -> cython.int:
        """Go through the sets of a small clique, in machine integers."""
        i: cython.int
        j: cython.int
        trace: Trace
        view, traces = self.view, self.view.traces
        needed, held = self.ints(len(traces)), self.ints(len(traces))
        for j, trace in enumerate(traces):
            needed[j], held[j] = trace.separator, trace.held
        clique: cython.int = view.mask
        shared: cython.int = view.shared
        for i in range(len(view.bits)):
            v: cython.int = view.bits[i]
            parents: cython.int = -1
            while parents:
                parents = (parents - (parents > 0)) & clique & ~v  # the next smaller subset
                if (parents | v) & ~shared:
                    size: cython.int = _count_bits(parents)
                    count: Any = 0
                    for j in range(len(traces)):
                        if not (needed[j] & ~parents or (parents | v) & ~held[j]):
                            count += cython.cast(Trace, traces[j]).count(size)
                    tally.note(int(count), 1)
            tally.credit([view.vertices[i]])
        return 0

    def add_tied_rounds(self, tally: Tally, done: Callable[[], None]) -> None:
        for cuts in _settings(self.ties.groups):
            parents, target = sum([cut.parents for cut in cuts]), sum([cut.target for cut in cuts])
            factors = [prod(column) for column in zip(*[cut.factors for cut in cuts], strict=True)]
            alive = sum([_ONE << i for i, factor in enumerate(factors) if factor])
            if (parents | target) & ~self.view.shared == 0:
                alive |= self.above
            ways = prod([cut.ways for cut in cuts])
            for mask in [target] if target else [kind[0] for kind in self.kinds]:
                self.add_round(tally, mask, alive, parents.bit_count(), ways, factors)
                done()

    @cython.cfunc
    def add_round(
        self, tally: Tally, target: Any, alive: Any, parents: cython.int, ways: Any, factors: Any
    ) -> cython.int:
        """Add the outcomes for a v of the kind `target`, given some tied `parents`."""
        p: cython.int
        trace: Trace
        kind: Kind
        for mask, members in self.kinds:
            if mask == target:
                kind = members[0]
                alive &= self.outliving(kind) ^ kind.needing
        if not alive or alive == self.above:
            return 0
        numbers: list[Any] = [0] * len(self.view.vertices)  # of parent sets, by their size
        numbers[parents] = ways
        states: dict[Any, Any] = {alive: numbers}
        for mask, members in self.kinds:
            if others := members[1:] if mask == target else members:
                states = self.choose(states, others)

        for alive, numbers in states.items():
            if alive >= self.above:
                continue
            living: list[int] = _places(alive)
            for p in range(len(numbers)):
                if numbers[p]:
                    count: Any = 0
                    for i in living:
                        trace = self.view.traces[i]
                        count += trace.count(p) if factors is None else trace.count(p) * factors[i]
                    tally.note(int(count), numbers[p])
                    self.spend(16 * len(living))
        return tally.credit(self.view.select(target))

    @cython.cfunc
    def outliving(self, kind: Kind) -> Any:
        """What stays alive when P + v takes in a vertex of a kind."""
        return kind.holding | self.above if kind.mask & self.view.shared else kind.holding

    @cython.cfunc
    def choose(self, states: dict[Any, Any], members: list[Kind]) -> dict[Any, Any]:
        """Go on from each state with each number of these vertices of one kind."""
        p: cython.int
        taken: cython.int
        kind: Kind
        numbers: list[Any]
        row: list[Any]
        result: dict[Any, Any] = {}
        size: cython.int = len(members)
        without: list[Any] = [-1]  # what stays alive when P lacks the last few
        for kind in reversed(members):
            without.append(without[-1] & ~kind.needing)
        holding: Any = -1
        ways: Any = 1
        for taken in range(size + 1):
            if taken:
                holding &= self.outliving(members[taken - 1])
            keep = holding & without[size - taken]
            for alive, numbers in states.items():
                alive &= keep
                if not alive or alive == self.above:
                    continue
                if (found := result.get(alive)) is None:
                    found = result[alive] = [0] * len(numbers)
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
        self.most, self.bits = 0, 0.0  # of the outcomes noted since the last credit

    def note(self, count: Any, outcomes: Any) -> cython.int:
        """Take in some `outcomes` that each leave `count` DAGs."""
        if count > self.most:
            self.most = count
        if count:
            power: cython.int = 0
            scale: cython.int = 0
            many: cython.double = _mantissa(outcomes, cython.address(scale))
            share: cython.double = _mantissa(count, cython.address(power)) / self.mantissa
            power -= self.exponent
            surprise: cython.double = -log2(share) - power
            if surprise < 0.5:  # the share is near 1, and its distance from 1 is what matters
                surprise = -log1p((count - self.size) / self.size) / log(2)
            self.bits += ldexp(share * many * surprise, power + scale)
        return 0

    def credit(self, vertices: Iterable[int]) -> cython.int:
        """Those were outcomes of each of these vertices."""
        v: cython.int
        for v in vertices:
            self.largest[v] = max(self.largest[v], self.most)
            self.entropy[v] += self.bits
        self.most, self.bits = 0, 0
        return 0


@cython.cfunc
def _joined(kinds: list[Any], view: View) -> list[Any]:
    """The same kinds, with the lone vertices that can be swapped put together."""
    kind: Kind
    weights = {trace.key: trace.weight for trace in view.traces}
    joined: list[Any] = []
    alike: dict[Any, list[Any]] = {}  # by a first, cheap test
    for mask, members in kinds:
        kind = members[0]
        test = kind.holding.bit_count(), kind.needing.bit_count(), not mask & view.shared
        rivals = alike.setdefault(test, []) if kind.size == 1 else []
        for rival in rivals:
            if _can_swap(kind, rival[1][0], view.traces, weights):
                rival[0] |= mask
                rival[1].append(kind)
                break
        else:
            rivals.append([mask, members])
            joined.append(rivals[-1])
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
        if weights.get((separator, held, trace.size, trace.tied)) != trace.weight:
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
    """The numbers of the bits of a mask, however long, in linear time."""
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


def _settings(groups: list[list[Cut]]) -> Iterator[tuple[Cut, ...]]:
    """Each choice of one cut of each group, of which at most one holds v."""
    plain = [[cut for cut in cuts if not cut.target] for cuts in groups]
    yield from product(*plain)
    for g, cuts in enumerate(groups):
        yield from product(*plain[:g], [cut for cut in cuts if cut.target], *plain[g + 1 :])


def _ways_to_pass(masks: set[Any]) -> Any:
    """A bound on the ways in which a set can contain some of the masks, or lie within some.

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
