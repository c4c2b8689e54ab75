"""Shortening a sum of products of factorials, as a person would before printing it.

1. Terms whose ratios are rational functions are *similar*, as j (m + 1)! and (j − 1) m! are. They
   are merged into a polynomial times one product, (jm + 1) m!, unless that is longer.
2. Common factors are taken out. Nothing is ever divided.

`sympy.simplify` is not used: it turns factorials into gamma functions, takes minutes on a large
formula, and its results change from one release to the next.
"""

from __future__ import annotations

from collections.abc import Hashable
from math import gcd

import sympy
from sympy import Add, Expr, Integer, Mul

from mecsize.counting.families.derivation import factorial
from mecsize.counting.families.polynomials import is_small, shortest_form
from mecsize.counting.families.products import (
    Powers,
    absorbed,
    as_product,
    as_sum,
    divided,
    is_polynomial,
    length,
    powers_of,
    split_coefficient,
)
from mecsize.counting.families.twins import grouped_by

_WIDEST_SHIFT = 12  # (n + 13)! is not written as a polynomial times n!
_MERGING_BONUS = 3  # a polynomial times m! is the paper's form, so it may be this much longer


def simplify(terms: list[Powers]) -> Expr:
    """A short expression for the sum of these products."""
    merged = [
        term for similar in grouped_by(terms, _similarity_key) for term in _merge_similar(similar)
    ]
    return _take_out(merged)


def _non_polynomial_factors(term: Powers) -> Powers:
    _, powers = split_coefficient(term)
    return {b: e for b, e in powers.items() if b.is_Integer or not is_polynomial(b)}


def _similarity_key(term: Powers) -> Hashable:
    """What similar terms have in common: all but the constants in (n + 1)! and in 2^(j − 1)."""
    key: Powers = {}
    for base, exponent in _non_polynomial_factors(term).items():
        if base.is_Integer and not exponent.is_Integer:
            exponent = exponent.as_coeff_Add()[1]
        elif _is_symbolic_factorial(base):
            base = factorial(base.args[0].as_coeff_Add()[1])
        key[base] = key.get(base, 0) + exponent
    return frozenset(key.items())


def _is_symbolic_factorial(base: Expr) -> bool:
    return isinstance(base, sympy.factorial) and not base.args[0].is_Integer


def _merge_similar(terms: list[Powers]) -> list[Powers]:
    """Merge similar terms into one if that is short. Otherwise add only like terms."""
    like = grouped_by(terms, lambda term: frozenset(_non_polynomial_factors(term).items()))
    apart = [total for group in like for total in _add(group)]
    if len(like) == 1:
        return apart
    together = _add(terms)
    lengths = [length(_take_out(form)) for form in (together, apart)]
    return together if lengths[0] <= lengths[1] + _MERGING_BONUS else apart


def _add(terms: list[Powers]) -> list[Powers]:
    """Add similar terms into a polynomial times one product, unless that is too large."""
    if len(terms) == 1:
        return terms
    lowered = _with_lowest_factorials(terms)
    common = _common_factor(lowered)
    polynomial = Add(*(_multiplied(divided(term, common)) for term in lowered))
    if not (is_polynomial(polynomial) and is_small(polynomial)):
        return terms
    arguments = sorted((base.args[0] for base in common if _is_symbolic_factorial(base)), key=str)
    total = shortest_form(polynomial, arguments)
    return [absorbed(powers_of(total, as_product(common)))] if total != 0 else []


def _multiplied(powers: Powers) -> Expr:
    return Mul(*Mul.make_args(as_product(powers)))


def _with_lowest_factorials(terms: list[Powers]) -> list[Powers]:
    """The terms with (n + 2)! written as (n + 1)(n + 2) n!, if n! occurs in one of them."""
    lowest: dict[Expr, Expr] = {}
    for base in (base for term in terms for base in term if _is_symbolic_factorial(base)):
        shift, n = base.args[0].as_coeff_Add()
        lowest[n] = min(shift, lowest.get(n, shift))

    def lowered(base: Expr, exponent: Expr) -> list[Expr]:
        bases = [base]
        if _is_symbolic_factorial(base) and exponent.is_Integer:
            shift, n = base.args[0].as_coeff_Add()
            if shift - lowest[n] <= _WIDEST_SHIFT:
                bases = [factorial(n + lowest[n]), *(n + i for i in range(shift, lowest[n], -1))]
        return [as_product({each: exponent}) for each in bases]

    return [powers_of(*(f for item in term.items() for f in lowered(*item))) for term in terms]


def _common_factor(terms: list[Powers]) -> Powers:
    """The greatest common factor, where exponents such as j and j − 1 can be compared."""
    coefficients, powers = zip(*map(split_coefficient, terms), strict=True)
    common = powers_of(Integer(gcd(*(coefficient.p for coefficient in coefficients))))
    for base, exponent in powers[0].items():
        if all(base in term for term in powers):
            differences = [term[base] - exponent for term in powers]
            if all(difference.is_Integer for difference in differences):
                common[base] = common.get(base, 0) + exponent + min(differences)
    return common


def _take_out(terms: list[Powers]) -> Expr:
    """The sum of the terms, written as their common factor times a sum."""
    if len(terms) == 1:
        return as_product(terms[0])
    outside, factor = split_coefficient(_common_factor(terms))
    inside = []
    for coefficient, powers in map(split_coefficient, terms):
        inside.append(
            as_product(powers_of(as_product(divided(powers, factor)), coefficient / outside))
        )
    return as_product(absorbed(powers_of(outside, as_product(factor), as_sum(inside))))
