"""The ways in which people and tools spell the mark of an edge."""

from __future__ import annotations

import re
from functools import lru_cache

from mecsize.io.graph_builder import DIRECTED, REVERSED, UNDIRECTED, mark_of

_RIGHT = "→⟶⇒⟹⇨⇾➔➙➜➝➞➡⭢\uf0e0\uf0e8"  # the last two are Word's, from Wingdings
_LEFT = "←⟵⇐⟸⇦⇽⬅⭠\uf0df\uf0e7"
_BOTH = "↔⟷⇔⟺⇄⇆"
_LINE = "-–—−─"  # word processors make long dashes of two hyphens

# A circle is a letter too, so it counts as a mark only with a space outside it.
MARK = rf"""
    %[<o]?-++[>o]?%                                               # caugi's operators
    | (?<=\s)[o@*∘○](?:-++(?:>|[o@*∘○](?=\s))?(?<![o@*]-)|→) | <?-++[o@*∘○](?=\s) (?<![^-<]-[o@*])
    | (?:<|&lt;)[{_LINE}]++(?:>|&gt;)? | (?<![{_LINE}])[{_LINE}]++(?:>|&gt;|[→►▶]) | --++
    | <?(?<!=)=++> | <==++ | (?<=\s)-\ >(?=\s)
    | \$?\\\\?(?:to|gets|(?:long)?(?:left|right|leftright)arrow)\b\$?
    | [{_RIGHT}{_LEFT}{_BOTH}] | (?<=\s)[{_LINE}]++(?=\s)"""

_WHOLE = re.compile(rf"\s(?:{MARK})\s", re.VERBOSE)
_WORDS = {"directed": DIRECTED, "undirected": UNDIRECTED, "bidirected": "<->"}
FLAGS = tuple(_WORDS)
_BOOLEANS = {"1": True, "true": True, "0": False, "false": False}


def has_mark(text: str) -> bool:
    return bool(re.search(MARK, text, re.VERBOSE))


@lru_cache(maxsize=256)
def parse_mark(text: str) -> str | None:
    """Convert a mark to the spelling that `GraphBuilder` uses. None if `text` is not a mark."""
    if not _WHOLE.fullmatch(f" {text} "):
        return None
    if text in _BOTH or "leftright" in text:
        return "<->"
    if text in _LEFT or "left" in text or "gets" in text:
        return REVERSED
    if text in _RIGHT or "\\" in text:
        return DIRECTED
    text = re.sub("[@∘○]", "o", re.sub("&gt;|[→►▶]", ">", text.strip("%").replace("&lt;", "<")))
    left, right = (end if end in "<>o*" else "-" for end in (text[0], text[-1]))
    return mark_of(left, right)


def cell_mark(cell: object) -> str | None:
    """Like `parse_mark`, for a cell of a table, which may hold a word as Gephi's Type does."""
    if not isinstance(cell, str) or cell == "-":  # a lone dash is an empty cell
        return None
    return _WORDS.get(cell.lower()) or parse_mark(cell.strip("`"))


def is_whole_edge(cell: object) -> bool:
    """Whether the cell is two names with a mark between spaces. A lone dash may be in a name."""
    words = cell.split() if isinstance(cell, str) else []
    return any(word not in _LINE and parse_mark(word) for word in words[1:-1])


def parse_bool(value: object) -> bool | None:
    return None if isinstance(value, list | dict) else _BOOLEANS.get(str(value).lower())


def attribute_mark(key: str, value: object) -> str | None:
    """The mark that an edge attribute gives, by its value or by a key such as ``directed``."""
    if key not in FLAGS:
        return cell_mark(value)
    if parse_bool(value):
        return cell_mark(key)
    return UNDIRECTED if key == "directed" and parse_bool(value) is False else None
