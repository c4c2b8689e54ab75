"""The class sizes of one level as formulas in n, the number of vertices, from largest to smallest.

A core of p vertices has m = n − p, so its term a (m + j)! is a (n − d)! with d = p − j. Over a
common factorial, (n − d)! is a monic polynomial whose degree falls as d rises. So the first
coefficient in which two sizes differ decides which is the larger for all large n.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable
from itertools import pairwise
from operator import sub
from typing import NamedTuple

from mecsize import Formula
from mecsize.formulas import typeset

TITLE = "The largest and smallest classes"
ABOUT = (
    "Take the complete graph on $n$ vertices, and remove some edges so that it stays chordal. "
    "The size of its class depends on which edges they are, and these tables give every size that "
    "can result. A core with $p$ vertices has the size $f$($K$, $n$ − $p$) for each $n$ from $p$. "
    "The order is exact for all large $n$, and each table says from which $n$ it holds."
)


class Size(NamedTuple):
    """The coefficients of n!, (n − 1)!, (n − 2)! and so on, and the ids of the cores."""

    coefficients: tuple[int, ...]
    cores: list[str]

    def typeset(self, style: typeset.Style) -> str:
        in_n = style._replace(
            factorial="n!", shifted_factorial=style.shifted_factorial.replace("m", "n")
        )
        terms = {-d: a for d, a in enumerate(self.coefficients)}
        return typeset.factorials(terms, in_n).replace("n + -", "n - ")


class Ranking(NamedTuple):
    """From `least_n` on, every core has a graph, and each of the `sizes` exceeds the next."""

    sizes: list[Size]
    least_n: int

    def summary(self) -> str:
        """In words, with the variable between $ signs."""
        if len(self.sizes) == 1:
            return "Every core gives the same size."
        return f"These {len(self.sizes):,} sizes are in this order from $n$ = {self.least_n:,} on."


def rank(cores: Iterable[tuple[str, int, Formula]]) -> Ranking:
    """Rank cores, each given by its id, its number of vertices and its formula."""
    cores = list(cores)
    most = max(vertices for _, vertices, _ in cores)
    groups: dict[tuple[int, ...], list[str]] = {}
    for id, vertices, formula in cores:
        terms = formula.terms
        groups.setdefault(tuple(terms.get(vertices - d, 0) for d in range(most + 1)), []).append(id)
    order = sorted(groups, reverse=True)
    least_n = most
    for larger, smaller in pairwise(order):
        least_n = _positive_from(list(map(sub, larger, smaller)), least_n)
    return Ranking([Size(size, groups[size]) for size in order], least_n)


def _positive_from(coefficients: list[int], start: int) -> int:
    """The least n, from `start`, from which on Σ a_d (n − d)! is positive. The first a_d is."""

    def horner(n: int) -> list[int]:
        steps = [0]
        for d, a in enumerate(coefficients):
            steps.append(steps[-1] * (n - d + 1) + a)
        return steps

    def stays_positive(n: int) -> bool:
        # If no step of Horner's rule is negative, then each of them grows with n.
        return min(steps := horner(n)) == 0 < steps[-1]

    n = start + bisect_left(range(start, 2**62), True, key=stays_positive)
    while n > start and horner(n - 1)[-1] > 0:
        n -= 1
    return n
