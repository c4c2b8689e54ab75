"""Recognising the columns of a table from their headings, and the numbers in its cells."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from mecsize.io.missing_values import is_missing_cell

_NUMBER_WORDS = {"true": 1.0, "false": 0.0, ".": 0.0}  # R prints pcalg's zeros as dots
_END_HEADINGS = (
    ("from", "to"),
    ("fromnode", "tonode"),
    ("parent", "child"),
    ("parents", "child"),
    ("parents", "node"),
    ("parent", "children"),
    ("node", "children"),
    ("cause", "effect"),
    ("tail", "head"),
    ("source", "target"),
    ("sourcenode", "targetnode"),
    ("source", "destination"),
    ("src", "dst"),
)


class Ends(NamedTuple):
    """The columns of the two ends of an edge, and whether their headings imply direction."""

    tail: int
    head: int
    directed: bool


def heading_word(heading: object) -> str:
    return "".join(filter(str.isalnum, str(heading))).lower()


def is_end_heading(heading: object) -> bool:
    return any(heading_word(heading) in pair for pair in _END_HEADINGS)


def end_columns(headings: Sequence[object]) -> Ends | None:
    """Find a pair of headings such as from and to, in any order and any case."""
    words = list(map(heading_word, headings))
    for tail, head in _END_HEADINGS:
        if tail in words and head in words:
            # Gephi and networkx write source and target for undirected graphs too.
            return Ends(words.index(tail), words.index(head), not tail.startswith("s"))
    return None


def number(cell: Any) -> float | None:
    """The value of a numeric or logical cell, NaN for a missing one, and None for any other."""
    if isinstance(cell, str):
        return _parsed(cell)
    try:
        return math.nan if cell is None else float(cell)
    except (TypeError, ValueError, OverflowError):
        return None


@lru_cache(maxsize=1024)
def _parsed(cell: str) -> float | None:
    if is_missing_cell(cell):
        return math.nan
    word = cell.lower()
    try:
        return float(word.replace(",", ".").replace("−", "-").replace("_", "?"))
    except ValueError:
        return _NUMBER_WORDS.get(word)


def is_number(cell: object) -> bool:
    value = number(cell)
    return value is not None and not math.isnan(value)


def mostly_numbers(cells: Sequence[object]) -> bool:
    return 2 * sum(map(is_number, cells[:100])) > len(cells[:100])
