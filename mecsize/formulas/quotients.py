"""`Fraction`s of long integers. Python reduces one in quadratic time, and GMP far sooner."""

from __future__ import annotations

from fractions import Fraction
from numbers import Rational
from typing import Any, NamedTuple, cast

from mecsize.integers import gmp

_LONG_BITS = 500


class _Reduced(NamedTuple):
    """A fraction in lowest terms. `Fraction` copies any `Rational` without reducing it again."""

    numerator: int
    denominator: int


Rational.register(_Reduced)


def fraction(numerator: Any, denominator: Any) -> Fraction:
    """The quotient of two integers, Python's or GMP's, with plain `int`s as its parts."""
    if denominator.bit_length() < _LONG_BITS:
        return Fraction(int(numerator), int(denominator))
    value = gmp().mpq(numerator, denominator)
    return Fraction(cast(Rational, _Reduced(int(value.numerator), int(value.denominator))))
