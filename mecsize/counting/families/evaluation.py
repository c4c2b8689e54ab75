"""The value of a derived formula, in exact integers and without sympy's arithmetic."""

from __future__ import annotations

import math
from functools import cache

from sympy import Expr, Symbol

from mecsize.counting.families.derivation import Derivation
from mecsize.counting.families.pattern import Pattern, Values
from mecsize.integers import factorial, gmp, product
from mecsize.limits import MAX_SIZE_DIGITS, check_limit
from mecsize.resources import require_memory


def evaluate(derivation: Derivation, values: Values) -> int:
    """The formula at these values, which must have passed `check_length`."""
    known = {Symbol(name): number for name, number in values.items()}

    @cache
    def shared(factor: Expr) -> int:
        """A factorial or a power, which many terms may have."""
        if factor.is_Pow:
            return int(gmp().mpz(value(factor.base)) ** value(factor.exp))
        return factorial(value(factor.args[0]))

    def value(expression: Expr) -> int:
        if expression.is_Integer:
            return int(expression)
        if expression.is_Symbol:
            return known[expression]
        if expression.is_Add:
            return sum(map(value, expression.args))
        if not expression.is_Mul:
            return shared(expression)
        # The term of a vertex with c = 0 copies vanishes, and its power (s!)^(c − 1) is no integer.
        if any(known.get(factor) == 0 for factor in expression.args):
            return 0
        return product([value(factor) for factor in expression.args])

    for symbol, part in derivation.parts.items():
        known[symbol] = value(part)
    return value(derivation.formula)


def check_length(pattern: Pattern, values: Values) -> None:
    """Raise `LimitError` if the size of this member is too long a number to calculate.

    Apart from its multiplicity, which is small, no term exceeds (m + Σ s_v)! Π (s_v!)^(c_v − 1).
    """
    counts = pattern.counts(values)
    digits = _log_factorial(values["m"] + sum(size for size, _ in counts))
    digits += sum(_log_factorial(size) * (copies - 1) for size, copies in counts if copies)
    check_limit("digits in a size", int(digits), MAX_SIZE_DIGITS)
    # A digit takes under half a byte, and a few such numbers for each vertex are held at once.
    require_memory(int(digits) * (len(counts) + 4), "evaluating this formula")


def _log_factorial(n: int) -> float:
    return math.lgamma(n + 1) / math.log(10)
