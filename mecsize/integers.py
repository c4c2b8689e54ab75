"""Exact arithmetic on long integers.

GMP is far quicker than Python on long numbers, but importing gmpy2 takes longer than counting most
graphs. So it loads when a number first grows long. Every result is a plain `int`.
"""

from __future__ import annotations

import math
import operator
import reprlib
import sys
from functools import cache
from typing import Any, SupportsIndex

import cython

from mecsize.errors import MecSizeError
from mecsize.interrupts import allow_interrupt

# Below these, Python's own arithmetic is as quick as a round trip through GMP.
_LONG_BITS = cython.declare(cython.int, 2000)
_LONG_FACTORIAL = cython.declare(cython.int, 400)


@cache
def gmp() -> Any:
    """The gmpy2 module."""
    import gmpy2

    return gmpy2


def factorial(n: int) -> int:
    return math.factorial(n) if n < _LONG_FACTORIAL else int(gmp().fac(n))


def falling_factorial(n: int, k: int) -> int:
    """n (n−1) … (n−k+1)."""
    return multiply(int(gmp().comb(n, k)), factorial(k))


def multiply(a: int, b: int) -> int:
    if a.bit_length() < _LONG_BITS or b.bit_length() < _LONG_BITS:
        return a * b
    allow_interrupt()
    return int(gmp().mpz(a) * b)


def product(factors: list[int]) -> int:
    """Multiply in pairs, so that the cost is near that of the last multiplication alone."""
    while len(factors) > 16:
        factors = [*map(multiply, factors[::2], factors[1::2]), *factors[len(factors) & ~1 :]]
    result = 1
    for factor in factors:
        result = multiply(result, factor)
    return result


def digits(n: int) -> str:
    """`n` in decimal, however long. `str` has a limit, which only the user should change."""
    return str(n) if n.bit_length() < _LONG_BITS else str(gmp().mpz(n))


def is_symbolic(value: object) -> bool:
    """Whether an argument is a sympy expression with a symbol, and not a number."""
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(value, sympy.Expr) and bool(value.free_symbols)


def natural(value: SupportsIndex, name: str) -> int:
    """Convert the argument `name` to an `int`. Raises `MecSizeError` unless it is 0, 1, 2, ..."""
    try:
        number = operator.index(value)
    except TypeError:
        raise MecSizeError(f"{name} must be a whole number, not {reprlib.repr(value)}") from None
    if number < 0:
        raise MecSizeError(f"{name} must not be negative, but is {digits(number)}")
    return number
