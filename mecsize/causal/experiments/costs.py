"""The cost of intervening on each vertex, in exact arithmetic."""

from __future__ import annotations

import reprlib
from collections.abc import Hashable, Sequence
from decimal import Decimal
from fractions import Fraction
from math import inf, lcm
from numbers import Rational, Real
from typing import Any

from mecsize.errors import MecSizeError
from mecsize.integers import digits

_FLOAT_BITS = 1000
_LARGEST_EXPONENT = 100_000  # of a decimal, whose exact value has that many digits


def approximate(number: Fraction | float) -> float:
    """Return the nearest float, or the nearest `int` if the number is too large for a float."""
    return round(number) if int(number).bit_length() > _FLOAT_BITS else float(number)


class Costs:
    """Each vertex costs 1 unless stated otherwise. Those in `never` cannot be intervened on."""

    def __init__(self, labels: Sequence[Hashable]) -> None:
        self._labels = labels
        self._stated: dict[int, Fraction] = {}
        self.never: set[int] = set()

    def state(self, v: int, cost: Any) -> None:
        """Record a cost. A float counts as the decimal that it prints as, so 0.1 + 0.2 is 0.3."""
        value = self._exact(v, cost)
        if (inf if v in self.never else self._stated.get(v, value)) != value:
            raise self._error(v, "is given twice, and the two differ")
        if isinstance(value, Fraction):
            self._stated[v] = value
        else:
            self.never.add(v)

    def _exact(self, v: int, cost: Any) -> Fraction | float:
        """Convert a cost to a `Fraction`, or to `inf`."""
        is_number = isinstance(cost, Real | Decimal) and not isinstance(cost, bool)
        if not is_number or (cost.is_nan() if isinstance(cost, Decimal) else cost != cost):
            shown = cost if is_number else reprlib.repr(cost)
            raise self._error(v, f"must be a number, not {shown}")
        if cost < 0:
            raise self._error(v, f"must not be negative, but is {_written(cost)}")
        if isinstance(cost, Rational):
            return Fraction(int(cost.numerator), int(cost.denominator))
        if cost == inf:
            return inf
        decimal = Decimal(str(cost))
        if decimal and abs(decimal.adjusted()) > _LARGEST_EXPONENT:
            limits = f"1e-{_LARGEST_EXPONENT} and 1e{_LARGEST_EXPONENT}"
            raise self._error(v, f"must be 0, inf or between {limits}, but is {decimal:.3g}")
        return Fraction(decimal)

    def whole(self) -> list[int] | None:
        """Return all costs scaled to integers, or None if none is stated."""
        if not self._stated:
            return None
        unit = lcm(*{cost.denominator for cost in self._stated.values()})
        costs = [unit] * len(self._labels)
        for v, cost in self._stated.items():
            costs[v] = cost.numerator * (unit // cost.denominator)
        return costs

    def total(self, experiments: list[list[int]]) -> float:
        """Sum the costs, as an `int` if the sum is whole or too large for a float."""
        total = sum(self._stated.get(v, 1) for members in experiments for v in members)
        return int(total) if total.denominator == 1 else approximate(total)

    def _error(self, v: int, problem: str) -> MecSizeError:
        label = self._labels[v]
        return MecSizeError(f"the cost of {label!r} {problem}", vertices=[label])


def _written(cost: Any) -> str:
    """Format a cost. `str` would raise for an integer of thousands of digits."""
    if not isinstance(cost, Rational):
        return str(cost)
    top, bottom = digits(int(cost.numerator)), digits(int(cost.denominator))
    return top if bottom == "1" else f"{top}/{bottom}"
