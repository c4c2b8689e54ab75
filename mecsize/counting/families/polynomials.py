"""The shortest way to write a polynomial in the parameters: expanded, factored or collected."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from math import comb

from sympy import Add, Dummy, Expr, Integer, Poly, Symbol, expand, factor_list

from mecsize.counting.families.products import as_product, as_sum, degree, length, powers_of

_MOST_MONOMIALS = 300  # past this, expanding and factoring are slow and seldom shorten anything
_HIGHEST_DEGREE = 12
_MOST_TRIED_VARIABLES = 8  # with more, trying each as a base takes seconds, so only the first is
_MOST_NESTED_VARIABLES = 5  # with more, the coefficients of a collected form are only factored


def is_small(polynomial: Expr) -> bool:
    """Whether a polynomial is worth expanding, judged without doing so."""
    highest, variables = degree(polynomial), len(polynomial.free_symbols)
    return highest <= _HIGHEST_DEGREE and comb(highest + variables, highest) <= _MOST_MONOMIALS


def shortest_form(polynomial: Expr, bases: Sequence[Expr] = ()) -> Expr:
    """The polynomial as a product, each factor expanded or collected by the powers of a base.

    The parameters are tried as bases, and so are the given `bases`, which are linear.
    """
    polynomial = expand(polynomial)
    if not polynomial.is_Add:
        return polynomial
    variables = _variables(polynomial)
    content, factors = factor_list(polynomial, *variables)
    powers = powers_of(content)
    for factor, exponent in factors:
        powers[_shortest_sum(factor, bases)] = Integer(exponent)
    return as_product(powers)


def shortest(forms: Iterable[Expr]) -> Expr:
    """The shortest of these forms, and the first of them in a tie."""
    return min(forms, key=length)


def _shortest_sum(polynomial: Expr, bases: Sequence[Expr]) -> Expr:
    """An irreducible polynomial, expanded or collected by the base that suits it best."""
    variables = _variables(polynomial)
    # Collecting by a base such as 2p would give fractions.
    usable = [b for b in bases if b.has(*variables) and b.coeff(_variables(b)[0]) == 1]
    tried = variables if len(variables) <= _MOST_TRIED_VARIABLES else variables[:1]
    collected = {base: _collected(polynomial, base, _factored) for base in [*usable, *tried]}
    best = min(collected, key=lambda base: length(collected[base]))
    forms = [polynomial, collected[best]]
    if 2 < len(variables) <= _MOST_NESTED_VARIABLES:
        forms.append(_collected(polynomial, best, shortest_form))
    return shortest(forms)


def _collected(polynomial: Expr, base: Expr, shorten: Callable[[Expr], Expr]) -> Expr:
    """Σ a_i base^i, with `shorten` applied to each a_i."""
    x, variable = Dummy(), _variables(base)[0]
    in_base = Poly(polynomial.xreplace({variable: variable + x - base}), x)
    terms = []
    for (i,), coefficient in in_base.terms():
        if i == 0 and coefficient.is_Add:
            terms += Add.make_args(shortest([coefficient, shorten(coefficient)]))
        else:
            terms.append(as_product(powers_of(shorten(coefficient), *[base] * i)))
    return as_sum(terms)


def _factored(polynomial: Expr) -> Expr:
    if not polynomial.is_Add:
        return polynomial
    content, factors = factor_list(polynomial, *_variables(polynomial))
    return as_product(powers_of(content) | {base: Integer(i) for base, i in factors})


def _variables(polynomial: Expr) -> list[Symbol]:
    """m first, and the others by name."""
    return sorted(polynomial.free_symbols, key=lambda symbol: (symbol.name != "m", symbol.name))
