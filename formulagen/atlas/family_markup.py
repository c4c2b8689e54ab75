"""A family's formula and prose as HTML, which both the web page and the Markdown use."""

from __future__ import annotations

import re

from formulagen.atlas.families import AtlasFamily

_NO_BREAK = "\N{NO-BREAK SPACE}"

# A line may end before a sign, and before a bracket that has other brackets inside.
_UNBREAKABLE_SPACE = re.compile(r" (?![+-]|\([^()]*\()")
_SHORT_SUM = re.compile(r"\([^()]{,24}\)")  # such as the argument of a factorial
_EXPONENT = re.compile(r"\^\(([^()]*)\)|\^(\d+|<i>.</i>)")


def plain_equations(family: AtlasFamily) -> list[str]:
    """The formula, as "f = ...", and then the definition of each part that has a name."""
    formula, _, parts = family.formula.text().partition("\nwhere\n")
    definitions = re.split(r"\n(?= *\w+ = )", parts) if parts else []
    return [" ".join(text.split()) for text in [f"f = {formula}", *definitions]]


def equations(family: AtlasFamily) -> list[str]:
    """The same equations as HTML."""
    return [as_html(equation) for equation in plain_equations(family)]


def as_html(equation: str) -> str:
    text = _UNBREAKABLE_SPACE.sub(_NO_BREAK, equation).replace("-", "−").replace("*", "·")
    text = _SHORT_SUM.sub(lambda short: short[0].replace(" ", _NO_BREAK), text)
    text = re.sub(r"[A-Za-z]+", r"<i>\g<0></i>", text)
    return _EXPONENT.sub(lambda m: f"<sup>{(m[1] or m[2]).replace(_NO_BREAK, '')}</sup>", text)


def prose(text: str) -> str:
    """Text whose variables stand between $ signs."""
    text = re.sub(r"(?<=\$) ([=+]) ", rf"{_NO_BREAK}\1{_NO_BREAK}", text)
    return re.sub(r"\$(\w)\$", r"<i>\1</i>", text)
