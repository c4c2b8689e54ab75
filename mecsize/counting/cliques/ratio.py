"""Exact rationals that stay in machine integers until they would overflow, then move to GMP.

Known directed edges make some factors zero, and those must still cancel in a quotient. So a number
stands for its value times ε^zeros, with ε infinitely small: a sum keeps only its terms with fewest
zeros. Without known directed edges `zeros` is always 0.
"""

from __future__ import annotations

from typing import Any

import cython

from mecsize.integers import gmp

# Machine values stay below 2^62, so that the sum of two cannot overflow. Products are estimated in
# floating point against half of that, which leaves rounding no say.
_LARGEST = cython.declare(cython.longlong, 1 << 62)
_LARGEST_ESTIMATE = cython.declare(cython.double, 2.0**61)

_mpz: Any = cython.declare(object, None)
_mpq: Any = cython.declare(object, None)


@cython.no_gc
@cython.freelist(1024)
@cython.cclass
class Ratio:
    """num/den in lowest terms, or the gmpy2 number `big` if den is 0. Immutable."""

    def __init__(self, value: Any) -> None:
        self.zeros = 0
        self.big: Any = None
        if -_LARGEST < value < _LARGEST:
            self.num: int = value
            self.den: int = 1
        else:
            _load_gmp()
            self.big = _mpz(value)

    def times(self, other: Ratio) -> Ratio:
        if _is_one(other) or _is_one(self):
            return self if _is_one(other) else other
        zeros: cython.int = self.zeros + other.zeros
        if self.den and other.den:
            product = _product(self.num, self.den, other.num, other.den, zeros)
            if product is not None:
                return product
        return _long(_beside(self, other) * _beside(other, self), zeros)

    def over(self, other: Ratio) -> Ratio:
        """The quotient by a positive number."""
        if _is_one(other):
            return self
        zeros: cython.int = self.zeros - other.zeros
        if self.den and other.den and other.num > 0:
            quotient = _product(self.num, self.den, other.den, other.num, zeros)
            if quotient is not None:
                return quotient
        if self.whole() and other.whole():
            # Most often one factorial by another, and integers are quicker than rationals.
            dividend, divisor = _beside(self, other), _beside(other, self)
            whole, remainder = divmod(dividend, divisor)
            return _long(_mpq(dividend, divisor) if remainder else whole, zeros)
        return _long(_beside(self, other) / _beside(other, self), zeros)

    def rescaled(self, ratio: Ratio, inverse: cython.bint) -> Ratio:
        """This whole number times a positive ratio, or its inverse, if the result is whole too.

        That spares the greatest common divisors, which cost far more than the product.
        """
        if _is_one(ratio):
            return self
        if self.den and ratio.den and ratio.num > 0:
            factor: cython.longlong = ratio.den if inverse else ratio.num
            divisor: cython.longlong = ratio.num if inverse else ratio.den
            quotient: cython.longlong = self.num if divisor == 1 else self.num // divisor
            if _fits(quotient, factor):
                return _short(quotient * factor, 1, 0)
        num: Any
        den: Any
        if ratio.den:
            num, den = ratio.num, ratio.den
        else:
            num, den = ratio.big.numerator, ratio.big.denominator
        if inverse:
            num, den = den, num
        value = self.value() if num == 1 else self.value() * num
        return _long(value if den == 1 else value // den, 0)

    def plus(self, other: Ratio) -> Ratio:
        if self.zeros != other.zeros:
            return self if self.zeros < other.zeros else other
        if self.den and other.den:
            total = _sum(self, other.num, other.den)
            if total is not None:
                return total
        return _long(_beside(self, other) + _beside(other, self), self.zeros)

    def minus(self, other: Ratio) -> Ratio:
        if other.den:
            return self.plus(_short(-other.num, other.den, other.zeros))
        if self.zeros != other.zeros:
            return self.plus(_long(-other.big, other.zeros))
        return _long(_beside(self, other) - other.big, self.zeros)

    def shortened(self) -> Ratio:
        """The same number, back in machine integers if it fits."""
        if self.den:
            return self
        num, den = self.big.numerator, self.big.denominator
        if -_LARGEST < num < _LARGEST and den < _LARGEST:
            return _short(num, den, self.zeros)
        return _long(num, self.zeros) if den == 1 else self

    def vanishing(self) -> Ratio:
        """This number times a zero that can be divided out again."""
        return self.times(_short(1, 1, 1))

    def bits(self) -> cython.Py_ssize_t:
        """The length of the numerator or of the denominator, whichever is longer."""
        if not self.den:
            return int(max(self.big.numerator.bit_length(), self.big.denominator.bit_length()))
        rest: cython.longlong = abs(self.num) | self.den
        length: cython.Py_ssize_t = 0
        while rest:
            rest >>= 1
            length += 1
        return length

    def whole(self) -> cython.bint:
        """Is it held as an integer? A long rational may be whole without being held so."""
        return self.den == 1 if self.den else type(self.big) is _mpz

    def value(self) -> Any:
        """The value as a gmpy2 number, whatever the zeros."""
        if self.big is None:
            _load_gmp()
            self.big = _mpz(self.num) if self.den == 1 else _mpq(self.num, self.den)
        return self.big

    def integer(self) -> Any:
        """The value, which must be whole, as an `int`."""
        if self.den == 1:
            return self.num
        if self.value().denominator != 1:
            raise ArithmeticError("a count of orientations is not whole: please report this graph")
        return int(self.big.numerator)


@cython.cfunc
@cython.inline
def _load_gmp() -> cython.int:
    global _mpz, _mpq
    if _mpq is None:
        _mpz, _mpq = gmp().mpz, gmp().mpq
    return 0


@cython.cfunc
@cython.inline
def _short(num: cython.longlong, den: cython.longlong, zeros: cython.int) -> Ratio:
    result: Ratio = Ratio.__new__(Ratio)
    result.num, result.den, result.zeros = num, den, zeros
    return result


@cython.cfunc
@cython.inline
def _long(value: object, zeros: cython.int) -> Ratio:
    result = _short(0, 0, zeros)
    result.big = value
    return result


@cython.cfunc
@cython.inline
def _beside(number: Ratio, other: Ratio) -> Any:
    """The value, to combine with that of `other`. GMP takes an `int`, which is quicker to make."""
    if number.big is not None:
        return number.big
    return number.num if number.den == 1 and not other.den else number.value()


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def _is_one(number: Ratio) -> cython.bint:
    return number.num == 1 and number.den == 1 and number.zeros == 0


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def _fits(a: cython.longlong, b: cython.longlong) -> cython.bint:
    return abs(cython.cast(cython.double, a) * b) < _LARGEST_ESTIMATE


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def _gcd(a: cython.longlong, positive: cython.longlong) -> cython.longlong:
    a = abs(a)
    while positive > 1:
        a, positive = positive, a % positive
    return 1 if positive else a


@cython.cfunc
def _product(
    a: cython.longlong,
    b: cython.longlong,
    c: cython.longlong,
    d: cython.longlong,
    zeros: cython.int,
) -> Ratio | None:
    """a/b times c/d, or None if that would overflow."""
    common: cython.longlong
    if (common := _gcd(a, d)) > 1:
        a, d = a // common, d // common
    if (common := _gcd(c, b)) > 1:
        c, b = c // common, b // common
    return _short(a * c, b * d, zeros) if _fits(a, c) and _fits(b, d) else None


@cython.cfunc
def _sum(first: Ratio, c: cython.longlong, d: cython.longlong) -> Ratio | None:
    """`first` plus c/d, or None if that would overflow."""
    common: cython.longlong = _gcd(first.den, d)
    b: cython.longlong = first.den
    if common > 1:
        b, d = b // common, d // common
    if not (_fits(first.num, d) and _fits(c, b) and _fits(first.den, d)):
        return None
    num: cython.longlong = first.num * d + c * b
    den: cython.longlong = first.den * d
    if abs(num) >= _LARGEST:
        return None
    if (common := _gcd(num, common)) > 1:
        num, den = num // common, den // common
    return _short(num, den, first.zeros)
