"""Fractions, long numbers and tables, as the commands print them."""

from __future__ import annotations

import math
from typing import Any

from mecsize.wording import percent as percent


def exact(score: Any) -> Any:
    """A number for JSON, where a fraction becomes its numerator and denominator."""
    if isinstance(score, int | float):
        return score
    return {"numerator": score.numerator, "denominator": score.denominator}


def rounded(top: int, bottom: int, places: int = 0) -> str:
    """A quotient of at least 1, which may be far too large for a float."""
    if top < bottom * 10**12:
        return f"{top / bottom:,.{places}f}"
    power, rest = divmod(math.log10(top) - math.log10(bottom), 1)
    mantissa, carry = f"{10**rest:.3e}".split("e")
    return f"{mantissa}e{int(power) + int(carry)}"


def print_table(rows: list[list[str]], alignments: str) -> None:
    """Print aligned columns. The last is not padded, and has no entry in `alignments`."""
    widths = [max(len(row[i]) for row in rows) for i in range(len(alignments))]
    for *cells, last in rows:
        padded = map("{:{}{}}".format, cells, alignments, widths)
        print(*padded, last, sep="  ")
