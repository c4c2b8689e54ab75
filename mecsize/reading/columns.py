"""The headings that tools and people give to the two ends of an edge in a table."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple


class Ends(NamedTuple):
    """The columns of the two ends, and whether the headings say that the first is a tail."""

    tail: int
    head: int
    directed: bool


_HEADINGS = (
    ("from", "to"),
    ("fromnode", "tonode"),
    ("parent", "child"),
    ("cause", "effect"),
    ("tail", "head"),
    ("source", "target"),
    ("src", "dst"),
)


def end_columns(headings: Sequence[object]) -> Ends | None:
    """The ends that `headings` name, in any order and any case."""
    words = ["".join(filter(str.isalnum, str(heading))).lower() for heading in headings]
    for tail, head in _HEADINGS:
        if tail in words and head in words:
            # Gephi and networkx write source and target for undirected graphs too.
            return Ends(words.index(tail), words.index(head), tail not in ("source", "src"))
    return None
