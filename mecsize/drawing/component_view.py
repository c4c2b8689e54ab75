"""A `Component` in a notebook: its formula, as HTML and as LaTeX, shortened if it is very long."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import Any

from mecsize.drawing.labels import number
from mecsize.formulas import typeset
from mecsize.formulas.formula import Formula
from mecsize.wording import listing, notebook_text

_HTML = typeset.TEXT._replace(power="m<sup>{}</sup>")
_HIGHEST_DEGREE = 12  # that is shown as a polynomial
_MOST_DIGITS = 300  # in all the terms of a formula that is shown


def as_html(component: Any) -> str:
    rows = [("vertices", _names(component.vertices))]
    if component.formula is None:
        rows.append(("directed edges", _names([f"{a} → {b}" for a, b in component.arrows])))
    else:
        rows.append(("dominating", f"{_names(component.dominating)} (m = {component.m})"))
        rows.append(("f(K, m)", _formula(component.formula, _HTML, "{}")))
    rows.append(("size", number(component.size)))
    cells = "".join(
        f'<tr><th>{name}</th><td style="text-align: left">{value}</td></tr>' for name, value in rows
    )
    return f'<table class="tex2jax_ignore mathjax_ignore">{cells}</table>'


def as_latex(component: Any) -> str | None:
    """The formula alone, without the vertices' names, which LaTeX has no safe way to quote."""
    if component.formula is None:
        return None
    formula = _formula(component.formula, typeset.LATEX, r"\text{{{}}}")
    return rf"$f(K, m) = {formula}, \quad m = {component.m}$"


def _formula(formula: Formula, style: typeset.Style, words: str) -> str:
    terms = formula.terms
    if sum(5 + a.bit_length() // 3 for a in terms.values()) > _MOST_DIGITS:
        return words.format(f"a sum of {len(terms):,} factorials, too long to show")
    if max(terms) > _HIGHEST_DEGREE:
        return typeset.factorials(terms, style)
    return typeset.times_factorial(formula.coefficients, style)


def _names(names: Sequence[Hashable]) -> str:
    return notebook_text(listing(names) or "none")
