"""Products as dicts of powers, which sympy cannot rearrange before they are printed."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache

import sympy
from sympy import Add, Expr, Integer, Mul, Pow, S, Symbol

from mecsize.counting.families.derivation import factorial

Powers = dict[Expr, Expr]
"""{base: exponent}, standing for the product of these powers."""

_LONGEST_NUMBER = 64  # bits: a longer power or factorial is not multiplied out


def powers_of(*factors: Expr) -> Powers:
    """The product of these factors, with each base once."""
    powers: Powers = {}
    for factor in factors:
        for inner in Mul.make_args(factor):
            base, exponent = inner.args if inner.is_Pow else (inner, S.One)
            if base.is_Mul:
                for key, power in powers_of(base).items():
                    _multiply(powers, key, power * exponent)
            else:
                _multiply(powers, base, exponent)
    powers.pop(S.One, None)
    return _without_zeros(powers)


def divided(powers: Powers, divisor: Powers) -> Powers:
    quotient = dict(powers)
    for base, exponent in divisor.items():
        _multiply(quotient, base, -exponent)
    return _without_zeros(quotient)


def _multiply(powers: Powers, base: Expr, exponent: Expr) -> None:
    powers[base] = powers[base] + exponent if base in powers else exponent


def _without_zeros(powers: Powers) -> Powers:
    # sympy has one object for 0 and one for 1, and `is` finds them many times faster than `==`.
    return {base: exponent for base, exponent in powers.items() if exponent is not S.Zero}


def as_product(powers: Powers) -> Expr:
    """The product as an expression, with its short numbers multiplied into one coefficient."""
    coefficient, rest = split_coefficient(powers)
    factors = [b if e is S.One else Pow(b, e, evaluate=False) for b, e in rest.items()]
    return Mul(*[coefficient] * (coefficient != 1), *factors, evaluate=False)


def as_sum(terms: Iterable[Expr]) -> Expr:
    return Add(*terms, evaluate=False)


def split_coefficient(powers: Powers) -> tuple[Expr, Powers]:
    """Split a product into its numerical coefficient and its other powers."""
    coefficient, rest = S.One, Powers()
    for base, exponent in powers.items():
        if isinstance(base, sympy.factorial) and base.args[0].is_Integer and base.args[0] <= 20:
            base = sympy.factorial(base.args[0])
        if base.is_Rational and exponent.is_Integer and _is_short(base, exponent):
            coefficient *= base**exponent
        elif base is not S.One:
            _multiply(rest, base, exponent)
    return coefficient, _without_zeros(rest)


def _is_short(base: Expr, exponent: Expr) -> bool:
    """Whether this power of a number is short enough to be multiplied out."""
    return abs(exponent) == 1 or bool(base.p.bit_length() * abs(exponent) <= _LONGEST_NUMBER)


def absorbed(powers: Powers) -> Powers:
    """The same product, with (n + 1) n! written as (n + 1)!, and 2 · 2^j as 2^(j + 1)."""
    coefficient, powers = split_coefficient(powers)
    for base, exponent in list(powers.items()):
        if base.is_Integer and exponent.as_coeff_Add()[0] < 0 and coefficient % base == 0:
            coefficient, powers[base] = coefficient / base, exponent + 1
        while isinstance(base, sympy.factorial) and exponent == 1 and base in powers:
            following = base.args[0] + 1
            match = next((b for b in powers if b.is_Add and Add(*b.args) == following), None)
            if match is None or not powers[match].is_positive:
                break
            powers = divided(powers, {match: S.One, base: S.One, factorial(following): -S.One})
            base = factorial(following)
    return powers_of(coefficient) | powers


@lru_cache(maxsize=4096)
def is_polynomial(expression: Expr) -> bool:
    """Whether this is a polynomial in the parameters, with no factorial and no named part."""
    if expression.is_Pow:
        base, exponent = expression.args
        is_natural = exponent.is_Integer and exponent > 0
        return bool(is_natural and not base.is_Integer and is_polynomial(base))
    if expression.is_Add or expression.is_Mul:
        return all(map(is_polynomial, expression.args))
    return bool(expression.is_Atom and not expression.is_Dummy)


def degree(polynomial: Expr, variable: Symbol | None = None) -> int:
    """The degree in one variable or in all, as the polynomial is written."""
    if polynomial.is_Atom:
        return int(polynomial.is_Symbol and variable in (None, polynomial))
    if polynomial.is_Pow:
        return degree(polynomial.base, variable) * int(polynomial.exp)
    degrees = [degree(argument, variable) for argument in polynomial.args]
    return max(degrees) if polynomial.is_Add else sum(degrees)


@lru_cache(maxsize=4096)
def length(expression: Expr) -> int:
    """About how many symbols it takes to print an expression."""
    inside = sum(map(length, expression.args))
    if expression.is_Add:
        return inside + len(expression.args)  # the signs, and a pair of brackets
    if expression.is_Mul:
        return inside - (S.NegativeOne in expression.args)
    if isinstance(expression, Integer):
        return 1 + int(expression).bit_length() // 7
    return inside + 1
