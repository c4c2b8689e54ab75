"""All outcomes of some experiments in one part, with common subproblems solved once.

Each direction of one cut edge splits the part into smaller, independent parts, and so on until no
cut edge is left. Sizes and sums of squares multiply over parts, and bits add.
"""

from __future__ import annotations

from operator import attrgetter

from mecsize.causal.experiments.cuts import Sides
from mecsize.causal.experiments.remaining_parts import Part, Parts
from mecsize.integers import product

_WORK_OF_A_VISIT = 4  # visiting a part again is this many times cheaper than making it


class TooMany(Exception):
    """The outcomes need more work than was allowed."""


class Expansion:
    """The outcomes of a part. Raises `TooMany` if the `work` would exceed what is `allowed`."""

    def __init__(self, parts: Parts, root: Part, sides: Sides, allowed: int) -> None:
        self._root, self.work = root, 0
        self._halves: dict[Part, list[list[Part]]] = {}
        self._uncut: list[Part] = []
        seen, stack = {root}, [root]
        while stack:
            part = stack.pop()
            self.work += part.work
            parts.work += part.work // _WORK_OF_A_VISIT
            if self.work > allowed:
                raise TooMany
            cut = part.cut(sides)
            if not cut.count:
                self._uncut.append(part)
            elif not cut.whole:
                self._halves[part] = halves = parts.halves(part, cut)
                for smaller in (*halves[0], *halves[1]):
                    if smaller not in seen:
                        seen.add(smaller)
                        stack.append(smaller)
        self._rising = sorted(self._halves, key=attrgetter("edges"))
        for part in self._rising:  # far quicker than counting with its known edges
            part.size = part.size or sum(map(_size, self._halves[part]))

    def probabilities(self) -> dict[Part, float]:
        """Return the probability that each part is left."""
        probabilities = {self._root: 1.0}
        for part in reversed(self._rising):
            for half in self._halves[part]:
                probability = probabilities[part] * (_size(half) / part.size)
                for smaller in half:
                    probabilities[smaller] = probabilities.get(smaller, 0) + probability
        return {part: probabilities[part] for part in self._uncut}

    def sum_of_squares(self) -> int:
        """Return the sum of the squared sizes of the outcomes."""
        sums = {part: part.counted() ** 2 for part in self._uncut}

        def of(part: Part) -> int:
            return sums.get(part) or part.counted()  # if all its edges are cut, each size is 1

        for part in self._rising:
            sums[part] = sum(product([*map(of, half)]) for half in self._halves[part])
        return of(self._root)


def _size(parts: list[Part]) -> int:
    return product([part.counted() for part in parts])
