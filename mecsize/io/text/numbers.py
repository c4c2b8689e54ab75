"""Parsing numbers that have a decimal point or comma, and perhaps thousands separators."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable

_NUMBER = r"[-+]?(?:[1-9]\d{0,2}(?:[%s '\u2019\u202f]\d{3})+|\d*)(?:[%s]\d*)?(?:[eE][-+]?\d+)?"
_SPELLINGS = {".": re.compile(_NUMBER % (",", ".")), ",": re.compile(_NUMBER % (".", ","))}


def find_decimal_mark(
    cells: Iterable[str],
    delimiter: str,
    warn: Callable[[str], None],
    others: Iterable[str] = (),
    ungrouped: bool = False,
) -> str:
    """Choose a point or a comma, by the first of the `cells`, or else `others`, that fits only one.

    If none does, a cell such as 1.200 gets a warning, unless commas separate the cells or the
    writer is known to leave thousands `ungrouped`.
    """
    ambiguous = ""
    for cell in cells:
        if len(marks := _marks(cell)) == 1:
            return marks[0]
        ambiguous = ambiguous or cell * bool(marks)
    if ungrouped:
        return "," if "," in ambiguous else "."
    decisive = (marks for marks in map(_marks, others if ambiguous else ()) if len(marks) == 1)
    [shown] = next(decisive, [""])
    # Between commas, a quoted 1,5 in another column may well be text.
    if shown and (shown, delimiter) != (",", ","):
        return shown
    mark = "," if "," in ambiguous and delimiter == ";" else "."
    if shown or "," in ambiguous or (ambiguous and delimiter != ","):
        warn(
            f"{ambiguous} is read as {parse_number(ambiguous, mark):g}. If that is not what it "
            "means, save the numbers with a decimal point and no mark between thousands"
        )
    return mark


def _marks(cell: str) -> list[str]:
    """The decimal marks with which a cell that has a point or a comma is a number."""
    if "." not in cell and "," not in cell:
        return []
    return [mark for mark in ".," if cell not in ".," and _SPELLINGS[mark].fullmatch(_signed(cell))]


def parse_number(cell: str, decimal_mark: str) -> float:
    """The number in a cell. Raises `ValueError`."""
    if decimal_mark == "." and cell.lstrip("-").replace(".", "").isdigit():
        return float(cell)  # a fast path for most cells
    return float(plain_number(cell, decimal_mark))


def plain_number(cell: str, decimal_mark: str) -> str:
    """The cell as Python would spell it, if it is a number. May raise `ValueError` if not."""
    cell = _signed(cell)
    if _SPELLINGS[decimal_mark].fullmatch(cell):
        return re.sub(rf"[^-+\deE{decimal_mark}]", "", cell).replace(",", ".")
    if "." in cell or "_" in cell:
        raise ValueError(cell)
    return cell


def is_numeric(cell: str) -> bool:
    """Whether the cell is a number with either decimal mark."""
    for mark in ".,":
        try:
            parse_number(cell, mark)
        except ValueError:
            continue
        return True
    return False


def _signed(cell: str) -> str:
    return cell.replace("−", "-")
