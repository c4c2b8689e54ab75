"""A formula as a product: a number, polynomials in m, and one factorial.

If (m+j)! is the smallest factorial in the sum, it divides every term. Taking it out leaves a
shorter polynomial than f/m!, as in the paper's (m^3 + 16m^2 + 77m + 108) (m + 2)!.
"""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

from mecsize import Formula
from mecsize.formulas import typeset

Polynomial = tuple[int, ...]
"""Coefficients, lowest power first."""


class Product(NamedTuple):
    """content × Π factor^exponent × (m + shift)!"""

    content: int
    factors: list[tuple[Polynomial, int]]
    shift: int

    def typeset(self, style: typeset.Style) -> str:
        parts = [] if self.content == 1 else [str(self.content)]
        for factor, exponent in self.factors:
            power = style.power.format(exponent).removeprefix(style.variable)
            parts.append(f"({typeset.polynomial(factor, style)}){power if exponent > 1 else ''}")
        factorial = typeset.factorials({self.shift: 1}, style)
        return style.times.join(parts) + style.space + factorial if parts else factorial


def shortest_product(formula: Formula) -> Product:
    """The shortest of three forms: expanded, with the common factorial taken out, or factored."""
    shift = min(formula.terms)
    # f/(m + shift)! as a polynomial in m + shift. Many formulas share it, and so its factors.
    rest = Formula({j - shift: a for j, a in formula.terms.items()}).coefficients
    content, found = _factor(rest)
    factors = [(_shifted(factor, shift), exponent) for factor, exponent in found]
    # Our own order, since sympy's may change from one version to the next.
    factors.sort(key=lambda factor: (len(factor[0]), factor[0][::-1]))
    candidates = [
        Product(1, [(formula.coefficients, 1)], 0),
        Product(1, [(_shifted(rest, shift), 1)], shift),
        Product(content, factors, shift),
    ]
    return min(candidates, key=lambda product: len(product.typeset(typeset.TEXT)))


@cache
def _factor(polynomial: Polynomial) -> tuple[int, list[tuple[Polynomial, int]]]:
    """The content, and the irreducible factors with their exponents."""
    import sympy

    whole = sympy.Poly.from_list(polynomial[::-1], sympy.Symbol("m"), domain=sympy.ZZ)
    content, factors = whole.factor_list()
    return int(content), [(tuple(map(int, p.all_coeffs()[::-1])), int(e)) for p, e in factors]


def _shifted(polynomial: Polynomial, shift: int) -> Polynomial:
    """p(m + shift), by Horner's rule."""
    result: list[int] = []
    for coefficient in reversed(polynomial):
        result = [a + shift * b for a, b in zip([coefficient, *result], [*result, 0], strict=True)]
    return tuple(result)
