"""The two notations, plain text and LaTeX, and how each of them spells a name."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from itertools import count, islice
from string import ascii_uppercase
from typing import NamedTuple


class Notation(NamedTuple):
    """The symbols and spacing of a notation. Those with braces are templates for `str.format`."""

    space: str  # between factors
    times: str  # before a factor that begins with a digit
    power: str
    outer_brackets: str  # around what has brackets itself
    needs_brackets: bool  # around a compound exponent


TEXT = Notation(" ", " * ", "{}^{}", "({})", needs_brackets=True)
LATEX = Notation(r"\,", r" \cdot ", "{}^{{{}}}", r"\bigl({}\bigr)", needs_brackets=False)

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
)
_GREEK = dict(zip("αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ", _GREEK_NAMES.split(), strict=True))


def latex_names(names: Sequence[str]) -> dict[str, str]:
    r"""Each identifier in LaTeX. Two that would look the same are spelled as they were typed.

    >>> print(*latex_names(["p", "n2", "beta_max", "n_sites_2", "q1", "q_1"]).values())
    p n_{2} \beta_{\mathrm{max}} \mathit{n\_sites\_2} \mathit{q1} \mathit{q\_1}
    """
    looks = Counter(map(_as_symbol, names))
    return {
        name: _as_symbol(name) if looks[_as_symbol(name)] == 1 else _as_word(name) for name in names
    }


def part_names(number: int, parameters: Sequence[str]) -> list[str]:
    """A, B, ..., or S1, S2, ... if there are many, without any that looks like a parameter."""
    taken = set(map(_as_symbol, parameters))
    letters = [letter for letter in ascii_uppercase if letter not in taken]
    if number <= len(letters):
        return letters[:number]
    numbered = (f"S{i}" for i in count(1))
    return list(islice((name for name in numbered if _as_symbol(name) not in taken), number))


def _as_symbol(name: str) -> str:
    """A Latin or Greek letter with an optional subscript, or failing that a word."""
    match = re.fullmatch(r"([^\W\d_]+)(?:_?([0-9]+)|_([A-Za-z0-9]+))?", name)
    if match is None:
        return _as_word(name)
    letter, subscript = _GREEK.get(match[1], match[1]), match[2] or match[3]
    if letter in _GREEK.values():
        letter = f"\\{letter}"
    elif not (len(letter) == 1 and letter.isascii()):
        return _as_word(name)
    if subscript and len(subscript) > 1 and not subscript.isdigit():
        subscript = rf"\mathrm{{{subscript}}}"
    return f"{letter}_{{{subscript}}}" if subscript else letter


def _as_word(name: str) -> str:
    """An identifier has no character that is special to LaTeX, other than the underscore."""
    escaped = re.sub(r"[^\x00-\x7f]", _as_letter, name).replace("_", r"\_")
    return rf"\mathit{{{escaped}}}"


def _as_letter(match: re.Match[str]) -> str:
    """pdflatex has Greek letters only in math mode, and accented ones only in text mode."""
    return rf"{{\{_GREEK[match[0]]}}}" if match[0] in _GREEK else rf"\textit{{{match[0]}}}"
