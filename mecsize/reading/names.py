"""Checks on the names in formats that have no syntax to tell a name from other text."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Container, Hashable, Iterable

_MISSING = ("NA", "NaN", "nan", "None", "NULL")
_NUMBER = re.compile(r"[0-9]{1,15}(?:\.[0-9]*+)?(?:[eE][-+]?[0-9]{1,2})?")
_WEIGHT = re.compile(r" [(\[]?-?[0-9]*+\.[0-9]++[)\]]?$")


def shown(text: str) -> str:
    """Some of the user's text, quoted for a message."""
    return repr(text if len(text) <= 60 else text[:57] + "...")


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
