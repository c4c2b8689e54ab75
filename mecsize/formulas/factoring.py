"""A formula as a product: a number, polynomials in m, and one factorial.

If (m+j)! is the smallest factorial in the sum, it divides every term. Taking it out leaves a
shorter polynomial than f/m!, as in the paper's (m^3 + 16m^2 + 77m + 108) (m + 2)!.
"""

from __future__ import annotations

from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

from mecsize.formulas import typeset
from mecsize.formulas.sums import Terms
from mecsize.integers import digits
from mecsize.resources import require_memory

if TYPE_CHECKING:
    import sympy

Polynomial = tuple[int, ...]
"""Coefficients, lowest power first."""

_HIGHEST_DEGREE_FACTORED = 40  # past this it is slow, and seldom finds a factor
_HIGHEST_SHIFT_EXPANDED = 10  # past this the expanded form is never the shortest


class Product(NamedTuple):
    """content × Π factor^exponent × (m + shift)!"""

    content: int
    factors: list[tuple[Polynomial, int]]
    shift: int

    def typeset(self, style: typeset.Style) -> str:
        parts = [] if self.content == 1 else [digits(self.content)]
        for factor, exponent in self.factors:
            power = style.power.format(exponent).removeprefix(style.variable)
            parts.append(f"({typeset.polynomial(factor, style)}){power if exponent > 1 else ''}")
        factorial = typeset.factorials({self.shift: 1}, style)
        return style.times.join(parts) + style.space + factorial if parts else factorial

    def at(self, m: sympy.Expr) -> sympy.Expr:
        """The product at a sympy expression, with each factor expanded in its symbols."""
        import sympy

        powers = [
            sympy.Add(*(c * m**i for i, c in enumerate(factor))).expand() ** exponent
            for factor, exponent in self.factors
        ]
        return sympy.Mul(self.content, *powers, sympy.factorial(m + self.shift))


def expanded(terms: Terms) -> Polynomial:
    """f/m!, by Horner's rule. Raises `LimitError` if it would not fit in memory."""
    polynomial: list[int] = []
    degree = max(terms, default=0)
    require_memory(degree**2 * degree.bit_length() // 8, "expanding this formula")
    for j in range(degree, -1, -1):
        # Multiply by (m + j + 1), then add a_j.
        lower = [terms.get(j, 0), *polynomial]
        polynomial = [a + (j + 1) * b for a, b in zip(lower, [*polynomial, 0], strict=True)]
    return tuple(polynomial)


def shortest_product(terms: Terms) -> Product:
    """The shortest of three forms: expanded, with the common factorial taken out, or factored."""
    shift = min(terms, default=0)
    # f/(m + shift)! as a polynomial in m + shift. Many formulas share it, and so its factors.
    rest = expanded({j - shift: a for j, a in terms.items()})
    if len(rest) == 1:
        return Product(rest[0], [], shift)
    candidates = [Product(1, [(expanded(terms), 1)], 0)] if shift <= _HIGHEST_SHIFT_EXPANDED else []
    candidates.append(Product(1, [(_shifted(rest, shift), 1)], shift))
    if len(rest) <= _HIGHEST_DEGREE_FACTORED + 1:
        content, found = _factor(rest)
        factors = [(_shifted(factor, shift), exponent) for factor, exponent in found]
        # Our own order, since sympy's may change from one version to the next.
        factors.sort(key=lambda factor: (len(factor[0]), factor[0][::-1]))
        candidates.append(Product(content, factors, shift))
    return min(candidates, key=lambda product: len(product.typeset(typeset.TEXT)))


@lru_cache(maxsize=4096)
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
