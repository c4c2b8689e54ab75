"""The orders of a set that obey some arrows: the linear extensions of a partial order.

Counting them is #P-hard (Brightwell and Winkler, 1991). But a set may fall into parts in
*parallel*, with no arrow between them, or in *series*, one wholly before the other. A
series-parallel order, such as a chain, layers or a tree that fans one way, falls apart down to its
elements. Where a set does neither, each way to choose its first element, or its last, leaves a
smaller one, and only that work is limited. Interchangeable elements are tried once.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import reduce
from itertools import filterfalse, zip_longest
from operator import or_
from typing import NamedTuple

from mecsize.errors import LimitError
from mecsize.limits import MAX_ORDER_STEPS

_FIRST, _LAST = 0, -1


class _Step(NamedTuple):
    """How a set, as a bit mask, reduces to smaller `parts`.

    They are in `series`, or in parallel; or else part i is what remains once one of the
    interchangeable choices[i] is placed at the `end`.
    """

    parts: list[int]
    series: bool = False
    choices: Sequence[list[int]] = ()
    end: int = _FIRST


class Poset:
    """The elements 0..size-1 under acyclic arrows, and the `count` of orders that obey them.

    Inside, they are numbered in one such order, so that the lowest bit of a set can go first.
    `spent` is the limited work: what is given, on related orders, and then this one's own.
    """

    def __init__(self, size: int, arrows: Iterable[tuple[int, int]], spent: int = 0) -> None:
        self.spent = spent
        parents: list[list[int]] = [[] for _ in range(size)]
        children: list[list[int]] = [[] for _ in range(size)]
        for tail, head in arrows:
            parents[head].append(tail)
            children[tail].append(head)
        self._names = _parents_first(parents)
        ranked = list(enumerate(self._names))
        # Each element with all that come after it, and with all that come before.
        self._from, self._until = _reach(ranked[::-1], children)[::-1], _reach(ranked, parents)
        self._all = (1 << size) - 1
        self._counts = {0: 1} | {1 << v: 1 for v in range(size)}
        self._drawn_steps: dict[int, _Step] = {}
        self._fill_counts()
        self.count = self._counts[self._all]

    def _fill_counts(self) -> None:
        stack: list[tuple[int, _Step | None, bool]] = [(self._all, None, False)]
        while stack:
            subset, step, tangled = stack.pop()
            if step is not None:
                self._counts[subset] = self._combine(step)
            elif subset not in self._counts:
                self.spent += subset.bit_count() * tangled
                if self.spent > MAX_ORDER_STEPS:
                    raise _too_hard(len(self._names))
                step = self._step(subset)
                tangled |= bool(step.choices)
                stack += [(subset, step, tangled), *((part, None, tangled) for part in step.parts)]

    def _combine(self, step: _Step) -> int:
        counts = [self._counts[part] for part in step.parts]
        if step.choices:
            return sum(len(same) * count for same, count in zip(step.choices, counts, strict=True))
        size = 0
        for part in () if step.series else step.parts:
            size += part.bit_count()
            counts.append(math.comb(size, part.bit_count()))
        return math.prod(counts)

    def _step(self, subset: int) -> _Step:
        end, fewest = self._narrow_end(subset)
        if len(fewest) == 1:
            parts = [1 << fewest[0], subset ^ 1 << fewest[0]]
            return _Step(parts if end == _FIRST else parts[::-1], series=True)
        if len(groups := self._groups(subset, end, fewest)) > 1:
            return _Step(groups)
        if later := self._later_part(subset):
            return _Step([subset ^ later, later], series=True)
        first, last = self._twins(subset, _FIRST), self._twins(subset, _LAST)
        choices, end = (first, _FIRST) if len(first) <= len(last) else (last, _LAST)
        return _Step([subset ^ 1 << same[0] for same in choices], choices=choices, end=end)

    def _beyond(self, end: int) -> list[int]:
        return self._from if end == _FIRST else self._until

    def _extremes(self, subset: int, end: int) -> Iterator[int]:
        """The elements that can go at one end."""
        beyond = self._beyond(end)
        while subset:
            v = (subset & -subset if end == _FIRST else subset).bit_length() - 1
            yield v
            subset &= ~beyond[v]

    def _narrow_end(self, subset: int) -> tuple[int, list[int]]:
        """The end where fewer elements can go, and those, without listing all of the other's."""
        first: list[int] = []
        last: list[int] = []
        for u, v in zip_longest(self._extremes(subset, _FIRST), self._extremes(subset, _LAST)):
            if v is None:
                return _LAST, last
            if u is None:
                break
            first.append(u)
            last.append(v)
        return _FIRST, first

    def _groups(self, subset: int, end: int, extremes: list[int]) -> list[int]:
        """The parts in parallel, smallest first."""
        beyond = self._beyond(end)
        groups: list[int] = []
        seen = 0
        for v in extremes:
            group = beyond[v] & subset
            if group & seen:
                group = reduce(or_, (other for other in groups if other & group), group)
                groups = [other for other in groups if not other & group]
            groups.append(group)
            seen |= group
        return sorted(groups, key=int.bit_count)

    def _later_part(self, subset: int) -> int:
        """The most elements, short of all, that come after each of the others."""
        later, unchecked = subset, subset & -subset
        checked = 0
        while later and unchecked:
            v = unchecked.bit_length() - 1
            later &= self._from[v] ^ 1 << v
            checked |= self._until[v]
            unchecked = subset & ~later & ~checked
        return later

    def _twins(self, subset: int, end: int) -> list[list[int]]:
        """The elements that can go at one end, in sets that are interchangeable."""
        beyond = self._beyond(end)
        twins: dict[int, list[int]] = {}
        for v in self._extremes(subset, end):
            twins.setdefault(beyond[v] & subset ^ 1 << v, []).append(v)
        return list(twins.values())

    def draw(self, below: Callable[[int], int]) -> list[int]:
        """One of the orders, uniformly, given a source of uniform integers in range(n)."""
        order = [0] * len(self._names)
        # The counts are of sets from which the first of some interchangeable elements was taken.
        # When another is drawn, the two trade names.
        name = self._names.copy()
        stack = [(self._all, list(range(len(order))))] if order else []
        while stack:
            subset, places = stack.pop()
            if len(places) == 1:
                order[places[0]] = name[subset.bit_length() - 1]
                continue
            if subset not in self._drawn_steps:
                self._drawn_steps[subset] = self._step(subset)
            step = self._drawn_steps[subset]
            if step.choices:
                same, drawn, rest = self._choose(step, below(self._counts[subset]))
                name[same], name[drawn] = name[drawn], name[same]
                order[places.pop(step.end)] = name[same]
                stack.append((rest, places))
                continue
            for part in step.parts[:-1]:
                if step.series:
                    taken, places = places[: part.bit_count()], places[part.bit_count() :]
                else:
                    taken = sorted(places.pop(below(len(places))) for _ in range(part.bit_count()))
                stack.append((part, taken))
            stack.append((step.parts[-1], places))
        return order

    def _choose(self, step: _Step, ticket: int) -> tuple[int, int, int]:
        """For one of the set's orders: the element that was counted, that drawn, and the rest."""
        for same, part in zip(step.choices, step.parts, strict=True):
            if ticket < len(same) * self._counts[part]:
                break
            ticket -= len(same) * self._counts[part]
        return same[0], same[ticket // self._counts[part]], part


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
        reached[v] = reduce(or_, map(reached.__getitem__, steps[v]), 1 << rank)
    return list(reached.values())


def _too_hard(size: int) -> LimitError:
    return LimitError(
        f"the known arrows that tie together {size:,} vertices of one clique are too tangled to "
        f"count their orders in {MAX_ORDER_STEPS:,} steps (the problem is #P-hard). A chain, "
        "layers or any other series-parallel order is quick at any size, but these arrows, with "
        "those that they imply, are not one: give fewer arrows inside the clique, or more",
        limit="steps on the known arrows of one clique",
        maximum=MAX_ORDER_STEPS,
    )
