"""The orders of a set that obey some directed edges: the linear extensions of a partial order.

Counting them is #P-hard (Brightwell and Winkler, 1991). But a set may fall into parts in
*parallel*, with no directed edge between them, or in *series*, one wholly before the other. A
series-parallel order, such as a chain, layers or a tree that fans one way, falls apart down to its
elements. Where a set does neither, each way to choose its first element, or its last, leaves a
smaller one, and only that work is limited. Interchangeable elements are tried once.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from functools import reduce
from itertools import filterfalse
from operator import or_
from typing import Any

import cython
from cython.cimports.mecsize.counting.cliques.masks import Mask, highest, lowest

from mecsize.errors import LimitError
from mecsize.graphs.memory import Memory
from mecsize.limits import MAX_ORDER_STEPS

_FIRST = cython.declare(cython.int, 0)
_LAST = cython.declare(cython.int, -1)
_WORD_BITS = cython.declare(cython.int, 64)
_ONE: Any = cython.declare(object, 1)  # a literal would be shifted as a machine integer


@cython.final
@cython.no_gc
@cython.cclass
class _Step:
    """How a `subset`, as a bit mask, reduces to smaller `parts`.

    They are in `series`, or in parallel; or else part i is what remains once one of the
    interchangeable choices[i] is placed at the `end`.
    """

    subset: Any
    parts: list[Any]
    series: cython.bint
    choices: list[Any] | None
    end: cython.int


@cython.final
@cython.cclass
class Poset(Memory):
    """The elements 0..size-1 under acyclic `edges`, and the `count` of orders that obey them.

    Inside, they are numbered in one such order, so that the lowest bit of a set can go first.
    `spent` is the limited work: what is given, on related orders, and then this one's own.
    """

    count: Any = cython.declare(object, visibility="readonly")
    spent = cython.declare(cython.longlong, visibility="readonly")
    _names: list[int]
    _bits: list[Any]
    _from: list[Any]  # each element with all that come after it
    _until: list[Any]  # and with all that come before
    _all: Any
    _counts: dict[Any, Any]
    _drawn_steps: dict[Any, _Step]

    def __init__(self, size: int, edges: Iterable[tuple[int, int]], spent: int = 0) -> None:
        self.spent = spent
        parents: list[list[int]] = [[] for _ in range(size)]
        children: list[list[int]] = [[] for _ in range(size)]
        for tail, head in edges:
            parents[head].append(tail)
            children[tail].append(head)
            self.spend(16)
        self._names = _parents_first(parents)
        ranked = list(enumerate(self._names))
        self._from, self._until = _reach(ranked[::-1], children)[::-1], _reach(ranked, parents)
        self._bits = [_ONE << v for v in range(size)]
        self._all = (_ONE << size) - 1
        self._counts = dict.fromkeys([0, *self._bits], 1)
        self._drawn_steps = {}
        self._fill_counts()
        self.count = self._counts[self._all]

    @cython.cfunc
    def _fill_counts(self) -> cython.int:
        stack: list[tuple[Any, Any]] = [(self._all, False)]  # sets, and steps to be finished
        most: cython.longlong = MAX_ORDER_STEPS
        while stack:
            item, is_branching = stack.pop()
            if type(item) is _Step:
                self._combine(item)
            elif item not in self._counts:
                size: cython.longlong = item.bit_count()
                self.spent += size if is_branching else 0
                if self.spent > most:
                    raise _too_hard(len(self._names))
                step = self._step(item)
                is_branching = is_branching or step.choices is not None
                stack.append((step, is_branching))
                stack += [(part, is_branching) for part in step.parts if part not in self._counts]
                self.spend(256 + size)
        return 0

    @cython.cfunc
    def _combine(self, step: _Step) -> cython.int:
        i: cython.Py_ssize_t
        size: Any = 0
        total: Any = 1 if step.choices is None else 0
        for i, part in enumerate(step.parts):
            count = self._counts[part]
            if step.choices is not None:
                total += len(step.choices[i]) * count
            elif step.series:
                total *= count
            else:
                size += part.bit_count()
                total *= count * math.comb(size, part.bit_count())
        self._counts[step.subset] = total
        return 0

    @cython.cfunc
    def _step(self, subset: Any) -> _Step:
        step: _Step = _Step.__new__(_Step)
        step.subset = subset
        if len(self._bits) <= _WORD_BITS:
            _reduce(self, cython.cast(cython.ulonglong, subset), step)
        else:
            _reduce(self, subset, step)
        return step

    def draw(self, below: Callable[[int], int]) -> list[int]:
        """One of the orders, uniformly, given a source of uniform integers in range(n)."""
        order = [0] * len(self._names)
        # The counts are of sets from which the first of some interchangeable elements was taken.
        # When another is drawn, the two trade names.
        name = self._names.copy()
        stack = [(self._all, list(range(len(order))))] if order else []
        while stack:
            subset, places = stack.pop()
            self.spend(256 + len(places))
            if len(places) == 1:
                order[places[0]] = name[subset.bit_length() - 1]
                continue
            if subset not in self._drawn_steps:
                self._drawn_steps[subset] = self._step(subset)
            step: _Step = self._drawn_steps[subset]
            if step.choices is not None:
                same, drawn, rest = self._choose(step, below(self._counts[subset]))
                name[same], name[drawn] = name[drawn], name[same]
                order[places.pop(step.end)] = name[same]
                stack.append((rest, places))
                continue
            for part in step.parts[:-1]:
                if step.series:
                    taken, places = places[: part.bit_count()], places[part.bit_count() :]
                else:
                    taken = [places.pop(below(len(places))) for _ in range(part.bit_count())]
                stack.append((part, sorted(taken)))
            stack.append((step.parts[-1], places))
        return order

    def _choose(self, step: _Step, ticket: int) -> tuple[int, int, int]:
        """For one of the set's orders: the element that was counted, that drawn, and the rest."""
        for same, part in zip(step.choices or (), step.parts, strict=True):
            if ticket < len(same) * self._counts[part]:
                break
            ticket -= len(same) * self._counts[part]
        return same[0], same[ticket // self._counts[part]], part


@cython.cfunc
def _reduce(poset: Poset, subset: Mask, step: _Step) -> cython.int:
    """Fill in the step for a set of two elements or more."""
    part: Mask
    first: list[int] = []
    last: list[int] = []
    # List the elements that can go at each end, but of the wider end only as many.
    ahead: Mask = subset
    behind: Mask = subset
    while ahead and behind:
        ahead = _take_extreme(poset, ahead, _FIRST, first)
        behind = _take_extreme(poset, behind, _LAST, last)
    end: cython.int = _LAST if ahead else _FIRST
    fewest = last if ahead else first
    if len(fewest) == 1:
        part = poset._bits[fewest[0]]
        step.parts = [part, subset ^ part] if end == _FIRST else [subset ^ part, part]
        step.series = True
        return 0
    step.parts = _groups(subset, _beyond(poset, end), fewest)
    if len(step.parts) > 1:
        step.parts.sort(key=int.bit_count)
        return 0
    part = _later_part(poset, subset)
    if part:
        step.parts, step.series = [subset ^ part, part], True
        return 0
    while ahead:
        ahead = _take_extreme(poset, ahead, _FIRST, first)
    while behind:
        behind = _take_extreme(poset, behind, _LAST, last)
    early, late = _twins(poset, subset, _FIRST, first), _twins(poset, subset, _LAST, last)
    choices, step.end = (early, _FIRST) if len(early) <= len(late) else (late, _LAST)
    step.choices, step.parts = choices, []
    for same in choices:
        part = poset._bits[same[0]]
        step.parts.append(subset ^ part)
    return 0


@cython.cfunc
@cython.inline
def _beyond(poset: Poset, end: cython.int) -> list[Any]:
    return poset._from if end == _FIRST else poset._until


@cython.cfunc
def _take_extreme(poset: Poset, rest: Mask, end: cython.int, found: list[int]) -> Mask:
    """Add to `found` an element that can go at one end. Return those that still may too."""
    v: cython.int = lowest(rest) if end == _FIRST else highest(rest)
    found.append(v)
    beyond: Mask = _beyond(poset, end)[v]
    return rest & ~beyond


@cython.cfunc
def _groups(subset: Mask, beyond: list[Any], extremes: list[int]) -> list[Any]:
    """The parts in parallel."""
    v: cython.int
    other: Mask
    groups: list[Any] = []
    seen: Mask = 0
    for v in extremes:
        group: Mask = beyond[v]
        group &= subset
        if group & seen:
            apart = []
            for other in groups:
                if other & group:
                    group |= other
                else:
                    apart.append(other)
            groups = apart
        groups.append(group)
        seen |= group
    return groups


@cython.cfunc
def _later_part(poset: Poset, subset: Mask) -> Mask:
    """The most elements, short of all, that come after each of the others."""
    later: Mask = subset
    unchecked: Mask = poset._bits[lowest(subset)]
    checked: Mask = 0
    while later and unchecked:
        v: cython.int = highest(unchecked)
        after: Mask = poset._from[v]
        before: Mask = poset._until[v]
        later &= after & ~before
        checked |= before
        unchecked = subset & ~later & ~checked
    return later


@cython.cfunc
def _twins(poset: Poset, subset: Mask, end: cython.int, extremes: list[int]) -> list[Any]:
    """The elements that can go at one end, in sets that are interchangeable."""
    v: cython.int
    twins: dict[Any, list[int]] = {}
    for v in extremes:
        beyond: Mask = _beyond(poset, end)[v]
        itself: Mask = poset._bits[v]
        twins.setdefault(beyond & subset ^ itself, []).append(v)
    return list(twins.values())


def _parents_first(parents: list[list[int]]) -> list[int]:
    """The elements in an order that obeys: as a depth-first search leaves them."""
    order: list[int] = []
    seen: set[int] = set()
    stack: list[tuple[int, Iterator[int]]] = [(-1, iter(range(len(parents))))]
    while stack:
        v = next(filterfalse(seen.__contains__, stack[-1][1]), None)
        if v is None:
            order.append(stack.pop()[0])
        else:
            seen.add(v)
            stack.append((v, iter(parents[v])))
    return order[:-1]


def _reach(ranked: list[tuple[int, int]], steps: list[list[int]]) -> list[int]:
    """What each element reaches, itself included, given that its `steps` lead to earlier ones."""
    reached: dict[int, int] = {}
    for rank, v in ranked:
        reached[v] = reduce(or_, map(reached.__getitem__, steps[v]), _ONE << rank)
    return list(reached.values())


def _too_hard(size: int) -> LimitError:
    return LimitError(
        f"the known directed edges among {size:,} vertices of one clique are too many constraints "
        f"to count their orders in {MAX_ORDER_STEPS:,} steps (the problem is #P-hard). A chain, "
        "tiers or any other series-parallel order is quick at any size, but these edges, with "
        "those that they imply, are not one: direct fewer edges inside the clique, or more",
        limit="steps on the known arrows of one clique",
        maximum=MAX_ORDER_STEPS,
    )
