"""Checks on the names in formats that have no syntax to tell a name from other text."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection, Container, Hashable, Iterable, Sequence

from mecsize.formats.syntax import expected, shown, title_notes

_MISSING = ("NA", "NaN", "nan", "None", "NULL")
_NUMBER = re.compile(r"[0-9]{1,15}(?:\.[0-9]*+)?(?:[eE][-+]?[0-9]{1,2})?")
_WEIGHT = re.compile(r" [(\[]?-?[0-9]*+\.[0-9]++[)\]]?$")


def check_titles(
    titles: Sequence[tuple[int, str, list[str]]], nodes: Collection[Hashable], what: str
) -> list[str]:
    """The note for lines passed over as a title, each given as its number, text and words.

    A line that names vertices is rather a mistyped `what`, and is refused.
    """
    for number, line, words in titles:
        named = [word for word in words if word in nodes]
        # 'Graph 1' is a title even where 1 is a vertex.
        pair = len(words) == 2 and (not all(words) or not all(map(str.isdigit, named)))
        if not nodes or len(named) > 1 or (named and pair):
            raise expected(what, line, number)
    return title_notes([(number, line) for number, line, _ in titles])


def lookalike_notes(names: Iterable[str], nodes: Container[Hashable]) -> list[str]:
    """A note on the first of `names` that may be no vertex of its own."""
    for name in names:
        if name in _MISSING:
            return [f"{name} is read as the name of a vertex, not as a missing value"]
        if (plain := _plainer(name)) != name and plain in nodes:
            return [f"{shown(name)} and {shown(plain)} are read as two vertices"]
        if " " in name and _WEIGHT.search(name):
            return [f"{shown(name)} is read as one name, with no weight"]
    return []


def _plainer(name: str) -> str:
    """The name that this one would be without a trailing weight, or in its usual spelling."""
    if " " in name:
        return name.partition(" ")[0].removesuffix(":")
    if not name.isascii():
        return unicodedata.normalize("NFC", name)
    if (name.startswith("0") or not name.isdigit()) and _NUMBER.fullmatch(name):
        return str(float(name)).removesuffix(".0")
    return name
