"""Which subexpressions, or *parts*, of a formula are written in place, and which get a name.

Written out in full, a formula can be exponentially long, because the size of each chain component
occurs in many weights, and so does that of each component inside it.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from functools import cache
from typing import Any

from sympy import Add, Dummy, Expr, Mul, Pow, S, Symbol, UnevaluatedExpr, preorder_traversal

from mecsize.counting.families.derivation import Derivation, factorial
from mecsize.counting.families.products import (
    absorbed,
    as_product,
    as_sum,
    is_polynomial,
    length,
    powers_of,
)
from mecsize.counting.families.simplification import simplify

# Lengths, as `length` measures them. A printed line has a length of about 50.
_SHORT_POLYNOMIAL = 16
_SHORT_PART = 30
_SHORT_FORMULA = 60

_LONGEST_POWER = 10_000  # bits: sympy is slow to multiply out more, and cannot print it
_LARGEST_FACTORIAL = 20  # that is multiplied out


def simplify_parts(derivation: Derivation) -> Derivation:
    """The same formula, simplified, and with only the parts that are worth a name."""
    known: dict[Expr, Expr] = {}
    symbols: dict[Expr, Symbol] = {}

    def simplified(expression: Expr) -> Expr:
        terms = [_replaced(_with_sign_outside(term), known) for term in Add.make_args(expression)]
        return simplify([absorbed(powers_of(term)) for term in terms])

    def abbreviated(base: Expr) -> Expr:
        is_short = is_polynomial(base) and length(base) <= _SHORT_POLYNOMIAL
        return symbols.setdefault(base, Dummy()) if base.is_Add and not is_short else base

    # Only the sums in a part keep a symbol, so that its other factors can be taken out further up.
    for symbol, part in derivation.parts.items():
        powers = powers_of(simplified(part))
        known[symbol] = as_product({abbreviated(base): power for base, power in powers.items()})
    formula = simplified(derivation.formula)
    return _with_few_names(formula, {symbol: part for part, symbol in symbols.items()})


def written_out(derivation: Derivation, values: Mapping[str, Any]) -> Expr:
    """The formula as one ordinary sympy expression, with these values for some parameters."""
    known: dict[Expr, Expr] = {Symbol(name): S(value) for name, value in values.items()}

    @cache
    def rebuilt(expression: Expr) -> Expr:
        if expression.is_Atom:
            return known.get(expression, expression)
        inner = [*map(rebuilt, expression.args)]
        if all(part.is_Integer for part in inner):
            if expression.is_Pow and inner[0].p.bit_length() * inner[1].p > _LONGEST_POWER:
                return UnevaluatedExpr(Pow(*inner, evaluate=False))
            if expression.is_Function and inner[0] > _LARGEST_FACTORIAL:
                return factorial(inner[0])
        return expression.func(*inner)

    for symbol, part in derivation.parts.items():
        known[symbol] = rebuilt(part)
    return rebuilt(derivation.formula)


def _with_few_names(formula: Expr, parts: dict[Symbol, Expr]) -> Derivation:
    """Write a part in place if it is short and occurs once, or if the whole formula is short."""
    uses = Counter(_symbols_in(formula))
    for symbol in reversed(parts):
        uses.update(_symbols_in(parts[symbol]) if uses[symbol] else [])
    extra: dict[Expr, int] = {}  # how much longer than its symbol a part is in full
    for symbol, part in parts.items():
        extra[symbol] = length(part) - 1 + sum(extra[inner] for inner in _symbols_in(part))
    in_full = length(formula) + sum(extra[inner] for inner in _symbols_in(formula))

    in_place: dict[Expr, Expr] = {}
    named: dict[Symbol, Expr] = {}
    for symbol, part in parts.items():
        part = _replaced(part, in_place)
        if in_full <= _SHORT_FORMULA or (uses[symbol] == 1 and length(part) <= _SHORT_PART):
            in_place[symbol] = part
        elif uses[symbol]:
            named[symbol] = part
    return Derivation(_replaced(formula, in_place), named)


def _with_sign_outside(term: Expr) -> Expr:
    """The term with a multiplicity such as 2 − 2j written as −2 (j − 1)."""
    factors = []
    for factor in Mul.make_args(term):
        content, rest = factor.primitive() if factor.is_Add else (S.One, factor)
        is_negative = rest.is_Add and rest.as_coeff_Add()[1].could_extract_minus_sign()
        factors += [-content, -rest] if is_negative else [content, rest]
    return as_product(powers_of(*factors))


def _symbols_in(expression: Expr) -> list[Symbol]:
    return [node for node in preorder_traversal(expression) if node.is_Dummy]


def _replaced(expression: Expr, known: Mapping[Expr, Expr]) -> Expr:
    """Like `xreplace`, but nothing is multiplied out or rearranged."""
    if expression.is_Add:
        terms = (_replaced(term, known) for term in expression.args)
        return as_sum(inner for term in terms for inner in Add.make_args(term))
    if expression.is_Mul:
        factors = (_replaced(factor, known) for factor in expression.args)
        return Mul(
            *(inner for factor in factors for inner in Mul.make_args(factor)), evaluate=False
        )
    if expression.is_Pow:
        return Pow(_replaced(expression.base, known), expression.exp, evaluate=False)
    return known.get(expression, expression)
