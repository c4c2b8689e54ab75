"""A simplified formula as plain text or LaTeX, in the order and with the spacing of a paper."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence
from typing import Any

import sympy
from sympy import Add, Expr, Mul, S, Symbol

from mecsize.counting.families.derivation import Derivation
from mecsize.counting.families.notation import LATEX, TEXT, Notation, latex_names, part_names
from mecsize.counting.families.products import is_polynomial, length
from mecsize.integers import digits

_LINE = 56  # in the symbols that `length` counts
_AS_FACTORIAL = {math.factorial(n): f"{n}!" for n in range(7, 21)}  # 7! is clearer than 5040
_M = Symbol("m")


def as_text(derivation: Derivation, parameters: Sequence[str]) -> str:
    names = _names(derivation, parameters)
    printer = _Printer(TEXT, names, names)
    lines = printer.lines(derivation.formula)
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
        in_order = sorted(names, key=lambda s: (s != _M, _natural_order(names[s])))
        self.rank = {symbol: i for i, symbol in enumerate(in_order)}
        # 3jm is a product only where no name has several letters.
        self.is_tight = all(len(name) == 1 for s, name in names.items() if not s.is_Dummy)

    def lines(self, expression: Expr) -> list[str]:
        """The expression, broken between the terms of its longest sum if it is long."""
        longest = max(Mul.make_args(expression), key=length)
        if length(expression) <= _LINE or not longest.is_Add:
            return [self.sum(expression)]
        # Write the other factors around a stand-in for the sum, to see what goes on either side.
        before, _, after = self.sum(expression).partition(self.sum(longest))
        lines, room = [before], _LINE - length(expression) + length(longest)
        for i, (term, text) in enumerate(self.signed_terms(longest)):
            if length(term) > room and lines[-1]:
                lines.append("")
                room = _LINE
            lines[-1] += f" {text}" if i and lines[-1] else text
            room -= length(term) + 1
        lines[-1] += after
        return lines

    def sum(self, expression: Expr) -> str:
        return " ".join(text for _, text in self.signed_terms(expression))

    def signed_terms(self, expression: Expr) -> list[tuple[Expr, str]]:
        """The terms in the order of printing, each with its text and the sign before it."""
        signed = []
        for i, term in enumerate(sorted(Add.make_args(expression), key=self.term_order)):
            signs = ("+ ", "- ") if i else ("", "-")
            signed.append((term, signs[_coefficient(term).is_negative] + self.quotient(term)))
        return signed

    def quotient(self, term: Expr) -> str:
        """A term without its sign."""
        coefficient = abs(_coefficient(term))
        above = [(S(coefficient.p), S.One)] * (coefficient.p != 1)
        below = [(S(coefficient.q), S.One)] * (coefficient.q != 1)
        for base, exponent in sorted(_powers(term), key=self.factor_order):
            if all(_coefficient(inner) < 0 for inner in Add.make_args(exponent)):
                below.append((base, -exponent))
            else:
                above.append((base, exponent))
        if not below:
            return self.product(above)
        denominator = self.product(below)
        if len(below) > 1 and self.notation.needs_brackets:
            denominator = f"({denominator})"
        return self.notation.fraction.format(self.product(above), denominator)

    def product(self, powers: list[tuple[Expr, Expr]]) -> str:
        text, previous = "", None
        for base, exponent in powers:
            factor = self.power(base, exponent)
            text += (self.gap(previous, text, base, factor) if text else "") + factor
            previous = base
        return text or "1"

    def gap(self, left: Any, left_text: str, right: Expr, right_text: str) -> str:
        """What goes between two factors with these bases."""
        if right_text[0].isdigit():
            return self.notation.times
        if left.is_Add and right.is_Add and left_text.endswith(")") and is_polynomial(right):
            return ""  # (j + 1)(k + 1)
        is_plain = left.is_Atom and (left_text.isdigit() or left_text[-1].isalpha())
        if is_plain and self.is_tight and right.is_Symbol and not right.is_Dummy:
            return " " if "\\" in left_text else ""  # 3jm, but \alpha m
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
        """As in j 2^k (j + 1) p! A (q! + r!) (m + p)!, with the factorial of m last."""
        base, _ = power
        has_m = _M in base.free_symbols
        if base.is_Atom:
            kind = 4 if base.is_Dummy else 1 if base.is_Integer else 0
        elif base.is_Add:
            kind = 2 if is_polynomial(base) else 6
        else:
            kind = 7 if has_m else 3 if base.args[0].is_Atom else 5
        return kind, has_m, self.ranks(base), length(base), self.power(*power)

    def term_order(self, term: Expr) -> tuple[Any, ...]:
        """Polynomials by falling degree. Other sums: nodes, then separators, each largest first."""
        text, is_negative = self.quotient(term), bool(_coefficient(term) < 0)
        if is_polynomial(term):
            return 1, -_degree(term, _M), -_degree(term), is_negative, self.ranks(term), text
        factorials = [b for b, e in _powers(term) if isinstance(b, sympy.factorial) and e == 1]
        last = max(factorials, key=lambda b: (_M in b.free_symbols, length(b)), default=term)
        shift = last.args[0].as_coeff_Add()[0] if factorials else 0
        return 2 * is_negative, self.ranks(last) or [math.inf], -shift, text

    def ranks(self, expression: Expr) -> list[int]:
        return sorted(self.rank[symbol] for symbol in expression.free_symbols - {_M})


def _coefficient(term: Expr) -> Expr:
    return Mul(*(factor for factor in Mul.make_args(term) if factor.is_Rational))


def _powers(term: Expr) -> list[tuple[Expr, Expr]]:
    factors = (factor for factor in Mul.make_args(term) if not factor.is_Rational)
    return [factor.args if factor.is_Pow else (factor, S.One) for factor in factors]


def _degree(polynomial: Expr, variable: Symbol | None = None) -> int:
    if polynomial.is_Atom:
        return int(polynomial.is_Symbol and variable in (None, polynomial))
    if polynomial.is_Pow:
        return _degree(polynomial.base, variable) * int(polynomial.exp)
    degrees = [_degree(argument, variable) for argument in polynomial.args]
    return max(degrees) if polynomial.is_Add else sum(degrees)


def _natural_order(name: str) -> list[str | int]:
    """p2 comes before p10."""
    return [int(run) if i % 2 else run for i, run in enumerate(re.split("([0-9]{1,9})", name))]
