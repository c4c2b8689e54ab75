"""The expected number of DAGs that an intervention on v leaves, for every v at once.

With c(v, P) DAGs in which v has the parents P, that is the sum of c(v, P)² divided by the size of
the class. This module finds the sum without listing the parent sets.

c(v, P) is a sum over traces (see `parent_set_terms.py`), so its square is a sum over pairs of them.
Both traces count for the P with U ⊆ P ⊆ I − v, where U is the union of their separators and I the
intersection of their sets Q. Their counts depend on |P| alone, so all those P together cost one
short sum, which is the same for each v in I∖U. We call it the pair's *kernel*. Two terms are paired
in the lowest clique that has both, where their traces contain all of I.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import accumulate
from typing import Any

import cython
from cython.cimports.mecsize.causal.effects.parent_set_terms import add_to

from mecsize.causal.effects.parent_set_constraints import Constraints, ParentChoice
from mecsize.causal.effects.parent_set_terms import CliqueTerms, Trace, orders
from mecsize.causal.experiments.nested_separators import grid_cells, sum_pairs
from mecsize.graphs.memory import Memory

Polynomial = dict[int, Any]  # in a number of parents

_MOST_BITS_KEPT = 2**29  # in the cache of kernels
_BITS_A_KEY = 1600
_FEW_TRACES = 30  # their pairs take no longer than looking for a grid
_STEPS_A_PAIR = 8  # this many steps in a grid take as long as one pair and its kernel


def work(clique: CliqueTerms) -> int:
    """Estimate the time that the pairs of a clique take, in arbitrary units."""
    return len(clique.traces) * sum([len(source) for source in clique.sources])


def _is_quicker_nested(clique: CliqueTerms) -> bool:
    """Whether the traces form a grid (see `nested_separators.py`) that beats taking the pairs."""
    if len(clique.traces) < _FEW_TRACES:
        return False
    sizes = [len(source) for source in clique.sources]
    pairs = len(clique.traces) * (sum(sizes) - max(sizes[1:], default=0))
    cells = grid_cells([trace.key for trace in clique.traces])
    return cells is not None and len(clique.vertices) * (cells + sum(sizes)) < _STEPS_A_PAIR * pairs


class SquaredCounts(Memory):
    """The `sums` of c(v, P)² for the n vertices of a component, once every clique is added."""

    def __init__(self, n: int) -> None:
        self.sums: list[Any] = [0] * n
        self.kernels: dict[Any, Any] = {}
        self.traces: list[Trace] = []  # these three belong to the current clique
        self.constraints: Constraints | None = None
        self.sums_by_byte: dict[Any, Any] = {}

    def add(
        self, clique: CliqueTerms, constraints: Constraints | None, advance: Callable[[int], None]
    ) -> None:
        """Add the pairs that first meet in a clique, and report the `work` done to `advance`."""
        self.traces, self.constraints, self.sums_by_byte = clique.traces, constraints, {}
        if constraints is None and _is_quicker_nested(clique):
            self.add_nested(clique)
            advance(work(clique))
        else:
            self.add_pairs(clique, advance)
        self.flush(clique)

    def add_nested(self, clique: CliqueTerms) -> None:
        """Add all the pairs, and subtract those that came up from the same child."""
        for mask, amount in sum_pairs({trace.key: trace.weight for trace in clique.traces}).items():
            self.add_to_mask(mask, amount)
        for source in clique.sources[1:]:
            for mask, amount in sum_pairs(source).items():
                self.add_to_mask(mask, -amount)

    def add_pairs(self, clique: CliqueTerms, advance: Callable[[int], None]) -> None:
        number = {trace.key: i for i, trace in enumerate(clique.traces)}
        met: dict[Any, Any] = {}  # the weights that the sources so far gave each trace
        for source in clique.sources[1:]:
            for key, weight in source.items():
                self.pair_with(number[key], 2 * weight, met)
                advance(len(clique.traces))
            for key, weight in source.items():
                add_to(met, number[key], weight)
        for key, weight in clique.sources[0].items():
            self.pair_with(number[key], 2 * weight, met)
            self.pair_with(number[key], weight, {number[key]: weight})
            add_to(met, number[key], weight)
            advance(len(clique.traces))

    def pair_with(self, i: cython.int, weight: Any, others: Any) -> cython.int:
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
            if self.constraints is None:
                kernel = self.kernel(first, second, united.bit_count(), free.bit_count() - 1)
                add_to(found, free, other_weight * kernel)
            else:
                for mask, kernel in self.constrained_kernels(i, j, united, free):
                    add_to(found, mask, other_weight * kernel)
        for mask, amount in found.items():
            self.add_to_mask(mask, weight * amount)
        self.spend(64 * len(others))
        return 0

    def constrained_kernels(
        self, i: int, j: int, united: Any, free: Any
    ) -> Iterator[tuple[int, Any]]:
        """Yield the kernel under background knowledge, with the mask of the v that it is for.

        There is one for each set of twins that could contain v, and one for the other vertices.
        """
        first, second, constraints = self.traces[i], self.traces[j], self.constraints
        assert constraints is not None
        free &= ~constraints.mask
        certain, spare = (united & ~constraints.mask).bit_count(), free.bit_count()
        for target, polynomial in _by_target(constraints.groups, i, j).items():
            if target or free:
                total = 0
                for constrained, factor in polynomial.items():
                    total += factor * self.kernel(
                        first, second, certain + constrained, spare - (not target)
                    )
                yield target or free, total

    def add_to_mask(self, mask: Any, amount: Any) -> cython.int:
        """Add an amount for each vertex of a mask, byte by byte, which saves many additions."""
        i: cython.int
        digits: bytes = mask.to_bytes((mask.bit_length() + 7) // 8, "little")
        for i in range(len(digits)):
            byte: cython.int = digits[i]
            if byte:
                add_to(self.sums_by_byte, i << 8 | byte, amount)
        return 0

    def flush(self, clique: CliqueTerms) -> cython.int:
        """Give each vertex the amounts of the bytes that have its bit."""
        key: cython.int
        i: cython.int
        vertex = {
            bit.bit_length() - 1: v for v, bit in zip(clique.vertices, clique.bits, strict=True)
        }
        for key, amount in self.sums_by_byte.items():
            for i in range(8):
                if key >> i & 1:
                    self.sums[vertex[(key >> 8) * 8 + i]] += amount
        self.spend(64 * len(self.sums_by_byte))
        return 0

    def kernel(self, first: Trace, second: Trace, certain: cython.int, spare: cython.int) -> Any:
        """Sum the product of two traces' factorials over the parent sets.

        Each set consists of a number of `certain` vertices, and any of the `spare` ones.
        """
        j: cython.longlong
        a: cython.longlong = certain - first.before
        b: cython.longlong = first.size - certain - 1
        c: cython.longlong = certain - second.before
        d: cython.longlong = second.size - certain - 1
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


def _by_target(groups: list[list[ParentChoice]], i: int, j: int) -> dict[int, Polynomial]:
    """Multiply the probabilities of traces i and j, and sum over the choices in all groups.

    The result is keyed by the mask of the twins that contain v, which is 0 if v is in no group.
    """
    sums: list[dict[int, Polynomial]] = []
    for choices in groups:
        sums.append({0: {}})
        for parents, target, ways, factors in choices:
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
