"""Names, numbers and formulas as a picture spells them: short, and with nothing invisible."""

from __future__ import annotations

import re
import textwrap
import unicodedata
from collections.abc import Hashable

from mecsize.formulas.formula import Formula
from mecsize.integers import digits

_LONGEST_NAME = 60
_NAME_LINE = 24
_LONGEST_NUMBER = 12  # digits
_LONGEST_FORMULA = 40
_HIGHEST_DEGREE = 8  # expanding is slow, and past this the result is rarely short

_JOINERS = "\u200c\u200d"  # Persian and the Indic scripts spell with these
_LEFT_TO_RIGHT = "\u200e"
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def full_name(label: Hashable) -> str:
    """The label as text, with what cannot be seen written as Python escapes it."""
    visible = (c if c.isprintable() or c in _JOINERS else ascii(c)[1:-1] for c in str(label))
    text = "".join(visible)
    return text if text and text == text.strip() else f"“{text}”"


def name(label: Hashable) -> str:
    """The `full_name`, shortened in the middle, since similar names often differ at the end."""
    text, half = full_name(label), _LONGEST_NAME // 2
    if len(text) > _LONGEST_NAME:
        text = f"{text[:half]}…{text[1 - half :]}"
    # Two Arabic or Hebrew names would change places around the arrow between them.
    backward = any(unicodedata.bidirectional(c) in ("R", "AL", "AN") for c in text)
    return f"{_LEFT_TO_RIGHT}{text}{_LEFT_TO_RIGHT}" if backward else text


def name_lines(label: Hashable) -> list[str]:
    return wrapped(name(label), _NAME_LINE)


def wrapped(text: str, longest: int) -> list[str]:
    """Wrap `text` into as few lines as possible, of about equal length."""
    tries = (
        textwrap.wrap(text, n, break_on_hyphens=False) for n in range(longest // 2, longest + 1)
    )
    whole = [word for word in text.split() if len(word) <= longest]
    return min(
        tries, key=lambda lines: (len(lines), not set(whole) <= set(" ".join(lines).split()))
    )


def number(n: int) -> str:
    """`n` in full, or else to three figures."""
    text = digits(n)
    if len(text) <= _LONGEST_NUMBER:
        return f"{n:,}"
    lead = str((int(text[:4]) + 5) // 10)
    power = len(text) + len(lead) - 4
    return f"about {lead[0]}.{lead[1:3]} × 10{str(power).translate(_RAISED)}"


def short_formula(formula: Formula) -> str | None:
    if len(formula.terms) > _HIGHEST_DEGREE:
        return None
    forms = ["polynomial"] * (max(formula.terms) <= _HIGHEST_DEGREE) + ["factorials"]
    for form in forms:
        text = re.sub(r"\^(\d+)", lambda power: power[1].translate(_RAISED), formula.text(form))
        if len(text) <= _LONGEST_FORMULA:
            return text.replace("-", "−")
    return None
