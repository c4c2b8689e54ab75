"""For each vertex v, the sum of c(v, P)² over its parent sets, without going through them.

The square of a sum over traces is a sum over pairs. Both count for the P with U ⊆ P ⊆ I − v, where
U unites their separators and I is what both hold. What they count depends on |P| alone, so all
those P together cost one short sum, and it is the same for each v in I∖U. That is the pair's
*kernel*. Two terms are paired in the lowest view that has both, where their traces hold all of I.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import accumulate
from typing import Any

import cython
from cython.cimports.mecsize.causal.effects.parent_set_terms import add_to

from mecsize.causal.effects.parent_set_constraints import Cut, Ties
from mecsize.causal.effects.parent_set_terms import Trace, View, orders
from mecsize.causal.experiments.nested_separators import grid_cells, sum_pairs
from mecsize.graphs.memory import Memory

Polynomial = dict[int, Any]  # in a number of parents

_MOST_BITS_KEPT = 2**29  # in the kernels that are remembered
_BITS_A_KEY = 1600
_FEW_TRACES = 30  # their pairs take no longer than looking for a grid
_STEPS_A_PAIR = 8  # of a grid, take as long as a pair and its kernel


def work(view: View) -> int:
    """A measure of the time that the pairs of a view take."""
    return len(view.traces) * sum([len(source) for source in view.sources])


def _is_quicker_nested(view: View) -> bool:
    """Whether the traces form a grid, and it takes fewer steps than their pairs do."""
    if len(view.traces) < _FEW_TRACES:
        return False
    sizes = [len(source) for source in view.sources]
    pairs = len(view.traces) * (sum(sizes) - max(sizes[1:], default=0))
    cells = grid_cells([trace.key for trace in view.traces])
    return cells is not None and len(view.vertices) * (cells + sum(sizes)) < _STEPS_A_PAIR * pairs


class Squares(Memory):
    """The `sums` for the n vertices of a component, once each of its views has been added."""

    def __init__(self, n: int) -> None:
        self.sums: list[Any] = [0] * n
        self.kernels: dict[Any, Any] = {}
        self.traces: list[Trace] = []  # these three are of the view at hand
        self.ties: Ties | None = None
        self.sums_by_byte: dict[Any, Any] = {}

    def add(self, view: View, ties: Ties | None, advance: Callable[[int], None]) -> None:
        """Add the pairs that first meet in a view. `advance` is told of its `work` bit by bit."""
        self.traces, self.ties, self.sums_by_byte = view.traces, ties, {}
        if ties is None and _is_quicker_nested(view):
            self.add_nested(view)
            advance(work(view))
        else:
            self.add_pairs(view, advance)
        self.settle(view)

    def add_nested(self, view: View) -> None:
        """All the pairs, less those that came up from one child together."""
        for mask, amount in sum_pairs({trace.key: trace.weight for trace in view.traces}).items():
            self.file(mask, amount)
        for source in view.sources[1:]:
            for mask, amount in sum_pairs(source).items():
                self.file(mask, -amount)

    def add_pairs(self, view: View, advance: Callable[[int], None]) -> None:
        number = {trace.key: i for i, trace in enumerate(view.traces)}
        met: dict[Any, Any] = {}  # the weights that the sources so far gave each trace
        for source in view.sources[1:]:
            for key, weight in source.items():
                self.meet(number[key], 2 * weight, met)
                advance(len(view.traces))
            for key, weight in source.items():
                add_to(met, number[key], weight)
        for key, weight in view.sources[0].items():
            self.meet(number[key], 2 * weight, met)
            self.meet(number[key], weight, {number[key]: weight})
            add_to(met, number[key], weight)
            advance(len(view.traces))

    def meet(self, i: cython.int, weight: Any, others: Any) -> cython.int:
        """Add the pairs of trace i with some others, each with a weight."""
        j: cython.int
        first: Trace = self.traces[i]
        found: dict[Any, Any] = {}  # what they add to each vertex of a mask
        for j, other_weight in cython.cast(dict, others).items():
            second: Trace = self.traces[j]
            both, united = first.held & second.held, first.separator | second.separator
            if both == united or both & united != united:
                continue
            free = both ^ united
            if self.ties is None:
                kernel = self.kernel(first, second, united.bit_count(), free.bit_count() - 1)
                add_to(found, free, other_weight * kernel)
            else:
                for mask, kernel in self.tied_kernels(i, j, united, free):
                    add_to(found, mask, other_weight * kernel)
        for mask, amount in found.items():
            self.file(mask, weight * amount)
        self.spend(64 * len(others))
        return 0

    def tied_kernels(self, i: int, j: int, united: Any, free: Any) -> Iterator[tuple[int, Any]]:
        """The same sum for each set of twins that could hold v, and for the other free vertices."""
        first, second, ties = self.traces[i], self.traces[j], self.ties
        assert ties is not None
        free &= ~ties.mask
        sure, spare = (united & ~ties.mask).bit_count(), free.bit_count()
        for target, polynomial in _by_target(ties.groups, i, j).items():
            if target or free:
                total = 0
                for tied, factor in polynomial.items():
                    total += factor * self.kernel(first, second, sure + tied, spare - (not target))
                yield target or free, total

    def file(self, mask: Any, amount: Any) -> cython.int:
        """Note an amount for each byte of a mask: far fewer additions than for each vertex."""
        i: cython.int
        digits: bytes = mask.to_bytes((mask.bit_length() + 7) // 8, "little")
        for i in range(len(digits)):
            byte: cython.int = digits[i]
            if byte:
                add_to(self.sums_by_byte, i << 8 | byte, amount)
        return 0

    def settle(self, view: View) -> cython.int:
        """Give each vertex what was filed for the bytes that have its bit."""
        key: cython.int
        i: cython.int
        vertex = {bit.bit_length() - 1: v for v, bit in zip(view.vertices, view.bits, strict=True)}
        for key, amount in self.sums_by_byte.items():
            for i in range(8):
                if key >> i & 1:
                    self.sums[vertex[(key >> 8) * 8 + i]] += amount
        self.spend(64 * len(self.sums_by_byte))
        return 0

    def kernel(self, first: Trace, second: Trace, sure: cython.int, spare: cython.int) -> Any:
        """Two traces' factorials, multiplied and summed over P: `sure` vertices and any `spare`."""
        j: cython.longlong
        a: cython.longlong = sure - first.before
        b: cython.longlong = first.size - sure - 1
        c: cython.longlong = sure - second.before
        d: cython.longlong = second.size - sure - 1
        key = spare, min(a, c), max(a, c), min(b, d), max(b, d)
        total = self.kernels.get(key)
        if total is None:
            term = orders(a) * orders(b) * orders(c) * orders(d)
            total = term
            for j in range(spare):
                term = term * ((spare - j) * (a + j + 1) * (c + j + 1))
                term = term // ((j + 1) * (b - j) * (d - j))
                total = total + term
            if len(self.kernels) * (total.bit_length() + _BITS_A_KEY) > _MOST_BITS_KEPT:
                self.kernels.clear()
            self.kernels[key] = total
            self.spend(64 * spare)
        return total


def _by_target(groups: list[list[Cut]], i: int, j: int) -> dict[int, Polynomial]:
    """The chances of traces i and j, multiplied and summed over the cuts of all groups.

    The result is by the mask of the twins that hold v, which is 0 if v is in no group.
    """
    sums: list[dict[int, Polynomial]] = []
    for cuts in groups:
        sums.append({0: {}})
        for parents, target, ways, factors in cuts:
            if factors[i] and factors[j]:
                polynomial, size = sums[-1].setdefault(target, {}), parents.bit_count()
                polynomial[size] = polynomial.get(size, 0) + ways * factors[i] * factors[j]
    outside = [group.pop(0) for group in sums]
    before = list(accumulate(outside, _times, initial={0: 1}))
    after = list(accumulate(reversed(outside), _times, initial={0: 1}))
    result = {0: before[-1]}
    for g, group in enumerate(sums):
        others = _times(before[g], after[len(sums) - 1 - g])
        for target, polynomial in group.items():
            result[target] = _times(others, polynomial)
    return result


def _times(first: Polynomial, second: Polynomial) -> Polynomial:
    product: Polynomial = {}
    for i, a in first.items():
        for j, b in second.items():
            product[i + j] = product.get(i + j, 0) + a * b
    return product
