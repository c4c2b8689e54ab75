"""Sums of factorials as plain data."""

from __future__ import annotations

from math import perm
from typing import Any

import cython

from mecsize.integers import factorial, falling_factorial, multiply
from mecsize.interrupts import allow_interrupt

Terms = dict[int, int]
"""{j: a_j}, standing for Σ a_j (m+j)!."""

_FEW_FACTORS = cython.declare(cython.int, 100)
_FACTORIALS = cython.declare(cython.longlong[21], [factorial(n) for n in range(21)])  # type: ignore[misc, valid-type]


def evaluate(terms: Terms, m: int) -> int:
    """Σ a_j (m+j)!, by one factorial and a Horner pass."""
    if (short := _evaluate_short(terms, m)) is not None:
        return short
    total, above = 0, None
    for j in sorted(terms, reverse=True):
        if above is None or above - j == 1:
            total = total * (m + j + 1) + terms[j]
        elif above - j <= _FEW_FACTORS:
            total = total * perm(m + above, above - j) + terms[j]
        else:
            total = multiply(total, falling_factorial(m + above, above - j)) + terms[j]
        if j % 64 == 63:
            allow_interrupt()
        above = j
    return total if above is None else multiply(total, factorial(m + above))


@cython.cfunc
def _evaluate_short(terms: Terms, m: Any) -> int | None:
    """The sum in machine integers, or None if it may not fit."""
    total: cython.longlong = 0
    bound: cython.double = 0
    for j, a in terms.items():
        if not (0 <= m + j <= 20 and -(1 << 29) < a < 1 << 29):
            return None
        factor: cython.longlong = _FACTORIALS[m + j]
        coefficient: cython.longlong = a
        bound += abs(cython.cast(cython.double, coefficient) * factor)
        if bound > 2.0**62:
            return None
        total += coefficient * factor
    return total
