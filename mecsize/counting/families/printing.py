"""A simplified formula as plain text or LaTeX, in the order and with the spacing of a paper."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

import sympy
from sympy import Add, Expr, Mul, S, Symbol

from mecsize.counting.families.derivation import Derivation
from mecsize.counting.families.notation import LATEX, TEXT, Notation, latex_names, part_names
from mecsize.counting.families.products import degree, is_polynomial, length
from mecsize.integers import digits

_LINE = 88  # characters
_AS_FACTORIAL = {math.factorial(n): f"{n}!" for n in range(7, 21)}  # 7! is clearer than 5040
_M = Symbol("m")


def as_text(derivation: Derivation, parameters: Sequence[str]) -> str:
    names = _names(derivation, parameters)
    printer = _Printer(TEXT, names, names)
    first, *rest = printer.lines(derivation.formula)
    lines = [first, *(f"  {line}" for line in rest)]
    if derivation.parts:
        lines.append("where")
    for symbol in reversed(derivation.parts):
        first, *rest = printer.lines(derivation.parts[symbol])
        start = f"  {names[symbol]} = "
        lines += [start + first, *(" " * len(start) + line for line in rest)]
    return "\n".join(lines)


def as_latex(derivation: Derivation, parameters: Sequence[str]) -> str:
    names = _names(derivation, parameters)
    in_latex = latex_names(list(names.values()))
    spelled = {symbol: in_latex[name] for symbol, name in names.items()}
    printer = _Printer(LATEX, names, spelled)
    first, *rest = printer.lines(derivation.formula)
    if not rest and not derivation.parts:
        return first
    rows = [f"&{first}", *(rf"&\quad {line}" for line in rest)]
    if derivation.parts:
        rows.append(r"&\text{where}")
    for symbol in reversed(derivation.parts):
        first, *rest = printer.lines(derivation.parts[symbol])
        rows += [f"&{spelled[symbol]} = {first}", *(rf"&\qquad {line}" for line in rest)]
    return "\\begin{aligned}\n" + " \\\\\n".join(rows) + "\n\\end{aligned}"


def _names(derivation: Derivation, parameters: Sequence[str]) -> dict[Symbol, str]:
    """Parts are named from the outermost inwards, as they are read."""
    letters = part_names(len(derivation.parts), parameters)
    parts = dict(zip(reversed(derivation.parts), letters, strict=True))
    return {Symbol(name): name for name in parameters} | parts


class _Printer:
    """Writes expressions whose symbols are sorted by their `names`, and shown as `spelled`."""

    def __init__(
        self, notation: Notation, names: Mapping[Symbol, str], spelled: Mapping[Symbol, str]
    ) -> None:
        self.notation, self.spelled = notation, spelled
        self.written: dict[Expr, list[str]] = {}
        in_order = sorted(names, key=lambda s: (s != _M, _natural_order(names[s])))
        self.rank = {symbol: i for i, symbol in enumerate(in_order)}
        # 3jm can be read as a product only if every name is a single letter.
        self.omits_spaces = all(len(name) == 1 for s, name in names.items() if not s.is_Dummy)

    def lines(self, expression: Expr) -> list[str]:
        """The expression, broken between the terms of its longest sum if it is long."""
        longest = max(Mul.make_args(expression), key=length)
        if not longest.is_Add:
            return [self.sum(expression)]
        first, *rest = terms = self.signed_terms(longest)
        before, _, after = self.sum(expression).partition(" ".join(terms))
        lines = [before + first]
        for term in [*rest[:-1], rest[-1] + after]:
            if _width(f"{lines[-1]} {term}") <= _LINE:
                lines[-1] += f" {term}"
            else:
                lines.append(term)
        return lines

    def sum(self, expression: Expr) -> str:
        return " ".join(self.signed_terms(expression))

    def signed_terms(self, expression: Expr) -> list[str]:
        """The terms in the order of printing, each with the sign before it."""
        if expression not in self.written:
            terms = {term: self.unsigned(term) for term in Add.make_args(expression)}
            in_order = sorted(
                Add.make_args(expression), key=lambda t: (self.term_order(t), terms[t])
            )
            self.written[expression] = [
                (("+ ", "- ") if i else ("", "-"))[_is_negative(term)] + terms[term]
                for i, term in enumerate(in_order)
            ]
        return self.written[expression]

    def unsigned(self, term: Expr) -> str:
        coefficient = abs(_coefficient(term))
        powers = sorted(_powers(term), key=self.factor_order)
        return self.product([(coefficient, S.One)] * (coefficient != 1) + powers)

    def product(self, powers: list[tuple[Expr, Expr]]) -> str:
        text = self.power(*powers[0]) if powers else "1"
        for left, right in pairwise(powers):
            factor = self.power(*right)
            gap = self.notation.times if factor[0].isdigit() else self.gap(*left, right[0])
            text += gap + factor
        return text

    def gap(self, left: Expr, exponent: Expr, right: Expr) -> str:
        """What goes between a power of `left` and a power of `right`."""
        if exponent != 1 or not (is_polynomial(left) and is_polynomial(right)):
            return self.notation.space
        if left.is_Add and right.is_Add:
            return ""  # (j + 1)(k + 1)
        if self.omits_spaces and right.is_Symbol and self.power(left, exponent).isalnum():
            return ""  # 3jm
        return self.notation.space

    def power(self, base: Expr, exponent: Expr) -> str:
        if isinstance(base, sympy.factorial):
            [n] = base.args
            text = (self.sum(n) if n.is_Atom else self.bracketed(self.sum(n))) + "!"
        elif base.is_Integer:
            text = _AS_FACTORIAL.get(base.p) or digits(base.p)
        else:
            text = self.spelled[base] if base.is_Symbol else self.bracketed(self.sum(base))
        if exponent == 1:
            return text
        raised = digits(exponent.p) if exponent.is_Integer else self.sum(exponent)
        if self.notation.needs_brackets and not exponent.is_Atom:
            raised = f"({raised})"
        return self.notation.power.format(self.bracketed(text) if text[-1] == "!" else text, raised)

    def bracketed(self, text: str) -> str:
        return self.notation.outer_brackets.format(text) if "(" in text else f"({text})"

    def factor_order(self, power: tuple[Expr, Expr]) -> tuple[Any, ...]:
        """As in 2^k j (j + 1) p! A (q! + r!) (m + p)!, with the factorial of m last."""
        base, _ = power
        has_m = _M in base.free_symbols
        if not base.free_symbols:
            kind = 0
        elif base.is_Symbol:
            kind = 4 if base.is_Dummy else 1
        elif base.is_Add:
            kind = 2 if is_polynomial(base) else 6
        else:
            kind = 7 if has_m else 3 if base.args[0].is_Atom else 5
        return kind, has_m, self.ranks(base), length(base), self.power(*power)

    def term_order(self, term: Expr) -> tuple[Any, ...]:
        """The key that sorts the terms of a sum.

        A polynomial has first the terms with m inside brackets and then the others, each by falling
        degree. In other sums, the positive terms come before the negative ones, each largest first.
        """
        is_negative = _is_negative(term)
        if is_polynomial(term):
            has_bracketed_m = any(base.is_Add and base.has(_M) for base, _ in _powers(term))
            return (
                1,
                not has_bracketed_m,
                -degree(term, _M),
                -degree(term),
                is_negative,
                self.ranks(term),
            )
        factorials = [b for b, e in _powers(term) if isinstance(b, sympy.factorial) and e == 1]
        last = max(factorials, key=lambda b: (_M in b.free_symbols, length(b)), default=term)
        shift = last.args[0].as_coeff_Add()[0] if factorials else 0
        return 2 * is_negative, self.ranks(last) or [math.inf], -shift

    def ranks(self, expression: Expr) -> list[int]:
        return sorted(self.rank[symbol] for symbol in expression.free_symbols - {_M})


def _coefficient(term: Expr) -> Expr:
    return Mul(*(factor for factor in Mul.make_args(term) if factor.is_Rational))


def _is_negative(term: Expr) -> bool:
    return bool(_coefficient(term).is_negative)


def _width(text: str) -> int:
    """The characters of plain text, or about as many for the same in LaTeX."""
    return len(re.sub(r"\\[A-Za-z]*|[{}]", "", text))


def _powers(term: Expr) -> list[tuple[Expr, Expr]]:
    factors = (factor for factor in Mul.make_args(term) if not factor.is_Rational)
    return [factor.args if factor.is_Pow else (factor, S.One) for factor in factors]


def _natural_order(name: str) -> list[str | int]:
    """p2 comes before p10."""
    return [int(run) if i % 2 else run for i, run in enumerate(re.split("([0-9]{1,9})", name))]
