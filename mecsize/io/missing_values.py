"""How programs write a missing value.

One list of spellings holds everywhere. Data files and vertex names each add a few that would be
wrong elsewhere: ``.`` is SAS's missing value but a zero in pcalg's printed matrices, and ``-1``
means "no parent" among names but is a number in a cell.
"""

from __future__ import annotations

_SPELLINGS = ("NA", "NaN", "nan", "N/A", "n/a", "<NA>", "none", "None", "null", "NULL")

SHEET_ERRORS = ("#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!")
"""What a spreadsheet saves for a formula that failed."""

MISSING_NAMES = (
    *_SPELLINGS,
    *("NaT", "\\N", "-1", "(none)", "<none>", "nil", "character(0)", "set()"),
    *("no parent", "no parents"),
)
"""Vertex names that probably stand for no vertex. Case matters, since Na is sodium."""

_IN_CELLS = frozenset(["", *map(str.lower, _SPELLINGS)])
_IN_DATA = _IN_CELLS | {"#n/a", "?", "*", ".", "-"}  # of Excel, Tetrad, SAS and others


def is_missing_cell(cell: str) -> bool:
    """Whether a cell of an adjacency matrix or of a table of edges is a missing number."""
    return cell.lower() in _IN_CELLS or cell in SHEET_ERRORS


def is_missing_value(cell: str) -> bool:
    """Whether a cell of a file of data or covariances is a missing number."""
    return cell.lower() in _IN_DATA
